# SPDX-License-Identifier: GPL-2.0
"""Pictures of simulated modules, for a terminal or as a PNG that looks like the glass."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from . import pcf
from .cells import CELL_WIDTH, CharacterModule
from .graphic import GraphicModule
from .module import USER_GLYPHS, Module

if TYPE_CHECKING:
    from PIL.Image import Image as Picture

Modules = Mapping[str, Module] | Iterable[Module]  # the keys are captions
Colour = tuple[int, int, int]

PHOSPHOR, HALO, UNLIT = (140, 255, 225), (0, 190, 160), (19, 33, 34)
GLASS, BEZEL, PAGE, INK = (5, 11, 13), (52, 58, 64), (22, 24, 28), (176, 184, 190)
BRAILLE = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
MARGIN, PADDING, CAPTION = 28, 22, 26
WIDE_FROM = "\u3000"  # as are the user glyphs
CAPTION_FONT = "9x18"


def _captioned(modules: Modules) -> list[tuple[str, Module]]:
    named = (list(modules.items()) if isinstance(modules, Mapping)
             else [(module.model.upper(), module) for module in modules])
    if not named:
        raise ValueError("there is no module to draw")
    return [(f"{name}  brightness {module.level}/{len(module.levels) - 1}", module)
            for name, module in named]


def _lit(module: Module, colour: Colour, unlit: Colour) -> Colour:
    share = module.levels[module.level] ** 0.75
    red, green, blue = (round(low + (high - low) * share) for low, high in zip(unlit, colour))
    return red, green, blue


def _braille(dots: list[list[int]]) -> list[str]:
    return ["".join(chr(0x2800 + sum(bit * dot for bits, row in zip(BRAILLE, dots[y:y + 4])
                                     for bit, dot in zip(bits, row[x:x + 2])))
                    for x in range(0, len(dots[0]), 2)) for y in range(0, len(dots), 4)]


def _stand_in(module: Module, char: str, column: int, row: int) -> str:
    """One terminal cell: a user glyph or a wide character is shaded by its share of lit dots."""
    if char < WIDE_FROM or ord(char) > USER_GLYPHS + 0xff:
        return char
    rows = module.glyph_at(column, row)
    return " ░▒▓█"[-(-4 * sum(map(int.bit_count, rows)) // (CELL_WIDTH * len(rows)))]


def _as_text(module: Module, columns: int, rows: int) -> list[str]:
    """A graphic module's text in the room of its picture, or nothing if it shows more than text."""
    assert isinstance(module, GraphicModule)
    text = [line.rstrip() for line in module.text()]
    letters = "".join(text)
    if (not letters or not module.text_only() or len(text) > rows or max(map(len, text)) > columns
            or max(letters) >= WIDE_FROM):
        return []
    lines = [""] * rows
    for number, line in enumerate(text):
        lines[number * rows // len(text)] = line
    return [line.ljust(columns) for line in lines]


def _lines(module: Module, columns: int) -> list[str]:
    if isinstance(module, CharacterModule):
        return ["".join(_stand_in(module, char, column, row) for column, char in enumerate(text))
                for row, text in enumerate(module.text())]
    dots = module.dots()
    while len(dots[0]) > max(2, 2 * columns):
        dots = [[max(row[x:x + 2]) for x in range(0, len(row), 2)] for row in dots]
    picture = _braille(dots)
    return _as_text(module, len(picture[0]), len(picture)) or picture


def terminal(modules: Modules, colour: bool = True, columns: int = 260) -> str:
    """Text as text, and pictures in braille, narrowed to fit the columns."""
    out = []
    for caption, module in _captioned(modules):
        lines = _lines(module, columns - 2)
        width = len(lines[0])
        style = "\033[38;2;%d;%d;%d;48;2;%d;%d;%dm" % (*_lit(module, PHOSPHOR, UNLIT), *GLASS)
        on, off = (style, "\033[0m") if colour else ("", "")
        out += [caption, f"┌{'─' * width}┐",
                *(f"│{on}{line if module.level else ' ' * width}{off}│" for line in lines),
                f"└{'─' * width}┘"]
    return "\n".join(out) + "\n"


def _places(module: Module, dots: list[list[int]]) -> tuple[list[int], list[int], int, int]:
    """The left and top pixel of each column and row of dots, and a dot's width and height."""
    columns, rows = range(len(dots[0])), range(len(dots))
    if isinstance(module, CharacterModule):
        return ([4 * x + 6 * (x // CELL_WIDTH) for x in columns],
                [5 * y + 12 * (y // module.cell_height) for y in rows], 3, 4)
    across, down = (4, 4) if module.height > 32 else (5, 7)
    return [across * x for x in columns], [down * y for y in rows], across - 1, down - 1


def glass(module: Module) -> "Picture":
    """The lit and the dark dots, with their glow. Pictures alone need python3-pil."""
    from PIL import Image, ImageChops, ImageDraw, ImageFilter

    dots = module.dots()
    lefts, tops, width, height = _places(module, dots)
    size = lefts[-1] + width + 2 * PADDING, tops[-1] + height + 2 * PADDING
    picture, halo = Image.new("RGB", size, GLASS), Image.new("RGB", size)
    draw_glass, draw_halo = ImageDraw.Draw(picture), ImageDraw.Draw(halo)
    colours, glow = (UNLIT, _lit(module, PHOSPHOR, UNLIT)), _lit(module, HALO, (0, 0, 0))
    for top, row in zip(tops, dots):
        for left, dot in zip(lefts, row):
            x, y = left + PADDING, top + PADDING
            box = x, y, x + width - 1, y + height - 1
            draw_glass.rectangle(box, colours[dot])
            if dot:
                draw_halo.rectangle(box, glow)
    for radius in 2, 9:
        picture = ImageChops.screen(picture, halo.filter(ImageFilter.GaussianBlur(radius)))
    return picture


def png(modules: Modules, path: str | os.PathLike[str]) -> None:
    """The modules one above the other, with their captions."""
    from PIL import Image, ImageDraw

    panels = [(caption, glass(module)) for caption, module in _captioned(modules)]
    widest = max(max(panel.width, 9 * len(caption)) for caption, panel in panels)
    page = Image.new("RGB", (widest + 2 * MARGIN, MARGIN + sum(
        CAPTION + panel.height + MARGIN for _, panel in panels)), PAGE)
    draw, y = ImageDraw.Draw(page), MARGIN
    for caption, panel in panels:
        draw.point([(MARGIN + left, y + top) for left, top in _lettering(caption)], INK)
        y += CAPTION
        draw.rounded_rectangle(
            (MARGIN - 4, y - 4, MARGIN + panel.width + 3, y + panel.height + 3), 6, BEZEL)
        page.paste(panel, (MARGIN, y))
        y += panel.height + MARGIN
    page.save(os.fspath(path), "PNG")


def _lettering(text: str) -> list[tuple[int, int]]:
    points, left = [], 0
    for char in text:
        width, rows = pcf.load(CAPTION_FONT).glyph(ord(char)) or (0, [])
        points += [(left + x, y) for y, row in enumerate(rows) for x in range(width)
                   if row >> width - 1 - x & 1]
        left += width
    return points
