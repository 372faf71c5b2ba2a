# SPDX-License-Identifier: GPL-2.0
"""The simulators as a program. scripts/simulate starts it."""

import argparse
import shutil
import sys
from pathlib import Path

from . import live, render
from .replay import Replay, TraceError


def read_lines(path: Path) -> list[str]:
    """A trace may have been through an editor or a mail program."""
    data = sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
    wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    return data.decode("utf-16" if wide else "utf-8-sig", "replace").splitlines()


def replay(arguments: argparse.Namespace) -> None:
    player = Replay()
    for line in player.play(read_lines(arguments.trace)):
        print(line)
    assert player.module
    columns = shutil.get_terminal_size((132, 0)).columns
    print(render.terminal([player.module], sys.stdout.isatty(), columns), end="")
    if arguments.picture:
        render.png([player.module], arguments.picture)


def serial_model(word: str) -> str:
    found = [model for model in live.SERIAL_MODELS if model.startswith(word.lower())]
    if len(found) != 1:
        raise argparse.ArgumentTypeError(f"choose one of {', '.join(live.SERIAL_MODELS)}")
    return found[0]


def main() -> None:
    parser = argparse.ArgumentParser("scripts/simulate")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    command = commands.add_parser("replay", help="name a trace's commands, and draw the glass")
    command.add_argument("trace", type=Path, help='what "vfdctl trace" has printed, or -')
    command.add_argument("picture", type=Path, nargs="?", help="a PNG file to save the glass in")
    command.set_defaults(run=replay)
    command = commands.add_parser("pty", help='be a serial module for "vfdctl attach"')
    command.add_argument("model", type=serial_model, help=", ".join(live.SERIAL_MODELS))
    command.set_defaults(run=lambda arguments: live.run(arguments.model))
    arguments = parser.parse_args()
    try:
        arguments.run(arguments)
    except (OSError, TraceError) as error:
        sys.exit(f"vfd: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


main()
