# SPDX-License-Identifier: GPL-2.0
"""Seeded sequences of images, of every kind that the planners treat differently."""

import random
from collections.abc import Iterable, Iterator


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

    def shift(self, rows: range, distances: Iterable[int]) -> Iterator[bytes]:
        """Move these rows left by each distance, or right if it is negative."""
        for distance in distances:
            for row in rows:
                old, new = self.image[row::self.rows], self.source.randbytes(abs(distance))
                self.image[row::self.rows] = (old[distance:] + new if distance >= 0
                                              else new + old[:distance])
            yield bytes(self.image)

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
                 self.noise, self.ticker]
        for _ in range(rounds):
            self.source.shuffle(kinds)
            for kind in kinds:
                yield from kind()
