# SPDX-License-Identifier: GPL-2.0
"""What a row must do in a real kernel. tests/system/test_buses.py has the machines that run it."""

import os
import random

from healing import Recording
from rigs import GRAPHIC, LEVELS, Rig, allow_evicted_glyphs, shows_content, shows_text
from vfdsim.modules import MODELS
from vfdvm import Display
from vfdvm.table import ROWS

LOSSES = 3


def rows_on(*buses):
    """A display for each row that has one of these buses, and for each of its USB IDs."""
    rows = [row for row in ROWS.values() if row.name in MODELS]  # test_table.py names the others
    displays = {}
    for bus in buses:
        for row in (row for row in rows if bus in row.buses):
            if bus == "usb":
                displays |= {f"usb-{product:04x}": Display(row.name, bus, usb={"product": product})
                             for _, product in row.usb_ids}
            else:
                displays[f"{row.name}-{bus}"] = Display(row.name, bus)
    return displays


def factory_line(model):
    module = MODELS[model]()
    return module.speed, module.parity


def grid_of(model):
    rows = MODELS[model]().text()
    return len(rows[0]), len(rows)


class Conformance(Rig):
    """Each test runs for each display of a machine."""

    def test_starts_blank_and_bright(self, each):
        assert each.module.dark and each.module.cursor is None
        assert each.get("brightness") == each.get("max_brightness") == str(LEVELS[each.model])
        assert each.get("model") == each.model
        assert each.get("bus") == {"usb-serial": "tty"}.get(each.bus, each.bus)
        assert (int(each.get("columns")), int(each.get("rows"))) == grid_of(each.model)
        if each.bus in ("serdev", "tty", "usb-serial") and not each.props:
            assert (each.link.speed, each.link.parity) == factory_line(each.model)
            assert not each.link.rtscts

    def test_content_at_every_brightness(self, each):
        if each.model in GRAPHIC:
            shows_text(each)
        shows_content(each)
        module, top = each.module, LEVELS[each.model]
        content = module.dots()
        assert module.level == top
        for level in [*range(1, top + 1), 0, min(2, top), 0, top]:
            each.set("brightness", level)
            each.sync()
            if level:
                assert (module.level, module.dots()) == (level, content)
            else:
                assert module.dark

    def test_text_never_becomes_a_command(self, each):
        allow_evicted_glyphs(each)
        source = random.Random(each.name)
        for _ in range(2):
            each.write(b"\f\x1f\x0f\x1b(" + source.randbytes(60))
        each.write("\x18\033c")
        assert each.module.dark and each.module.level == LEVELS[each.model]
        shows_text(each)

    def test_a_top_layer_covers_it_and_gives_it_back(self, vm, each):
        shows_content(each)
        before = each.module.dots()
        with vm.open(each.top, os.O_WRONLY) as top:
            top.write("Bell\n")
            each.sync()
            assert [row.rstrip() for row in each.module.text() if row.strip()] == ["Bell"]
        each.sync()
        assert each.module.dots() == before


def can_lose_bytes(display):
    """USB and I2C report a byte that is lost, but a backpack's pins do not."""
    return display.bus in ("serdev", "tty", "gpio", "spi") or (
        display.bus == "i2c" and ROWS[display.model].backpack)


def lost_bytes_heal(vm, display):
    """It needs a machine on the fast clock. test_repair.py replays more, under each reading."""
    recording = Recording(vm, display, "picture" if display.model in GRAPHIC else "text")
    with vm.paused():
        losses = recording.losses("update", LOSSES) + recording.losses("repair", LOSSES)
    assert [(loss, recording.around(loss.at)) for loss in losses
            if not (loss.twice and loss.repainted)] == []
    display.write("\033c")
    display.set("brightness", LEVELS[display.model])
