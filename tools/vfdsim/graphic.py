# SPDX-License-Identifier: GPL-2.0
"""What the graphic modules share: reading dots and text off the glass."""

from abc import abstractmethod

from .canvas import Canvas, Glyph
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

    def _layout(self) -> list[list[Glyph | None]]:
        """
        The intact characters on the grid of the newest one that has ink. A double-width character
        is followed by a copy of itself with an empty name; proportional ones take a cell each.
        """
        intact = self._glass().intact()
        inked = [glyph for _, glyph in intact if any(glyph.columns)]
        width, height = inked[-1].grid if inked else self._grid()
        rows: list[list[Glyph | None]] = [[] for _ in range(self.height // height)]
        ends = [0] * len(rows)
        for place, glyph in sorted(intact):
            row = min(place.y // height, len(rows) - 1)
            if rows and (any(glyph.columns) or glyph.grid == (width, height)):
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
