# SPDX-License-Identifier: GPL-2.0
"""The farewell stays lit on every bus after power-off or halt, and does not show at a reboot."""

import pytest
from vfdctl_program import lines

from rigs import CU, ESCPOS, GP1184, GP1212, GP1287, KH402, M202, MDM
from vfdvm import Display, Machine


def every_bus():
    return {"usb": Display(GP1212, "usb"), "i2c": Display(KH402, "i2c"),
            "serdev": Display(M202, "serdev"), "tty": Display(GP1184, "tty"),
            "gpio": Display(CU, "gpio", lines=["reset", "vcc"], sleeping=True),
            "spi": Display(GP1287, "spi", lines=["filament"]), "no font": Display(MDM, "usb"),
            "pole": Display(ESCPOS, "serdev"),
            "tube off": Display(GP1212, "serdev"), "none": Display(CU, "serdev")}


@pytest.mark.parametrize("ending", ["poweroff", "halt", "reboot"])
def test_what_stays_lit(ending):
    with Machine("debug", every_bus()) as vm:
        for name, display in vm.displays.items():
            if name != "none":
                vm.run(f"(echo Safe to; echo switch off) >{display.sysfs}/farewell")
                assert vm.read(f"{display.sysfs}/farewell") == "Safe to\nswitch off\n"
            display.write("\fstill at work")
            assert lines(display)[0] == "still at work"
        vm["serdev"].set("brightness", 0)
        vm["tube off"].set("bl_power", 4)
        vm.sleep(11)
        vm.open(vm["i2c"].top).write("a pop-up")
        vm.power_off(ending)
        lit = {name: lines(display)[:2] for name, display in vm.displays.items()
               if not display.module.dark}
        wanted = {name: ["Safe to", "switch off"] for name in vm.displays if name != "none"}
        assert lit == ({} if ending == "reboot" else wanted)
