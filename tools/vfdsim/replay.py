# SPDX-License-Identifier: GPL-2.0
"""Plays what "vfdctl trace" has printed into a simulated module, and names each command."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator

from .kh402 import KH402
from .module import Command, Module
from .modules import MODELS
from .readings import PROVEN

HEADING = re.compile(r"# vfd\d+ (model=.*)")
EVENT = re.compile(r"(\d+\.\d+) vfd\d+ (send|reply|reset)((?: [a-z]{4,})*)((?: [0-9a-f]{2})*)"
                   r"(?: result=(-\d+))?")
NAMES_MAX = 6


class TraceError(Exception):
    pass


def module_for(heading: str) -> Module:
    facts = dict(word.partition("=")[::2] for word in heading.split())
    if facts["model"] not in MODELS:
        raise TraceError(f"there is no simulator for the model {facts['model']!r}")
    if not (size := re.fullmatch(r"(\d+)x(\d+)", facts.get("size", ""))):
        raise TraceError("the heading gives no size")
    model: Callable[..., Module] = MODELS[facts["model"]]
    try:
        return model(width=int(size[1]), height=int(size[2]),
                     **PROVEN.get(facts.get("proven", ""), {}))
    except (TypeError, ValueError) as error:
        raise TraceError(f"the heading does not fit its model: {error}") from None


def named(commands: list[Command]) -> str:
    """Runs of one command are counted, and characters are given as text."""
    names = []
    for name, run in itertools.groupby(commands, lambda command: command.name):
        first, *others = same = list(run)
        if name in ("character", "data"):
            names.append(ascii("".join(chr(command.args[0]) for command in same)))
        elif others:
            names.append(f"{name} x{len(same)}")
        else:
            names.append(f"{name}({', '.join(map(str, first.args))})")
    return " ".join(names[:NAMES_MAX] + ["..."] * (len(names) > NAMES_MAX))


class Replay:
    """A trace does not tell when each byte arrived, so the module's busy times are not judged."""

    def __init__(self) -> None:
        self.module: Module | None = None
        self._four_bit = False

    def _send(self, module: Module, flags: list[str], data: bytes) -> None:
        self._four_bit |= "nibble" in flags
        if isinstance(module, KH402):
            for value in data:
                module.write("register" in flags, value)
                if self._four_bit and "nibble" not in flags:
                    module.write("register" in flags, value << 4 & 0xff)
        else:
            module.feed(data)
            if "more" not in flags:
                module.end_of_command()

    def _event(self, module: Module, kind: str, flags: list[str], data: bytes) -> str:
        commands, errors = len(module.commands), len(module.errors)
        if kind == "reset":
            module.reset()
        elif kind == "send":
            self._send(module, flags, data)
        what = named(module.commands[commands:]) or f"{len(data)} more bytes"
        if kind != "send":
            what = f"reply {ascii(data.decode('latin-1'))}" if data else "a pulse on the reset line"
        return "; ".join([what, *(f"WRONG: {error}" for error in module.errors[errors:])])

    def play(self, lines: Iterable[str]) -> Iterator[str]:
        """Yield a line for each event. Other lines, such as those of a report, are passed over."""
        for line in map(str.strip, lines):
            if heading := HEADING.fullmatch(line):
                self.module, self._four_bit = module_for(heading[1]), False
                yield line
            elif "LOST" in line and line.startswith("#"):
                yield f"{line}: what follows may be wrong"
            elif (event := EVENT.fullmatch(line)) and self.module:
                time, kind, flags, data, error = event.groups()
                yield f"{time} " + (f"failed with error {error}, and is left out" if error else
                                    self._event(self.module, kind, flags.split(),
                                                bytes.fromhex(data)))
        if not self.module:
            raise TraceError('this is no trace: it lacks the heading that "vfdctl trace" prints')
