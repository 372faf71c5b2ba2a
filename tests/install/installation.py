# SPDX-License-Identifier: GPL-2.0
"""One Debian system's life, in order. scripts/test-install prepares the payload and runs this."""

import os
import re
import shlex
from contextlib import contextmanager

import pytest
from debian_machine import Debian, make_disk

from install.living import Living, living_displays, plug, unplug
from install.settings import Settings, value
from vfdvm import Display
from vfdvm.pictures import noise, pack

SLOW = 1200
CLONE = "/home/user/my vfd"
OVERLAYS = "/boot/firmware/overlays"
SECURE_BOOT = "/sys/firmware/efi/efivars/SecureBoot-8be4df61-93ca-11d2-aa0d-00e098032b8c"
PACKAGE_TOOLS = "/usr/bin/apt* /usr/bin/dpkg*"
OUR_FILES = ("find /boot /etc /usr/bin /usr/lib/modules /usr/lib/systemd /usr/lib/udev "
             "/usr/libexec /usr/local /usr/share/doc /usr/share/man /usr/share/vfd* /usr/src/vfd* "
             "/var/lib/dkms -path /etc/vfd -prune -o -name '*vfd*' -print")


@pytest.fixture(scope="module")
def disk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("debian")
    make_disk(folder, os.environ["VFD_PAYLOAD"])
    yield folder
    (folder / "disk").unlink()


def displays():
    return {"left": Display("gp1212a02a", "usb"), "right": Display("gp1212a02a", "usb"),
            "till": Display("cu40026-tw200a", "usb-serial", {"current-speed": 9600})}


def link(vm, name):
    """The link of a USB module, by the port that it is plugged into."""
    port = vm[name].link.usb.path.rsplit("-", 1)[1]
    (path,) = vm.glob(f"/dev/vfd/gp1212a02a-pci-*-usb-0:{port}:1.0")
    return path


def draw_as_user(vm, name, seed):
    display, path, dots = vm[name], link(vm, name), noise(256, 64, seed)
    vm.as_user("user", f"printf '\\fseed {seed}' >{path}; sync {path}")
    vm.pull()
    assert display.module.text()[0].rstrip() == f"seed {seed}"
    vm.as_user("user", f"cat >{path}-fb; echo 2 >{display.backlight}/brightness; sync {path}",
               stdin=pack(dots))
    vm.pull()
    assert (display.module.dots(), display.module.level) == (dots, 2)


def write_as_user(vm, name, path):
    vm.wait_for(lambda: vm.exists(path), path, timeout=120)
    vm.settle()
    vm.as_user("user", f"printf '\\f{name}' >{path}; sync {path}")
    vm.pull()
    assert vm[name].module.text()[0].rstrip() == name


@contextmanager
def hidden(vm, patterns):
    """These files are not on the system."""
    vm.run(f"tar -Pcf /srv/hidden.tar {patterns} && rm {patterns}")
    try:
        yield
    finally:
        vm.run("tar -Pxf /srv/hidden.tar")


def assert_nothing_installed(vm):
    assert vm.run(OUR_FILES, check=False).out == ""


class TestFirstKernel:
    @pytest.fixture(scope="class")
    def vm(self, disk):
        with Debian(disk, displays()) as vm:
            vm.run(f"cd /srv && tar -xof payload.tar && chown -R user vfd.git && "
                   f"mkdir -p {OVERLAYS}")
            vm.as_user("user", f"git clone -q file:///srv/vfd.git '{CLONE}'; ln -s '{CLONE}' vfd")
            yield vm

    def altered(self, vm, change, command):
        """Run a command in the clone, with mounts that only it sees."""
        return vm.run(["unshare", "-m", "sh", "-ec", f"{change}; cd ~user/vfd; {command}"],
                      check=False)

    def test_installing_needs_root(self, vm):
        result = vm.as_user("user", "make -C vfd install", check=False)
        assert result.status and "sudo make install" in result.err

    def test_missing_headers_name_their_package(self, vm):
        release = vm.read("/proc/sys/kernel/osrelease").strip()
        result = self.altered(vm, "mount -t tmpfs none /usr/src", "make install")
        assert result.status and f"sudo apt install linux-headers-{release}" in result.err
        assert_nothing_installed(vm)

    def test_a_missing_option_is_named(self, vm):
        config = "/lib/modules/$(uname -r)/build/.config"
        result = self.altered(vm, f"grep -v FB_DEFERRED_IO {config} >/tmp/config; "
                              f"mount --bind /tmp/config {config}", "packaging/check-kernel")
        assert result.status == 0 and result.err.count("vfd: ") == 1
        assert "lacks CONFIG_FB_DEFERRED_IO, so there is no /dev/fbN" in result.err

    @pytest.mark.parametrize("on", [0, 1])
    def test_secure_boot_gets_advice(self, vm, on):
        change = (f"mount -t tmpfs none /sys/firmware; mkdir -p {os.path.dirname(SECURE_BOOT)}; "
                  rf"printf '\6\0\0\0\{on}' >{SECURE_BOOT}")
        result = self.altered(vm, change, "packaging/check-kernel")
        assert result.status == 0
        assert "mokutil --import /var/lib/dkms/mok.pub" in result.err if on else not result.err

    def test_without_apt_what_is_missing_is_listed(self, vm):
        with hidden(vm, f"{PACKAGE_TOOLS} /usr/sbin/dkms /usr/include/png.h"):
            result = vm.as_user("user", "cd vfd; sudo make install", check=False, timeout=SLOW)
        assert result.status and re.search(r"again: *\n +dkms\n +libpng's headers", result.err)
        assert_nothing_installed(vm)

    def test_install_without_apt(self, vm):
        """A build takes minutes here, so DKMS only notes its orders. The next test runs it."""
        with hidden(vm, f"{PACKAGE_TOOLS} /usr/bin/dtc /usr/sbin/dkms"):
            vm.put("/usr/sbin/dkms", '#!/bin/sh\necho "$1" >>/tmp/orders\n', 0o755)
            vm.as_user("user", "cd vfd; sudo make install", timeout=SLOW)
        assert vm.read("/tmp/orders").split() == ["add", "install"]
        assert vm.exists("/usr/src/vfd-*/dkms.conf") and vm.exists("/usr/local/bin/vfdctl")

    def test_install_again_with_advice(self, vm):
        vm.run("dpkg --remove linux-headers-amd64", timeout=SLOW)
        vm.put("/boot/firmware/config.txt", "dtoverlay=vfd-m202-serial\ndtoverlay=disable-bt\n")
        result = vm.as_user("user", "cd vfd; sudo make install", timeout=SLOW)
        assert "sudo apt install linux-headers-amd64" in result.err
        assert "Move the line dtoverlay=disable-bt above" in result.err
        assert "installed" in vm.run("dkms status vfd").out
        assert len(vm.glob(f"{OVERLAYS}/vfd-*.dtbo")) == len(
            vm.glob("/home/user/vfd/dts/overlays/*.dtso"))
        assert vm.as_user("user", "git -C vfd status --short --ignored").out == ""

    def test_plugging_in_loads_the_driver(self, vm):
        assert not vm.exists("/sys/module/vfd")
        plug(vm, "left")
        draw_as_user(vm, "left", 1)
        assert "gp1212a02a" in vm.as_user("other", "vfdctl list").out

    def test_the_unit_attaches_an_adapter(self, vm):
        port = vm.run("echo /dev/serial/by-id/*").out.strip().removeprefix("/dev/")
        settings = "MODEL=cu40026-tw200a\nOPTIONS=--speed 9600 --label till\n"
        vm.run(["install", "-D", "/dev/stdin", f"/etc/vfd/{port}.conf"], stdin=settings)
        vm.run(f'systemctl enable --now "vfd-attach@$(systemd-escape {shlex.quote(port)})"')
        write_as_user(vm, "till", "/dev/vfd/till")

    def test_uninstall_removes_everything(self, vm):
        vm.as_user("user", "cd vfd; sudo make uninstall", timeout=SLOW)
        vm.pull()
        assert_nothing_installed(vm)
        assert not vm.exists("/sys/module/vfd") and not vm.exists("/dev/{lcd,vfd*}")
        assert vm["left"].module.dark and vm["till"].module.dark

    def test_the_packages_take_a_module_that_is_plugged_in(self, vm):
        vm.as_user("user", "sudo dpkg -i /srv/*.deb", timeout=SLOW)
        plug(vm, "left")
        draw_as_user(vm, "left", 2)
        assert vm.exists(f"{OVERLAYS}/vfd-*.dtbo")

    def test_links_follow_their_modules_in_either_order(self, vm):
        numbers = []
        for order in ("left", "right"), ("right", "left"):
            for name in order:
                if vm[name].present:
                    vm[name].unplug()
            vm.settle()
            assert vm.glob("/dev/vfd/*") == []
            plug(vm, *order)
            numbers.append((vm["left"].node, vm["left"].fb))
            for name in order:
                path, display = link(vm, name), vm[name]
                targets = vm.run(f"readlink -f {path} {path}-fb {path}-raw").out.split()
                assert targets == [display.node, display.fb, display.raw]
                draw_as_user(vm, name, 10 * len(numbers) + len(name))
        assert all(first != second for first, second in zip(*numbers))

    def test_the_unit_follows_its_adapter(self, vm):
        vm.run("systemctl enable --now \"vfd-attach@$(cd /dev; systemd-escape serial/by-id/*)\"")
        write_as_user(vm, "till", "/dev/vfd/till")
        vm.expect("ftdi|ttyUSB|usb")
        vm["till"].unplug()
        vm.wait_for(lambda: not vm.exists("/dev/vfd/till"), "the link to go")
        vm["till"].link.insert()
        write_as_user(vm, "till", "/dev/vfd/till")

    def test_only_video_writes_and_only_root_has_the_raw_node(self, vm):
        left = vm["left"]
        shared = [left.node, left.fb, "/dev/lcd", f"{left.backlight}/brightness",
                  f"{left.backlight}/bl_power", f"{left.sysfs}/message", f"{left.sysfs}/font",
                  f"{left.sysfs}/brightness"]
        writable = "for path in {}; do [ ! -w $path ] || echo $path; done".format(
            " ".join([*shared, left.raw, f"{left.sysfs}/uevent"]))
        assert vm.as_user("user", writable).out.split() == shared
        assert vm.as_user("other", writable).out == ""

    def test_a_new_kernel_gets_the_driver(self, vm):
        vm.as_user("user", "sudo dpkg -i /srv/second/*.deb", timeout=SLOW)
        assert vm.run("dkms status vfd").out.count("installed") == 2
        vm.choose_kernel("6.12")


class TestLiving(Living, Settings):
    @pytest.fixture(scope="class")
    def vm(self, disk):
        with Debian(disk, living_displays()) as vm:
            yield vm
            vm.run("sync")

    def test_one_setting_keeps_brightnessctl_off(self, vm):
        def backlights():
            return vm.run("brightnessctl --list --class=backlight", check=False).out

        plug(vm, "left")
        assert "'vfd0'" in backlights()
        unplug(vm, "left")
        vm.put("/run/vfd.conf", "options vfd backlight=0\n")
        vm.run("install -D -t /run/modprobe.d /run/vfd.conf && "
               "rmmod $(ls /sys/module/vfd/holders) vfd && modprobe vfd-hid")
        plug(vm, "left")
        assert "vfd" not in backlights()
        vm.as_user("user", f"echo 2 >{vm['left'].sysfs}/brightness; sync {vm['left'].node}")
        vm.pull()
        assert vm["left"].module.level == 2


class TestAppliance:
    """A USB and a serial display are set up with vfdctl alone. Each test boots the system."""

    WANTED = {"left": {"label": "den", "font": "8x16", "brightness": "2", "farewell": "Good night"},
              "till": {"label": "shop", "brightness": "1", "farewell": "Safe to switch off"}}

    @contextmanager
    def booted(self, disk):
        with Debian(disk, displays()) as vm:
            plug(vm, "left")
            yield vm

    def assert_settings(self, vm):
        for name, wanted in self.WANTED.items():
            write_as_user(vm, name, f"/dev/vfd/{wanted['label']}")
            vm.run("systemctl is-system-running --wait; systemctl list-jobs", check=False)
            assert {setting: value(vm, name, setting) for setting in wanted} == wanted

    def test_setting_up_a_replug_and_a_reboot(self, disk):
        with self.booted(disk) as vm:
            write_as_user(vm, "till", "/dev/vfd/till")
            assert "Deleted /etc/vfd/serial/" in vm.as_user("user", "sudo vfdctl remove till").out
            assert not vm.exists("/dev/vfd/till") and not vm.exists("/etc/vfd/serial")
            out = vm.as_user("user", "sudo vfdctl add --speed 9600 --label till cu40026").out
            assert "Wrote /etc/vfd/serial/by-id/" in out
            vm.pull()
            assert vm["till"].module.text()[0].startswith("Hello")
            for name, wanted in self.WANTED.items():
                for setting, text in wanted.items():
                    vm.as_user("user", f"sudo vfdctl set {vm[name].model} {setting} '{text}'")
            # systemd-backlight saves this when the display goes, and must not bring it back.
            vm.as_user("user", "vfdctl brightness den 4")
            vm.expect("ftdi|ttyUSB|usb|cannot reach")
            unplug(vm, "left", "till")
            assert "there is no port /dev/serial/" in vm.run("vfdctl list", check=False).err
            plug(vm, "left")
            vm["till"].link.insert()
            self.assert_settings(vm)
            vm.power_off("reboot")
            assert vm["left"].module.dark and vm["till"].module.dark

    def test_the_next_boot_and_power_off(self, disk):
        with self.booted(disk) as vm:
            self.assert_settings(vm)
            vm.run("mv /etc/vfd/displays /srv/displays")
            vm.power_off()
            for name, wanted in self.WANTED.items():
                assert vm[name].module.text()[0].rstrip() == wanted["farewell"]
                assert not vm[name].module.dark


class TestSecondKernel:
    @pytest.fixture(scope="class")
    def vm(self, disk):
        onboard = {"labelled": Display("m202sd01lj", "serdev", {"label": "../front panel"}),
                   "plain": Display("gp1184a01a", "serdev")}
        with Debian(disk, displays() | onboard) as vm:
            yield vm

    def test_drawing_again(self, vm):
        assert vm.read("/proc/sys/kernel/osrelease").startswith("6.12.")
        plug(vm, "right")
        draw_as_user(vm, "right", 3)

    def test_serial_modules_come_up_by_themselves(self, vm):
        write_as_user(vm, "till", "/dev/vfd/till")
        write_as_user(vm, "labelled", "/dev/vfd/_._front_panel")
        write_as_user(vm, "plain", "/dev/vfd/gp1184a01a-acpi-VF01")

    def test_purging_the_packages_removes_everything(self, vm):
        vm.as_user("user", "sudo dpkg --purge vfd-dkms vfdctl", timeout=SLOW)
        assert_nothing_installed(vm)
        assert not vm["till"].present


class TestUpgrade:
    """From the last release, with the files in /etc/vfd that its manual has the user write."""

    @pytest.fixture(scope="class", params=["packages", "make install"])
    def upgraded(self, request, tmp_path_factory):
        folder = tmp_path_factory.mktemp("upgrade")
        make_disk(folder, os.environ["VFD_PAYLOAD"])
        with Debian(folder, displays()) as vm:
            vm.run("cd /srv && tar -xof payload.tar && mkdir old && tar -C old -xf "
                   "released/source.tar && git -c safe.directory='*' clone -q vfd.git new")
            old, new = {"packages": ("dpkg -i /srv/released/*.deb", "dpkg -i /srv/*.deb"),
                        "make install": ("make -C /srv/old install", "make -C /srv/new install"),
                        }[request.param]
            vm.run(old, timeout=SLOW)
            self.set_up_as_released(vm)
            vm.run(new, timeout=SLOW)
            write_as_user(vm, "till", "/dev/vfd/till")
            vm.run("journalctl --relinquish-var; sync")
        with Debian(folder, displays()) as vm:
            yield vm
        (folder / "disk").unlink()

    def set_up_as_released(self, vm):
        assert vm.run("vfdctl --version").out == "vfdctl 1.0.0\n"
        vm["till"].link.insert()
        (path,) = vm.wait_for(lambda: vm.glob("/dev/serial/by-id/*"), "the adapter")
        port = path.removeprefix("/dev/")
        vm.run(["install", "-D", "/dev/stdin", f"/etc/vfd/{port}.conf"],
               stdin='MODEL=cu40026-tw200a\nOPTIONS="--speed 9600 --label till"\n')
        vm.put("/etc/vfd/bridge.conf", 'OPTIONS="till"\n')
        vm.run(f'systemctl enable --now "vfd-attach@$(systemd-escape {shlex.quote(port)})"')
        write_as_user(vm, "till", "/dev/vfd/till")

    def test_only_the_new_version_is_left(self, upgraded):
        version = upgraded.run("vfdctl --version").out.split()[1]
        assert version != "1.0.0"
        assert upgraded.run("modinfo -F version vfd").out.strip() == version
        assert re.findall(r"vfd/([\d.]+)", upgraded.run("dkms status vfd").out) == [version]
        assert upgraded.glob("/usr/src/vfd-*") == [f"/usr/src/vfd-{version}"]

    def test_the_ports_file_is_in_force(self, upgraded):
        write_as_user(upgraded, "till", "/dev/vfd/till")
        assert upgraded["till"].link.speed == 9600

    def test_the_bridges_file_is_in_force(self, upgraded):
        plug(upgraded, "left")
        upgraded.run("systemctl start vfd-bridge")
        upgraded.as_user("user", r"printf '\376Xbridged' >/run/vfd-bridge/port")

        def shown():
            upgraded.pull()
            return upgraded["till"].module.text()[0].rstrip() == "bridged"

        upgraded.wait_for(shown, "the bridge's text")
        assert upgraded["left"].module.dark
