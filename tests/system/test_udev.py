# SPDX-License-Identifier: GPL-2.0
"""The packaging's rules and helpers, run by the host's udev in the ordinary machine."""

import shutil

import pytest
from vfdctl_program import programs

from install.living import MONITOR, Living, living_displays
from install.settings import Settings
from vfdvm import Display, Machine
from vfdvm.host import TOP, need, prepared, tool

KERNEL = "6.1"
PREFIX = "/run/vfd"


class WithMonitor(Machine):
    def _boot(self):
        self.qemu.args += MONITOR
        super()._boot()


class TestUdev(Living, Settings):
    @pytest.fixture(scope="class")
    def vm(self, tmp_path_factory):
        need("udev")
        work = tmp_path_factory.mktemp("udev")
        tool("make", "-C", TOP / "packaging", f"O={work}/build", f"DESTDIR={work}/root",
             f"PREFIX={PREFIX}", "LIBDIR=/run", "install-udev")
        shutil.copytree(TOP / "tests/install/other-lcd", work / "other")
        tool("make", "-C", prepared("kernel", KERNEL) / "build", f"M={work}/other",
             "CONFIG_DEBUG_INFO_BTF_MODULES=", "modules")
        pole = Display("gp1212a02a", "usb", start=False, usb={"vendor": 0x1208, "product": 0x780})
        with WithMonitor(KERNEL, living_displays() | {"pole": pole},
                         modules=["bochs", "nls_cp1251", "ftdi_sio"], programs=programs()) as vm:
            vm.run("mount -t tmpfs none /usr/lib/udev/rules.d; rm /srv; mkdir /srv")
            vm.put("/srv/other-lcd.ko", (work / "other/other-lcd.ko").read_bytes())
            for path in (work / "root").rglob("*"):
                if path.is_file():
                    vm.run(["install", "-D", "/dev/stdin", f"/{path.relative_to(work / 'root')}"],
                           stdin=path.read_bytes())
            vm.run("chmod a-x /run/udev/rules.d/*; rm -f /etc/vfd")
            vm.run(["install", "-D", "-t", f"{PREFIX}/bin", "/sbin/vfdctl"])
            with vm.spawn(["/lib/systemd/systemd-udevd"]):
                vm.wait_for(lambda: vm.exists("/run/udev/control"), "udev")
                yield vm

    def test_ftdi_sio_learns_a_pole_display_s_id(self, vm):
        """The device has that ID and nothing else of an FTDI adapter."""
        known = "/sys/bus/usb-serial/drivers/ftdi_sio/new_id"
        vm["pole"].link.insert()
        vm.wait_for_usb(lambda: vm.exists(known) and vm.read(known) == "1208 0780\n", "the ID")
        assert not vm["pole"].present
