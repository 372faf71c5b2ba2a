# SPDX-License-Identifier: GPL-2.0
"""The Futaba M202SD01LJ: 20 by 2 characters."""

from . import roms
from .cells import FULL_ROW, Cell, CharacterModule, user_cell
from .fonts import Bitmap
from .grammar import Grammar, byte, one_of, require, rule
from .module import check

COLUMNS, CELLS = 20, 40
GLYPH_CODES = range(0x1b, 0x1f)
DIMMING = (0x00, 0x20, 0x40, 0x60, 0x80, 0xff)
CURSORS = {0x00: None, 0x88: "blinking underline", 0xff: "underline"}


class M202(CharacterModule):
    model = "m202sd01lj"
    levels = (0, .2, .4, .6, .8, 1)
    cell_height = 7
    byte_time = 3e-6
    strobe_pulse = 50e-9
    grammar = Grammar({
        "03": rule("define_glyph", one_of(*GLYPH_CODES), *[byte()] * 5),
        "04": rule("dim", one_of(*DIMMING)),
        "08": rule("backspace"),
        "09": rule("tab"),
        "0d": rule("clear"),
        "0f": rule("all_dots"),
        "10": rule("move", byte(0, CELLS - 1)),
        "17": rule("cursor_mode", one_of(*CURSORS)),
        "1f": rule("initialize"),
    })
    _at: int
    _wrapped: bool

    def __init__(self, *, width: int = COLUMNS, height: int = 2, speed: int = 9600,
                 parity: str = "none", first_cell_erases: str = "always",
                 cursor_after_reset: bool = True, drop_when_busy: bool = True) -> None:
        check("the size", (width, height), [(COLUMNS, 2)])
        check("speed", speed, (1200, 9600))
        check("parity", parity, ("none",))
        check("first_cell_erases", first_cell_erases, ("always", "wrap", "unmoved", "never"))
        self.speed = speed
        self.first_cell_erases = first_cell_erases
        self.cursor_after_reset = cursor_after_reset
        super().__init__(width, height, drop_when_busy)

    def _defaults(self) -> None:
        self._level = len(DIMMING) - 1
        self._glyphs: list[Bitmap] = [(0,) * 7] * len(GLYPH_CODES)
        self._all_lit = False
        self.cursor_style = None
        self._clear()

    def _cells(self) -> list[Cell]:
        if self._all_lit:
            return [Cell("█")] * CELLS
        return [user_cell(code - GLYPH_CODES[0], self._glyphs[code - GLYPH_CODES[0]])
                if code in GLYPH_CODES else Cell(roms.M202[code]) for code in self._codes]

    @property
    def position(self) -> tuple[int, int]:
        return self._at % COLUMNS, self._at // COLUMNS

    def _with_cursor(self, pattern: Bitmap) -> Bitmap:
        return pattern if self._all_lit else (0,) * 6 + (FULL_ROW,)

    def _is_character(self, code: bytes) -> bool:
        return super()._is_character(code) or code[0] in GLYPH_CODES

    def _character(self, code: int) -> None:
        if self._at == 0:
            if self.first_cell_erases == "always" or (self._wrapped
                                                      and self.first_cell_erases != "never"):
                self._clear()
        self._codes[self._at] = code
        self._tab()

    def _define_glyph(self, code: int, *data: int) -> None:
        bits = int.from_bytes(data, "big")
        self._glyphs[code - GLYPH_CODES[0]] = tuple(
            bits >> 35 - 5 * y & FULL_ROW for y in range(7))
        require(not bits & FULL_ROW, "the last five bits must be low")

    def _dim(self, value: int) -> None:
        if not self._all_lit:
            self._level = DIMMING.index(value)

    def _backspace(self) -> None:
        self._at = (self._at - 1) % CELLS
        self._codes[self._at] = ord(" ")

    def _tab(self) -> None:
        self._at = (self._at + 1) % CELLS
        if self._at == 0:
            self._wrapped = True

    def _clear(self) -> None:
        self._codes = bytearray(b" " * CELLS)
        self._at, self._wrapped = 0, False

    def _all_dots(self) -> None:
        self._dim(DIMMING[-1])
        self._all_lit = True

    def _move(self, at: int) -> None:
        self._at = at
        if self.first_cell_erases == "unmoved":
            self._wrapped = False

    def _cursor_mode(self, mode: int) -> None:
        self.cursor_style = CURSORS[mode]

    def _initialize(self) -> None:
        self._defaults()
        if self.cursor_after_reset:
            self.cursor_style = "underline"
