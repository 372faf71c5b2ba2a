# SPDX-License-Identifier: GPL-2.0
"""What pole displays share: rows of characters from code pages, and no user glyphs."""

from . import roms
from .cells import Cell, CharacterModule

COLUMNS = 20


def code_page(number: int) -> str:
    upper = bytes(range(0x80, 0x100)).decode(f"cp{number}", "replace")
    return roms.GP1184_PAGES[0][:0x80] + upper.replace("\xa0", " ")


class PoleDisplay(CharacterModule):
    """A cell keeps the character of the page and the national set that it was written in."""

    cell_height = 7
    _column: int
    _row: int
    _page: str
    _national: int

    def _cells(self) -> list[Cell]:
        return [Cell(char) for row in self._rows for char in row]

    @property
    def position(self) -> tuple[int, int]:
        return self._column, self._row

    def _blank(self) -> None:
        self._rows = [[" "] * COLUMNS for _ in range(self.height)]

    def _scroll_up(self) -> None:
        self._rows = self._rows[1:] + [[" "] * COLUMNS]

    def _print(self, code: int) -> None:
        char = roms.GP1184_SETS[self._national].get(code, self._page[code])
        self._rows[self._row][self._column] = char

    def _home(self) -> None:
        self._column = self._row = 0

    def _carriage_return(self) -> None:
        self._column = 0
