# SPDX-License-Identifier: GPL-2.0
"""What installing says and does on other systems. A folder stands in for each system's files."""

import os
import re
import shutil
import subprocess

import pytest

from vfdvm.host import TOP, need, tool

OPTIONS = ("MODULES FB FB_DEFERRED_IO FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT FB_SYS_FOPS "
           "BACKLIGHT_CLASS_DEVICE NLS SERIAL_DEV_BUS SERIAL_DEV_CTRL_TTYPORT TTY I2C USB_HID "
           "GPIOLIB SPI_MASTER")
TOOLS = "awk cat cp cut dpkg grep head mkdir rm sed sort tr".split()
PI4, PI5 = "Raspberry Pi 4 Model B Rev 1.4", "Raspberry Pi 5 Model B Rev 1.0"


class System:
    def __init__(self, root):
        self.root = root
        (root / "bin").mkdir()
        self.has(*TOOLS)
        self.program("getconf", "echo 64")

    def put(self, path, text=""):
        path = self.root / path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def has(self, *programs):
        for name in programs:
            (self.root / "bin" / name).symlink_to(shutil.which(name))

    def program(self, name, script=""):
        self.put(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)

    def headers(self, release):
        self.put(f"lib/modules/{release}/build/.config",
                 "".join(f"CONFIG_{option}=y\n" for option in OPTIONS.split()))

    def packages(self, depends):
        self.put("var/lib/dpkg/status", "".join(
            f"Package: {name}\nStatus: install ok installed\nVersion: 1\nArchitecture: all\n"
            f"Maintainer: none\nDescription: none\nDepends: {needs or 'libc6'}\n\n"
            for name, needs in depends.items()))

    def run(self, script, *arguments, **env):
        done = subprocess.run(["/bin/sh", TOP / script, *arguments], capture_output=True, text=True,
                              env={"PATH": str(self.root / "bin"), "DPKG_ROOT": str(self.root),
                                   **env})
        return done.returncode, done.stderr


@pytest.fixture
def system(tmp_path):
    return System(tmp_path)


def dkms_builds_for(release):
    script = '. ./dkms.conf; echo "$0" | grep -E "$BUILD_EXCLUSIVE_KERNEL"'
    return subprocess.run(["bash", "-c", script, release], cwd=TOP).returncode == 0


@pytest.mark.parametrize("release, fit", [
    ("4.19.0-27-amd64", False), ("5.15.0-119-generic", False), ("6.0.19", False),
    ("6.1.0-9-amd64", True), ("6.10.3", True), ("7.0.0-rc1", True), ("10.2.1-arch1-1", True)])
def test_an_old_kernel_is_refused_by_name(system, release, fit):
    system.headers(release)
    system.program("uname", f"echo {release}")
    for status, message in (system.run("packaging/check-kernel"),
                            system.run("debian/vfd-dkms.preinst", "install")):
        if fit:
            assert (status, message) == (0, "")
        else:
            assert status == 1 and f"Linux {release} is too old: the driver needs 6.1" in message
    assert dkms_builds_for(release) == fit


@pytest.mark.parametrize("option", re.findall(r"(?m)^vfd-(?!drm)\w+:(\w+)$",
                                              (TOP / "dkms.conf").read_text()))
def test_the_option_of_each_bus_is_named_if_it_is_missing(system, option):
    system.put("lib/modules/6.12.1/build/.config",
               "".join(f"CONFIG_{each}=y\n" for each in OPTIONS.split() if each != option))
    status, message = system.run("packaging/check-kernel", "6.12.1")
    assert status == 0 and f"lacks CONFIG_{option}, so there is no" in message


@pytest.mark.parametrize("release, images, wanted", [
    ("6.1.0-59-amd64", {"amd64": "6.1.0-59-amd64", "6.12-amd64": "6.12.121+deb12-amd64"}, "amd64"),
    ("6.12.107+deb12-amd64", {"amd64": "6.1.0-59-amd64", "6.12-amd64": "6.12.121+deb12-amd64"},
     "6.12-amd64"),
    ("6.1.0-59-amd64", {"cloud-amd64": "6.1.0-59-cloud-amd64"}, "amd64"),
    ("6.1.0-59-686-pae", {}, "686-pae"),
    ("6.12.48+deb13-cloud-arm64", {"cloud-arm64": "6.12.57+deb13-cloud-arm64"}, "cloud-arm64"),
    ("6.8.0-45-generic", {"generic": "6.8.0-45-generic"}, "generic"),
    ("6.11.0-17-generic", {"generic-hwe-24.04": "6.14.0-27-generic"}, "generic-hwe-24.04"),
    ("6.8.0-1010-raspi", {"raspi": "6.8.0-1010-raspi"}, "raspi"),
    ("6.1.0-rpi7-rpi-v8", {"rpi-2712": "6.1.0-rpi7-rpi-2712", "rpi-v8": "6.1.0-rpi7-rpi-v8"},
     "rpi-v8"),
    ("6.6.51+rpt-rpi-2712", {"rpi-2712": "6.6.51+rpt-rpi-2712", "rpi-v8": "6.6.51+rpt-rpi-v8"},
     "rpi-2712"),
])
def test_the_headers_metapackage_is_named(system, release, images, wanted):
    wanted = f"linux-headers-{wanted}"
    installed = {f"linux-image-{release}": ""} | {
        f"linux-image-{meta}": f"linux-image-{image} (= 1), kmod" for meta, image in images.items()}
    system.has("dpkg-query", "apt-get")
    system.packages(installed)
    status, message = system.run("packaging/check-kernel", release)
    assert status == 1 and f"sudo apt install linux-headers-{release} {wanted}\n" in message
    system.headers(release)
    status, message = system.run("packaging/check-kernel", release)
    assert status == 0 and message.endswith(f"sudo apt install {wanted}\n")
    system.packages(installed | {wanted: ""})
    assert system.run("packaging/check-kernel", release) == (0, "")


def test_a_kernel_built_by_hand_has_no_metapackage(system):
    system.has("dpkg-query", "apt-get")
    system.packages({"linux-image-amd64": "linux-image-6.1.0-59-amd64"})
    system.headers("6.9.0-mine")
    assert system.run("packaging/check-kernel", "6.9.0-mine") == (0, "")


@pytest.mark.parametrize("manager, release, command", [
    ("dnf", "6.11.4-301.fc41.x86_64", "dnf install kernel-devel-6.11.4-301.fc41.x86_64"),
    ("pacman", "6.6.58-1-lts", "pacman -S linux-lts-headers"),
    ("zypper", "6.11.5-1-default", "zypper install kernel-default-devel")])
def test_other_distributions_get_their_own_command(system, manager, release, command):
    system.program(manager)
    system.put(f"lib/modules/{release}/pkgbase", "linux-lts\n")
    status, message = system.run("packaging/check-kernel", release)
    assert status == 1 and f"sudo {command}" in message and "apt" not in message


@pytest.mark.parametrize("bits, release, caught", [
    (32, "6.6.51+rpt-rpi-v8", True), (32, "6.1.21-v8+", True), (32, "6.6.51+rpt-rpi-v7l", False),
    (64, "6.6.51+rpt-rpi-v8", False)])
def test_the_32_bit_pi_system(system, bits, release, caught):
    system.program("getconf", f"echo {bits}")
    status, message = system.run("packaging/check-kernel", release)
    assert status == 1 and ("arm_64bit=0" in message) == caught


SERIAL, BT = "dtoverlay=vfd-cu40026-serial", "dtoverlay=disable-bt"
M202 = "dtoverlay=vfd-m202-serial"


@pytest.fixture(scope="module")
def overlays(tmp_path_factory):
    need("device-tree-compiler", "cpp")
    folder = tmp_path_factory.mktemp("overlays")
    tool("make", "-C", TOP / "dts", f"O={folder}")
    return str(folder)


@pytest.mark.parametrize("model, lines, cure", [
    (PI4, [SERIAL, BT], f"Move the line {BT} above that of vfd-cu40026-serial"),
    (PI4, [SERIAL + ",speed=9600\r", "[pi4]\r", f" {BT} # off\r"], "Move the line"),
    (PI4, [SERIAL, "include more.txt"], "Move the line dtoverlay=miniuart-bt"),
    (PI4, [BT, SERIAL], None),
    (PI4, [M202, "#" + BT, "[pi3]", BT, "[none]", BT], None),
    (PI4, ["\ufeff" + SERIAL, BT], "Move the line"),
    (PI4, [f"{SERIAL}\r{BT}\r"], "Move the line"),
    (PI4, ["[pi5]", "[ALL]", SERIAL, BT], "Move the line"),
    (PI4, ['dtoverlay="vfd-cu40026-serial"', BT], "Move the line"),
    (PI4, [SERIAL + ".dtbo", BT + ".dtbo"], "Move the line"),
    (PI4, ["dtoverlay=vfd-m202sd01lj-serial"], "The nearest is vfd-m202-serial."),
    (PI4, [M202 + ",baud=1200"], "has no parameter baud.\n     Its parameters are: label port"),
    (PI4, [M202 + ",speed=1200", "dtparam=audio=on"], None),
    (PI4, [f"{M202},label={'x' * 70}"], "over 98 characters"),
    (PI4, [f"{M202},label=a # {'x' * 70}"], None),
    (PI4, ["[pi5]", M202], "is under [pi5], which is not for this board"),
    (PI4, ["[cm4]", M202], "is under [cm4]"),
    (PI4, ["[pi5]", SERIAL, "[pi4]", M202], None),
    (PI4, [SERIAL], "needs even parity, and Bluetooth has the one port"),
    (PI4, [SERIAL + ",parity=none"], None),
    (PI4, ["dtoverlay=vfd-gp1212-serial,parity=odd"], "needs odd parity"),
    ("Raspberry Pi 2 Model B Rev 1.1", [SERIAL], None),
    ("Raspberry Pi Zero 2 W Rev 1.0", ["[pi02]", SERIAL], "Add dtoverlay=disable-bt"),
    (PI4, [BT, SERIAL + ",flow_control"], "Add the line gpio=16,17=a3"),
    (PI4, [SERIAL, "dtparam=port=uart3", BT], None),
    (PI4, ["dtoverlay=vfd-kh402-i2c", BT], None),
    (PI4, ["gpio=16,17=a3", BT, SERIAL + ",flow_control"], None),
    (PI5, [SERIAL, BT], None),
    (PI5, ["gpio=16,17=a3", SERIAL + ",flow_control"],
     "Remove gpio=16,17=a3, which is for earlier boards. Add dtoverlay=uart0-pi5,ctsrts"),
    (PI5, ["dtoverlay=uart0-pi5", SERIAL, "dtparam=flow_control=on"], "uart0-pi5,ctsrts"),
    (PI5, ["dtoverlay=uart0-pi5,ctsrts", SERIAL + ",flow_control"], None),
    (PI5, [SERIAL + ",flow_control=off"], None),
    (PI5, [SERIAL + ",port=uart2"], "Add dtoverlay=uart2-pi5 above"),
    (PI5, ["[pi4]", "dtoverlay=uart2-pi5", "[all]", SERIAL + ",port=uart2"], "uart2-pi5"),
    (PI5, ["[pi5]", "dtoverlay=uart2-pi5", "[all]", SERIAL + ",port=uart2"], None),
])
def test_config_txt(system, overlays, model, lines, cure):
    system.put("proc/device-tree/model", model + "\0")
    system.put("boot/firmware/config.txt", "\n".join(lines))
    system.put("boot/firmware/more.txt", "dtoverlay=miniuart-bt\n")
    status, message = system.run("packaging/check-boot", VFD_OVERLAYS=overlays)
    if cure:
        assert status == 1 and cure in message and message.count("vfd: ") == 1
    else:
        assert (status, message) == (0, "")


@pytest.mark.parametrize("folders, copies", [
    (["boot/overlays"], ["boot/overlays"]),
    (["boot/firmware/overlays"], ["boot/firmware/overlays"]),
    (["boot/firmware/current/overlays", "boot/firmware/new/overlays", "etc/flash-kernel"],
     ["boot/firmware/current/overlays", "boot/firmware/new/overlays",
      "etc/flash-kernel/dtbs/overlays"]),
    (["boot", "etc/flash-kernel"], []),
])
def test_overlays_reach_the_boot_partition(system, folders, copies):
    def found():
        return sorted(os.path.relpath(path.parent, system.root)
                      for path in system.root.glob("[be]*/**/vfd-one.dtbo"))

    system.put("usr/share/vfd/overlays/vfd-one.dtbo")
    script = system.put("script", (TOP / "packaging/copy-overlays.in").read_text().replace(
        "@PREFIX@", "/usr"))
    for folder in folders:
        system.put(f"{folder}/README")
    assert system.run(script, "add") == (0, "") and found() == copies
    assert system.run(script, "remove") == (0, "") and found() == []
