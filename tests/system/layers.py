# SPDX-License-Identifier: GPL-2.0
"""The ioctls of a layer's node, as drivers/vfd/uapi/vfd.h has them."""

import struct

STANDS_IN, UNDERMOST, WATCH_BASE = 1, 2, 4
SEEN, ENDED, RAW, BASE_WRITTEN, NEW_FONT = 0x01, 0x02, 0x04, 0x10, 0x20
MAX_LAYERS = 16


def request(direction, size, number):
    return direction << 30 | size << 16 | ord("v") << 8 | number


SETUP, PICTURE, NEWS = request(1, 32, 0xfa), request(1, 16, 0xfb), request(2, 4, 0xfc)


def set_up(layer, flags=0, name=b""):
    layer.ioctl(SETUP, struct.pack("<I28s", flags, name))


def news(layer):
    return struct.unpack("<I", layer.ioctl(NEWS, bytes(4)))[0]
