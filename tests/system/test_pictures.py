# SPDX-License-Identifier: GPL-2.0
"""The framebuffer, tone and orientation, on the stock kernels and the debug one."""

import errno
import io
import os
import struct

import pytest
from PIL import Image

from rigs import GP1184, GP1212, M202
from survival import error_of
from vfdvm import Display, Machine
from vfdvm.pictures import inverted, noise, pack, turned

GET_VAR, PUT_VAR, GET_FIX, BLANK = 0x4600, 0x4601, 0x4602, 0x4611
DEPTH, ACTIVATE, PIXCLOCK, ROTATE = 6, 21, 25, 34  # words of fb_var_screeninfo
DEFAULTS = {"dither": "0", "threshold": "128", "invert": "0", "rotation": "0"}


@pytest.fixture(scope="module", params=["6.1", "6.12", "debug"])
def vm(request):
    displays = {"large": Display(GP1212, "usb"), "small": Display(GP1184, "tty"),
                "characters": Display(M202, "tty")}
    with Machine(request.param, displays) as machine:
        yield machine


class Panel:
    def __init__(self, vm, display, file):
        self.vm, self.display, self.file, self.module = vm, display, file, display.module
        self.width, self.height = display.module.width, display.module.height

    def mode(self, changes=None):
        words = list(struct.unpack("40I", self.file.ioctl(GET_VAR, bytes(160))))
        if changes is None:
            return words
        for at, value in changes.items():
            words[at] = value
        return list(struct.unpack("40I", self.file.ioctl(PUT_VAR, struct.pack("40I", *words))))

    def dots(self):
        """The glass, after fsync() on the framebuffer itself."""
        self.file.fsync()
        self.vm.pull()
        return self.module.dots()

    def only(self, *lit):
        return [[int((x, y) in lit) for x in range(self.width)] for y in range(self.height)]

    def fill(self, pixel):
        self.file.pwrite(pixel * self.width * self.height, 0)

    def after(self, name, value):
        """The glass, once an attribute has been set."""
        self.display.set(name, value)
        self.display.sync()
        return self.module.dots()

    def screenshot(self):
        """Read by Pillow, for which a set bit is black."""
        image = Image.open(io.BytesIO(self.vm.get(f"{self.display.sysfs}/screenshot")))
        return [[int(not image.getpixel((x, y))) for x in range(image.width)]
                for y in range(image.height)]

    def counter(self, name):
        return int(self.vm.read(f"{self.display.debugfs}/{name}"))


@pytest.fixture(params=["large", "small"])
def panel(vm, request):
    with vm.open(vm[request.param].fb) as file:
        panel = Panel(vm, vm[request.param], file)
        panel.mode({DEPTH: 32})
        panel.display.draw(panel.only())
        assert {name: panel.display.get(name) for name in DEFAULTS} == DEFAULTS
        yield panel
        for name, value in DEFAULTS.items():
            panel.display.set(name, value)


def test_the_first_mode(panel):
    words = panel.mode()
    assert words[:7] == [panel.width, panel.height, panel.width, panel.height, 0, 0, 32]
    assert words[8:20] == [16, 8, 0, 8, 8, 0, 0, 8, 0, 0, 0, 0]
    assert struct.unpack_from("I", panel.file.ioctl(GET_FIX, bytes(80)), 48) == (4 * panel.width,)
    name = panel.vm.read(f"/sys/class/graphics/{os.path.basename(panel.display.fb)}/name")
    assert name == f"vfd{panel.display.index}\n"


def test_requests_are_rounded_and_timings_kept(panel):
    for asked, given in (8, 16), (15, 16), (24, 32), (1, 1), (64, 32):
        words = panel.mode({0: 640, 1: 480, 2: 640, 3: 960, DEPTH: asked, PIXCLOCK: 39722})
        assert words[:4] == [panel.width, panel.height] * 2
        assert (words[DEPTH], words[PIXCLOCK]) == (given, 39722)


@pytest.mark.parametrize("depth", [32, 16, 1])
def test_each_format_by_write_and_by_mapping(panel, depth):
    panel.mode({DEPTH: depth})
    first, second = (noise(panel.width, panel.height, f"{depth} {n}") for n in range(2))
    panel.file.pwrite(pack(first, depth), 0)
    assert panel.dots() == first
    assert panel.vm.get(panel.display.fb) == pack(first, depth)
    with panel.vm.open(panel.display.fb) as file, file.mmap(len(pack(second, depth))) as mapping:
        mapping.store(0, pack(second, depth))
        file.fsync()
        panel.vm.pull()
        assert panel.module.dots() == second


def test_half_luminance(panel):
    for grey, lit in (0x20, 0), (0xe0, 1):
        panel.fill(bytes([grey, grey, grey, 0]))
        assert panel.dots() == [[lit] * panel.width] * panel.height


@pytest.mark.parametrize("depth, pixel, luminance", [
    (32, 0xff0000, 76), (32, 0x00ff00, 149), (32, 0x0000ff, 28), (32, 0x404040, 64),
    (16, 0xf800, 76), (16, 0x07e0, 149), (16, 0x001f, 28)])
def test_a_colour_is_lit_up_to_its_luminance(panel, depth, pixel, luminance):
    """ITU-R BT.601 gives red, green and blue 29.9, 58.7 and 11.4 % of white's 255."""
    panel.mode({DEPTH: depth})
    panel.file.pwrite(pixel.to_bytes(depth // 8, "little"), 0)
    assert panel.after("threshold", luminance) == panel.only((0, 0))
    assert panel.after("threshold", luminance + 1) == panel.only()


@pytest.mark.parametrize("threshold", [1, 40, 255])
def test_dithering_centres_on_the_threshold(panel, threshold):
    panel.display.set("dither", 1)
    panel.display.set("threshold", threshold)
    lit = []
    for grey in 0, threshold, 255:
        panel.fill(bytes([grey, grey, grey, 0]))
        lit.append(sum(sum(row[:8]) for row in panel.dots()[:8]))
    assert lit[0] == 0 and lit[2] == 64
    assert lit[1] == 32 if threshold == 40 else lit[1] >= 32


def test_a_picture_is_inverted_and_turned_at_once(panel):
    picture = noise(panel.width, panel.height, 8)
    panel.display.draw(picture)
    assert panel.screenshot() == picture
    assert panel.after("rotation", 180) == turned(picture)
    assert panel.screenshot() == picture
    assert panel.after("invert", 1) == inverted(turned(picture))
    assert panel.screenshot() == inverted(picture)
    assert panel.after("rotation", 0) == inverted(picture)
    assert panel.after("invert", 0) == picture
    assert panel.vm.get(panel.display.fb) == pack(picture)


def test_text_is_inverted_and_turned_at_once(panel):
    panel.display.write("\fL")
    upright = panel.screenshot()
    left = upright[0].index(1)
    assert upright == panel.only(*((left, y) for y in range(7)), *((left + x, 6) for x in range(5)))
    assert panel.after("rotation", 180) == turned(upright)
    assert panel.after("invert", 1) == inverted(turned(upright))
    assert panel.after("rotation", 0) == inverted(upright)
    panel.display.write("ater")
    assert panel.module.dots() == panel.screenshot() != inverted(upright)
    panel.after("invert", 0)
    panel.after("threshold", 1)
    assert panel.module.text_only() and panel.module.text()[0].rstrip() == "Later"


def test_a_screenshot_has_what_was_just_stored_in_a_mapping(panel):
    with panel.file.mmap(4096) as mapping:
        mapping.store(4, b"\xff" * 4)
        assert panel.screenshot() == panel.only((1, 0))


def test_only_graphic_modules_have_these_attributes(vm):
    assert vm.run(f"stat -c %a {vm['large'].sysfs}/screenshot").out == "440\n"
    assert not any(vm.exists(f"{vm['characters'].sysfs}/{name}")
                   for name in [*DEFAULTS, "screenshot"])


def test_bad_values_are_refused(panel):
    for name, values in {"threshold": [0, 256], "invert": [2], "rotation": [1, 90, 360]}.items():
        for value in *values, -1, "maybe", "1.5", "\n":
            assert error_of(panel.display.set, name, value) in (errno.EINVAL, errno.ERANGE)
        assert panel.display.get(name) == DEFAULTS[name]


def test_the_framebuffer_does_not_pretend_to_rotate(panel):
    path = f"/sys/class/graphics/{os.path.basename(panel.display.fb)}/rotate"
    assert panel.mode({ROTATE: 2, ACTIVATE: 0})[ROTATE] == 0
    assert [error_of(panel.vm.write, path, turns) for turns in (1, 2, 3)] == [errno.EINVAL] * 3
    panel.vm.write(path, 0)


def test_the_leftmost_dot_is_bit_0(panel):
    panel.mode({DEPTH: 1})
    panel.file.pwrite(b"\x01", 0)
    assert panel.dots() == panel.only((0, 0))


def test_a_newline_byte_gains_no_return(panel):
    panel.display.draw(panel.only((0, 4), (0, 6)))
    assert panel.module.dots() == panel.only((0, 4), (0, 6))
    if panel.display.bus == "tty":
        assert panel.display.wire.log.endswith(b"\x01\x0a")


def test_a_program_may_exit_at_once(panel):
    by_cat, by_mapping = (noise(panel.width, panel.height, seed) for seed in (5, 6))

    def shows(picture):
        panel.vm.pull()
        return panel.module.dots() == picture

    panel.vm.put("/tmp/frame", pack(by_cat))
    panel.vm.run(f"cat /tmp/frame >{panel.display.fb}")
    panel.vm.wait_for(lambda: shows(by_cat), "the frame from cat")
    with panel.vm.open(panel.display.fb) as file, file.mmap(len(pack(by_mapping))) as mapping:
        mapping.store(0, pack(by_mapping))
    panel.vm.wait_for(lambda: shows(by_mapping), "the mapped frame")


def test_opposite_corners_are_two_small_commands(panel):
    panel.display.draw(panel.only((50, 9)))
    sent, seen = panel.counter("bytes"), len(panel.module.commands)
    corners = panel.only((50, 9), (0, 0), (panel.width - 1, panel.height - 1))
    panel.display.draw(corners)
    assert panel.module.dots() == corners
    assert panel.counter("bytes") - sent == {GP1212: 18, GP1184: 27}[panel.display.model]
    assert len(panel.module.commands) - seen == {GP1212: 2, GP1184: 4}[panel.display.model]


def test_blanking_darkens_its_own_display_only(panel):
    other = next(display for display in panel.vm.displays.values() if display is not panel.display)
    picture = noise(panel.width, panel.height, 7)
    panel.display.draw(picture)
    panel.file.ioctl(BLANK, 4)
    panel.vm.sync()
    assert panel.module.dark and other.module.level
    panel.file.ioctl(BLANK, 0)
    panel.vm.sync()
    assert not panel.module.dark and panel.module.dots() == picture


def test_writing_past_the_end(panel):
    with pytest.raises(OSError) as error:
        panel.file.pwrite(b"x", 4 * panel.width * panel.height)
    assert error.value.errno == errno.ENOSPC


def test_no_round_waits_for_the_wire(vm):
    """The wire takes nothing meanwhile, so a round that waited for it would fail or hang."""
    display = vm["large"]
    display.draw([[0] * 256] * 64)
    vm.expect("cannot reach")
    errors = vm.read(display.debugfs + "/errors")
    path = display.fb
    with display.fault(stall=1):
        for x in range(100):
            with vm.open(path, os.O_WRONLY) as file:
                file.pwrite(b"\xff\xff\xff\0", 4 * x)
        with vm.open(path, os.O_WRONLY) as file, pytest.raises(OSError):
            file.pwrite(b"\xff\xff\xff\0", 0)
            file.fsync()
    assert vm.read(display.debugfs + "/errors") != errors
    display.sync()
    assert display.module.dots()[0] == [1] * 100 + [0] * 156


def test_a_mapping_that_was_only_read_is_freed(vm):
    display = vm["large"]
    display.unbind()
    display.bind()
    with vm.open(display.fb) as file, file.mmap(65536) as mapping:
        assert mapping.load(0, 65536) == bytes(65536)
    display.unbind()  # the kernel would report bad pages
    display.bind()


def test_the_console_stays_off_unless_asked_for(vm):
    display = vm["large"]
    for each in vm.displays.values():
        each.write("\f")
    vm.write("/dev/tty1", "\033[?25lnot here\n")
    vm.sleep(0.3)
    vm.sync()
    assert vm["large"].module.dark and vm["small"].module.dark

    vm.unload()
    vm.load("console=1")
    display = min(vm["large"], vm["small"], key=lambda each: each.fb)
    vm.write("/dev/tty1", "\033[?25l\033[2J\033[H")
    display.sync()
    assert display.module.dark
    vm.write("/dev/tty1", "Hi")
    display.sync()
    dots = display.module.dots()
    lit = [(x, y) for y, row in enumerate(dots) for x, dot in enumerate(row) if dot]
    assert len(lit) > 20 and all(x < 16 and y < 16 for x, y in lit)
    for each in vm.displays.values():
        each.unplug()
