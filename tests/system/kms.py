# SPDX-License-Identifier: GPL-2.0
"""A small DRM client, made of the guest's system calls, so that it runs on the debug machine."""

import errno
import os
import struct
from contextlib import ExitStack

from vfdvm.agent import Op
from vfdvm.pictures import pack

VERSION, GET_RESOURCES, SET_CRTC, GET_CONNECTOR = 0x00, 0xa0, 0xa2, 0xa7
GET_PROPERTY, SET_PROPERTY, ADD_FB, PAGE_FLIP, DIRTY_FB = 0xaa, 0xab, 0xae, 0xb0, 0xb1
CREATE_DUMB, MAP_DUMB = 0xb2, 0xb3
EXPORT, IMPORT, VGEM_ATTACH, VGEM_SIGNAL = 0x2d, 0x2e, 0x41, 0x42
VGEM_WRITE = 1
DPMS_ON, DPMS_OFF = 0, 3
WITH_EVENT = 1
MODE_SIZE = 68


def card_of(vm, display):
    """The display's node in /dev/dri, or None."""
    found = vm.glob(f"{display.sysfs}/*/drm/card*")
    return f"/dev/dri/{os.path.basename(found[0])}" if found else None


def call(file, number, layout, *values):
    request = 3 << 30 | struct.calcsize(layout) << 16 | ord("d") << 8 | number
    return struct.unpack(layout, file.ioctl(request, struct.pack(layout, *values)))


class Fence:
    """Makes a buffer look as if a GPU were still drawing it, for up to ten seconds."""

    def __init__(self, vm):
        vm.modprobe("vgem")
        (node,) = vm.glob("/sys/devices/platform/vgem/drm/card*")
        self._vm, self._file = vm, vm.open(f"/dev/dri/{os.path.basename(node)}")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._file.close()
        self._vm.run(["/sbin/rmmod", "vgem"])

    def attach(self, card, buffer):
        shared = card.call(EXPORT, "2Ii", buffer.handle, 0, 0)[2]
        handle = call(self._file, IMPORT, "2Ii", 0, 0, shared)[0]
        self._vm.agent.call(Op.CLOSE, shared)
        self._fence = call(self._file, VGEM_ATTACH, "4I", handle, VGEM_WRITE, 0, 0)[2]

    def signal(self):
        call(self._file, VGEM_SIGNAL, "2I", self._fence, 0)


class Buffer:
    """A framebuffer of XRGB8888, mapped."""

    def __init__(self, card, width, height):
        *_, handle, self.pitch, size = card.call(CREATE_DUMB, "6IQ", height, width, 32, 0, 0, 0, 0)
        self.id = card.call(ADD_FB, "7I", 0, width, height, self.pitch, 32, 24, handle)[0]
        self.handle = handle
        offset = card.call(MAP_DUMB, "2IQ", handle, 0, 0)[2]
        self.memory = card.held.enter_context(card.file.mmap(size, offset))

    def draw(self, dots):
        self.memory.store(0, b"".join(pack([row]).ljust(self.pitch, b"\0") for row in dots))
        return self


class Card:
    """An open card. The ioctls' pointers lead to a page of the guest's, `scratch`."""

    def __init__(self, vm, path):
        with ExitStack() as self.held:
            self.file = self.held.enter_context(vm.open(path))
            with vm.open("/dev/zero") as zero:
                self.scratch = self.held.enter_context(zero.mmap(4096))
            self._look_around()
            self.held = self.held.pop_all()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.close()

    def close(self):
        self.held.close()

    def call(self, number, layout, *values):
        return call(self.file, number, layout, *values)

    def _look_around(self):
        at = self.scratch.address
        self.call(GET_RESOURCES, "4Q8I", 0, at, at + 4, 0, 0, 1, 1, 0, 0, 0, 0, 0)
        self.crtc, self.connector = struct.unpack("2I", self.scratch.load(0, 8))
        for modes in 0, 1:  # asking for none makes the kernel probe
            reply = self.call(GET_CONNECTOR, "4Q12I", 0, at, at + 256, at + 512, modes, 32, 0, 0,
                              self.connector, *[0] * 7)
        self.modes, count = reply[4:6]
        if not self.modes:
            raise OSError(errno.ENODEV, "the connector has no mode")
        self.mode = self.scratch.load(0, MODE_SIZE)
        self.width, self.height = struct.unpack_from("4xH8xH", self.mode)
        self._properties = dict(zip(struct.unpack(f"{count}I", self.scratch.load(256, 4 * count)),
                                    struct.unpack(f"{count}Q", self.scratch.load(512, 8 * count))))

    def name(self):
        length = self.call(VERSION, "3i6Q", 0, 0, 0, 64, self.scratch.address, 0, 0, 0, 0)[3]
        return self.scratch.load(0, length).decode()

    def property(self, wanted):
        """The number of one of the connector's properties, and its value at the opening."""
        for number, value in self._properties.items():
            name = self.call(GET_PROPERTY, "2Q2I32s2I", 0, 0, number, 0, b"", 0, 0)[4]
            if name.rstrip(b"\0").decode() == wanted:
                return number, value
        raise KeyError(wanted)

    def buffer(self, dots):
        return Buffer(self, len(dots[0]), len(dots)).draw(dots)

    def show(self, buffer, x=0, y=0, mode=None):
        self.scratch.store(0, struct.pack("I", self.connector))
        self.call(SET_CRTC, f"Q7I{MODE_SIZE}s", self.scratch.address, 1, self.crtc, buffer.id, x, y,
                  0, 1, mode or self.mode)
        return buffer

    def start_flip(self, buffer):
        self.call(PAGE_FLIP, "4IQ", self.crtc, buffer.id, WITH_EVENT, 0, 0)

    def flip(self, buffer):
        """Returns the time at which the flip completed, in seconds."""
        self.start_flip(buffer)
        seconds, microseconds = struct.unpack_from("2I", self.file.read(32), 16)
        return seconds + microseconds / 1e6

    def damage(self, buffer, *clips):
        """Each clip is left, top, right and bottom."""
        self.scratch.store(0, b"".join(struct.pack("4H", *clip) for clip in clips))
        self.call(DIRTY_FB, "4IQ", buffer.id, 0, 0, len(clips), self.scratch.address)

    def dpms(self, state):
        self.call(SET_PROPERTY, "Q2I", state, self.property("DPMS")[0], self.connector)
