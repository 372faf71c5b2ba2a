# SPDX-License-Identifier: GPL-2.0
"""Debian's own programs on the framebuffer, unmodified and with no set-up first."""

import re

import pytest

from rigs import GP1184, GP1212, Rig
from vfdvm import Display
from vfdvm.host import need
from vfdvm.pictures import noise, pack

SECONDS = 240
LUMA = """
import sys
from PIL import Image
from luma.core.device import linux_framebuffer

for node, path in zip(sys.argv[1::2], sys.argv[2::2]):
    device = linux_framebuffer(node)
    device.persist = True
    device.display(Image.open(path).convert("RGB"))
"""


def setup_module():
    need("ffmpeg", "fbset", "fbcat", "gstreamer1.0-tools", "gstreamer1.0-plugins-base",
         "gstreamer1.0-plugins-bad", "python3-luma.core")


def ppm(dots):
    return (b"P6\n%d %d\n255\n" % (len(dots[0]), len(dots))
            + bytes(255 * dot for row in dots for dot in row for _ in "rgb"))


class TestPrograms(Rig):
    kernel = "6.12"
    clock = "real"
    displays = {"usb": Display(GP1212, "usb"), "serial": Display(GP1184, "serdev")}

    @pytest.fixture
    def pictures(self, vm, request):
        """A new picture for each display, also saved in the guest as NAME.ppm."""
        wanted = {name: noise(display.module.width, display.module.height, request.node.name + name)
                  for name, display in self.displays.items()}
        for name, dots in wanted.items():
            vm.put(f"/tmp/{name}.ppm", ppm(dots))
        return wanted

    def shown(self, vm):
        vm.sync()
        return {name: display.module.dots() for name, display in self.displays.items()}

    def test_ffmpeg(self, vm, pictures):
        vm.run("ffmpeg -i usb.ppm -i serial.ppm "
               f"-map 0 -pix_fmt bgra -f fbdev {vm['usb'].fb} "
               f"-map 1 -pix_fmt bgra -f fbdev {vm['serial'].fb}", timeout=SECONDS)
        assert self.shown(vm) == pictures

    def test_gstreamer(self, vm, pictures):
        # With every plugin in sight, it would spend minutes on making its registry.
        vm.run("mkdir plugins && ln -s /usr/lib/*/gstreamer-1.0/libgst[cfpv]*.so plugins && "
               "cd plugins && ls | grep -vE 'coreelements|fbdevsink|pnm|videoconvert' | xargs rm")
        pipelines = " ".join(f"filesrc location={name}.ppm ! pnmdec ! videoconvert ! "
                             f"fbdevsink device={vm[name].fb}" for name in pictures)
        vm.run(f"GST_PLUGIN_SYSTEM_PATH=plugins gst-launch-1.0 --gst-disable-registry-fork "
               f"{pipelines}", timeout=SECONDS)
        assert self.shown(vm) == pictures

    def test_luma(self, vm, pictures):
        words = [word for name in pictures for word in (vm[name].fb, f"{name}.ppm")]
        vm.run(["/usr/bin/python3", "-c", LUMA, *words], timeout=SECONDS)
        assert self.shown(vm) == pictures

    def test_fbcat(self, vm, pictures, each):
        each.draw(pictures[each.name])
        assert vm.run(["fbcat", each.fb]).data.split() == ppm(pictures[each.name]).split()

    def test_fbset_shows_the_mode(self, vm, each):
        size = f"{each.module.width} {each.module.height}"
        report = vm.run(f"fbset -i -fb {each.fb}").out
        assert f"geometry {size} {size} 32" in report
        assert re.search(rf"Name\s*: vfd{each.index}\n", report)

    @pytest.mark.parametrize("bits", [1, 16, 32])
    def test_fbset_changes_the_depth(self, vm, pictures, each, bits):
        vm.run(f"fbset -fb {each.fb} -depth {bits}")
        vm.write(each.fb, pack(pictures[each.name], bits))
        each.sync()
        assert each.module.dots() == pictures[each.name]
