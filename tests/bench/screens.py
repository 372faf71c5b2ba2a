# SPDX-License-Identifier: GPL-2.0
"""Screens of 256 by 64 dots on which some parts move and others stay, as people build them."""

import itertools
import random
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PIL import Image, ImageFont

from .animations import LIT, NEWS, Animation, Picture, font, log_lines, page

TITLE = "Variations on a Quiet Harbour (live at the Lighthouse)   "
SHORT_TITLE = "Variations on a Quiet Harbour"
PRICES = "Wheat 212.40 +1.2%   Barley 187.15 -0.4%   Oats 164.90 +0.1%   Rye 171.05 -2.3%   "
SANS = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
RATE = 25
FRAMES = 301


class Place(NamedTuple):
    x: int
    y: int
    width: int
    font: str


def lettering(text: str, face: ImageFont.FreeTypeFont) -> Picture:
    strip, pen = page(int(face.getlength(text)), sum(face.getmetrics()))
    pen.text((0, 0), text, LIT, face)
    return strip


def scroll(picture: Picture, strip: Picture, place: Place, distance: int) -> None:
    """Show a part of an endless strip."""
    window = Image.new("L", (place.width, strip.height))
    for x in range(-(distance % strip.width), place.width, strip.width):
        window.paste(strip, (x, 0))
    picture.paste(window, (place.x, place.y))


def cover(size: int) -> Picture:
    shades = Image.effect_mandelbrot((size, size), (-0.9, 0.0, -0.6, 0.3), 60)
    return shades.convert("1").convert("L")


def playing(place: Place, text: str, distances: Iterable[int]) -> Iterator[Picture]:
    """A cover, a title that moves, the artist, the time played and a progress bar."""
    art, title = cover(56), lettering(text, font(place.font))
    for step, distance in enumerate(distances):
        second = 83 + step // RATE
        picture, pen = page(256, 64)
        picture.paste(art, (4 if place.x > 56 else 196, 4))
        scroll(picture, title, place, distance)
        left, right = place.x, place.x + place.width - 1
        pen.text((left, 33), "The Tide Quartet", LIT, font("6x10"))
        pen.text((left, 48), f"{second // 60}:{second % 60:02}", LIT, font("6x13"))
        pen.rectangle((left + 32, 51, right, 58), outline=LIT)
        pen.rectangle((left + 32, 51, left + 32 + (place.width - 33) * second // 200, 58), LIT)
        yield picture


def player(place: Place, speed: int = 1) -> Animation:
    return Animation(lambda *_: playing(place, TITLE, range(0, speed * FRAMES, speed)), RATE)


def swing(place: Place) -> Animation:
    """The title goes to its end and back, and rests for a second at each."""
    def frames(*_: int) -> Iterator[Picture]:
        far = int(font(place.font).getlength(SHORT_TITLE)) - place.width
        there_and_back = [*[0] * RATE, *range(far), *[far] * RATE, *range(far, 0, -1)]
        return playing(place, SHORT_TITLE,
                       itertools.islice(itertools.cycle(there_and_back), FRAMES))

    return Animation(frames, RATE)


def tickers(*lines: tuple[Place, float]) -> Animation:
    """Each has its own speed in dots a frame, which is negative to the right."""
    def frames(*_: int) -> Iterator[Picture]:
        strips = [lettering(text, font(place.font))
                  for (place, _), text in zip(lines, (NEWS, PRICES, TITLE))]
        for step in range(FRAMES):
            picture = Image.new("L", (256, 64))
            for strip, (place, speed) in zip(strips, lines):
                scroll(picture, strip, place, int(step * speed))
            yield picture

    return Animation(frames, RATE)


def log(place: Place, pitch: int, count: int, filled: bool = False) -> Animation:
    """Lines that move up by one in each frame, beside a cover."""
    def frames(*_: int) -> Iterator[Picture]:
        art, lines = cover(56), log_lines(count + 60)
        if filled:
            lines = [f"{line} {NEWS[7 * number % 97:]}" for number, line in enumerate(lines)]
        strips = [lettering(line, font(place.font)) for line in lines]
        for step in range(61):
            picture, pane = Image.new("L", (256, 64)), Image.new("L", (place.width, pitch * count))
            for row, strip in enumerate(strips[step:step + count]):
                pane.paste(strip, (0, row * pitch))
            picture.paste(art, (4 if place.x > 56 else 196, 4))
            picture.paste(pane, (place.x, place.y))
            yield picture

    return Animation(frames, 2)


def now_playing(width: int, height: int) -> Iterator[Picture]:
    """Smooth TrueType letters, a level meter, and a new track half way through."""
    large, small = ImageFont.truetype(SANS, 17), ImageFont.truetype(SANS, 10)
    source = random.Random("meter")
    for text, artist in (TITLE, "The Tide Quartet"), (NEWS, "Evening bulletin"):
        title, art = lettering(text, large), cover(60).rotate(90 * len(artist))
        for step in range(FRAMES // 2):
            picture, pen = page(width, height)
            picture.paste(art, (2, 2))
            scroll(picture, title, Place(68, 1, 186, ""), 2 * max(0, step - RATE))
            pen.text((68, 26), artist, LIT, small)
            pen.text((68, 50), f"0:{step // RATE:02} / 3:20", LIT, small)
            if step % 5 == 0:
                levels = [source.randrange(12) for _ in range(4)]
            for bar, level in enumerate(levels):
                pen.rectangle((230 + 6 * bar, 60 - level, 233 + 6 * bar, 61), LIT)
            pen.line((68, 44, 68 + step // 8, 44), LIT, 3)
            yield picture


SCREENS = {
    "player": player(Place(68, 8, 184, "8x16")),
    "player, title off the byte rows": player(Place(68, 5, 184, "8x16")),
    "player, 24-dot title on the left": player(Place(3, 4, 187, "12x24"), 2),
    "swinging title": swing(Place(68, 8, 184, "8x16")),
    "swinging title, narrow": swing(Place(90, 10, 120, "7x13")),
    "two tickers": tickers((Place(0, 8, 256, "8x16"), 1), (Place(0, 32, 256, "12x24"), 2)),
    "two tickers that touch": tickers((Place(0, 8, 256, "8x16"), 1),
                                      (Place(0, 27, 256, "12x24"), 1.5)),
    "three tickers, both ways": tickers((Place(0, 2, 120, "6x13"), 1),
                                        (Place(130, 2, 126, "6x13"), -1),
                                        (Place(20, 37, 216, "10x20"), 3)),
    "log": log(Place(72, 0, 180, "5x8"), 8, 8, filled=True),
    "log, short lines": log(Place(72, 0, 180, "5x8"), 8, 8),
    "log, 16-dot lines": log(Place(4, 11, 186, "7x14"), 16, 3),
    "now playing": Animation(now_playing, RATE),
}
