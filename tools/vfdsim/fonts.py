# SPDX-License-Identifier: GPL-2.0
"""Stand-ins for the modules' character ROMs, made at run time from X11 fonts."""

import functools
from collections.abc import Sequence

from . import pcf

Bitmap = tuple[int, ...]  # rows, with the leftmost dot in the highest bit; or columns, top highest

FRAME = (0x1f, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1f)  # for a character that no font has
BARS = {"▎": 0x10, "▍": 0x18, "▋": 0x1c, "▊": 0x1e, "█": 0x1f, "▐": 0x07, "▕": 0x01}


def transpose(lines: Sequence[int], length: int) -> Bitmap:
    """Turn rows of this many dots into columns, or columns into rows."""
    return tuple(sum((line >> bit & 1) << place for place, line in enumerate(reversed(lines)))
                 for bit in reversed(range(length)))


def _squeeze(lines: Sequence[int], size: int) -> list[int]:
    """Merge the most alike of neighbouring lines until size are left."""
    left = list(lines)
    while len(left) > size:
        at = min(range(len(left) - 1),
                 key=lambda i: ((left[i] ^ left[i + 1]).bit_count(), abs(2 * i - len(left))))
        left[at:at + 2] = [left[at] | left[at + 1]]
    return left


def _fit(lines: Sequence[int], start: int, size: int) -> list[int]:
    """The lines from start on; moved, then squeezed, if there is ink outside them."""
    inked = [at for at, line in enumerate(lines) if line] or [start]
    first, end = inked[0], inked[-1] + 1
    if end - first > size:
        return _squeeze(lines[first:end], size)
    start = min(max(start, end - size), first)
    return list(lines[start:start + size])


def stretch(rows: Sequence[int], width: int, new_width: int, new_height: int) -> Bitmap:
    columns = transpose([rows[y * len(rows) // new_height] for y in range(new_height)], width)
    return transpose([columns[x * width // new_width] for x in range(new_width)], new_height)


@functools.cache
def small(char: str) -> Bitmap:
    """A character in 5 by 7 dots."""
    if char in BARS:
        return (BARS[char],) * 7
    # Each font with the row and column at which its capitals begin.
    for name, top, left in ("clR6x8", 0, 1), ("6x10", 1, 0), ("6x13", 4, 0), ("12x13ja", 4, 0):
        if glyph := pcf.load(name).glyph(ord(char)):
            width, rows = glyph
            return transpose(_fit(transpose(_fit(rows, top, 7), width), left, 5), 7)
    return FRAME


@functools.cache
def large(char: str, width: int, height: int) -> Bitmap:
    """A character of JIS X 0201, or in a square cell of JIS X 0208, 16 to 32 dots high."""
    base = 24 if height == 24 else 16
    if width == height:
        euc = char.encode("cp932", "ignore").decode("shift_jis", "ignore").encode("euc_jp")
        glyph = pcf.load(f"jiskan{base}").glyph(int.from_bytes(euc, "big") & 0x7f7f)
    elif ord(char) < 0x100:
        glyph = pcf.load(f"{base // 2}x{base}").glyph(ord(char))
    else:
        code = int.from_bytes(char.encode("shift_jis", "ignore"), "big")
        glyph = pcf.load(f"{base // 2}x{base}rk").glyph(code)
    found, rows = glyph or (5, list(FRAME))
    if width != height and len(rows) == 16:  # the ROM's letters stand one dot lower: table 24
        rows = [0, *rows[:14], rows[14] | rows[15]]
    return stretch(rows, found, width, height)
