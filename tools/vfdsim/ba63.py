# SPDX-License-Identifier: GPL-2.0
"""The Wincor BA63 and BA66: 20 by 2 and 20 by 4 characters."""

import re

from . import roms
from .grammar import Grammar, Refused, byte, require, rule
from .module import check
from .pole import COLUMNS, PoleDisplay, code_page

PAGES = {"63": roms.GP1184_PAGES[1]} | {number: code_page(page) for number, page in {
    "30": 437, "31": 850, "32": 852, "33": 857, "34": 858, "35": 866, "36": 737, "37": 862}.items()}
NATIONAL_SETS = range(13)


class BA63(PoleDisplay):
    model = "ba63"
    levels = (0, 1)
    rows = 2
    power_time = 0.7
    grammar = Grammar({
        "08": rule("backspace"),
        "0a": rule("line_feed"),
        "0d": rule("carriage_return"),
        "1b 52": rule("code_page", byte()),
        "1b 5b": rule("escape"),
    })

    def __init__(self, *, width: int = COLUMNS, height: int | None = None, speed: int = 9600,
                 parity: str = "odd", full_row: str = "stays", page_numbers: str = "hex",
                 drop_when_busy: bool = True) -> None:
        check("the size", (width, height or self.rows), [(COLUMNS, self.rows)])
        check("speed", speed, (9600,))
        check("parity", parity, ("odd", "none"))
        check("full_row", full_row, ("stays", "returns"))
        check("page_numbers", page_numbers, ("hex", "decimal"))
        self.speed, self.parity = speed, parity
        self.full_row, self.page_numbers = full_row, page_numbers
        super().__init__(width, self.rows, drop_when_busy)

    def _defaults(self) -> None:
        self._level = 1
        self._page, self._national = PAGES["30"], 0
        self._escaped = b""
        self.cursor_style = None
        self._blank()
        self._home()

    def _character(self, code: int) -> None:
        self._print(code)
        if self._column < COLUMNS - 1:
            self._column += 1
        elif self.full_row == "returns":
            self._column = 0

    def _backspace(self) -> None:
        self._column = max(self._column - 1, 0)

    def _line_feed(self) -> None:
        if self._row == self.height - 1:
            self._scroll_up()
        else:
            self._row += 1

    def _code_page(self, number: int) -> None:
        """A unit that reads the numbers in the other way passes over those that it lacks."""
        name = f"{number:x}" if self.page_numbers == "hex" else str(number)
        if number in NATIONAL_SETS:
            self._page, self._national = PAGES["30"], number
        elif name in PAGES:
            self._page, self._national = PAGES[name], 0
        else:
            require(f"{number:x}" in PAGES, f"page {number:#04x} is out of range")

    def _escape(self) -> None:
        self.commands.pop()
        self._escaped = b""
        self._expect(1, "escape_byte")

    def _escape_byte(self, data: bytes) -> None:
        self._escaped += data
        if data.isdigit() or data == b";":
            self._expect(1, "escape_byte")
        elif place := re.fullmatch(rb"(?:(\d+);(\d+))?H", self._escaped):
            self._perform("move", (int(place[1] or 1), int(place[2] or 1)))
        elif name := {b"2J": "clear", b"0K": "clear_to_end", b"0c": "identify"}.get(self._escaped):
            self._perform(name, ())
        else:
            raise Refused(f"undefined command {self._escaped!r}")

    def _move(self, row: int, column: int) -> None:
        require(1 <= row <= self.height and 1 <= column <= COLUMNS,
                f"position {row};{column} is out of range")
        self._row, self._column = row - 1, column - 1

    def _clear(self) -> None:
        self._blank()

    def _clear_to_end(self) -> None:
        self._rows[self._row][self._column:] = " " * (COLUMNS - self._column)

    def _identify(self) -> None:
        """What it answers is not known here. An echo of the answer would start the self-test."""


class BA66(BA63):
    model = "ba66"
    rows = 4
