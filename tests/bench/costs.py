# SPDX-License-Identifier: GPL-2.0
"""What each animation costs through the driver."""

from collections.abc import Sequence
from typing import NamedTuple

from vfdvm import Display, Machine

from . import drawing
from .animations import PICTURES, TEXTS
from .traffic import Cost, Meter


class Result(NamedTuple):
    """For the mean frame."""

    floor: float  # the bytes of the picture, or the cells, that change
    cost: Cost


def result(shown: Sequence[Sequence[object]], cost: Cost) -> Result:
    changes = sum(one != other for old, new in zip(shown, shown[1:])
                  for one, other in zip(old, new))
    return Result(changes / (len(shown) - 1), cost.per(len(shown) - 1))


def picture(vm: Machine, display: Display, name: str) -> Result:
    dithered = name == "video"
    display.set("dither", int(dithered))
    meter, shown = Meter(display), []
    for frame in drawing.show(vm, display, PICTURES[name].pictures(*drawing.size_of(display))):
        shown.append(drawing.glass(display))
        if len(shown) == 1:
            meter.take()
        if not dithered and shown[-1] != drawing.image_of(frame):
            raise RuntimeError(f"{display.name} shows the wrong dots in {name}")
    return result(shown, meter.take())


def text(display: Display, name: str) -> Result:
    meter, shown = Meter(display), []
    for screen in TEXTS[name].screens(*drawing.grid_of(display)):
        display.write(drawing.whole_screen(screen))
        shown.append("".join(screen))
        if len(shown) == 1:
            meter.take()
        if display.module.text() != screen:
            raise RuntimeError(f"{display.name} shows the wrong text in {name}")
    return result(shown, meter.take())
