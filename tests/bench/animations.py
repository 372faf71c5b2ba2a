# SPDX-License-Identifier: GPL-2.0
"""
What the benchmark plays. Pictures are laid out by eye, with no regard to byte rows.

The first frame of each is drawn before counting starts.
"""

import datetime
import functools
import random
import string
from collections.abc import Callable, Iterator
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

from vfdsim.pcf import FOLDER

Picture = Image.Image
Screen = list[str]

LIT = 255
START = datetime.datetime(2024, 3, 14, 12, 34, 50)
NEWS = ("Platform 4: the 12:41 to the coast is on time +++ Showers clearing by evening, 14 C +++ "
        "Lifts to the footbridge are closed for repair +++ ")


@functools.cache
def font(name: str) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(FOLDER / f"{name}.pcf.gz"), int(name.split("x")[1]))


def page(width: int, height: int) -> tuple[Picture, ImageDraw.ImageDraw]:
    picture = Image.new("L", (width, height))
    return picture, ImageDraw.Draw(picture)


def centre(pen: ImageDraw.ImageDraw, width: int, y: int, text: str, name: str) -> None:
    pen.text(((width - font(name).getlength(text)) // 2, y), text, LIT, font(name))


def clock(width: int, height: int) -> Iterator[Picture]:
    """A minute of hours, minutes and seconds; with the date where there is room."""
    for second in range(61):
        now = START + datetime.timedelta(seconds=second)
        picture, pen = page(width, height)
        if height > 16:
            centre(pen, width, 10, f"{now:%H:%M:%S}", "12x24")
            centre(pen, width, 42, f"{now:%Y-%m-%d}", "6x13")
        else:
            centre(pen, width, 0, f"{now:%H:%M:%S}", "8x16")
        yield picture


def progress(width: int, height: int) -> Iterator[Picture]:
    """A bar in an outline, from 0 to 100 per cent, with the figure beside it."""
    top, right = height // 2 - 6, width - 32
    for percent in range(101):
        picture, pen = page(width, height)
        if height > 16:
            pen.text((2, 6), "Copying photos", LIT, font("6x13"))
        pen.rectangle((2, top, right, top + 11), outline=LIT)
        if percent:
            pen.rectangle((4, top + 2, 4 + (right - 6) * percent // 100, top + 9), LIT)
        pen.text((right + 5, top), f"{percent:3}%", LIT, font("6x13"))
        yield picture


def bounce(distance: int, room: int) -> int:
    return room - abs(distance % (2 * room) - room)


def sprite(width: int, height: int) -> Iterator[Picture]:
    """A ball that bounces off the edges, two dots across and one down in a frame."""
    size = min(16, height // 2)
    for step in range(121):
        x, y = bounce(2 * step + 20, width - size), bounce(step, height - size)
        picture, pen = page(width, height)
        pen.ellipse((x, y, x + size - 1, y + size - 1), LIT)
        yield picture


def corners(width: int, height: int) -> Iterator[Picture]:
    """Two lamps that blink in opposite corners of a still screen."""
    for step in range(21):
        picture, pen = page(width, height)
        centre(pen, width, height // 2 - 6, "Recording", "6x13")
        x, y = (width - 4, height - 4) if step % 2 else (0, 0)
        pen.rectangle((x, y, x + 3, y + 3), LIT)
        yield picture


def spectrum(width: int, height: int) -> Iterator[Picture]:
    """Twenty bars that jump up with a beat and fall back slowly."""
    source = random.Random("spectrum")
    pitch = width // 20
    levels = [0.5] * 20
    for step in range(101):
        picture, pen = page(width, height)
        for bar, level in enumerate(levels):
            loudness = (0.6 if step % 12 else 1) * (1 - bar / 40) * source.random()
            levels[bar] = max(level - 0.04, loudness)
            x = width % 20 // 2 + bar * pitch
            pen.rectangle((x, int((height - 1) * (1 - levels[bar])), x + pitch - 3, height), LIT)
        yield picture


def ticker(width: int, height: int) -> Iterator[Picture]:
    """A line of news that moves left by a dot a frame; under a heading where there is room."""
    for step in range(301):
        picture, pen = page(width, height)
        if height > 16:
            centre(pen, width, 10, "Departures", "10x20")
        pen.text((-step, height - 16), NEWS, LIT, font("8x16"))
        yield picture


def video(width: int, height: int) -> Iterator[Picture]:
    """A zoom into the Mandelbrot set, in shades of grey, which the driver dithers."""
    x, y = -0.7453, 0.1127
    for step in range(31):
        across = 0.008 * 0.97 ** step
        down = across * height / width
        view = x - across, y - down, x + across, y + down
        yield Image.effect_mandelbrot((width, height), view, 200)


def noise(width: int, height: int) -> Iterator[Picture]:
    source = random.Random("noise")
    for _ in range(11):
        dots = source.randbytes((width + 7) // 8 * height)
        yield Image.frombytes("1", (width, height), dots).convert("L")


class Animation(NamedTuple):
    pictures: Callable[[int, int], Iterator[Picture]]
    rate: int  # frames a second, which decides how many frames share the cost of a repair


PICTURES = {each.__name__: Animation(each, rate) for each, rate in (
    (clock, 1), (progress, 10), (sprite, 25), (corners, 2), (spectrum, 25), (ticker, 25),
    (video, 25), (noise, 25))}


def fitted(lines: list[str], columns: int, rows: int) -> Screen:
    return [line[:columns].ljust(columns) for line in (lines + [""] * rows)[:rows]]


def text_clock(columns: int, rows: int) -> Iterator[Screen]:
    for second in range(21):
        now = START + datetime.timedelta(seconds=second)
        yield fitted([f"{now:%Y-%m-%d}".center(columns), f"{now:%H:%M:%S}".center(columns)],
                     columns, rows)


def log_lines(count: int) -> list[str]:
    source = random.Random("log")
    events = ["door open", "door closed", "card accepted", "paper low", "order {} ready",
              "fan at {} rpm", "backup finished, {} files copied"]
    return [f"{START + datetime.timedelta(seconds=7 * line):%H:%M:%S} "
            + source.choice(events).format(source.randrange(2000)) for line in range(count)]


def text_log(columns: int, rows: int) -> Iterator[Screen]:
    lines = log_lines(rows + 20)
    for step in range(21):
        yield fitted(lines[step:], columns, rows)


def text_marquee(columns: int, rows: int) -> Iterator[Screen]:
    for step in range(41):
        yield fitted([NEWS[step:], "Departures".center(columns)], columns, rows)


def text_redraw(columns: int, rows: int) -> Iterator[Screen]:
    """Every cell changes."""
    source = random.Random("redraw")
    for step in range(11):
        letters = string.ascii_uppercase if step % 2 else string.ascii_lowercase
        yield ["".join(source.choices(letters, k=columns)) for _ in range(rows)]


class Text(NamedTuple):
    screens: Callable[[int, int], Iterator[Screen]]
    rate: int  # frames a second


TEXTS = {"text clock": Text(text_clock, 1), "text log": Text(text_log, 2),
         "text marquee": Text(text_marquee, 4), "text redraw": Text(text_redraw, 2)}
