# SPDX-License-Identifier: GPL-2.0
"""What the modules share that have dots and no font."""

from collections.abc import Callable, Mapping
from typing import ClassVar

from . import fonts, roms
from .graphic import GraphicModule

CELL_WIDTH, CELL_HEIGHT = 6, 8


class FontlessModule(GraphicModule):
    """It knows no characters, so text() reads cells by an alphabet that it is given."""

    alphabet: ClassVar[Callable[[], Mapping[bytes, str]]] = dict

    def _grid(self) -> tuple[int, int]:
        return CELL_WIDTH, CELL_HEIGHT

    def cell(self, column: int, row: int) -> bytes:
        glass = self._glass()
        return bytes(glass.memory[row::glass.pages][column * CELL_WIDTH:][:CELL_WIDTH])

    def text(self) -> list[str]:
        glass, known = self._glass(), {bytes(CELL_WIDTH): " ", **type(self).alphabet()}
        lines = (bytes(glass.memory[row::glass.pages]) for row in range(self.height // CELL_HEIGHT))
        return ["".join(known.get(line[x:x + CELL_WIDTH], roms.UNKNOWN)
                        for x in range(0, self.width - CELL_WIDTH + 1, CELL_WIDTH))
                for line in lines]

    def text_only(self) -> bool:
        cells = (self.cell(column, row) for row in range(self.height // CELL_HEIGHT)
                 for column in range(self.width // CELL_WIDTH))
        inked = int.from_bytes(b"".join(cells), "big").bit_count()
        return roms.UNKNOWN not in "".join(self.text()) and inked == self._frame().bit_count()

    def glyph_at(self, column: int, row: int) -> fonts.Bitmap:
        return fonts.transpose(self.cell(column, row)[:-1], CELL_HEIGHT)
