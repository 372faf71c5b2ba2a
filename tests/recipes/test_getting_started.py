# SPDX-License-Identifier: GPL-2.0
"""The commands of Documentation/getting-started.md and of the README, as they are written.

A member of the group video types them, beside udev and systemd. tests/install has the
installation. No Raspberry Pi boots here: its files are edited and checked, and a module that is
described as its overlay describes it stands in for the reboot.
"""

import re

import pytest
from vfdctl_program import MEMBER, lines, lit, programs

from rigs import CU, GP1184, GP1212, GRAPHIC, KH402, LEVELS, M202, WITH_GLYPHS
from vfdvm import Display, Machine
from vfdvm.host import TOP, need, tool

PAGE = (TOP / "Documentation/getting-started.md").read_text()
README = (TOP / "README.md").read_text()
SECTIONS = dict(re.findall(r"(?ms)^##+ ([^\n]*)\n(.*?)(?=^##|\Z)", PAGE))
SECONDS = 150
FRONT = {"label": "front"}
CMDLINE = "console=serial0,115200 console=tty1 root=/dev/mmcblk0p2 rootwait\n"
# A stock file may end in a section for another board.
CONFIG = "dtparam=audio=on\n[cm4]\notg_mode=1\n"

SET_UP = """set -e
    mount -t overlay -o lowerdir=/host{ours}/usr:/host/usr usr /usr
    mount -t tmpfs run /run  # or systemd would mount one that only it can see
    mkdir -p /run/udev/rules.d /run/bin
    cp /usr/lib/udev/rules.d/60-serial.rules /usr/lib/udev/rules.d/99-systemd.rules \\
        /usr/local/lib/udev/rules.d/* /run/udev/rules.d
    mount -t tmpfs none /usr/lib/udev/rules.d
    rm -f /etc/systemd /etc/vfd /boot
    mkdir -p /etc/systemd/system /boot/firmware
    for target in default sysinit basic shutdown; do
        echo '[Unit]' >/etc/systemd/system/$target.target
    done
    mount -t cgroup2 cgroup /sys/fs/cgroup
    install -m 4755 /usr/bin/setpriv /run/bin"""
# The guest has no users, so this stands in for sudo.
SUDO = '#!/bin/sh\nexec /run/bin/setpriv --reuid=0 --regid=0 --clear-groups "$@"\n'
SYSTEMD = ["unshare", "--pid", "--kill-child", "--mount-proc", "env", "container=test",
           "SYSTEMD_UNIT_PATH=/etc/systemd/system:/usr/local/lib/systemd/system",
           "SYSTEMD_GENERATOR_PATH=/none", "/lib/systemd/systemd", "--system"]


def block(text, kind="sh"):
    found, = re.findall(rf"(?ms)^```{kind}\n(.*?)^```", text)
    return found


@pytest.fixture(scope="module")
def vm(tmp_path_factory):
    need("udev", "systemd", "fonts-dejavu-core")
    ours = tmp_path_factory.mktemp("installed")
    tool("make", "-C", TOP / "packaging", f"O={ours}/build", f"DESTDIR={ours}", "install-udev",
         f"{ours}/build/vfd-attach@.service")
    for folder, files in [("bin", programs()), ("libexec/vfd", [TOP / "packaging/check-boot"]),
                          ("lib/systemd/system", [ours / "build/vfd-attach@.service"])]:
        tool("install", "-D", "-t", ours / "usr/local" / folder, *files)
    displays = {GP1212: Display(GP1212, "usb"), "adapter": Display(CU, "usb-serial", start=False),
                CU: Display(CU, "serdev", FRONT), KH402: Display(KH402, "i2c"),
                GP1184: Display(GP1184, "serdev"), M202: Display(M202, "serdev")}
    with Machine("6.12", displays, modules=["overlay"]) as vm:
        for model in WITH_GLYPHS:
            vm[model].unplug()
        vm.run(SET_UP.format(ours=ours))
        vm.run(["install", "/dev/stdin", "/run/bin/sudo"], stdin=SUDO)
        with vm.spawn(["/lib/systemd/systemd-udevd"]):
            vm.wait_for(lambda: vm.exists("/run/udev/control"), "udev", timeout=SECONDS)
            with vm.spawn(SYSTEMD):
                vm.wait_for(lambda: vm.exists("/run/systemd/private"), "systemd", timeout=SECONDS)
                yield vm


def type_in(vm, commands):
    pid = vm.run("pgrep -x systemd").out.split()[0]
    vm.run("udevadm settle", timeout=SECONDS)
    return vm.run(["nsenter", "-p", "-m", "-t", pid, *MEMBER, "bash", "-ec",
                   f"PATH=/run/bin:$PATH\n{commands}"], timeout=SECONDS).out


@pytest.fixture
def plug(vm):
    """Each test has one module, as a newcomer has."""
    plugged = []

    def connect(model):
        plugged.append(vm[model])
        vm[model].plug()
        return vm[model]

    yield connect
    for display in plugged:
        display.unplug()


def check_the_listing(vm, title):
    command, output = block(SECTIONS[title], "console").removeprefix("$ ").split("\n", 1)
    assert type_in(vm, command) == output


def check_first_light(vm, display):
    type_in(vm, block(SECTIONS["First light"]))
    vm.pull()
    assert re.fullmatch("Hello, 21.C", lines(display)[0])
    assert abs(display.module.level - LEVELS[display.model] / 2) < 1


def test_a_usb_module(vm, plug):
    display = plug(GP1212)
    check_the_listing(vm, "A USB module")
    check_first_light(vm, display)


def test_a_usb_serial_adapter(vm):
    vm.run("udevadm trigger --action=add --settle --subsystem-match=tty --sysname-match='ttyUSB*'",
           timeout=SECONDS)
    try:
        type_in(vm, block(SECTIONS["A USB-serial adapter"]))
        vm.pull()
        assert vm.exists("/dev/vfd/front") and lines(vm["adapter"])[0].startswith("Hello from")
        check_the_listing(vm, "A USB-serial adapter")
        check_first_light(vm, vm["adapter"])
    finally:
        type_in(vm, "sudo vfdctl remove")


def test_a_refused_adapter_leaves_nothing_behind(vm):
    out = type_in(vm, "exec 2>&1; ! sudo vfdctl add --speed 7 cu40; ! sudo vfdctl add cu40 ttyX")
    assert "baud" in out and "/dev/ttyX" in out
    assert not vm.exists("/etc/vfd/serial") and not vm.exists("/etc/vfd/*.conf")


def edit_the_boot_files(vm, title):
    """Gives the display's overlay."""
    vm.put("/boot/firmware/cmdline.txt", CMDLINE)
    vm.put("/boot/firmware/config.txt", CONFIG)
    type_in(vm, block(SECTIONS[title]))
    config = vm.read("/boot/firmware/config.txt")
    assert config.startswith(CONFIG + "[all]\n")
    overlay, = re.findall(r"(?m)^dtoverlay=(vfd-.*),label=front$", config)
    return overlay


def model_of(overlay):
    source = (TOP / f"dts/overlays/{overlay}.dtso").read_text()
    return re.search(r'#define MODULE "\w+,(.*)"', source)[1]


def test_a_serial_module_on_a_raspberry_pi(vm, plug):
    overlay = edit_the_boot_files(vm, "A Raspberry Pi")
    assert vm.read("/boot/firmware/cmdline.txt") == CMDLINE.split(" ", 1)[1]
    others = re.search(r"replace `cu40026` with ([^.]*)", SECTIONS["A Raspberry Pi"])[1]
    assert [model_of(overlay.replace("cu40026", name))
            for name in re.findall(r"`(\w+)`", others)] == [M202, GP1184, GP1212]
    display = plug(model_of(overlay))
    check_the_listing(vm, "A Raspberry Pi")
    check_first_light(vm, display)


def test_a_backpack_on_a_raspberry_pi(vm, plug):
    display = plug(model_of(edit_the_boot_files(vm, "The KH402MD58R1-M")))
    assert type_in(vm, "vfdctl list").splitlines()[1].split()[1:3] == ["kh402md58r1", "i2c"]
    check_first_light(vm, display)


@pytest.mark.parametrize("model", WITH_GLYPHS)
def test_the_readme_commands_suit_every_module(vm, plug, model):
    display = plug(model)
    commands = block(README[README.index("connected a module"):]).splitlines()
    if model in GRAPHIC:
        commands.append(re.search(r"`(vfdctl show .*?)`", README)[1])

    def glass():
        display.sync()
        return display.module.level, display.module.dots()

    for command in commands:
        before = glass()
        type_in(vm, command)
        vm.wait_for(lambda: glass() != before and lit(glass()[1]), command)
