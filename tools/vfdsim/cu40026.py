# SPDX-License-Identifier: GPL-2.0
"""The Noritake CU40026-TW200A, 40 by 2 characters, and the other sizes of its series."""

import math

from . import roms
from .cells import Cell, CharacterModule, user_cell
from .grammar import Grammar, Refused, byte, require, rule
from .module import check

OVERWRITE, SCROLL_UP, SCROLL_LEFT = 0x11, 0x12, 0x13
CURSORS = {0x14: "underline", 0x15: "blinking block", 0x16: None, 0x17: "blinking underline"}
BLANK = (0, 0x20)  # a cell holds a table and a code
EURO = (0, 0xad)
QUICK_BYTE = 200e-6
FLICKERLESS_FACTOR = 15
SELF_TEST_WINDOW = 0.1


class CU40026(CharacterModule):
    model = "cu40026-tw200a"
    levels = (0, .25, .5, .75, 1)
    strobe_pulse = 160e-9
    busy_gap = 2e-6
    power_time = reset_time = 1400e-6
    grammar = Grammar({
        "08": rule("backspace"),
        "09": rule("tab"),
        "0a": rule("line_feed"),
        "0c": rule("home"),
        "0d": rule("carriage_return"),
        "0e": rule("clear"),
        "0f": rule("clear_line"),
        **{f"{code:x}": rule("line_end_mode") for code in (OVERWRITE, SCROLL_UP, SCROLL_LEFT)},
        **{f"{code:x}": rule("cursor_mode") for code in CURSORS},
        "18": rule("international_table"),
        "19": rule("katakana_table"),
        "1a": rule("euro"),
        "1b 43": rule("define_glyph", *[byte()] * 6),
        "1b 48": rule("move", byte()),
        "1b 49": rule("initialize"),
        "1b 4c": rule("dim", byte()),
        "1b 53": rule("flickerless"),
        "1b 54": rule("blink_speed", byte()),
    })
    _column: int
    _row: int

    def __init__(self, *, width: int = 40, height: int = 2, speed: int = 19200,
                 parity: str = "even", table: int = 0, user_glyphs: int = 16,
                 overwrite_renews: bool = False, clears_line: bool = True,
                 slowest_byte: float = 0, drop_when_busy: bool = True) -> None:
        check("height", height, range(1, 5))
        check("width", width, range(1, min(40, 80 // height) + 1))
        check("speed", speed, (600, 1200, 2400, 4800, 9600, 19200))
        check("parity", parity, ("none", "even", "odd"))
        check("table", table, (0, 1))
        check("user_glyphs", user_glyphs, range(17))
        self.speed, self.parity = speed, parity
        self.first_table, self.user_glyphs = table, user_glyphs
        self.overwrite_renews, self.clears_line = overwrite_renews, clears_line
        self.slowest_byte = slowest_byte
        self.self_test = False
        super().__init__(width, height, drop_when_busy)
        self._initialized_at = -math.inf

    def _defaults(self) -> None:
        self._level = 4
        self._rows = [[BLANK] * self.width for _ in range(self.height)]
        self._glyphs: dict[int, tuple[int, tuple[int, ...]]] = {}  # slot and dots, oldest first
        self._table, self._euro_shown = self.first_table, False
        self._mode = OVERWRITE
        self._initialized_at = self.now
        self.self_test = False
        self.cursor_style = "underline"
        self.blink_period = 20 * 0.03
        self.byte_time = QUICK_BYTE
        self._home()

    def _cell(self, table: int, code: int) -> Cell:
        if code in self._glyphs:
            return user_cell(*self._glyphs[code])
        return Cell("€" if self._euro_shown and (table, code) == EURO
                    else roms.CU40026[table][code])

    def _cells(self) -> list[Cell]:
        if self.self_test:
            return [Cell(char) for char in roms.CU40026[0][0x20:0x20 + self.width * self.height]]
        return [self._cell(*cell) for row in self._rows for cell in row]

    @property
    def position(self) -> tuple[int, int]:
        return min(self._column, self.width - 1), self._row

    def line_break(self, t: float | None = None) -> None:
        """SIN stays low from t on. Right after power-on or ESC I, that starts the self-test."""
        self.advance(t)
        if self.now - self._initialized_at < SELF_TEST_WINDOW:
            self.self_test = True
            self.error("a break on the line started the self-test")

    def _take(self, data: bytes) -> None:
        self._work(self.slowest_byte)
        if not self.self_test:
            super()._take(data)

    def _slow(self, seconds: float) -> None:
        self._work(seconds * self.byte_time / QUICK_BYTE)

    def _is_character(self, code: bytes) -> bool:
        return super()._is_character(code) or len(code) == 1 and code[0] in self._glyphs

    def _character(self, code: int) -> None:
        if self._column == self.width:
            self._tab()
            self._column -= 1
        self._rows[self._row][self._column] = self._table, code
        self._tab()

    def _backspace(self) -> None:
        if self._column:
            self._column -= 1
        elif self._row and self._mode != SCROLL_LEFT:
            self._column, self._row = self.width - 1, self._row - 1

    def _tab(self) -> None:
        """Only in DC3 can the column stand past the right end: the sheet's overflow."""
        if self._column == self.width:
            self._rows[self._row] = self._rows[self._row][1:] + [BLANK]
            self._slow(300e-6)
            return
        self._column += 1
        if self._column == self.width and self._mode != SCROLL_LEFT:
            self._column = 0
            self._line_feed()

    def _line_feed(self) -> None:
        if self._mode == SCROLL_UP and self._row == self.height - 1:
            self._rows = self._rows[1:] + [[BLANK] * self.width]
            self._slow(1000e-6)
        elif self._mode != SCROLL_LEFT:
            self._row = (self._row + 1) % self.height

    def _home(self) -> None:
        self._column = self._row = 0

    def _carriage_return(self) -> None:
        self._column = 0

    def _clear(self) -> None:
        self._rows = [[BLANK] * self.width for _ in range(self.height)]
        self._slow(900e-6)

    def _clear_line(self) -> None:
        require(self.clears_line, "undefined command on this unit")
        self._rows[self._row] = [BLANK] * self.width
        self._slow(300e-6)

    def _line_end_mode(self) -> None:
        self._mode = self._progress.code[0]
        self._column = self.position[0]

    def _cursor_mode(self) -> None:
        self.cursor_style = CURSORS[self._progress.code[0]]

    def _international_table(self) -> None:
        self._table, self._euro_shown = 0, False

    def _katakana_table(self) -> None:
        self._table = 1

    def _euro(self) -> None:
        self._euro_shown = True

    def _define_glyph(self, code: int, *data: int) -> None:
        if code in self._glyphs:
            slot = self._glyphs[code][0]
            if self.overwrite_renews:
                del self._glyphs[code]
        elif len(self._glyphs) < self.user_glyphs:
            slot = len(self._glyphs)
        elif self._glyphs:
            slot = self._glyphs.pop(next(iter(self._glyphs)))[0]
        else:
            raise Refused("this unit has no user glyphs")
        bits = int.from_bytes(data, "little")
        rows = [sum((bits >> 5 * y + x & 1) << 4 - x for x in range(5)) for y in range(7)]
        self._glyphs[code] = slot, (*rows, 0x1f * (bits >> 35 & 1))

    def _move(self, at: int) -> None:
        require(at < self.width * self.height, f"position {at:#04x} is out of range")
        self._row, self._column = divmod(at, self.width)

    def _initialize(self) -> None:
        self._slow(self.reset_time)
        self._defaults()

    def _dim(self, value: int) -> None:
        self._level = value // 0x40 + 1

    def _flickerless(self) -> None:
        self.byte_time = QUICK_BYTE * FLICKERLESS_FACTOR

    def _blink_speed(self, value: int) -> None:
        self.blink_period = (value or 256) * 0.03
