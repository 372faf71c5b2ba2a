# SPDX-License-Identifier: GPL-2.0
"""Modules that are slower, or hold and know less, than their datasheets say."""

import random

import pytest

from rigs import CU, GP1184, Rig, shows_text
from survival import GLYPH, repair_once
from vfdsim.module import USER_GLYPHS
from vfdvm import Display

# With the user's own eight, more glyphs than any unit holds.
DRAWN = "▁▂▃▄▅▆▇"
OWN = "".join(map(chr, range(8)))
DEFINE_OWN = "".join(f"\x1b[LG{n}0000{n + 1:02x}151f0a0400;" for n in range(8))
SMALL = {
    "two": Display(CU, "serdev", sim={"user_glyphs": 2}),
    "eight": Display(CU, "serdev", sim={"user_glyphs": 8}),
    "two-renewing": Display(CU, "serdev", sim={"user_glyphs": 2, "overwrite_renews": True}),
    "eight-renewing": Display(CU, "serdev", sim={"user_glyphs": 8, "overwrite_renews": True}),
}
OTHERS = {"four": Display(CU, "serdev", sim={"user_glyphs": 4})}
SLOW = {
    "38400": Display(GP1184, "serdev", sim={"sibling_times": True}),
    "115200": Display(GP1184, "serdev", {"current-speed": 115200}, {"sibling_times": True}),
    "gpio": Display(GP1184, "gpio", sim={"sibling_times": True}),
}


def glyph_screen(source, count):
    """Mostly the same letters, so that an update leaves cells alone, and so many glyphs."""
    cells = list("The quick brown fox jumps over the lazy dog. " * 2)[:80]
    glyphs = source.sample(OWN + DRAWN, count) * 2
    for at, glyph in zip(source.sample(range(80), len(glyphs)), glyphs):
        cells[at] = glyph
    return "\x1b[H" + "".join(cells)


def definitions(display, action, *args):
    """The codes that are defined during an action."""
    before = len(display.module.commands)
    action(*args)
    return {args[0] for name, args in display.module.commands[before:] if name == "define_glyph"}


class TestReadings(Rig):
    displays = SMALL | OTHERS | SLOW | {
        "sixteen": Display(CU, "serdev", sim={"user_glyphs": 16, "clears_line": False})}

    def start(self, vm, *displays):
        for display in displays:
            display.set("repaint", 1)
            display.write("\x1bc" + DEFINE_OWN)

    def compare(self, vm, display, source, count):
        """A unit that holds them all shows what is right."""
        text, whole = glyph_screen(source, count), vm["sixteen"]
        whole.write(text)
        assert len({char for char in "".join(whole.module.text())
                    if ord(char) >= USER_GLYPHS}) == count
        display.write(text)
        return display.module.dots() == whole.module.dots()

    @pytest.mark.parametrize("name", SMALL | OTHERS)
    def test_glyphs_that_fit_stay_right_and_steady(self, vm, name):
        display, source = vm[name], random.Random(name)
        room = display.module.user_glyphs
        self.start(vm, display, vm["sixteen"])
        for count in [*(source.randint(1, room) for _ in range(8)), room]:
            assert self.compare(vm, display, source, count)
        display.module.mark()
        assert len(definitions(display, repair_once, vm, display)) == room
        assert display.module.dots() == vm["sixteen"].module.dots()
        assert not display.module.blinked()
        display.module.unmark()

    @pytest.mark.parametrize("name", SMALL)
    def test_a_screen_that_fits_is_right_after_one_that_did_not(self, vm, name):
        display, source = vm[name], random.Random(name)
        room = display.module.user_glyphs
        self.start(vm, display, vm["sixteen"])
        display.expect("undefined command")
        for _ in range(6):
            assert not self.compare(vm, display, source, source.randint(room + 1, 15))
            for count in (source.choice([room, source.randint(1, room)]) for _ in range(3)):
                assert self.compare(vm, display, source, count)

    @pytest.mark.parametrize("name", [*SMALL, *OTHERS, "sixteen"])
    def test_a_repair_evicts_a_glyph_that_a_lost_byte_has_left(self, vm, name):
        """The glyph's dots begin with 55, which is a U. Here its code is lost."""
        display = vm[name]
        self.start(vm, display)
        display.write(f"{GLYPH}\0\1UVW")
        wanted = display.module.dots()
        with display.lock:
            display.module.feed(b"\x1bCU\xff\xff\xff\xff\x07")
        assert display.module.dots() != wanted
        repair_once(vm, display)
        assert display.module.dots() == wanted

    def test_no_position_can_turn_into_a_definition(self, vm):
        """That would take the position 43, and the loss of the H before it."""
        display = vm["sixteen"]
        display.write("\f")
        sent = len(display.wire.log)
        display.write("\x1b[2;28Hx")
        assert display.module.text()[1].index("x") == 0x43 - 40
        assert b"C" not in display.wire.log[sent:]

    def test_rows_are_blanked_without_0f(self, vm):
        display = vm["sixteen"]
        shows_text(display)
        kept = display.module.text()[0]
        display.write("\x1b[2;1H\x1b[2K")
        assert display.module.text() == [kept, " " * 40]
        repair_once(vm, display)
        assert display.module.text() == [kept, " " * 40]

    @pytest.mark.parametrize("name", SLOW)
    def test_initialising_waits_for_a_dark_module(self, vm, name):
        """The simulator objects to a byte that comes early, here and below."""
        display = vm[name]
        display.set("brightness", 0)
        display.sync()
        assert not display.module.supply_on
        display.set("repaint", 1)
        display.set("brightness", 8)
        shows_text(display)

    @pytest.mark.parametrize("name", SLOW)
    def test_magnified_characters_get_their_time(self, vm, name):
        display = vm[name]
        for font in "12x8", "6x16", "28x16", "7x8":
            display.set("font", font)
            shows_text(display)
            shown = display.module.text()
            repair_once(vm, display)
            assert display.module.text() == shown

    @pytest.mark.parametrize("name", SLOW)
    def test_raw_commands_get_their_time(self, vm, name):
        display = vm[name]
        with vm.open(display.raw) as raw:
            for command in "1f28614000", "1b40", "21", "0c", "1f2867400202", "4f", "4b":
                raw.write(bytes.fromhex(command))
        vm.pull()
        assert display.module.text()[0].rstrip() == "OK"
