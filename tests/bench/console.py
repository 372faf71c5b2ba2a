# SPDX-License-Identifier: GPL-2.0
"""Records the kernel's console as it scrolls, so that it plays the same on any host."""

from vfdsim.modules import GP1212
from vfdvm import Display, Machine

from . import drawing
from .animations import Animation, log_lines


def record() -> Animation:
    display, pictures = Display(GP1212.model, "usb"), []
    with Machine("6.12", {"console": display}, params="console=1") as vm:
        vm.write("/dev/tty1", "\033[?25l\033[2J")
        for line in log_lines(65):
            vm.write("/dev/tty1", f"\n{line}")
            display.sync()
            pictures.append(drawing.picture_of(drawing.glass(display), *drawing.size_of(display)))
    return Animation(lambda *_: (each.convert("L") for each in pictures[4:]), 2)
