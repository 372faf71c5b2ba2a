# SPDX-License-Identifier: GPL-2.0
"""With some of the kernel's features missing, the rest of the driver works."""

from kms import Card, card_of
from rigs import GP1212, M202, shows_text
from vfdvm import Display, Machine
from vfdvm.pictures import noise


def test_the_rest_works_and_one_message_names_what_is_missing():
    with Machine("debug-bare", {"a": Display(GP1212, "i2c"), "b": Display(M202, "tty")},
                 clock="fast") as vm:
        for display in vm.displays.values():
            shows_text(display)
            display.set("brightness", 1)
            display.sync()
            assert display.module.level == 1
        assert not vm.exists("/dev/fb*")
        message, = [line for line in vm.dmesg() if "lacks" in line]
        assert all(name in message for name in ("FB_DEVICE", "SERIAL_DEV_BUS", "GPIOLIB"))

        # Without a framebuffer, vfd-drm loads by itself.
        dots = noise(256, 64, 0)
        with Card(vm, vm.wait_for(lambda: card_of(vm, vm["a"]), "a card")) as card:
            card.show(card.buffer(dots))
            vm["a"].sync()
            assert vm["a"].module.dots() == dots
