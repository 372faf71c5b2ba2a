# SPDX-License-Identifier: GPL-2.0
"""What the graphic modules share: reading dots and text off the glass."""

from abc import abstractmethod

from .canvas import Canvas, Glyph, Rect
from .fonts import Bitmap
from .module import Module


class GraphicModule(Module):
    @abstractmethod
    def _glass(self) -> Canvas:
        """What is on show now. The caller does not change it."""

    @abstractmethod
    def _grid(self) -> tuple[int, int]:
        """The cell of the current font."""

    def _frame(self) -> int:
        return int.from_bytes(self._glass().memory, "big")

    @property
    def dark(self) -> bool:
        return not self._light()

    def image(self) -> bytes:
        """The dots as the module stores them: column by column, with bit 7 on top."""
        return bytes(self._glass().memory)

    def dots(self) -> list[list[int]]:
        glass = self._glass()
        return [[value >> 7 - y % 8 & 1 for value in glass.memory[y // 8::glass.pages]]
                for y in range(self.height)]

    def text_only(self) -> bool:
        """Whether every lit dot belongs to a character that text() gives."""
        inked = sum(column.bit_count() for _, glyph in self._glass().intact()
                    for column in glyph.columns)
        return inked == self._frame().bit_count()

    def _layout(self) -> list[list[Glyph | None]]:
        """The whole grid of the newest character with ink; then the rows in use of other fonts."""
        found = self._glass().intact()
        intact = sorted(found)
        grids = dict.fromkeys(glyph.grid for _, glyph in reversed(found) if any(glyph.columns))
        newest, *others = grids or [self._grid()]
        return self._rows(intact, newest) + [
            row for grid in others for row in self._rows(intact, grid) if any(row)]

    def _rows(self, intact: list[tuple[Rect, Glyph]],
              grid: tuple[int, int]) -> list[list[Glyph | None]]:
        """
        A double-width character is followed by a copy of itself with an empty name.
        Proportional characters take a cell each, so that a row of them can be longer.
        """
        width, height = grid
        rows: list[list[Glyph | None]] = [[] for _ in range(self.height // height)]
        ends = [0] * len(rows)
        for place, glyph in intact:
            if glyph.grid == grid:
                row = place.y // height
                rows[row] += [None] * ((place.x - ends[row]) // width)
                rows[row] += [glyph] + [glyph._replace(char="")] * (place.width // width - 1)
                ends[row] = place.right
        columns = self.width // width
        for cells in rows:
            while len(cells) > columns and not (cells[-1] and any(cells[-1].columns)):
                cells.pop()
            cells += [None] * (columns - len(cells))
        return rows

    def text(self) -> list[str]:
        return ["".join(glyph.char if glyph else " " for glyph in row) for row in self._layout()]

    def glyph_at(self, column: int, row: int) -> Bitmap:
        glyph = self._layout()[row][column]
        return glyph.rows if glyph else (0,) * 7

    def reverse_at(self, column: int, row: int) -> bool:
        glyph = self._layout()[row][column]
        return bool(glyph and glyph.reverse)
