# SPDX-License-Identifier: GPL-2.0
"""Puts frames on a display as a program would. An image is a module's column-major bytes."""

import struct
from collections.abc import Iterable, Iterator

from PIL import Image

from vfdsim.graphic import GraphicModule
from vfdvm import Display, Machine

from .animations import Picture, Screen

FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO = 0x4600, 0x4601
VAR_SIZE, VAR_DEPTH = 160, 24


def size_of(display: Display) -> tuple[int, int]:
    return display.module.width, display.module.height


def grid_of(display: Display) -> tuple[int, int]:
    return int(display.get("columns")), int(display.get("rows"))


def glass(display: Display) -> bytes:
    assert isinstance(display.module, GraphicModule)
    return display.module.image()


def image_of(picture: Picture) -> bytes:
    dots = picture.convert("1", dither=Image.Dither.NONE)
    return dots.transpose(Image.Transpose.TRANSPOSE).tobytes()


def picture_of(image: bytes, width: int, height: int) -> Picture:
    return Image.frombytes("1", (height, width), image).transpose(Image.Transpose.TRANSPOSE)


def pixels(picture: Picture) -> bytes:
    """For the framebuffer: one bit a pixel if the picture has that mode, and else XRGB8888."""
    if picture.mode == "1":
        return picture.tobytes("raw", "1;R")
    return picture.convert("RGB").tobytes("raw", "BGRX")


def set_depth(vm: Machine, display: Display, bits: int) -> None:
    with vm.open(display.fb) as fb:
        var = bytearray(fb.ioctl(FBIOGET_VSCREENINFO, bytes(VAR_SIZE)))
        struct.pack_into("<I", var, VAR_DEPTH, bits)
        fb.ioctl(FBIOPUT_VSCREENINFO, bytes(var))


def show(vm: Machine, display: Display, pictures: Iterable[Picture]) -> Iterator[Picture]:
    """Yield each picture once the module has all that was sent for it."""
    with vm.open(display.fb) as fb:
        for picture in pictures:
            fb.pwrite(pixels(picture), 0)
            fb.fsync()
            vm.pull()
            yield picture


def whole_screen(screen: Screen) -> str:
    return "\033[H" + "".join(screen)
