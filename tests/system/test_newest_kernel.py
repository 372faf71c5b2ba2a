# SPDX-License-Identifier: GPL-2.0
"""The driver runs on the newest kernel, on each bus that a PC has."""

import pytest

from rigs import CU, GP1184, GP1212, GRAPHIC, KH402, LEVELS, M202, Rig, shows_content, shows_text
from vfdvm import Display
from vfdvm.pictures import noise, pack

FBIOBLANK, UNBLANK, POWER_DOWN = 0x4611, 0, 4


class TestNewestKernel(Rig):
    kernel = "7.3"
    clock = None
    displays = {"usb": Display(GP1212, "usb"), "serdev": Display(GP1184, "serdev"),
                "tty": Display(CU, "tty"), "adapter": Display(M202, "usb-serial"),
                "i2c": Display(KH402, "i2c")}

    def test_it_is_that_kernel(self, vm):
        assert vm.read("/proc/sys/kernel/osrelease").startswith("7.3.")

    def test_text_pictures_and_brightness(self, each):
        shows_text(each)
        shows_content(each, seed=1)
        for level in range(LEVELS[each.model] + 1):
            each.set("brightness", level)
            each.sync()
            assert each.module.level == level if level else each.module.dark

    def test_a_mapping_and_blanking(self, vm):
        panel, dots = vm["usb"], noise(256, 64, "mapped")
        with vm.open(panel.fb) as fb, fb.mmap(len(pack(dots))) as memory:
            memory.store(0, pack(dots))
            fb.fsync()
            panel.sync()
            assert panel.module.dots() == dots
            for blank in POWER_DOWN, UNBLANK, UNBLANK, POWER_DOWN, UNBLANK:
                fb.ioctl(FBIOBLANK, blank)
                vm.sync()
                assert [name for name, each in vm.displays.items() if each.module.dark] == (
                    ["usb"] if blank else [])

    def test_unplugging_while_in_use(self, vm, each):
        vm.expect("ftdi|ttyUSB|usb|cannot reach")
        with vm.open(each.fb if each.model in GRAPHIC else each.node) as file:
            each.unplug()
            with pytest.raises(OSError):
                file.write("late")
        each.plug()
        shows_content(each, seed=2)

    def test_unloading(self, vm):
        """The ttys are closed first, which leaves no time to darken their modules."""
        vm.unload()
        assert not vm.exists("/sys/class/vfd")
        assert all(vm[name].module.dark for name in ("usb", "serdev", "i2c"))
