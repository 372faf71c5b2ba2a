# SPDX-License-Identifier: GPL-2.0
"""A pole display with the ESC/POS commands: 20 by 2 characters, as several makers describe it."""

from . import roms
from .grammar import Grammar, byte, one_of, require, rule
from .module import check
from .pole import COLUMNS, PoleDisplay, code_page

OVERWRITE, SCROLL_UP, SCROLL_LEFT = 1, 2, 3
PRINTER, DISPLAY = 1, 2
ETX = b"\x03"
PAGES = {1: roms.GP1184_PAGES[1]} | {number: code_page(page) for number, page in {
    0: 437, 2: 850, 3: 860, 4: 863, 5: 865, 16: 1252, 17: 866, 18: 852, 19: 858}.items()}


class EscPos(PoleDisplay):
    model = "escpos"
    levels = (0, .2, .4, .6, 1)
    grammar = Grammar({
        "08": rule("backspace"),
        "09": rule("tab"),
        "0a": rule("line_feed"),
        "0b": rule("home"),
        "0c": rule("clear"),
        "0d": rule("carriage_return"),
        "18": rule("clear_row"),
        "1b 3d": rule("select", byte()),
        "1b 40": rule("initialize"),
        "1b 52": rule("national_set", byte(0, 13)),
        "1b 74": rule("code_page", one_of(*PAGES)),
        **{f"1f 0{mode}": rule("line_end_mode") for mode in (OVERWRITE, SCROLL_UP, SCROLL_LEFT)},
        "1f 0a": rule("up"),
        "1f 0d": rule("row_end"),
        "1f 24": rule("move", byte(1, COLUMNS), byte(1, 2)),
        "1f 42": rule("last_cell"),
        "1f 43": rule("show_cursor", byte(0, 1)),
        "1f 45": rule("blink", byte()),
        "1f 58": rule("dim", byte(1, 4)),
        # These are known only by the number of their parameters.
        **{f"1f {code:x}": rule("other") for code in b":@U"},
        **{code: rule("other", byte())
           for code in ("1b 25", "1b 3f", "1f 2c", "1f 2e", "1f 3b", "1f 72")},
        **{f"1f {code:x}": rule("other", byte(), byte()) for code in b"#T^"},
        "1b 57": rule("window", byte(), byte()),
        # These last: they write an EEPROM on some units, or change the command set.
        "02 05": rule("store_setting"),
        **{code: rule("store", byte()) for code in ("1b 23", "1b 26", "1b 73", "1f 73")},
    })

    def __init__(self, *, width: int = COLUMNS, height: int = 2, speed: int = 9600,
                 parity: str = "none", full_row: str = "wraps", clear_homes: bool = False,
                 national_set: int = 0, page: int = 0, keeps_page: bool = False,
                 euro_at_80: bool = False, selects_by_bits: bool = False,
                 drop_when_busy: bool = True) -> None:
        check("the size", (width, height), [(COLUMNS, 2)])
        check("speed", speed, (2400, 4800, 9600, 19200, 38400, 115200))
        check("parity", parity, ("none", "even", "odd"))
        check("full_row", full_row, ("wraps", "stays"))
        self.speed, self.parity = speed, parity
        self.full_row, self.clear_homes = full_row, clear_homes
        self.national_set, self.page = national_set, page  # as stored
        self.keeps_page, self.euro_at_80 = keeps_page, euro_at_80
        self.selects_by_bits = selects_by_bits
        self.harm: list[str] = []  # what no repair can undo
        super().__init__(width, height, drop_when_busy)

    def _defaults(self) -> None:
        self._level = 4
        self._national = self.national_set
        self._code_page(self.page)
        self._mode, self.blink_period = OVERWRITE, 0.0
        self.selected = True
        self.cursor_style = None
        self._blank()
        self._home()

    def _perform(self, name: str, args: tuple[int, ...]) -> None:
        if self.selected or name == "select":
            super()._perform(name, args)

    def _character(self, code: int) -> None:
        self._print(code)
        if self._column < COLUMNS - 1 or self.full_row == "wraps":
            self._tab()

    def _tab(self) -> None:
        if self._column < COLUMNS - 1:
            self._column += 1
        elif self._mode == SCROLL_LEFT:
            self._rows[self._row] = self._rows[self._row][1:] + [" "]
        else:
            self._column = 0
            self._line_feed()

    def _backspace(self) -> None:
        self._row, self._column = divmod((self._row * COLUMNS + self._column - 1) % 40, COLUMNS)

    def _line_feed(self) -> None:
        if self._row and self._mode == SCROLL_UP:
            self._scroll_up()
        elif not self._row or self._mode == OVERWRITE:
            self._row ^= 1

    def _up(self) -> None:
        self._row ^= 1

    def _row_end(self) -> None:
        self._column = COLUMNS - 1

    def _last_cell(self) -> None:
        self._move(COLUMNS, 2)

    def _move(self, column: int, row: int) -> None:
        self._column, self._row = column - 1, row - 1

    def _clear(self) -> None:
        self._blank()
        if self.clear_homes:
            self._home()

    def _clear_row(self) -> None:
        self._rows[self._row] = [" "] * COLUMNS
        self._column = 0

    def _initialize(self) -> None:
        page = self._page
        self._defaults()
        if self.keeps_page:
            self._page = page
        self._work(0.2)

    def _national_set(self, number: int) -> None:
        self._national = number

    def _code_page(self, number: int) -> None:
        self._page = PAGES[number]
        if self.euro_at_80 and not number:
            self._page = self._page.replace("Ç", "€")

    def _line_end_mode(self) -> None:
        self._mode = self._progress.code[1]

    def _show_cursor(self, on: int) -> None:
        self.cursor_style = "underline" if on else None

    def _blink(self, twentieths: int) -> None:
        self.blink_period = twentieths / 20

    def _dim(self, level: int) -> None:
        self._level = level

    def _other(self, *parameters: int) -> None:
        require(False, "not all units have this")

    def _window(self, number: int, define: int) -> None:
        self.error("not all units have windows")
        if define == 1:
            self._expect(4, "discard")

    def _discard(self, data: bytes) -> None:
        """The place of a window."""

    def _harm(self, what: str) -> None:
        self.harm.append(what)
        self.error(what)

    def _select(self, who: int) -> None:
        require(self.selects_by_bits or who in b"\1\2\3" + b"123", f"{who:#04x} selects nothing")
        self.selected = bool(who & DISPLAY)
        if who & PRINTER:
            self._harm("the printer is selected")

    def _store(self, value: int) -> None:
        self._harm(f"{self._progress.code.hex(' ')} stores something, or changes the command set")

    def _store_setting(self) -> None:
        self._harm("a setting is being stored")
        self._setting_byte(b"")

    def _setting_byte(self, data: bytes) -> None:
        if data != ETX:
            self._expect(1, "setting_byte")
