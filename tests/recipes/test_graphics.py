# SPDX-License-Identifier: GPL-2.0
"""Documentation/programs.md as it is written, on a USB module, with the links that udev makes."""

import re

import pytest
from PIL import Image

from kms import card_of
from rigs import GP1184, GP1212
from vfdvm import Display, Machine
from vfdvm.host import TOP, need, tool
from vfdvm.pictures import noise

RECIPES = dict(re.findall(r"(?ms)^## ([^\n]*)\n.*?^```sh\n(.*?)^```",
                          (TOP / "Documentation/programs.md").read_text()))
PACKAGES = ("udev systemd ffmpeg mplayer fbi fonts-dejavu-core gstreamer1.0-tools "
            "gstreamer1.0-plugins-base gstreamer1.0-plugins-good gstreamer1.0-plugins-bad "
            "libdrm-tests mpv python3-pygame libgl1-mesa-dri libegl1 libgles2 weston "
            "xserver-xorg-core x11-xserver-utils python3-pyqt5").split()
SYSTEM_RULES = "{50-udev-default,60-drm,70-uaccess,71-seat,73-seat-late}.rules"
PLUGINS = "{coreelements,png,videoconvertscale,fbdevsink}"
SECONDS = 240

# Blocks of 8x8, which come through a video codec whole.
BLOCKS = [[dot for dot in row for _ in range(8)] for row in noise(32, 8, 1) for _ in range(8)]


def lit(dots):
    return sum(map(sum, dots))


# The other recipes show BLOCKS. Three of modetest's seven bars have half of white's luminance.
CHECKS = {
    "A picture from Python": lambda dots: all(dots[0] + dots[-1]) and 700 < lit(dots) < 1500,
    "A Qt program": lambda dots: 800 < lit(dots) < 3000 and not any(dots[0]),
    "modetest": lambda dots: all(all(row[:108]) and not any(row[111:]) for row in dots[:42]),
}


def put_media(vm, work):
    image = Image.new("1", (256, 64))
    image.putdata([255 * dot for row in BLOCKS for dot in row])
    image.convert("RGB").save(work / "picture.png")
    image.save(work / "picture.xbm")
    tool("ffmpeg", "-loop", "1", "-r", "1", "-t", str(SECONDS), "-i", work / "picture.png",
         "-c:v", "mpeg4", "-q:v", "2", work / "clip.mp4")
    for name in "picture.png", "picture.xbm", "clip.mp4":
        vm.put(f"/tmp/{name}", (work / name).read_bytes())


def put_rules(vm, work):
    """Ours, and those of the system's that concern seats and cards."""
    tool("make", "-C", TOP / "packaging", f"O={work}/build", f"DESTDIR={work}/root",
         "PREFIX=/run/vfd", "LIBDIR=/run", "install-udev")
    for path in (work / "root").rglob("*"):
        if path.is_file():
            vm.run(["install", "-D", "/dev/stdin", f"/{path.relative_to(work / 'root')}"],
                   stdin=path.read_bytes())
    vm.run(["bash", "-ec", f"cp /usr/lib/udev/rules.d/{SYSTEM_RULES} /run/udev/rules.d; "
            "chmod a-x /run/udev/rules.d/*; mount -t tmpfs none /usr/lib/udev/rules.d"])


@pytest.fixture(scope="module")
def vm(tmp_path_factory):
    """The display that the recipes name has neither the first framebuffer nor the first card."""
    need(*PACKAGES)
    work = tmp_path_factory.mktemp("graphics")
    displays = {"other": Display(GP1184, "serdev"), "panel": Display(GP1212, "usb")}
    with Machine("6.12", displays) as vm:
        put_media(vm, work)
        put_rules(vm, work)
        # With every plugin in sight, GStreamer would spend minutes on making its registry.
        vm.run(["bash", "-ec", "mkdir -m 700 plugins runtime; "
                f"ln -s /usr/lib/*/gstreamer-1.0/libgst{PLUGINS}.so plugins"])
        with vm.spawn(["/lib/systemd/systemd-udevd"]):
            vm.wait_for(lambda: vm.exists("/run/udev/control"), "udev")
            vm.modprobe("vfd-drm")
            for step in "unbind", "bind":
                for display in displays.values():
                    getattr(display, step)()
            vm.run("udevadm settle", timeout=SECONDS)
            yield vm


def link(vm):
    card, = vm.glob(f"/dev/vfd/{GP1212}-*-card")
    return card.removesuffix("-card")


def test_the_card_has_a_link_and_belongs_to_no_desktop(vm):
    card = card_of(vm, vm["panel"])
    assert vm.run(["realpath", f"{link(vm)}-card"]).out == "/dev/dri/card1\n" == card + "\n"
    assert vm.run(["stat", "-c", "%G %a", card]).out == "video 660\n"
    for path in vm.glob("/sys/class/drm/card1*"):
        found = dict(re.findall(r"(?m)^E: (\w+)=(.*)", vm.run(["udevadm", "info", path]).out))
        assert found["ID_SEAT"] == "seat-vfd"
        assert set(found["CURRENT_TAGS"].strip(":").split(":")) == {
            "seat", "seat-vfd", "mutter-device-ignore"}


@pytest.mark.parametrize("title", RECIPES)
def test_recipe(vm, title):
    panel = vm["panel"]
    is_right = CHECKS.get(title, BLOCKS.__eq__)
    panel.set("dither", 0)
    panel.draw([[0] * 256] * 64)
    panel.write("\fbefore")
    with vm.spawn(f"set -e; VFD={link(vm)}; export XDG_RUNTIME_DIR=/tmp/runtime "
                  f"GST_PLUGIN_SYSTEM_PATH=/tmp/plugins\n{RECIPES[title]}") as process:
        def drawn():
            result = process.poll()
            assert not result or result.status == 0, result.err
            vm.sleep(0.5)
            return is_right(panel.module.dots())

        try:
            vm.wait_for(drawn, title, timeout=SECONDS)
        finally:
            print(process.output())
            vm.run("/vfdvm/busybox killall fbi", check=False)  # it leaves the recipe's session
    assert vm["other"].module.dark
    assert panel.get("dither") == str(int("dither" in RECIPES[title]))
