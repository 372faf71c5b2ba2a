# SPDX-License-Identifier: GPL-2.0
"""The Futaba GP1287, 256 by 50 dots, and GP1294, 256 by 48: tubes with a controller on SPI."""

import math
from typing import ClassVar

from .canvas import REVERSED, Canvas
from .fontless import FontlessModule
from .grammar import Grammar, Refused, Rule, byte, one_of, require, rule
from .module import check

WIDTH, MEMORY_HEIGHT = 256, 128
WRITE = 0xf0
STOP_SCAN, ALL_LIT, ALL_DARK, INVERT = 0x10, 0x08, 0x04, 0x01
WEARS_FROM = 300
STEPS = 12
JUNK = int("5a" * 16, 16)
COMMON: dict[str, Rule] = {
    "08": rule("frame_sync", one_of(0, 1, 3)),
    "61": rule("standby"),
    "6d": rule("wake"),
    "78": rule("oscillator", one_of(8)),
    "80": rule("mode", byte(0, 0x1f)),
    "a0": rule("dim", byte(), byte()),
    "aa": rule("initialize"),
    "c0": rule("offset", byte(), byte(0, MEMORY_HEIGHT - 1)),
    "f0": rule("write", byte(), byte(0, MEMORY_HEIGHT - 1), one_of(*range(7, MEMORY_HEIGHT, 8))),
}


class Tube(FontlessModule):
    """Its level is given in twelfths of what does not wear it. The register is `dimming`."""

    levels = tuple(step / STEPS for step in range(STEPS + 1))
    framed = True
    power_time = reset_time = 1e-3
    reset_pulse = 100e-6
    rows: ClassVar[int]
    scan_settings: ClassVar[tuple[bytes, ...]]
    low_byte_first: ClassVar[bool]

    def __init__(self, *, width: int = WIDTH, height: int | None = None, exact_rows: bool = True,
                 reset_clears: bool = False, drop_when_busy: bool = True) -> None:
        check("the size", (width, height or self.rows), [(WIDTH, self.rows)])
        self.exact_rows, self.reset_clears = exact_rows, reset_clears
        self._pulse = b""
        super().__init__(width, self.rows, drop_when_busy)

    def _defaults(self) -> None:
        self._columns = [0 if self.reset_clears else JUNK] * WIDTH  # bit 0 is the top dot
        self._scan: set[bytes] = set()
        self._mode_bits, self._asleep = STOP_SCAN | ALL_LIT | ALL_DARK, False
        self._corner, self.dimming = (0, 0), 0
        self._shown: Canvas | None = None

    @property
    def level(self) -> int:
        lit = self.powered and self.filament and not self._asleep
        return min(math.ceil(self.dimming * STEPS / WEARS_FROM), STEPS) if lit else 0

    def _column(self, x: int) -> int:
        mode, (left, top) = self._mode_bits, self._corner
        if mode & (STOP_SCAN | ALL_DARK) or self._scan != set(self.scan_settings):
            return 0
        column = self._columns[(x + left) % WIDTH]
        column = (column | column << MEMORY_HEIGHT) >> top
        return (-1 if mode & ALL_LIT else ~column if mode & INVERT else column) % (1 << self.rows)

    def _glass(self) -> Canvas:
        if self._shown is None:
            self._shown = glass = Canvas(WIDTH, 8 * math.ceil(self.rows / 8))
            glass.memory[:] = b"".join(self._column(x).to_bytes(glass.pages, "little")
                                       for x in range(WIDTH)).translate(REVERSED)
        return self._shown

    def _span(self, data: bytes, at: int) -> int:
        return len(data) - at

    def _take(self, data: bytes) -> None:
        self._pulse += data

    def end_of_command(self) -> None:
        pulse, self._pulse = self._pulse, b""
        try:
            if pulse:
                self._carry_out(pulse)
        except Refused as refusal:
            self.error(f"{pulse[:8].hex(' ')}: {refusal}")
        self._shown = None
        self._observe()

    def _carry_out(self, pulse: bytes) -> None:
        if pulse[:1] in (setting[:1] for setting in self.scan_settings):
            self._perform("scan_setting", tuple(pulse))
            return
        found = self.grammar.rules.get(pulse[:1])
        if found is None:
            raise Refused("undefined command")
        parameters, self._data = pulse[1:1 + found.size], pulse[1 + found.size:]
        require(len(parameters) == found.size, "the chip select ended the command early")
        require(pulse[0] == WRITE or not self._data, "a second command in one chip select")
        self._perform(found.name, found.decode(parameters))

    def _scan_setting(self, *setting: int) -> None:
        require(bytes(setting) in self.scan_settings, "this setting might overdrive the tube")
        self._scan.add(bytes(setting))

    def _initialize(self) -> None:
        self._defaults()
        self._work(10e-3)

    def _row(self, y: int) -> int:
        return y if self.exact_rows else y & ~7

    def _write(self, x: int, y: int, last: int) -> None:
        depth, y = (last + 1) // 8, self._row(y)
        for at in range(0, len(self._data), depth):
            part, place = self._data[at:at + depth], (x + at // depth) % WIDTH
            kept = self._columns[place] & ~((1 << 8 * len(part)) - 1 << y)
            self._columns[place] = (kept | int.from_bytes(part, "little") << y) % 2 ** MEMORY_HEIGHT

    def _offset(self, x: int, y: int) -> None:
        self._corner = x, self._row(y)

    def _dim(self, *halves: int) -> None:
        self.dimming = int.from_bytes(halves, "little" if self.low_byte_first else "big") % 1024
        require(self.dimming < WEARS_FROM, f"level {self.dimming} wears the tube")

    def _mode(self, bits: int) -> None:
        self._mode_bits = bits

    def _standby(self) -> None:
        self._asleep = True

    def _wake(self) -> None:
        self._asleep = False
        self._work(1e-3)

    def _oscillator(self, value: int) -> None:
        """Real units have run with this and without it."""

    def _frame_sync(self, value: int) -> None:
        """The boards leave that pin unconnected."""


class GP1287(Tube):
    model = "gp1287"
    rows = 50
    low_byte_first = False
    scan_settings = tuple(map(bytes.fromhex, ["cc 02 00", "e0 ff 31 00 20 00 00 80",
                                              "b1 20 3f 00 01"]))
    grammar = Grammar({**COMMON, "55": rule("clear"), "90": rule("unknown", one_of(0)),
                       "d0": rule("unknown", byte(), byte())})

    def _clear(self) -> None:
        require(self._mode_bits & STOP_SCAN, "clearing needs the scan stopped")
        self._columns = [0] * WIDTH
        self._work(10e-3)

    def _unknown(self, *parameters: int) -> None:
        """No sheet has these, but u8g2 sends them."""


class GP1294(Tube):
    model = "gp1294"
    rows = 48
    low_byte_first = True
    scan_settings = (bytes.fromhex("cc 01 1f 00 ff 2f 00 20"),)
    grammar = Grammar(COMMON)
