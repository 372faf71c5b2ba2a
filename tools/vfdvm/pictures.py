# SPDX-License-Identifier: GPL-2.0
"""Pictures as rows of 0 and 1, and as a framebuffer's bytes."""

import random

Dots = list[list[int]]


def noise(width: int, height: int, seed: int | str) -> Dots:
    source = random.Random(seed)
    return [[source.getrandbits(1) for _ in range(width)] for _ in range(height)]


def pack(dots: Dots, bits: int = 32) -> bytes:
    """At 1, 16 or 32 bits a pixel, with each row padded to a whole byte only."""
    if bits == 1:
        return b"".join(sum(dot << x for x, dot in enumerate(row)).to_bytes((len(row) + 7) // 8,
                                                                            "little")
                        for row in dots)
    pixels = {16: (bytes(2), b"\xff\xff"), 32: (bytes(4), b"\xff\xff\xff\0")}[bits]
    return b"".join(pixels[dot] for row in dots for dot in row)


def turned(dots: Dots) -> Dots:
    return [row[::-1] for row in dots[::-1]]


def inverted(dots: Dots) -> Dots:
    return [[1 - dot for dot in row] for row in dots]
