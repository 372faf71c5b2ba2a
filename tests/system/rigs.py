# SPDX-License-Identifier: GPL-2.0
"""What the tests of buses and wiring share: a class for each machine, and two checks."""

import contextlib
import random
import string

import pytest

from vfdsim.graphic import GraphicModule
from vfdsim.modules import MODELS
from vfdvm import Display, Machine
from vfdvm.pictures import noise

GP1184, GP1212, M202 = "gp1184a01a", "gp1212a02a", "m202sd01lj"
CU, KH402 = "cu40026-tw200a", "kh402md58r1"
ESCPOS, BA63, BA66, MDM, GP1287, GP1294 = "escpos", "ba63", "ba66", "mdm166a", "gp1287", "gp1294"
WITH_GLYPHS = GP1184, GP1212, M202, CU, KH402  # in their own ROM font
GRAPHIC = tuple(name for name, model in MODELS.items() if issubclass(model, GraphicModule))
LEVELS = {name: len(model.levels) - 1 for name, model in MODELS.items()}


def every_module():
    """One display of each model, on a bus that a stock kernel's machine has."""
    buses = {GP1212: "usb", GP1184: "serdev", M202: "serdev", KH402: "i2c", MDM: "usb",
             GP1287: "spi", GP1294: "spi"}
    return {model: Display(model, buses.get(model, "tty")) for model in MODELS}


class Rig:
    """Its tests share one machine. A test that takes `each` runs once for each display."""

    kernel = "debug"
    clock = "fast"
    tracing = False
    displays = {}

    def pytest_generate_tests(self, metafunc):
        if "each" in metafunc.fixturenames:
            chosen = {name: display for name, display in self.displays.items() if display.start}
            metafunc.parametrize("each", chosen.values(), ids=list(chosen))

    @pytest.fixture(scope="class", autouse=True)
    def vm(self):
        with Machine(self.kernel, self.displays, clock=self.clock,
                     tracing=self.tracing) as machine:
            yield machine


@contextlib.contextmanager
def room_for_all_glyphs(display):
    """For a test that shows more glyphs at once than the smaller kin of a CU40026 hold."""
    module = display.module
    if display.model != CU or module.user_glyphs == 16:
        yield
        return
    room, module.user_glyphs = module.user_glyphs, 16
    display.set("repaint", 1)
    try:
        yield
    finally:
        display.write("\033c")
        display.set("repaint", 1)
        display.sync()
        module.user_glyphs = room


def allow_evicted_glyphs(display):
    """A small unit takes the code of a glyph that it has evicted for a command that it lacks."""
    if display.model == CU and display.module.user_glyphs < 16:
        display.expect("^[01].: undefined command")


def shows_text(display, seed=0):
    """Fill the text grid, and compare the glass."""
    columns, rows = int(display.get("columns")), int(display.get("rows"))
    source = random.Random(f"{display.name} {seed}")
    wanted = ["".join(source.choices(string.ascii_letters + string.digits, k=columns))
              for _ in range(rows)]
    display.write("\f" + "".join(wanted))
    assert display.module.text() == wanted


def shows_content(display, seed=0):
    """Fill the glass with dots or cells, whichever the module is made of, and compare."""
    if display.model not in GRAPHIC:
        shows_text(display, seed)
        return
    wanted = noise(display.module.width, display.module.height, f"{display.name} {seed}")
    display.draw(wanted)
    assert display.module.dots() == wanted
