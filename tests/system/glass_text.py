# SPDX-License-Identifier: GPL-2.0
"""Finds words on a simulated module, whether it shows them as characters or as dots."""

import functools
import os
import re

from terminal.glass import Glass

from vfdsim import render
from vfdsim.graphic import GraphicModule
from vfdvm import Machine


@functools.cache
def letter(char):
    """The columns of a character of the driver's 6x8 font, as vfdctl spaces it."""
    painted = Glass("gp1212a02a", "6x8").write(char).painted()
    columns = list(zip(*painted[:8]))[:6]
    inked = [x for x, column in enumerate(columns) if any(column)]
    if char.isdigit():
        return columns[:5]
    return columns[inked[0]:inked[-1] + 1] if inked else columns[:2]


def small_text(text):
    blank = [(0,) * 8]
    return list(zip(*[column for char in text for column in [*letter(char), *blank]][:-1]))


def find(dots, part):
    """The left and top of a smaller picture within a larger one, or None."""
    rows, wanted = list(map(bytes, dots)), list(map(bytes, part))
    for top in range(len(rows) - len(wanted) + 1):
        for match in re.finditer(b"(?=%s)" % wanted[0], rows[top]):
            if all(rows[top + y].startswith(line, match.start()) for y, line in enumerate(wanted)):
                return match.start(), top
    return None


def is_graphic(display):
    return isinstance(display.module, GraphicModule)


def shows(display, *texts):
    """On a graphic module, this finds only vfdctl's small text."""
    if not is_graphic(display):
        return all(text in "\n".join(display.module.text()) for text in texts)
    dots = display.module.dots()
    return all(find(dots, small_text(text)) for text in texts)


def until(display, condition, what, timeout=30):
    """With VFD_PICTURES set to a folder, the glass is saved there for a look."""
    def holds():
        display.sync()
        with display.lock:
            held = condition()
            if held and (folder := os.environ.get("VFD_PICTURES")):
                render.png([display.module], f"{folder}/{what} {display.model}.png")
        return held

    try:
        return Machine.running[0].wait_for(holds, f"{what} on {display.model}", timeout=timeout)
    except Exception:
        print(render.terminal([display.module], colour=False))
        raise
