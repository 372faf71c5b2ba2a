# SPDX-License-Identifier: GPL-2.0
"""Suspend, unload and power-off; and the 10 s between switchings of the GP1212A02A's supply."""

import random
import struct

import pytest

from rigs import CU, GP1184, GP1212, KH402, M202, shows_content
from survival import N_TTY, THOROUGH, UNREACHABLE, Survival, dress, look
from vfdvm import Display
from vfdvm.serial import TIOCSETD


def switchings(module):
    """How often the supply has changed. The simulator objects to two within 10 s."""
    states = [ord("1"), *(args[0] for name, args in module.commands if name == "switch_supply")]
    return sum(one != other for one, other in zip(states, states[1:]))


def lit(vm):
    return [name for name, display in vm.displays.items() if not display.module.dark]


class TestPower(Survival):
    long_messages = True
    displays = {
        "gp1212-i2c": Display(GP1212, "i2c"),
        "gp1212-serdev": Display(GP1212, "serdev"),
        "gp1184-tty": Display(GP1184, "tty"),
        "m202-serdev": Display(M202, "serdev"),
        "cu-gpio": Display(CU, "gpio", lines=["reset", "vcc"], sleeping=True),
        "cu-serdev": Display(CU, "serdev"),
        "kh402-i2c": Display(KH402, "i2c"),
    }

    @pytest.mark.parametrize("power_lost", [False, True])
    def test_resume_brings_back_picture_and_brightness(self, vm, power_lost):
        wanted = {name: dress(display, power_lost) for name, display in vm.displays.items()}
        with vm.suspended():
            assert lit(vm) == []
            for display in vm.displays.values() if power_lost else ():
                with display.lock:
                    display.module.power_cycle()
        vm.sleep(10)
        assert [name for name in wanted if look(vm[name].module) != wanted[name]] == []

    def test_suspend_with_a_failing_bus_a_busy_one_and_a_blanked_display(self, vm):
        failing, busy, blanked = vm["kh402-i2c"], vm["m202-serdev"], vm["gp1184-tty"]
        vm.expect(UNREACHABLE)
        blanked.set("bl_power", 4)
        with failing.fault(absent=1):
            vm.write(failing.node, "\fwritten in vain")
            counter = f"while :; do echo $((n += 1)); sync {busy.node}; done >{busy.node}"
            with vm.spawn(counter), vm.suspended():
                assert busy.module.dark
        vm.sleep(10)
        assert failing.module.text()[0].rstrip() == "written in vain" and failing.module.level == 2
        assert busy.module.text() == [row.ljust(20) for row in vm.read(busy.node).splitlines()]
        assert blanked.module.dark
        blanked.set("bl_power", 0)
        blanked.sync()
        assert not blanked.module.dark

    def test_supply_goes_off_only_after_ten_dark_seconds(self, vm):
        display = vm["gp1212-i2c"]
        wanted, before = dress(display), switchings(display.module)
        power = f"{display.backlight}/bl_power"
        vm.run(f"for pause in 1000 20000 300000 9000000; do echo 4 >{power}; usleep $pause;"
               f"echo 0 >{power}; usleep $pause; done")
        display.sync()
        assert switchings(display.module) == before and look(display.module) == wanted
        display.set("bl_power", 4)
        vm.sleep(11)
        assert not display.module.supply_on
        display.set("bl_power", 0)
        display.sync()
        assert look(display.module) == wanted

    @pytest.mark.parametrize("name", ["gp1212-i2c", "gp1212-serdev"])
    def test_ten_second_rule_holds_whatever_a_user_does(self, vm, name):
        display, source = vm[name], random.Random(name)
        wanted, before = dress(display), switchings(display.module)
        blank = f"/sys/class/graphics/{display.fb.split('/')[-1]}/blank"
        switches = [(f"{display.backlight}/bl_power", 4), (blank, 4),
                    (f"{display.sysfs}/idle_seconds", 1)]
        script = []
        for _ in range(40 if THOROUGH else 8):
            path, off = source.choice(switches)
            meanwhile = source.choice([":", f"echo 1 >{display.sysfs}/repaint",
                                       f"echo 9 >{display.sysfs}/repair_seconds",
                                       f"echo 0 >{display.sysfs}/repair_seconds"])
            script += [f"echo {off} >{path}", f"usleep {source.randrange(10, 13_000_000, 1000)}"
                       if source.random() < 0.3 else f"usleep {source.randint(10_300, 12_000)}000",
                       meanwhile, f"echo 0 >{path}", f"usleep {source.choice([1, 300, 11_000])}000"]
        vm.run("\n".join(["set -e", *script, f"echo 0 >{display.sysfs}/repair_seconds; sleep 30"]))
        display.sync()
        assert switchings(display.module) >= before + 4
        assert look(display.module) == wanted

    def test_ten_second_rule_holds_across_a_rebind(self, vm):
        display = vm["gp1212-i2c"]
        driver, device = "/sys/bus/i2c/drivers/vfd-i2c", display.device.split("/")[-1]
        before = switchings(display.module)
        out = vm.run(f"set -e; echo 4 >{display.backlight}/bl_power; sleep 11; date +%s;"
                     f"echo {device} >{driver}/unbind; echo {device} >{driver}/bind; date +%s").out
        start, end = map(int, out.split())
        assert end - start < 5  # the wait is the new display's, and holds up no bus
        display.set("repair_seconds", 0)
        shows_content(display)
        assert switchings(display.module) == before + 2

    @pytest.mark.parametrize("unload", ["/sbin/rmmod vfd",
                                        "/sbin/rmmod vfd & sleep 1; kill -9 $!; wait"],
                             ids=["left alone", "killed"])
    def test_ten_second_rule_holds_across_a_reload(self, vm, unload):
        display = vm["gp1212-i2c"]
        before = switchings(display.module)
        vm["gp1184-tty"].unbind()
        vm.run(f"set -e; echo 4 >{display.backlight}/bl_power; sleep 11; /sbin/rmmod vfd_tty "
               f"vfd_serdev vfd_i2c vfd_hid vfd_gpio vfd_spi; {unload}; modprobe vfd-i2c; sleep 2")
        vm.pull()
        assert switchings(display.module) == before + 2
        vm.unload()
        vm.load()

    def test_reset_after_raw_commands_waits_for_the_supply(self, vm):
        """RESET would switch it on."""
        display = vm["gp1212-i2c"]
        with vm.open(display.raw) as raw:
            raw.write(b"raw")
        display.set("bl_power", 4)
        vm.sleep(11)
        display.module.commands.clear()
        display.write("\fdark")
        assert not display.module.supply_on and ("initialize", ()) not in display.module.commands
        display.set("bl_power", 0)
        display.sync()
        assert ("initialize", ()) in display.module.commands
        assert display.module.text()[0].rstrip() == "dark" and not display.module.dark

    def test_raw_write_on_a_dead_bus_fails_while_the_supply_is_off(self, vm):
        display, power = vm["gp1212-i2c"], f"{vm['gp1212-i2c'].backlight}/bl_power"
        vm.expect(UNREACHABLE)
        display.set("bl_power", 4)
        vm.sleep(25)
        assert not display.module.supply_on
        with display.fault(absent=1):
            result = vm.run(f"echo 0 >{power}; echo x | dd of={display.raw}", check=False)
        assert "No such device or address" in result.err
        shows_content(display)

    def test_wait_percent_cures_a_slow_unit(self, vm):
        display = vm["gp1212-serdev"]

        def objections():
            with vm.open(display.raw) as raw:
                raw.write(b"raw")
            display.write("\fafter a reset")
            return display.verdict()

        display.module.reset_time = 1.5
        assert "while busy" in objections()[0]
        display.set("wait_percent", 300)
        vm.sleep(2)
        assert objections() == [] and display.module.text()[0].rstrip() == "after a reset"
        display.module.reset_time = 0.5

    def test_unload_leaves_the_glass_dark(self, vm):
        for display in vm.displays.values():
            display.write("\flit")
        assert lit(vm) == list(vm.displays)
        vm["gp1184-tty"].link.file.ioctl(TIOCSETD, struct.pack("<i", N_TTY))  # as vfdctl does
        vm.unload()
        assert lit(vm) == []
        if self.leaks:
            assert vm.leaks() == ""
        vm.load()

    def test_power_off_leaves_the_glass_dark(self, vm):
        for display in vm.displays.values():
            display.write("\flit")
        assert lit(vm) == list(vm.displays)
        vm.power_off()
        assert lit(vm) == []
