# SPDX-License-Identifier: GPL-2.0
"""Seeded sequences of images, of every kind that the planners treat differently."""

import random
from collections.abc import Iterable, Iterator
from typing import NamedTuple


class Move(NamedTuple):
    """A rectangle whose content goes left and up, or right and down where those are negative."""

    columns: range
    rows: range
    left: int = 0
    up: int = 0


class Sequence:
    """Each method changes the image in some steps, and yields it after each."""

    def __init__(self, width: int, height: int, seed: str) -> None:
        self.width, self.rows = width, height // 8
        self.image = bytearray(width * self.rows)
        self.source = random.Random(seed)

    def _stretch(self, room: int, most: int) -> range:
        """A third of them touch an edge."""
        length = self.source.randint(1, min(most, room))
        first = self.source.choice([0, room - length, *self.source.choices(
            range(room - length + 1), k=4)])
        return range(first, first + length)

    def _bytes(self, count: int) -> bytes:
        return bytes(self.source.choice([0, 0xff, self.source.randrange(256)])
                     for _ in range(count))

    def _fill(self, columns: range, rows: range, lit: bool = True) -> bytes:
        for row in rows:
            place = slice(columns.start * self.rows + row, columns.stop * self.rows, self.rows)
            self.image[place] = self._bytes(len(columns)) if lit else bytes(len(columns))
        return bytes(self.image)

    def sparse(self) -> Iterator[bytes]:
        for count in 1, 4, self.source.randint(5, 200):
            for at in self.source.choices(range(len(self.image)), k=count):
                self.image[at] ^= 1 << self.source.randrange(8)
            yield bytes(self.image)

    def blocks(self) -> Iterator[bytes]:
        for count in 1, 2, 6:
            for _ in range(count):
                self._fill(self._stretch(self.width, 40), self._stretch(self.rows, self.rows),
                           self.source.random() < 0.7)
            yield bytes(self.image)

    def digits(self) -> Iterator[bytes]:
        """One block changes again and again, whole or in part, and at times another too."""
        columns, rows = self._stretch(self.width, 24), self._stretch(self.rows, 5)
        for _ in range(5):
            if self.source.random() < 0.4:
                self._fill(self._stretch(self.width, 24), self._stretch(self.rows, 5))
            yield self._fill(columns[self.source.randrange(min(2, len(columns))):], rows,
                             self.source.random() < 0.8)

    def band(self) -> Iterator[bytes]:
        yield self._fill(range(self.width), self._stretch(self.rows, self.rows),
                         self.source.random() < 0.7)

    def clear(self) -> Iterator[bytes]:
        """What follows may be drawn by clearing first, unless a few dots stay lit."""
        kept = self.source.choices(range(len(self.image)), k=self.source.choice([0, 0, 3]))
        old, self.image = self.image, bytearray(len(self.image))
        for at in self.source.choices(range(len(old)), k=self.source.choice([0, 5])):
            self.image[at] = ~old[at] & 0xff
        for at in kept:
            self.image[at] = old[at]
        yield bytes(self.image)

    def noise(self) -> Iterator[bytes]:
        self.image[:] = self.source.randbytes(len(self.image))
        yield bytes(self.image)

    def move(self, *moves: Move) -> bytes:
        """One step. What comes in is new, and now and then blank."""
        for columns, rows, left, up in moves:
            old, blank = bytes(self.image), self.source.random() < 0.1
            new = bytes(len(old)) if blank else self.source.randbytes(len(old))
            for x in columns:
                for row in rows:
                    at = x * self.rows + row
                    inside = x + left in columns and row + up in rows
                    self.image[at] = old[at + left * self.rows + up] if inside else new[at]
        return bytes(self.image)

    def shift(self, rows: range, distances: Iterable[int]) -> Iterator[bytes]:
        """Move these rows left by each distance, or right if it is negative."""
        for distance in distances:
            yield self.move(Move(range(self.width), rows, distance))

    def _heading(self, move: Move) -> Move:
        way = self.source.choice([1, -1])
        if self.source.random() < 0.35:
            return move._replace(left=0, up=way * self.source.choice([1, 1, 2, 3, 7]))
        return move._replace(left=way * self.source.choice([1, 1, 2, 5, 40, 100]), up=0)

    def rectangles(self) -> Iterator[bytes]:
        """Up to five move at once, and may overlap. They rest, turn, resize and get drawn on."""
        moves = [self._heading(Move(self._stretch(self.width, self.width),
                                    self._stretch(self.rows, self.source.choice([2, 8]))))
                 for _ in range(self.source.randint(1, 5))]
        for move in moves:
            self._fill(move.columns, move.rows)
        for _ in range(20):
            which, event = self.source.randrange(len(moves)), self.source.randrange(12)
            if event < 2:
                moves[which] = self._heading(moves[which])
            elif event == 2:
                moves[which] = moves[which]._replace(rows=self._stretch(self.rows, self.rows))
            elif event == 3:
                moves[which] = moves[which]._replace(columns=self._stretch(self.width, self.width))
            elif event == 4:
                self._fill(self._stretch(self.width, 30), self._stretch(self.rows, 3))
            yield self.move(*(move for move in moves if self.source.random() < 0.85))

    def ticker(self) -> Iterator[bytes]:
        """It may turn back, take other rows along, or have something drawn on it or beside it."""
        rows = self._stretch(self.rows, self.rows)
        yield self._fill(range(self.width), rows)
        for _ in range(3):
            distance = self.source.choice([1, 1, 2, 7, 30]) * self.source.choice([1, -1])
            yield from self.shift(rows, [distance] * self.source.randint(2, 5))
            if self.source.random() < 0.3:
                rows = self._stretch(self.rows, self.rows)
            elif self.source.random() < 0.5:
                next(self.shift(rows, [distance]))
                yield self._fill(self._stretch(self.width, 20), self._stretch(self.rows, 3))

    def mixed(self, rounds: int) -> Iterator[bytes]:
        kinds = [self.sparse, self.blocks, self.digits, self.band, self.clear, self.clear,
                 self.noise, self.ticker, self.rectangles]
        for _ in range(rounds):
            self.source.shuffle(kinds)
            for kind in kinds:
                yield from kind()
