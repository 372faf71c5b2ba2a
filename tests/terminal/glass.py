# SPDX-License-Identifier: GPL-2.0
"""The driver's text path, built for the host, with a simulated module at its end."""

import ctypes
import functools
import itertools
import json
import re

from vfdsim.fontless import FontlessModule
from vfdsim.modules import MODELS

from .terminals import driver

PLAN_BYTES = 8192


def model_of(name):
    """The address of the driver's model."""
    driver().glass_model.restype = ctypes.c_void_p
    address = driver().glass_model(name.encode())
    assert address, f"the driver's table has no row {name}"
    return ctypes.c_void_p(address)


def facts_of(name):
    text = ctypes.create_string_buffer(1024)
    driver().glass_facts(model_of(name), text, ctypes.c_size_t(len(text)))
    return json.loads(text.value)


def font_has(char):
    return bool(driver().vfd_font_has(ord(char)) & 0xff)


def small_glyph(char):
    """The seven rows that a character module is given for it."""
    driver().vfd_font_glyph.restype = ctypes.c_uint64
    cell = driver().vfd_font_glyph(ord(char))
    return tuple(cell >> 5 * y & 0x1f if cell >> 40 else 0 for y in range(7))


@functools.cache
def alphabet():
    """Lets the simulators of modules with no font read what the driver has painted."""
    known = {}
    for char in filter(font_has, map(chr, [*range(0x21, 0x7f), *range(0xa1, 0x100), 0x20ac])):
        columns = ctypes.create_string_buffer(6)
        driver().glass_letter(ord(char), columns)
        known.setdefault(columns.raw, char)
    return known


FontlessModule.alphabet = alphabet


class Glass:
    """Only the newest one works."""

    def __init__(self, model, font="0x0", glyphs=16, plain=False, proven=False, **reading):
        self.module = MODELS[model](**reading)
        self.cell = tuple(map(int, re.findall(r"\d+", font)))
        driver().glass_terms(plain, proven)
        assert driver().glass_start(model_of(model), glyphs, *self.cell, "p" in font) & 0xff
        self.sent = 0
        self.log = bytearray()
        self.lose = None  # the place in the log of a byte that never arrives
        self._send()

    def _send(self):
        data, registers = (ctypes.create_string_buffer(PLAN_BYTES) for _ in range(2))
        self.sent = driver().glass_plan(data, registers)
        data, first = data.raw[:self.sent], len(self.log)
        self.log += data
        if self.module.two_registers:
            for register, byte in zip(registers.raw, data):
                self.module.write(register, byte)
        elif self.lose is None and not self.module.framed:
            self.module.feed(data)
        else:
            for at in range(self.sent):
                if at + first != self.lose:
                    self.module.feed(data[at:at + 1])
                if at + 1 == self.sent or driver().glass_starts_at(at + 1) & 0xff:
                    self.module.end_of_command()
        assert self.lose is not None or not self.module.errors

    def set_plain(self, plain):
        """It holds from the next plan."""
        driver().glass_terms(plain, False)

    def draw(self, image):
        driver().glass_draw(bytes(image))
        self._send()

    def light(self, level):
        driver().glass_light(level)
        self._send()

    def repair(self, piece=17):
        """Yields after each step."""
        for step in itertools.count():
            if not driver().glass_repair(step, piece) & 0xff:
                return
            yield self._send()

    def write(self, text):
        data = text.encode() if isinstance(text, str) else text
        assert driver().glass_write(data, len(data)) & 0xff
        self._send()
        return self

    def painted(self):
        """The dots of the screen in the driver's own font, in the form of module.dots()."""
        depth = -(-self.module.height // 8)
        dots = ctypes.create_string_buffer(self.module.width * depth)
        driver().glass_paint(dots)
        return [[byte >> 7 - y % 8 & 1 for byte in dots.raw[y // 8::depth]]
                for y in range(self.module.height)]

    def cut(self, dots, column, row=0, cells=1):
        width, height = self.cell
        return tuple(tuple(line[column * width:(column + cells) * width])
                     for line in dots[row * height:(row + 1) * height])
