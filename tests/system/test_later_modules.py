# SPDX-License-Identifier: GPL-2.0
"""What the pole displays, the MDM166A and the SPI tubes have beyond the conformance suite."""

import pytest

from glass_text import until
from kms import Card, card_of
from rigs import BA63, ESCPOS, GP1287, GP1294, MDM, Rig, shows_content
from vfdvm import Display
from vfdvm.pictures import inverted, noise, turned
from vfdvm.spi import LSB_FIRST, MODE_BITS

MODE_0_ONLY = 0


class TestLaterModules(Rig):
    clock = "counted"  # for USB
    displays = {
        "lines": Display(GP1287, "spi", lines=["reset", "filament"]),
        "bit 0 first": Display(GP1294, "spi", spi_modes=MODE_BITS | LSB_FIRST),
        "mode 0": Display(GP1294, "spi", spi_modes=MODE_0_ONLY),
        "plain page": Display(ESCPOS, "serdev"),
        "euro": Display(ESCPOS, "serdev", {"epson,euro-page": True}),
        "Wincor's euro": Display(BA63, "serdev", {"wincor,euro-page": True, "parity": "none"}),
        "icons": Display(MDM, "usb")}

    @pytest.mark.parametrize("name, mode", [("lines", 3), ("bit 0 first", 3 | LSB_FIRST),
                                            ("mode 0", 0)])
    def test_the_controller_does_what_it_can(self, vm, name, mode):
        shows_content(vm[name])
        assert vm[name].link.mode & (MODE_BITS | LSB_FIRST) == mode

    def test_fifty_rows_turn_and_invert(self, vm):
        display, picture = vm["lines"], noise(256, 50, "fifty")
        display.draw(picture)
        for rotation, invert, wanted in [(180, 0, turned(picture)), (0, 1, inverted(picture)),
                                         (180, 1, inverted(turned(picture))), (0, 0, picture)]:
            display.set("rotation", rotation)
            display.set("invert", invert)
            display.sync()
            assert display.module.dots() == wanted

    def test_the_filament_is_cold_while_the_glass_is_dark(self, vm):
        display = vm["lines"]
        for level in 0, 12:
            display.set("brightness", level)
            display.sync()
            assert display.module.filament == bool(level)
        assert display.module.dimming == 299

    @pytest.mark.parametrize("name, shown", [("plain page", "é5E░"), ("euro", "é5€░"),
                                             ("Wincor's euro", "é5€░")])
    def test_the_euro_s_page_is_an_option(self, vm, name, shown):
        vm[name].write("\fé5€░")
        assert vm[name].module.text()[0].rstrip() == shown

    def test_the_icons_are_dark_until_the_raw_node_lights_one(self, vm):
        display = vm["icons"]
        shows_content(display)
        assert display.module.icons == {}
        vm.write(display.raw, bytes.fromhex("1b 30 03 01"))
        display.sync()
        assert display.module.icons == {3: 1}

    def test_text_ends_the_module_s_own_clock(self, vm):
        display = vm["icons"]
        vm.write(display.raw, bytes.fromhex("1b 02 01"))
        display.sync()
        assert display.module.clock_shown
        shows_content(display)
        assert not display.module.clock_shown

    @pytest.mark.parametrize("name", ["lines", "plain page", "icons"])
    def test_the_tty(self, vm, name):
        display = vm[name]
        vm.write(f"/dev/ttyVFD{display.index}", "\033cOne\nTwo")
        until(display, lambda: [row[:3] for row in display.module.text()[:2]] == ["One", "Two"],
              "the tty's text")

    @pytest.mark.parametrize("name", ["lines", "icons"])
    def test_drm(self, vm, name):
        display = vm[name]
        dots = noise(display.module.width, display.module.height, name)
        vm.modprobe("vfd-drm")
        with Card(vm, vm.wait_for(lambda: card_of(vm, display), "a card")) as card:
            card.show(card.buffer(dots))
            display.sync()
            assert display.module.dots() == dots
