# SPDX-License-Identifier: GPL-2.0
"""A graphic module's memory: dots in columns, and a record of the characters drawn among them."""

import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .fonts import Bitmap

Mix = Callable[[int, int], int]  # makes the result from the old dots and the new
MIXTURES: tuple[Mix | None, ...] = (None, operator.or_, operator.and_, operator.xor)
INVERSE = bytes(range(255, -1, -1))
REVERSED = bytes(int(f"{value:08b}"[::-1], 2) for value in range(256))


class Rect(NamedTuple):
    """In dots."""

    x: int
    y: int
    width: int
    height: int

    @property
    def right(self) -> int:
        return self.x + self.width

    @property
    def bottom(self) -> int:
        return self.y + self.height

    def holds(self, other: "Rect") -> bool:
        return (self.x <= other.x and other.right <= self.right
                and self.y <= other.y and other.bottom <= self.bottom)

    def meets(self, other: "Rect") -> bool:
        return (other.x < self.x + self.width and self.x < other.x + other.width
                and other.y < self.y + self.height and self.y < other.y + other.height)

    def moved(self, right: int, down: int) -> "Rect":
        return Rect(self.x + right, self.y + down, self.width, self.height)


class Glyph(NamedTuple):
    char: str
    rows: Bitmap  # as the font has it
    columns: Bitmap  # as drawn: spaced, magnified and reversed
    grid: tuple[int, int]  # the width and height of its font's cell
    reverse: bool


def styled(columns: Sequence[int], height: int, across: int, down: int, reverse: bool) -> Bitmap:
    """Magnify and reverse columns of this height."""
    if down > 1:
        columns = [int("".join(bit * down for bit in f"{column:0{height}b}"), 2)
                   for column in columns]
    mask = (1 << height * down) - 1 if reverse else 0
    return tuple(column ^ mask for column in columns for _ in range(across))


class Canvas:
    """A byte is eight dots, bit 7 on top. Bytes run down each column, and columns to the right."""

    def __init__(self, width: int, height: int) -> None:
        self.whole = Rect(0, 0, width, height)
        self.pages = height // 8
        self.memory = bytearray(width * self.pages)
        self._glyphs: dict[Rect, Glyph] = {}  # oldest first; no two overlap

    def column(self, x: int) -> int:
        return int.from_bytes(self.memory[x * self.pages:(x + 1) * self.pages], "big")

    def read(self, area: Rect) -> Bitmap:
        shift, mask = self.whole.height - area.bottom, (1 << area.height) - 1
        return tuple(self.column(x) >> shift & mask for x in range(area.x, area.right))

    def paint(self, area: Rect, columns: Sequence[int], clip: Rect | None = None,
              mix: Mix | None = None) -> None:
        clip = clip or self.whole
        height, pages = self.whole.height, self.pages
        top, bottom = max(area.y, clip.y, 0), min(area.bottom, clip.bottom, height)
        if top >= bottom:
            return
        mask = (1 << bottom - top) - 1 << height - bottom
        for x in range(max(area.x, clip.x, 0), min(area.right, clip.right, self.whole.width)):
            old = self.column(x)
            new = columns[x - area.x] << height - top >> area.bottom - top
            new = mix(old, new) if mix else new
            self.memory[x * pages:(x + 1) * pages] = (old & ~mask | new & mask).to_bytes(
                pages, "big")

    def load(self, area: Rect, data: bytes, offset: int = 0, clip: Rect | None = None,
             mix: Mix | None = None) -> None:
        """Put in part of an image that fills the area column by column, from its byte offset on."""
        clip = clip or self.whole
        depth = area.height // 8
        for page in range(min(depth, (clip.bottom - area.y) // 8)):
            first = (page - offset) % depth
            x = area.x + (offset + first) // depth
            run = data[first::depth][:max(0, clip.right - x)]
            start = x * self.pages + area.y // 8 + page
            place = slice(start, start + len(run) * self.pages, self.pages)
            if run:
                self.memory[place] = bytes(map(mix, self.memory[place], run)) if mix else run

    def draw(self, x: int, y: int, glyph: Glyph, clip: Rect | None = None,
             mix: Mix | None = None) -> Rect:
        area = Rect(x, y, len(glyph.columns), glyph.grid[1])
        self.paint(area, glyph.columns, clip, mix)
        if self._glyphs.pop(area, None) is None:
            self._forget(area)
        self._glyphs[area] = glyph
        return area

    def _forget(self, area: Rect) -> None:
        for place in [place for place in self._glyphs if area.meets(place)]:
            del self._glyphs[place]

    def clear(self, area: Rect) -> None:
        if area == self.whole:
            self.memory = bytearray(len(self.memory))
        else:
            self.paint(area, [0] * area.width)
        self._forget(area)

    def scroll(self, area: Rect, left: int, up: int) -> None:
        columns = self.read(area)
        moved = {place.moved(-left, -up): glyph for place, glyph in self._glyphs.items()
                 if area.holds(place) and area.holds(place.moved(-left, -up))}
        self.clear(area)
        self.paint(area.moved(-left, -up), columns, area)
        self._glyphs |= moved

    def view(self, width: int, origin: int = 0) -> "Canvas":
        """A copy of this many columns from a byte on, going round at the end."""
        copy = Canvas(width, self.whole.height)
        copy.memory = (self.memory[origin:] + self.memory[:origin])[:len(copy.memory)]
        left = origin // self.pages
        copy._glyphs = {place._replace(x=(place.x - left) % self.whole.width): glyph
                        for place, glyph in self._glyphs.items()} if left else dict(self._glyphs)
        return copy

    def intact(self) -> list[tuple[Rect, Glyph]]:
        """The characters whose dots are all still as they were drawn, oldest first."""
        return [(place, glyph) for place, glyph in self._glyphs.items()
                if self.whole.holds(place) and self.read(place) == glyph.columns]
