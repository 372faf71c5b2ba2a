# SPDX-License-Identifier: GPL-2.0
"""What the survival tests share. Documentation/testing.md describes them."""

import os
import struct

import pytest

from rigs import BA63, BA66, GRAPHIC, LEVELS, Rig, shows_content
from vfdvm import Machine

# Set by scripts/soak: kmemleak on every machine, and the full size of each test.
THOROUGH = bool(os.environ.get("VFD_THOROUGH"))

FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO, FBIOBLANK = 0x4600, 0x4601, 0x4611
VAR_SIZE, VAR_DEPTH = 160, 24
PAGE = 4096
TIOCVHANGUP = 0x5437
N_TTY = 0

LONG_MESSAGES = "/sys/module/vfd_i2c/parameters/long_messages"
UNREACHABLE = "cannot reach the module"
FASTEST_GP1212 = {"current-speed": 38400}
GLYPH = "\x1b[LG0150a150a150a1500;"
CURSOR_ON = "\x1b[LC"


class Survival(Rig):
    """At the end the driver must unload, and with `leaks` kmemleak must find nothing."""

    leaks = THOROUGH
    long_messages = False  # for the GP1212A02A on I2C, where it only saves time

    @pytest.fixture(scope="class", autouse=True)
    def vm(self):
        with Machine(self.kernel, self.displays, clock=self.clock, leaks=self.leaks) as machine:
            machine.write(LONG_MESSAGES, int(self.long_messages))
            for display in self.displays.values() if self.long_messages else ():
                display.module.longest_message = None
            yield machine
            if machine.agent.alive:
                self.finish(machine)

    def finish(self, vm):
        if self.kernel == "debug":
            vm.unload()
        else:  # charlcd keeps vfd.ko loaded
            for display in vm.displays.values():
                display.unplug()
        if self.leaks:
            assert vm.leaks() == ""


def look(module):
    """All that a user sees."""
    return module.image() if module.model in GRAPHIC else module.dots(), module.level, module.cursor


def dress(display, seed=0):
    """Show content with settings that a module does not have at power-on. Gives its look."""
    level = min(2, LEVELS[display.model])
    display.set("brightness", level)
    shows_content(display, seed)
    if display.model not in GRAPHIC:
        display.write(f"{GLYPH}\x1b[Lx3y1;\0é{CURSOR_ON}")
        assert display.get("glyphs") == "0" or display.module.glyph_at(3, 1)[:2] == (0x15, 0x0a)
        assert display.module.cursor == (None if display.model in (BA63, BA66) else (5, 1))
    assert display.module.level == level
    return look(display.module)


def count(vm, display, name):
    return int(vm.read(f"{display.debugfs}/{name}"))


def error_of(function, *args):
    """The errno with which a call fails."""
    with pytest.raises(OSError) as caught:
        function(*args)
    return caught.value.errno


def set_depth(fb, bits):
    var = bytearray(fb.ioctl(FBIOGET_VSCREENINFO, bytes(VAR_SIZE)))
    struct.pack_into("<I", var, VAR_DEPTH, bits)
    fb.ioctl(FBIOPUT_VSCREENINFO, var)


def repair_once(vm, *displays):
    """Have each display make one whole repair. The guest times it, since its clock may race."""
    folders = [(display.sysfs, display.debugfs) for display in displays]
    vm.run("\n".join([
        "set -e; sleep 3",
        *(f"read n{n} <{counts}/repairs; echo 2 >{settings}/repair_seconds"
          for n, (settings, counts) in enumerate(folders)),
        "usleep 500000",
        *(f"echo 0 >{settings}/repair_seconds" for settings, _ in folders),
        *(f"until read now <{counts}/repairs; [ $now != $n{n} ]; do sleep 10; done\n"
          f"[ $now = $((n{n} + 1)) ]" for n, (_, counts) in enumerate(folders))]))
    vm.pull()
