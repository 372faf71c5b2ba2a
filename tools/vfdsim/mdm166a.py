# SPDX-License-Identifier: GPL-2.0
"""The Futaba MDM166A: 96 by 16 dots, some icons, and a clock of its own."""

from .canvas import Canvas
from .fontless import FontlessModule
from .grammar import Grammar, byte, rule
from .module import check

WIDTH, HEIGHT, SIZE = 96, 16, 192


class MDM166A(FontlessModule):
    model = "mdm166a"
    levels = (0, .5, 1)
    whole_reports = True
    grammar = Grammar({
        "1b 00": rule("set_clock", byte(0, 0x59), byte(0, 0x23)),
        "1b 01": rule("show_clock", byte(0, 1)),
        "1b 02": rule("show_clock", byte(0, 1)),
        "1b 30": rule("icon", byte(0, 0x18), byte(0, 2)),
        "1b 40": rule("dim", byte(0, 2)),
        "1b 50": rule("clear"),
        "1b 55": rule("all_dots"),
        "1b 60": rule("move", byte(0, SIZE - 1)),
        "1b 70": rule("write", byte(1, SIZE)),
        "1f": rule("initialize"),
    })

    def __init__(self, *, width: int = WIDTH, height: int = HEIGHT, longest_write: int = 48,
                 clear_ends_clock: bool = True, drop_when_busy: bool = True) -> None:
        check("the size", (width, height), [(WIDTH, HEIGHT)])
        self.longest_write, self.clear_ends_clock = longest_write, clear_ends_clock
        super().__init__(width, height, drop_when_busy)

    def _defaults(self) -> None:
        self._level, self._address = 1, 0
        self.clock_shown = False
        self._clear()

    def _glass(self) -> Canvas:
        return self._canvas

    def _is_character(self, code: bytes) -> bool:
        return False

    def _initialize(self) -> None:
        self._defaults()

    def _clear(self) -> None:
        self._canvas = Canvas(WIDTH, HEIGHT)
        self.icons: dict[int, int] = {}
        self.clock_shown &= not self.clear_ends_clock

    def _all_dots(self) -> None:
        self._canvas.memory[:] = b"\xff" * SIZE

    def _dim(self, level: int) -> None:
        self._level = level

    def _icon(self, number: int, state: int) -> None:
        self.icons = {key: value for key, value in (self.icons | {number: state}).items() if value}

    def _set_clock(self, minute: int, hour: int) -> None:
        """The clock's digits are not drawn here."""

    def _show_clock(self, twenty_four: int) -> None:
        self.clock_shown, self._address = True, 0

    def _move(self, address: int) -> None:
        self._address = address

    def _write(self, size: int) -> None:
        if size > self.longest_write:
            self.error(f"write: {size} bytes are more than the datasheet allows")
        self._expect(size, "write_bytes", stream=True)

    def _write_bytes(self, data: bytes, offset: int) -> None:
        for value in data:
            self._canvas.memory[self._address] = value
            self._address = (self._address + 1) % SIZE
