# SPDX-License-Identifier: GPL-2.0
"""A reader for the X11 bitmap fonts of Debian's xfonts-base."""

import functools
import gzip
import struct
from pathlib import Path

FOLDER = Path("/usr/share/fonts/X11/misc")
METRICS, BITMAPS, ENCODINGS, ACCELERATORS = 4, 8, 32, 256
BIG_ENDIAN_PADDED, COMPRESSED = 0x0e, 0x100
ABSENT = 0xffff


class Font:
    def __init__(self, name: str) -> None:
        path = FOLDER / f"{name}.pcf.gz"
        if not path.exists():
            raise FileNotFoundError(f"{path} is missing: install xfonts-base")
        self._data = data = gzip.decompress(path.read_bytes())
        count, = struct.unpack_from("<I", data, 4)
        tables = list(struct.iter_unpack("<4I", data[8:8 + 16 * count]))
        layouts = {kind: layout for kind, layout, _, _ in tables}
        if (layouts[BITMAPS], layouts[METRICS]) != (BIG_ENDIAN_PADDED,
                                                    BIG_ENDIAN_PADDED | COMPRESSED):
            raise ValueError(f"{path} is not laid out as Debian's fonts are")
        self._starts: dict[int, int] = {kind: start + 4 for kind, _, _, start in tables}
        self._ascent, self._descent = self._read(">2i", ACCELERATORS, 8)

    def _read(self, layout: str, table: int, offset: int) -> tuple[int, ...]:
        return struct.unpack_from(layout, self._data, self._starts[table] + offset)

    def glyph(self, code: int) -> tuple[int, list[int]] | None:
        """The width of the glyph's cell, and its rows with the leftmost dot in the highest bit."""
        first, last, first_page, last_page = self._read(">4H", ENCODINGS, 0)
        page, place = divmod(code, 256)
        if not (first <= place <= last and first_page <= page <= last_page):
            return None
        entry = (page - first_page) * (last - first + 1) + place - first
        index, = self._read(">H", ENCODINGS, 10 + 2 * entry)
        if index == ABSENT:
            return None
        left, _, width, ascent, descent = (
            value - 0x80 for value in self._read("5B", METRICS, 2 + 5 * index))
        count, = self._read(">I", BITMAPS, 0)
        start, = self._read(">I", BITMAPS, 4 + 4 * index)
        ink = self._read(f">{ascent + descent}I", BITMAPS, 20 + 4 * count + start)
        rows = [row >> 32 - width + left & (1 << width) - 1 for row in ink]
        return width, [0] * (self._ascent - ascent) + rows + [0] * (self._descent - descent)


@functools.cache
def load(name: str) -> Font:
    return Font(name)
