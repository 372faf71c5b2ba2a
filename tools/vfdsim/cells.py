# SPDX-License-Identifier: GPL-2.0
"""What the character modules share: a grid of cells five dots wide, and a cursor."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple

from . import fonts
from .fonts import Bitmap
from .module import USER_GLYPHS, Module

CELL_WIDTH = 5
FULL_ROW = 0x1f
CELL_BITS = 64  # of a frame: a user glyph's 40 dots, and above them a ROM character


class Cell(NamedTuple):
    char: str
    pattern: Bitmap | None = None  # of a user glyph


def user_cell(slot: int, pattern: Bitmap) -> Cell:
    return Cell(chr(USER_GLYPHS + slot), pattern)


class CharacterModule(Module):
    glyph_height: ClassVar[int] = 7
    cell_height: ClassVar[int] = 8  # with the underline
    cursor_style: str | None  # "underline", "blinking underline" or "blinking block"

    @abstractmethod
    def _cells(self) -> list[Cell]:
        """What each cell shows, row after row."""

    @property
    @abstractmethod
    def position(self) -> tuple[int, int] | None:
        """Column and row where the next character would appear."""

    @property
    def cursor(self) -> tuple[int, int] | None:
        return self.position if self.cursor_style and self.powered else None

    def text(self) -> list[str]:
        chars = "".join(cell.char for cell in self._cells())
        return [chars[at:at + self.width] for at in range(0, len(chars), self.width)]

    def _pattern(self, cell: Cell) -> Bitmap:
        return ((cell.pattern or fonts.small(cell.char)) + (0,))[:self.cell_height]

    def glyph_at(self, column: int, row: int) -> Bitmap:
        if not (0 <= column < self.width and 0 <= row < self.height):
            raise IndexError(f"no cell at column {column}, row {row}")
        return self._pattern(self._cells()[row * self.width + column])[:self.glyph_height]

    def _with_cursor(self, pattern: Bitmap) -> Bitmap:
        if self.cursor_style == "blinking block":
            return (FULL_ROW,) * self.glyph_height + pattern[self.glyph_height:]
        return pattern[:-1] + (FULL_ROW,)

    def dots(self) -> list[list[int]]:
        """The cells side by side, with no gaps. A blinking cursor is drawn lit."""
        patterns = [self._pattern(cell) for cell in self._cells()]
        if cursor := self.cursor:
            at = cursor[1] * self.width + cursor[0]
            patterns[at] = self._with_cursor(patterns[at])
        return [[pattern[y] >> bit & 1 for pattern in patterns[at:at + self.width]
                 for bit in reversed(range(CELL_WIDTH))]
                for at in range(0, len(patterns), self.width) for y in range(self.cell_height)]

    def _frame(self) -> int:
        """The cursor is left out, since it has to move for any cell to be written."""
        frame = 0
        for char, pattern in self._cells():
            look = 0 if pattern or char == " " else ord(char) << 40
            for row in pattern or ():
                look = look << CELL_WIDTH | row
            frame = frame << CELL_BITS | look
        return frame

    def _differences(self, one: int, other: int) -> int:
        """A bit for each cell."""
        changes = one ^ other
        return sum(1 << at for at in range(changes.bit_length() // CELL_BITS + 1)
                   if changes >> at * CELL_BITS & (1 << CELL_BITS) - 1)
