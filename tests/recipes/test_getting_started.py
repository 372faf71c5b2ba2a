# SPDX-License-Identifier: GPL-2.0
"""The commands of the README and of each module's page, as they are written.

A member of the group video types them, beside udev and systemd. tests/install has the
installation. No Raspberry Pi boots here: its files are edited and checked, and a module that is
described as its overlay describes it stands in for the reboot.
"""

import re

import pytest
from vfdctl_program import MEMBER, lines, lit, programs

from glass_text import shows, until
from rigs import GP1212, GRAPHIC, LEVELS, MDM
from vfdvm import Display, Machine
from vfdvm.host import TOP, need, tool
from vfdvm.table import ROWS

README = (TOP / "README.md").read_text()
PAGES = {path.stem: dict(re.findall(r"(?ms)^## ([^\n]*)\n(.*?)(?=^##|\Z)", path.read_text()))
         for path in sorted(TOP.glob("Documentation/modules/*.md"))}
WAYS = [(page, title) for page, sections in PAGES.items() for title, text in sections.items()
        if title.startswith("Connect") and "```" in text]
BOARDS = [f"Raspberry Pi {name} Rev 1.0"
          for name in ("4 Model B", "Zero 2 W", "3 Model B Plus", "5 Model B")]
SECONDS = 150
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


def blocks(text, kind="sh"):
    return re.findall(rf"(?ms)^```{kind}\n(.*?)^```", text)


def block(text, kind="sh"):
    found, = blocks(text, kind)
    return found


def listed(text):
    """The model and the bus in a section's listing"""
    return tuple(block(text, "console").splitlines()[2].split()[1:3])


def all_displays():
    found = {listed(PAGES[page][title]) for page, title in WAYS
             if "```console" in PAGES[page][title]}
    return {f"{model} {bus}": Display(model, "usb-serial", start=False) if bus == "tty"
            else Display(model, bus) for model, bus in sorted(found)}


@pytest.fixture(scope="module")
def vm(tmp_path_factory):
    need("udev", "systemd", "fonts-dejavu-core", "device-tree-compiler")
    ours = tmp_path_factory.mktemp("installed")
    tool("make", "-C", TOP / "packaging", f"O={ours}/build", f"DESTDIR={ours}", "install-udev",
         f"{ours}/build/vfd-attach@.service")
    for part in "dts", "extras":
        tool("make", "-C", TOP / part, f"O={ours}/build/{part}", f"DESTDIR={ours}", "install")
    for folder, files in [("bin", programs()), ("libexec/vfd", [TOP / "packaging/check-boot"]),
                          ("lib/systemd/system", [ours / "build/vfd-attach@.service"])]:
        tool("install", "-D", "-t", ours / "usr/local" / folder, *files)
    with Machine("6.12", all_displays(), modules=["overlay"]) as vm:
        for display in vm.displays.values():
            assert display.device  # an adapter must have arrived before it can leave
            display.unplug()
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
    """Each test has one module, as a newcomer has. A module on an adapter is not attached."""
    plugged = []

    def connect(model, bus):
        display = vm[f"{model} {bus}"]
        plugged.append(display)
        if bus == "tty":
            display.link.insert()
            vm.wait_for_usb(lambda: vm.exists(display.link.pattern), "the adapter")
        else:
            display.plug()
        return display

    yield connect
    for display in plugged:
        if display.bus == "usb-serial":
            type_in(vm, "sudo vfdctl remove || true")
        display.unplug()


def edit_the_boot_files(vm, commands):
    """Gives the model of the overlay. check-boot fails if it objects."""
    vm.put("/boot/firmware/cmdline.txt", CMDLINE)
    vm.put("/boot/firmware/config.txt", CONFIG)
    type_in(vm, commands)
    config = vm.read("/boot/firmware/config.txt")
    assert config.startswith(CONFIG + "[")
    overlay, = re.findall(r"(?m)^dtoverlay=(vfd-[-\w]*)", config)
    source = (TOP / f"dts/overlays/{overlay}.dtso").read_text()
    assert ("serial0" in vm.read("/boot/firmware/cmdline.txt")) != overlay.endswith("-serial")
    assert ("disable-bt" in config) == ("#define PARITY" in source and "-serial" in overlay)
    assert "disable-bt" not in config.rpartition("[all]")[2]
    vm.run("mkdir -p /tmp/pi/proc/device-tree; ln -sfn /boot /tmp/pi/boot")
    for board in BOARDS:
        vm.put("/tmp/pi/proc/device-tree/model", board)
        vm.run("DPKG_ROOT=/tmp/pi /usr/local/libexec/vfd/check-boot")
    return re.search(r'#define MODULE "\w+,(.*)"', source)[1]


def test_each_row_has_a_page():
    text = "".join(path.read_text() for path in TOP.glob("Documentation/modules/*.md"))
    assert [name for name in ROWS if not re.search(f"[ `]{name}[ `]", text)] == []


@pytest.mark.parametrize("page, title", WAYS)
def test_from_the_parcel_to_first_light(vm, plug, page, title):
    text = PAGES[page][title]
    if "dtoverlay" in text:
        model, *siblings = (edit_the_boot_files(vm, commands) for commands in blocks(text))
        assert siblings == {"ba63": ["ba66"], "gp1287": ["gp1294"]}.get(page, [])
        if "```console" not in text:  # this machine has no GPIO lines
            assert model.startswith(page)
            return
        assert model == listed(text)[0]
    display = plug(*listed(text))
    if display.bus == "usb-serial":
        type_in(vm, block(text))
        vm.pull()
        assert lines(display)[0].startswith("Hello from")
    command, output = block(text, "console").removeprefix("$ ").split("\n", 1)
    assert type_in(vm, f"{command} 2>/tmp/note; cat /tmp/note") == output
    type_in(vm, block(PAGES[page]["First light"]))
    display.sync()
    assert re.fullmatch("Hello, 21.C", lines(display)[0])
    assert abs(display.module.level - LEVELS[display.model] / 2) < 1


def test_a_refused_adapter_leaves_nothing_behind(vm, plug):
    plug("cu40026-tw200a", "tty")
    out = type_in(vm, "exec 2>&1; ! sudo vfdctl add --speed 7 cu40; ! sudo vfdctl add cu40 ttyX")
    assert "valid speeds" in out and "/dev/ttyX" in out
    assert not vm.glob("/etc/vfd/{,serial/*/}*.conf")


@pytest.mark.parametrize("model, bus", [(GP1212, "usb"), (MDM, "usb"), ("escpos", "serdev")])
def test_the_readme_s_own_things(vm, plug, model, bus):
    display = plug(model, bus)
    commands = block(README[README.index("## Show your own things"):]).splitlines()
    if model in GRAPHIC:
        commands.insert(0, re.search(r"`(vfdctl show .*?)`", README)[1])

    def glass():
        display.sync()
        return display.module.dots()

    for command in commands:
        before = glass()
        type_in(vm, command)
        vm.wait_for(lambda: glass() != before and lit(glass()), command)


def test_the_readme_leads_to_a_status_screen(vm, plug):
    """A dynamic user needs a writable system, so test_bridge.py has the units as they are."""
    display = plug(GP1212, "usb")
    vm.run(["install", "-D", "-m644", "/dev/stdin", "/etc/systemd/system/vfd-.service.d/test.conf"],
           stdin="[Service]\nDynamicUser=no\n")
    display.write("Hello")
    type_in(vm, blocks(README)[0])
    try:
        until(display, lambda: shows(display, "Memory"), "the status screen", timeout=SECONDS)
        type_in(vm, "sudo systemctl is-active vfd-playing")
    finally:
        type_in(vm, "sudo systemctl disable --now vfd-status vfd-playing")
