# SPDX-License-Identifier: GPL-2.0
"""The pictures show what the modules show."""

from PIL import Image
from test_sim_characters import send

from vfdsim import render
from vfdsim.modules import GP1212, M202


def test_terminal():
    till = send(M202(), b"Hi", "03 1b ffffffffe0 1b")
    dots = send(GP1212(), "1b4a30 0000 31 0200 80 10")
    lines = render.terminal({"till": till, "dots": dots}, colour=False).splitlines()
    assert lines[0] == "till  brightness 5/5" and lines[2] == "│Hi█".ljust(21) + "│"
    assert lines[7] == "│⢁" + "\u2800" * 127 + "│"
    assert max(map(len, render.terminal([dots], False, 80).splitlines())) <= 80
    assert "Hi" not in render.terminal([send(till, "04 00")])


def test_a_graphic_module_s_text_is_readable_in_a_narrow_terminal():
    lines = render.terminal([send(GP1212(), b"Hello")], False, 80).splitlines()
    assert lines[2] == "│" + "Hello".ljust(64) + "│" and len(lines) == 19


def test_png_shows_each_level(tmp_path):
    greens = []
    for level in "00", "20", "40", "60", "80", "ff":
        render.png([send(M202(), "7f 04", level)], tmp_path / "glass.png")
        with Image.open(tmp_path / "glass.png") as picture:
            corner = render.MARGIN + render.PADDING
            greens.append(picture.getpixel((corner, corner + render.CAPTION))[1])
    assert greens == sorted(set(greens)) and greens[0] < 50 and greens[-1] > 240
