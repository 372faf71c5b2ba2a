# SPDX-License-Identifier: GPL-2.0
"""What the udev rules do for daily use. installation.py runs these tests on an installed system
under systemd, and tests/system/test_udev.py runs them in seconds with udev alone."""

import re
import struct

import pytest

from vfdvm import Display
from vfdvm.host import TOP
from vfdvm.pictures import noise

FBIOGET_CON2FBMAP = 0x460f
MONITOR = ["-device", "bochs-display"]
VIDEO = ["setpriv", "--reuid=nobody", "--regid=video", "--clear-groups", "sh", "-ec"]


def living_displays():
    return {"left": Display("gp1212a02a", "usb"), "right": Display("gp1212a02a", "usb"),
            "till": Display("m202sd01lj", "serdev", {"label": "front"})}


def plug(vm, *names):
    for name in names:
        vm[name].plug()
    vm.run("udevadm settle")


def unplug(vm, *names):
    for name in names:
        if vm[name].present:
            vm[name].unplug()
    vm.run("udevadm settle")


def shows_what_is_written(vm, name, path):
    """A member of the group video writes to the path."""
    word = f"{name} {path[-12:]}"
    vm.run([*VIDEO, f"printf '\\f{word}' >{path}"])
    vm[name].sync()
    assert vm[name].module.text()[0].rstrip() == word


def links(vm):
    """The links in /dev/vfd, by the node that each leads to."""
    return {"/dev/" + vm.readlink(link).removeprefix("../"): link for link in vm.glob("/dev/vfd/*")}


class Living:
    """The machine has living_displays(), a MONITOR with no driver yet, and /srv/other-lcd.ko."""

    @pytest.fixture(autouse=True)
    def start_with_no_display(self, vm):
        vm.run("rmmod other_lcd", check=False)
        unplug(vm, *vm.displays)
        assert vm.glob("/dev/{lcd,fb0,vfd[0-9]*,ttyVFD*,vfd/*}") == []
        vm.expect("cannot reach")

    def test_the_readmes_echo_reaches_a_graphic_module(self, vm):
        command = re.search(r"(?m)^echo '(.*)' >/dev/lcd", (TOP / "README.md").read_text())
        plug(vm, "left")
        vm.run([*VIDEO, command[0]])
        vm["left"].sync()
        assert vm["left"].module.text()[0].startswith(command[1][:5])
        assert vm.read(vm["left"].node).splitlines()[0].rstrip() == command[1]

    def test_lcd_is_a_character_module_or_else_the_lowest_numbered(self, vm):
        plug(vm, "left", "right")
        vm.run("udevadm trigger --settle --subsystem-match=vfd")
        shows_what_is_written(vm, "left", "/dev/lcd")
        plug(vm, "till")
        shows_what_is_written(vm, "till", "/dev/lcd")
        unplug(vm, "left")
        shows_what_is_written(vm, "till", "/dev/lcd")
        unplug(vm, "till")
        shows_what_is_written(vm, "right", "/dev/lcd")

    @pytest.mark.parametrize("other_first", [True, False])
    def test_another_driver_keeps_its_lcd(self, vm, other_first):
        if not other_first:
            plug(vm, "left")
        vm.run("insmod /srv/other-lcd.ko")
        plug(vm, "left", "right", "till")
        assert vm.read("/dev/lcd") == "other"
        unplug(vm, "till", "right")
        assert vm.read("/dev/lcd") == "other"
        vm.run("rmmod other_lcd; udevadm settle")
        shows_what_is_written(vm, "left", "/dev/lcd")

    def test_an_administrators_link_stays(self, vm):
        vm.run("ln -s null /dev/lcd")
        plug(vm, "left", "till")
        unplug(vm, "till", "left")
        assert vm.run("readlink /dev/lcd; rm /dev/lcd").out == "null\n"

    def test_plain_files_do_not_hide_a_display(self, vm):
        plug(vm, "left")
        left = vm["left"]
        names = links(vm)
        tty = f"/dev/ttyVFD{left.index}"
        for node, suffix in (tty, "-tty"), (left.fb, "-fb"), (left.raw, "-raw"), (left.top, "-top"):
            assert names[node] == names[left.node] + suffix
        unplug(vm, "left")
        vm.run(["sh", "-c", 'mkdir -p /dev/vfd; for path; do echo late >"$path"; done', "-",
                "/dev/lcd", *names, *names.values()])
        plug(vm, "left")
        assert links(vm) == names
        assert vm.run(["stat", "-c", "%F %a %G", left.node, tty, left.fb, left.raw]).out == (
            "character special file 660 video\n" * 3 + "character special file 600 root\n")
        for path in left.node, names[left.node], "/dev/lcd":
            shows_what_is_written(vm, "left", path)
        left.draw(noise(256, 64, 1))
        assert left.module.dots() == noise(256, 64, 1)

    def test_video_shows_a_pop_up_by_the_displays_name(self, vm):
        plug(vm, "till")
        with vm.spawn([*VIDEO, "(echo Doorbell; sleep 600) >/dev/vfd/front-top"]):
            vm.wait_for(lambda: vm.pull() or "Doorbell" in vm["till"].module.text()[0], "it")

    def test_video_reads_the_screenshot_and_sets_the_brightness(self, vm):
        plug(vm, "left")
        folder = vm["left"].sysfs
        assert vm.run(f"stat -c '%a %G' {folder}/screenshot").out == "440 video\n"
        assert vm.run([*VIDEO, f"echo 2 >{folder}/brightness; cat {folder}/screenshot"]).data
        vm["left"].sync()
        assert vm["left"].module.level == 2

    def test_plain_files_do_not_hide_a_character_module(self, vm):
        vm.run("rmdir /dev/vfd; echo late | tee /dev/lcd /dev/vfd0 /dev/vfd")
        plug(vm, "till")
        for path in "/dev/lcd", "/dev/vfd0", "/dev/vfd/front":
            shows_what_is_written(vm, "till", path)

    def test_the_status_line_goes_on_after_a_replug(self, vm):
        recipe = re.search(r"(?ms)^## A status line.*?^```sh\n(.*?)^```",
                           (TOP / "Documentation/recipes.md").read_text())[1]

        def status():
            vm.pull()
            return vm["left"].module.text()[0]

        plug(vm, "left")
        with vm.spawn(recipe):
            vm.wait_for(lambda: re.match(r"\d\d:\d\d", status()), "the status line")
            unplug(vm, "left")
            vm.wait_for(lambda: vm.run("find /dev -maxdepth 2 -type f").out, "a plain file")
            plug(vm, "left")
            vm["left"].write("\f")
            vm.wait_for(lambda: re.match(r"\d\d:\d\d", status()), "the status line again")

    def test_a_monitor_after_a_display_gets_the_console(self, vm):
        def screen():
            vm.qemu.command("screendump", {"filename": str(vm.qemu.folder / "screen")})
            return (vm.qemu.folder / "screen").read_bytes()

        def has_the_console():
            with vm.open("/dev/fb1") as fb:
                mapping = fb.ioctl(FBIOGET_CON2FBMAP, struct.pack("ii", 1, 0))
            assert struct.unpack("ii", mapping) == (1, 1)
            vm.write("/dev/tty1", "\033c")
            vm.wait_for(lambda: screen().count(0xaa) < 30_000, "a clear monitor")
            vm.write("/dev/tty1", "#" * 2000)
            vm.wait_for(lambda: screen().count(0xaa) > 100_000, "text on the monitor")

        plug(vm, "left")
        assert vm["left"].fb == "/dev/fb0"
        vm.run("modprobe bochs; udevadm settle")
        has_the_console()
        unplug(vm, "left")
        plug(vm, "left")
        has_the_console()
        vm["left"].sync()
        assert not any(map(any, vm["left"].module.dots()))
