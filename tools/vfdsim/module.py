# SPDX-License-Identifier: GPL-2.0
"""What all modules share: supply and reset, the busy clock, the parser and the verdict."""

import math
from abc import ABC, abstractmethod
from collections.abc import Container
from typing import ClassVar, NamedTuple

from .fonts import Bitmap
from .grammar import Grammar, Progress, Refused

SLACK = 1e-7  # for rounding: a byte that is early by less than this is on time
USER_GLYPHS = 0xe000


class Command(NamedTuple):
    name: str
    args: tuple[int, ...]


def check(name: str, value: object, allowed: Container[object]) -> None:
    if value not in allowed:
        raise ValueError(f"{name} must be in {allowed}, not {value!r}")


class Module(ABC):
    """A command named N in the grammar is carried out by the method _N."""

    model: ClassVar[str]
    levels: ClassVar[tuple[float, ...]]  # the luminance of each level, from 0
    grammar: ClassVar[Grammar] = Grammar({})
    byte_time = 0.0  # seconds of work after any byte
    power_time = 0.0
    reset_time = 0.0
    reset_pulse = 0.0  # the shortest allowed
    strobe_pulse = 0.0
    buffer = 0  # bytes that may wait while the module works
    busy_gap = 0.0  # from the end of BUSY to the start of a parallel write
    serial_busy_level = 1  # of the serial port's BUSY line, while the module is busy
    serial_busy_lag = 0.0  # from a byte's end until that line shows it
    longest_message: int | None = None  # on I2C, in bytes
    two_registers = False  # it takes write cycles, and not a stream of bytes
    framed = False  # a chip select ends each command
    whole_reports = False  # on USB, a report holds whole commands
    filament = True  # whether it is heated
    speed = 0
    parity = "none"

    def __init__(self, width: int, height: int, drop_when_busy: bool) -> None:
        self.width, self.height = width, height
        self.drop_when_busy = drop_when_busy
        self.errors: list[str] = []
        self.commands: list[Command] = []
        self.replies: list[bytes] = []
        self.begun: list[int] = []  # the first byte of each command that the last feed began
        self.powered = True
        self.in_reset = False
        self.now = 0.0
        self.busy_until = -math.inf
        self._timed = False
        self._started = 0.0  # when work on the current byte began
        self._waiting: list[float] = []
        self._progress = Progress()
        self._level = 0
        self._marked: tuple[int, int] | None = None
        self._strayed = 0
        self._level_strayed = False
        self._defaults()

    @abstractmethod
    def _defaults(self) -> None:
        """Take the state that follows power-on."""

    def _character(self, code: int) -> None:
        """Take a byte that begins no command."""
        raise Refused("undefined command")

    @abstractmethod
    def _frame(self) -> int:
        """What the glass shows, as bits for blinked() to compare. Nothing lit is 0."""

    @abstractmethod
    def dots(self) -> list[list[int]]:
        """Rows of 0 and 1, whatever the brightness."""

    @abstractmethod
    def text(self) -> list[str]:
        """The rows as Unicode. The user glyph in slot n is U+E000 + n."""

    @abstractmethod
    def glyph_at(self, column: int, row: int) -> Bitmap:
        """The rows of a cell's character, with the leftmost dot in the highest bit."""

    def reverse_at(self, column: int, row: int) -> bool:
        return False

    @property
    def cursor(self) -> tuple[int, int] | None:
        """Column and row of the visible cursor."""
        return None

    @property
    def level(self) -> int:
        return self._level if self.powered else 0

    @property
    def dark(self) -> bool:
        return not self.level or not any(map(any, self.dots()))

    @property
    def unfinished(self) -> bytes:
        """The code of the command that the parser is in the middle of, if any."""
        return self._progress.code

    def mark(self) -> None:
        """Start to watch for flicker."""
        self._marked = self._light(), self.level
        self._strayed, self._level_strayed = 0, False

    def unmark(self) -> None:
        """Stop watching, which is slow."""
        self._marked = None

    def blinked(self) -> bool:
        """Whether a dot, a cell or the level is as it was at the mark, but was not in between."""
        if self._marked is None:
            raise ValueError("blinked() needs a mark() first")
        frame, level = self._marked
        light = self._light()
        return bool(self._strayed & ~self._differences(frame, light)
                    or self._level_strayed and self.level == level and frame and light)

    def _light(self) -> int:
        return self._frame() if self.level else 0

    def _differences(self, one: int, other: int) -> int:
        return one ^ other

    def _observe(self) -> None:
        if self._marked is not None:
            self._strayed |= self._differences(self._marked[0], self._light())
            self._level_strayed |= self.level != self._marked[1]

    def error(self, message: str) -> None:
        self.errors.append(f"{message} (at {self.now:.6f} s)" if self._timed else message)

    def advance(self, t: float | None) -> None:
        """Let time pass, for what the module does by itself. None turns the clock off."""
        self._timed = t is not None
        if t is not None:
            self.now = max(self.now, t)

    def power(self, on: bool, t: float | None = None) -> None:
        if bool(on) != self.powered:
            self.powered = bool(on)
            self._restart(t, self.power_time)

    def power_cycle(self, t: float | None = None) -> None:
        self.power(False, t)
        self.power(True, t)

    def reset(self, t: float | None = None) -> None:
        """The end of a pulse on the reset pin."""
        self._restart(t, self.reset_time)

    def _restart(self, t: float | None, seconds: float) -> None:
        self.advance(t)
        self._progress = Progress()
        self._waiting = []
        self._started, self.busy_until = self.now, -math.inf
        self._defaults()
        if self.powered:
            self._work(seconds)
        self._observe()

    def _work(self, seconds: float) -> None:
        """Stay busy for this long after the current byte."""
        if self._timed:
            self.busy_until = max(self.busy_until, self._started + seconds)

    def _admit(self, t: float | None, paced: bool, quiet: bool = False) -> bool:
        """Whether a byte that is complete at t finds the module ready. If not, log an error."""
        self.advance(t)
        self._started = self.now if t is None else t
        if self.in_reset:
            complaint = "byte while busy: reset is held low"
        elif t is None or paced or t >= self.busy_until - SLACK:
            return True
        else:
            self._waiting = [start for start in self._waiting if start > t]
            if len(self._waiting) < self.buffer:
                self._started = self.busy_until
                self._waiting.append(self.busy_until)
                return True
            last = self.commands[-1].name if self.commands else "power-on"
            complaint = f"byte while busy: {(self.busy_until - t) * 1e6:.0f} us early, after {last}"
        if not quiet:
            self.error(complaint)
        return False

    def feed(self, data: bytes, t: float | None = None, step: float = 0.0,
             paced: bool = False) -> None:
        """
        Take bytes of which the first is complete at t, and each other one step later.
        If paced, a handshake line stands in for the fixed busy times.
        """
        data = bytes(data)
        self.begun = []
        at, complained = 0, False
        while self.powered and at < len(data):
            arrival = None if t is None else t + at * step
            if not self._admit(arrival, paced, complained):
                complained = True
                if self.drop_when_busy or self.in_reset:
                    at += 1
                    continue
            size = 1
            if arrival is None or paced or step >= self.byte_time and arrival >= self.busy_until:
                size = self._span(data, at)
            if arrival is not None and size > 1:
                self._started = arrival + (size - 1) * step
                self.advance(self._started)
            self._work(self.byte_time)
            if not self._progress.code:
                self.begun.append(data[at])
            self._take(data[at:at + size])
            at += size

    def end_of_command(self) -> None:
        """The bus says that a command has ended. Only a module with a chip select heeds that."""

    def _span(self, data: bytes, at: int) -> int:
        """How many bytes _take() can have at once."""
        if self._progress.wanted:
            return min(self._progress.wanted, len(data) - at)
        if not self._progress.code and data[at:at + 1] == self.grammar.filler:
            return len(data) - at - len(data[at:].lstrip(self.grammar.filler))
        return 1

    def _take(self, data: bytes) -> None:
        progress = self._progress
        try:
            if progress.wanted:
                self._continue(progress, data)
            elif not self._begin(progress, data):
                return
        except Refused as refusal:
            self.error(f"{progress.name or progress.code.hex(' ')}: {refusal}")
            progress.wanted = 0
        if not progress.wanted:
            progress.code, progress.name = b"", ""
        self._observe()

    def _begin(self, progress: Progress, data: bytes) -> bool:
        """Add a byte to the command's code, and tell whether that is complete."""
        progress.code = code = progress.code + data[:1]
        if self._is_character(code):
            self._perform("character", (code[0],))
        elif code in self.grammar.prefixes:
            return False
        elif (rule := self.grammar.rules.get(code)) is None:
            raise Refused("undefined command")
        else:
            progress.name = rule.name
            if rule.size:
                self._expect(rule.size, "parameters")
            else:
                self._perform(rule.name, ())
        return True

    def _is_character(self, code: bytes) -> bool:
        return len(code) == 1 and code[0] >= 0x20

    def _expect(self, size: int, handler: str, *args: int, stream: bool = False) -> None:
        """
        Have the next bytes go to _handler(data, *args), or if stream is set, piece by piece to
        _handler(data, offset, *args).
        """
        progress = self._progress
        progress.wanted, progress.handler, progress.args = size, handler, args
        progress.streamed, progress.held = 0 if stream else None, b""

    def _continue(self, progress: Progress, data: bytes) -> None:
        handler = getattr(self, "_" + progress.handler)
        progress.wanted -= len(data)
        if progress.streamed is not None:
            progress.streamed += len(data)
            handler(data, progress.streamed - len(data), *progress.args)
        else:
            progress.held += data
            if not progress.wanted:
                handler(progress.held, *progress.args)

    def _parameters(self, data: bytes) -> None:
        rule = self.grammar.rules[self._progress.code]
        self._perform(rule.name, rule.decode(data))

    def _perform(self, name: str, args: tuple[int, ...]) -> None:
        self.commands.append(Command(name, args))
        getattr(self, "_" + name)(*args)
