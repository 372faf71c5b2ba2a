# SPDX-License-Identifier: GPL-2.0
"""Careless input gets a clear error or is ignored, and the display works afterwards."""

import contextlib
import errno
import os
import random
import struct

import pytest

from rigs import CU, GP1184, GP1212, KH402, M202, allow_evicted_glyphs, shows_content, shows_text
from survival import (FASTEST_GP1212, FBIOBLANK, FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO, PAGE,
                      THOROUGH, VAR_DEPTH, VAR_SIZE, Survival, dress, error_of, look, set_depth)
from vfdvm import Display, Fault
from vfdvm.agent import Op
from vfdvm.serial import ATTACH, TIOCSETD, VFD_IOC_ATTACH, VFD_LDISC

ROUNDS = 400 if THOROUGH else 40
RAW_MAX = 66560
EDGES = [0, 1, 2, 7, 8, 15, 16, 24, 32, 64, 140, 256, 4096, 2**16, 2**31 - 1, 2**31, 2**32 - 1]
PIECES = [b"\x1b", b"\x1b[", b"\x1b[L", b"\x1b[LG", b"\x1b[Lx", b"\x1b]", b";", b"y", b"H", b"\n",
          b"99999999999", b"\x1f\x0f\x1b(", b"\xef\xbb\xbf", b"\xcc\x81", b"\xf4\x90",
          b"\xe6\x97\xa5"]

NOT_NUMBERS = ["\n", "-1", "abc", "1 2", "1.5", "9" * 30, "\xff", "x" * 5000]
NONSENSE = {
    "brightness": [*NOT_NUMBERS, "9"],
    "repair_seconds": [*NOT_NUMBERS, "604801"],
    "idle_seconds": [*NOT_NUMBERS, "604801"],
    "scroll_step_ms": [*NOT_NUMBERS, "4294967296"],
    "wait_percent": [*NOT_NUMBERS, "99", "1001"],
    "plain": [*NOT_NUMBERS, "2"],
    "dither": [*NOT_NUMBERS, "2"],
    "font": [*NOT_NUMBERS, "0x0", "6x8x", "7x8"],
    "message": ["x" * 1025],
    "repaint": [*NOT_NUMBERS, "0"],
}
BAD_FIRMWARE = {
    "speed-in-words": (M202, "serdev", {"current-speed": "fast"}, "valid speeds: 1200 9600"),
    "speed-0": (GP1184, "serdev", {"current-speed": 0}, "valid speeds: 9600 19200 38400 115200"),
    "parity-without-value": (CU, "serdev", {"parity": True}, "parity must be a string"),
    "parity-unknown": (CU, "serdev", {"parity": "mark"}, "valid parities: none even odd"),
    "two-widths": (GP1184, "serdev", {"width": [140, 16]}, "width must be one number"),
    "area-overflows": (GP1184, "gpio", {"width": 2**16, "height": 2**16}, "valid widths: 32 to"),
    "no-rows": (KH402, "i2c", {"display-height-chars": 0}, "heights: 1 to 2"),
    "rotation": (GP1212, "i2c", {"rotation": -1}, "valid rotations: 0 180"),
    "glyphs": (CU, "serdev", {"noritake,user-glyphs": -1}, "valid numbers: 0 to 16"),
    "label": (M202, "serdev", {"label": 0x41424344}, "label must be a string"),
    "reset-points-nowhere": (M202, "serdev", {"reset-gpios": [9999, 0, 0]}, "cannot get reset"),
    "no-data-lines": (M202, "gpio", {"data-gpios": None}, "cannot get data-gpios"),
}


def attach_request(model=b"m202sd01lj", label=b"", **fields):
    names = "flags", "speed", "parity", "width", "height", "rotation", "glyphs", "index"
    return ATTACH.pack(model, label, *(fields.get(name, 0) for name in names), b"")


class TestMisuse(Survival):
    displays = {
        "gp1212": Display(GP1212, "serdev", FASTEST_GP1212),
        "gp1184": Display(GP1184, "serdev"),
        "m202": Display(M202, "serdev"),
        "cu": Display(CU, "serdev"),
        "kh402": Display(KH402, "i2c"),
        "port": Display(M202, "tty", start=False),
        **{name: Display(model, bus, props, start=False)
           for name, (model, bus, props, _) in BAD_FIRMWARE.items()},
    }

    @pytest.fixture(scope="class", autouse=True)
    def first_probes(self, vm):
        """The kernel has its own say about the bad nodes."""
        vm.expect("^OF: ")
        vm.check()

    def test_random_bytes_on_the_text_nodes(self, vm, each):
        """The simulator would object to any that reached it as a command."""
        allow_evicted_glyphs(each)
        source = random.Random(each.name)
        lcd = each.name == "m202"  # the first character module
        for path in [each.node, *["/dev/lcd"] * lcd]:
            with vm.open(path) as node:
                for _ in range(ROUNDS // 4):
                    data = b"".join(source.choice([source.choice(PIECES), source.randbytes(3)])
                                    for _ in range(source.choice([1, 30, 300])))
                    assert node.write(data) == len(data)
                    node.fsync()
                    node.pread(4096, 0).decode()
        each.write("\x1b[LI")
        shows_text(each)
        assert not each.module.dark

    @pytest.mark.parametrize("name", ["gp1212", "gp1184"])
    def test_random_modes_are_rounded(self, vm, name):
        display, source = vm[name], random.Random(name)
        with vm.open(display.fb) as fb:
            default = fb.ioctl(FBIOGET_VSCREENINFO, bytes(VAR_SIZE))
            for _ in range(ROUNDS):
                var = list(struct.unpack("<40I", default))
                for field in [VAR_DEPTH // 4, *source.sample(range(40), source.choice([1, 5, 40]))]:
                    var[field] = source.choice(EDGES)
                with contextlib.suppress(OSError):
                    fb.ioctl(FBIOPUT_VSCREENINFO, struct.pack("<40I", *var))
                var = struct.unpack("<40I", fb.ioctl(FBIOGET_VSCREENINFO, bytes(VAR_SIZE)))
                assert var[:6] == (*(display.module.width, display.module.height) * 2, 0, 0)
                assert var[VAR_DEPTH // 4] in (1, 16, 32)
                fb.pwrite(source.randbytes(64), 0)
            fb.ioctl(FBIOPUT_VSCREENINFO, default)
        shows_content(display)

    @pytest.mark.parametrize("bits", [1, 16, 32])
    def test_offsets_stay_within_the_picture(self, vm, bits):
        display = vm["gp1184"]
        size = (140 * bits + 7) // 8 * 16
        with vm.open(display.fb) as fb:
            set_depth(fb, bits)
            for offset in 0, 1, size - 1:
                assert fb.pwrite(b"\xff" * (size + 1), offset) == size - offset
                assert len(fb.pread(size + 1, offset)) == size - offset
            for offset in size, size + 1, 2**31, 2**32, 2**32 + 1, 2**62:
                assert error_of(fb.pwrite, b"\0", offset) in (errno.ENOSPC, errno.EFBIG)
                assert fb.pread(1, offset) == b""
            for offset in 3 * PAGE, 2**32, 2**44:
                assert error_of(fb.mmap, PAGE, offset) == errno.EINVAL
            with fb.mmap(64 * PAGE) as memory:
                memory.store(3 * PAGE - 1, b"\xff")
                for offset in 3 * PAGE, 63 * PAGE:
                    with pytest.raises(Fault, match="SIGBUS"):
                        memory.store(offset, b"\xff")
            display.sync()
            assert all(map(all, display.module.dots()))
            set_depth(fb, 32)

    def test_random_ioctls(self, vm):
        display, source = vm["gp1184"], random.Random(0)
        with vm.open(display.fb) as fb, vm.open(display.node) as text, vm.open(display.raw) as raw:
            default = fb.ioctl(FBIOGET_VSCREENINFO, bytes(VAR_SIZE))
            for request in range(0x4600, 0x4622):
                for _ in range(ROUNDS // 20):
                    words = struct.pack("<64I", *source.choices(EDGES, k=64))
                    for argument in words, source.choice(EDGES):
                        with contextlib.suppress(OSError):
                            fb.ioctl(request, argument)
            for node in text, raw, fb:
                for request in 0, 0x5401, VFD_IOC_ATTACH, 2**32 - 1:
                    assert error_of(node.ioctl, request, bytes(512)) == errno.ENOTTY
            fb.ioctl(FBIOPUT_VSCREENINFO, default)
            fb.ioctl(FBIOBLANK, 0)
        shows_content(display, 1)
        assert not display.module.dark

    def test_bad_buffers_and_sizes(self, vm):
        display = vm["gp1212"]
        wanted = dress(display)
        for path in display.node, display.raw, display.fb:
            with vm.open(path) as node:
                assert error_of(vm.agent.call, Op.WRITE, node.fd, 0, 100) == errno.EFAULT
        with vm.open(display.raw) as raw, vm.open(vm["kh402"].raw) as registers:
            assert error_of(raw.write, bytes(RAW_MAX + 1)) == errno.EMSGSIZE
            assert error_of(vm.open, display.raw) == errno.EBUSY
            for data in b"\1", b"\2x":
                assert error_of(registers.write, data) == errno.EINVAL
        with vm.open(display.node) as text:
            assert text.pread(10, 2**62) == b""
        display.sync()
        assert look(display.module) == wanted

    def test_nonsense_in_sysfs(self, vm):
        display = vm["gp1212"]
        wanted = dress(display)
        for name, values in NONSENSE.items():
            path = f"{display.backlight if name == 'brightness' else display.sysfs}/{name}"
            before = name == "repaint" or vm.read(path)
            for value in values:
                assert error_of(vm.write, path, value) in (errno.EINVAL, errno.ERANGE,
                                                           errno.EMSGSIZE), (name, value)
            assert name == "repaint" or vm.read(path) == before
        display.sync()
        assert look(display.module) == wanted

    def test_extreme_values_in_sysfs(self, vm, each):
        source, folder = random.Random(each.name), each.sysfs
        for name, value in [("scroll_step_ms", 2**32 - 1), ("idle_seconds", 604800),
                            *(("message", source.randbytes(size)) for size in (1, 50, 1024)),
                            ("message", b"\xff" * 1024), ("message", "日" * 341),
                            ("idle_seconds", 0)]:
            vm.write(f"{folder}/{name}", value)
        shows_text(each, 1)

    @pytest.mark.parametrize("name", BAD_FIRMWARE)
    def test_nonsense_in_firmware(self, vm, name):
        display, message = vm[name], BAD_FIRMWARE[name][-1]
        vm.expect(f"{display.device.split('/')[-1]}|^OF: ")
        assert error_of(display.bind) in (errno.EINVAL, errno.ENOENT)
        assert any(message in line for line in vm.log(3))
        assert not display.present and not display.module.commands

    def test_nonsense_in_the_attach_request(self, vm):
        port = vm["port"]
        requests = [
            attach_request(b""), attach_request(b"x" * 32), attach_request(b"kh402md58r1"),
            attach_request(label=b"x" * 64), attach_request(flags=2, glyphs=5),
            *(attach_request(**{name: value}) for value in (4, 2**32 - 1)
              for name in ("flags", "speed", "parity", "width", "height", "rotation")),
            *(random.Random(seed).randbytes(ATTACH.size) for seed in range(5))]
        with vm.open(port.tty, os.O_RDWR | os.O_NONBLOCK) as tty:
            tty.ioctl(TIOCSETD, struct.pack("<i", VFD_LDISC))
            for request in requests:
                assert error_of(tty.ioctl, VFD_IOC_ATTACH, request) == errno.EINVAL
                assert ATTACH.unpack(vm.last.data)[-1].strip(b"\0")
            assert error_of(tty.ioctl, VFD_IOC_ATTACH, 0) == errno.EFAULT
            assert not port.present
            tty.ioctl(VFD_IOC_ATTACH, attach_request())
            port.set("repair_seconds", 0)
            assert error_of(tty.ioctl, VFD_IOC_ATTACH, attach_request()) == errno.EBUSY
            assert error_of(tty.write, "x") == errno.EIO
            shows_text(port)

    def test_serial_bytes_that_nobody_asked_for(self, vm):
        for name in "gp1212", "m202":
            vm[name].inject(b"\x0299.99\x03" + random.Random(0).randbytes(2000))
            shows_text(vm[name], 2)

    @pytest.mark.parametrize("version", ["", "1.0", "toolong", "1\x002.3", "12\x0234"])
    def test_malformed_version_is_no_answer(self, vm, version):
        display = vm["gp1212"]
        display.module.version = version
        display.unbind()
        display.bind()
        display.set("repair_seconds", 0)
        assert error_of(display.get, "firmware") == errno.ETIMEDOUT
