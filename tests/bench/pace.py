# SPDX-License-Identifier: GPL-2.0
"""How long programs and the glass wait, on the debug machine's clock."""

import statistics
from collections.abc import Hashable
from typing import NamedTuple

from vfdvm import Display, Machine

from . import drawing, player
from .animations import LIT, Animation, Picture, noise

# Long enough for a repair to use its long pieces. It is not a whole number of timer ticks, so that
# changes fall at every phase of one.
QUIET_SECONDS = 0.3337
CHANGES = 40
RUN_IN = 4  # seconds for the first frame and for loading the data memory


class Pace(NamedTuple):
    frames: int
    shown: int
    longest: float  # the seconds that one drawing took
    lag: int


def encoded(pictures: list[Picture]) -> tuple[list[bytes], list[Hashable]]:
    return ([drawing.pixels(each) for each in pictures],
            [drawing.image_of(each) for each in pictures])


def look(display: Display, mode: str) -> Hashable:
    return "".join(display.module.text()) if mode == "text" else drawing.glass(display)


def counting(display: Display, count: int) -> tuple[list[bytes], list[Hashable]]:
    """Screens of text that have no cell in common with the one before."""
    columns, rows = drawing.grid_of(display)
    screens = [(f"{number:03}" + chr(ord("A") + number % 26) * columns * rows)[:columns * rows]
               for number in range(count)]
    return [drawing.whole_screen([each]).encode() for each in screens], list(screens)


def at_60(vm: Machine, display: Display, mode: str, count: int) -> Pace:
    """Draw at 60 frames a second, by "write", "mmap" or "text". Each frame changes most of it."""
    if mode == "text":
        frames, wanted = counting(display, count)
    else:
        width, height = drawing.size_of(display)
        strip = next(noise(width, height + count))
        frames, wanted = encoded([strip.crop((0, y, width, y + height))
                                  for y in range(count)])
    with player.tapped(display, lambda: look(display, mode)) as pieces:
        drawn = player.play(vm, display, mode.replace("text", "write"), frames, 1 / 60,
                            text=mode == "text")
    arrived = player.arrivals(pieces, wanted)
    if count - 1 not in arrived:
        raise RuntimeError(f"{display.name} never showed the last frame")
    return Pace(count, len(arrived), max(each.end - each.start for each in drawn),
                player.lag(drawn, arrived))


def delay(vm: Machine, display: Display, mode: str, repair: int) -> float:
    """The longest from the start of a change to its first byte. Each change is one short piece."""
    if mode == "text":
        columns, rows = drawing.grid_of(display)
        display.write("\f")
        letters = [chr(ord("0") + number) for number in range(CHANGES)]
        frames = [f"\033[1;2H{letter}".encode() for letter in letters]
        wanted: list[Hashable] = [f" {letter}".ljust(columns * rows) for letter in letters]
    else:
        busy = next(noise(*drawing.size_of(display)))
        pictures = [busy.copy() for _ in range(CHANGES + 1)]
        for number, picture in enumerate(pictures):
            picture.paste(0, (0, 0, CHANGES, 1))
            picture.paste(LIT, (0, 0, number, 1))
        list(drawing.show(vm, display, pictures[:1]))
        frames, wanted = encoded(pictures[1:])
    with player.tapped(display, lambda: look(display, mode)) as pieces:
        drawn = player.play(vm, display, mode.replace("text", "write"), frames, QUIET_SECONDS,
                            text=mode == "text", repair=repair)
    arrived = player.arrivals(pieces, wanted)
    return max(arrived[number].start - each.start for number, each in enumerate(drawn))


def real_time(vm: Machine, display: Display, animation: Animation, repair: int) -> float:
    """The share of the frames that reach the glass, from RUN_IN seconds on."""
    frames, wanted = encoded(list(animation.pictures(*drawing.size_of(display))))
    display.write("\f")
    with player.tapped(display, lambda: look(display, "write")) as pieces:
        player.play(vm, display, "write", frames, 1 / animation.rate, repair=repair)
    shown = {piece.shown for piece in pieces}
    return statistics.mean(each in shown for each in wanted[RUN_IN * animation.rate:])


def work(vm: Machine, display: Display) -> float:
    """The seconds from the start of a write of noise to its first byte."""
    frames, _ = encoded(list(noise(*drawing.size_of(display)))[:5])
    with player.tapped(display, lambda: None) as pieces:
        drawn = player.play(vm, display, "fsync", frames, 3)
    return statistics.median(min(piece.start for piece in pieces if piece.start > each.start)
                             - each.start for each in drawn)
