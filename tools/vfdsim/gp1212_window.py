# SPDX-License-Identifier: GPL-2.0
"""The GP1212A02A's display window and data memory: direct writes, fonts and boxes."""

import functools
from dataclasses import dataclass

from . import fonts, roms
from .canvas import INVERSE, Canvas, Glyph, Rect, styled
from .fonts import Bitmap
from .grammar import Refused, byte, one_of, require, rule, word
from .graphic import GraphicModule
from .module import USER_GLYPHS

WIDTH, HEIGHT, DATA_WIDTH = 256, 64, 2560
ZERO = 0x30  # most parameters are digits
FONTS = ((6, 8), (8, 16), (12, 24), (16, 32), (16, 16), (24, 24), (32, 32))
MAGNIFICATIONS = ((1, 1), (2, 1), (2, 2))
NORMAL, REVERSE, BLINK = 0x30, 0x31, 0x32
USER_FONT_SIZE = 16
BOX_HOME = 0x27
BLOT = ord("#")  # stands for whatever the ROM has at a control code

ADDRESS, DATA_ADDRESS = word(0, 0x7ff), word(0, 0x4fff)
FONT, SWITCH, ROWS = byte(0x30, 0x33), byte(0x30, 0x31), byte(1, 8)
THREE_WAY, BOX = byte(0x30, 0x32), byte(0x31, 0x33)

RULES = {
    "08": rule("backspace"),
    "0a": rule("line_feed"),
    "0d": rule("carriage_return"),
    "1b 4a 30": rule("write", ADDRESS, SWITCH, word(1, 0x800)),
    "1b 4a 31": rule("write_data_memory", DATA_ADDRESS, SWITCH, word(1, 0x5000)),
    "1b 4a 46": rule("font", FONT),
    "1b 4a 57": rule("move", SWITCH, DATA_ADDRESS),
    "1b 4a 6d": rule("modify", SWITCH, THREE_WAY),
    "1b 5b 54": rule("define_text_box", BOX, ADDRESS, THREE_WAY, FONT, byte(1), byte(1)),
    "1b 5b 48": rule("select_text_box", one_of(BOX_HOME, *b"0123")),
    "1b 5b 4d": rule("modify_text_box", THREE_WAY, SWITCH),
    "1b 5b 32 4a": rule("clear_text_box"),
    "1b 5b 30 4b": rule("clear_line"),
    **{f"1b 5b 3{row} 3b": rule("move_in_box", byte(0x30, 0x39)) for row in range(10)},
    "1b 5c 42": rule("define_box", BOX, ADDRESS, byte(), ROWS),
    "1b 5c 48": rule("select_box", byte(0x30, 0x33)),
    "1b 5c 32 4a": rule("clear_box"),
    "1b 5c 4d": rule("modify_box", THREE_WAY),
    "1b 5c 44": rule("transfer", DATA_ADDRESS),
    "1b 5c 5d": rule("box_input", word(1)),
    "1b 6a 47": rule("define_glyph", byte(0x30, 0x36), byte(0x20)),
}


@dataclass
class TextBox:
    area: Rect
    font: int
    column: int = 0
    row: int = 0


def area_at(address: int, width: int, rows: int) -> Rect:
    """A box as commands give it: 0 stands for a width of 256."""
    return Rect(address // 8, address % 8 * 8, width or 256, 8 * rows)


def gather(source: bytes | bytearray, start: int, stride: int, area: Rect) -> bytes:
    """The bytes for an area, from an image whose columns are stride bytes apart."""
    rows = area.height // 8
    require(start + (area.width - 1) * stride + rows <= len(source), "the source is out of range")
    return b"".join(source[at:at + rows]
                    for at in range(start, start + area.width * stride, stride))


def is_lead(code: int) -> bool:
    """Whether a two-byte code of Shift-JIS begins so."""
    return 0x81 <= code <= 0x9f or 0xe0 <= code <= 0xfc


@functools.lru_cache(4096)
def typeset(char: str, columns: Bitmap | None, font: int, wide: bool, size: tuple[int, int],
            reverse: bool) -> Glyph:
    cell, height = FONTS[font]
    width = cell * (1 + wide)
    if columns:
        rows = fonts.transpose(columns, height)
    elif font:
        rows = fonts.large(char, width, height)
        columns = fonts.transpose(rows, width)
    else:
        rows = fonts.small(char)
        columns = fonts.transpose(rows + (0,), 5) + (0,)
    return Glyph(char, rows, styled(columns, height, *size, reverse),
                 (cell * size[0], height * size[1]), reverse)


class DisplayWindow(GraphicModule):
    deselect_removes: bool
    stray_backspace: str
    box_scrolls: bool

    def _defaults(self) -> None:
        self._window, self._data = Canvas(WIDTH, HEIGHT), Canvas(DATA_WIDTH, HEIGHT)
        self._text_to_data, self._address = False, 0
        self._font_number, self._size, self._reversed = 0, (1, 1), False
        self._user_fonts: dict[int, dict[int, tuple[int, Bitmap]]] = {}  # slot and dots, by code
        self.text_boxes: dict[int, TextBox] = {}
        self.boxes: dict[int, Rect] = {}
        self.selected_text_box = self.selected_box = 0
        self._text_style, self._text_size, self._box_style = NORMAL, (1, 1), NORMAL
        self._blinking: set[Rect] = set()

    @property
    def data_memory(self) -> bytes:
        return bytes(self._data.memory)

    def _grid(self) -> tuple[int, int]:
        width, height = FONTS[self._font_number]
        return width * self._size[0], height * self._size[1]

    def _write(self, address: int, direction: int, size: int, to_data: bool = False) -> None:
        canvas = self._data if to_data else self._window
        across = direction != ZERO
        require(not across or size <= canvas.whole.width, f"length {size} is out of range")
        if not across and address + size > len(canvas.memory):
            self.error(f"write: {size} bytes at {address:#06x} run out of range")
        # 4-2-2 and 4-3-2 forbid this while a box is selected, but real units allow it.
        self._expect(size, "write_bytes", address, across, to_data, stream=True)

    def _write_data_memory(self, address: int, direction: int, size: int) -> None:
        self._write(address, direction, size, True)

    def _write_bytes(self, data: bytes, offset: int, address: int, across: int,
                     to_data: int) -> None:
        canvas = self._data if to_data else self._window
        if across:
            area = area_at(address, canvas.whole.width - address // 8, 1)
            self._fill(canvas, area, data, offset)
        else:
            run = data[:max(0, len(canvas.memory) - address - offset)]
            canvas.memory[address + offset:address + offset + len(run)] = run

    @staticmethod
    def _fill(canvas: Canvas, area: Rect, data: bytes, offset: int) -> None:
        """What does not fit in the area overwrites its last byte."""
        size = area.width * area.height // 8
        canvas.load(area, data, offset, area)
        if offset + len(data) > size:
            canvas.load(area, data[-1:], size - 1)

    def _font(self, font: int) -> None:
        self._font_number = font - ZERO

    def _move(self, memory: int, address: int) -> None:
        require(memory != ZERO or address in ADDRESS.values, f"{address:#06x} is out of range")
        self._text_to_data, self._address = memory != ZERO, address

    def _modify(self, style: int, size: int) -> None:
        self._reversed, self._size = style == REVERSE, MAGNIFICATIONS[size - ZERO]

    def _glyph(self, code: int, font: int, size: tuple[int, int] = (1, 1),
               reverse: bool = False) -> Glyph:
        wide = code > 0xff
        require(font or not wide, "the 6x8 font has no two-byte characters")
        if defined := self._user_fonts.get(font + 3 * wide, {}).get(code):
            return typeset(chr(USER_GLYPHS + defined[0]), defined[1], font, wide, size, reverse)
        return typeset(roms.shift_jis(code) if wide else roms.GP1212[code], None, font, wide, size,
                       reverse)

    def _character(self, code: int) -> None:
        if is_lead(code):
            self._expect(1, "second_byte", code)
        else:
            self._print(code)

    def _second_byte(self, data: bytes, lead: int) -> None:
        require(0x40 <= data[0] <= 0xfc and data[0] != 0x7f,
                f"second byte {data[0]:#04x} is out of range")
        self._print(lead << 8 | data[0])

    def _print(self, code: int) -> None:
        if box := self.text_boxes.get(self.selected_text_box):
            glyph = self._glyph(code, box.font, self._text_size, self._text_style == REVERSE)
            corner = self._rest_of_line(box)
            self._set_blinking(self._window.draw(corner.x, corner.y, glyph, box.area),
                               self._text_style)
            if len(glyph.columns) < corner.width:
                box.column += len(glyph.columns) // FONTS[box.font][0]
        else:
            canvas = self._data if self._text_to_data else self._window
            glyph = self._glyph(code, self._font_number, self._size, self._reversed)
            area = canvas.draw(self._address // 8, self._address % 8 * 8, glyph)
            if area.right < canvas.whole.width:
                self._address += 8 * area.width

    def _set_blinking(self, area: Rect, style: int) -> None:
        self._blinking = {other for other in self._blinking if not area.meets(other)}
        if style == BLINK:
            self._blinking.add(area)

    def _define_glyph(self, font: int, low: int) -> None:
        width, height = FONTS[font - ZERO]
        self._expect(width * height // 8 + (width == height), "glyph_dots", font - ZERO, low)

    def _glyph_dots(self, data: bytes, font: int, code: int) -> None:
        width, height = FONTS[font]
        if width == height:
            code, data = data[0] << 8 | code, data[1:]
        defined = self._user_fonts.setdefault(font, {})
        if code in defined:
            slot = defined[code][0]
        elif len(defined) < USER_FONT_SIZE:
            slot = len(defined)
        else:
            slot = defined.pop(next(iter(defined)))[0]
        defined[code] = slot, tuple(int.from_bytes(data[at:at + height // 8], "big")
                                    for at in range(0, len(data), height // 8))

    def _inside(self, area: Rect) -> Rect:
        require(self._window.whole.holds(area), f"{area} is out of range")
        return area

    def _define_text_box(self, number: int, address: int, shift: int, font: int, columns: int,
                         rows: int) -> None:
        width, height = FONTS[font - ZERO]
        area = area_at(address, columns * width, rows * height // 8)
        self.text_boxes[number - ZERO] = TextBox(
            self._inside(area.moved(0, (0, 4, -4)[shift - ZERO])), font - ZERO)

    def _select_text_box(self, number: int) -> None:
        if number == BOX_HOME:
            box = self._text_box()
            box.column = box.row = 0
            return
        require(number == ZERO or number - ZERO in self.text_boxes, "the box is not defined")
        if number - ZERO != self.selected_text_box:
            self._text_style, self._text_size = NORMAL, (1, 1)
        if number == ZERO and self.deselect_removes:
            self.text_boxes.pop(self.selected_text_box, None)
        self.selected_text_box = number - ZERO

    def _text_box(self) -> TextBox:
        require(self.selected_text_box, "no text box is selected")
        return self.text_boxes[self.selected_text_box]

    @staticmethod
    def _rest_of_line(box: TextBox) -> Rect:
        width, height = FONTS[box.font]
        return Rect(box.area.x + box.column * width, box.area.y + box.row * height,
                    box.area.width - box.column * width, height)

    def _modify_text_box(self, style: int, size: int) -> None:
        self._text_box()
        self._text_style, self._text_size = style, MAGNIFICATIONS[size - ZERO]

    def _erase(self, area: Rect) -> None:
        self._window.clear(area)
        self._set_blinking(area, NORMAL)

    def _clear_text_box(self) -> None:
        self._erase(self._text_box().area)

    def _clear_line(self) -> None:
        self._erase(self._rest_of_line(self._text_box()))

    def _move_in_box(self, digit: int) -> None:
        self._expect(1, "column_digit", self._progress.code[2] - ZERO, digit - ZERO, 1)

    def _column_digit(self, data: bytes, row: int, column: int, digits: int) -> None:
        if data.isdigit() and digits == 1:
            self._expect(1, "column_digit", row, 10 * column + int(data), 2)
        elif data == b"H":
            box = self._text_box()
            width, height = FONTS[box.font]
            box.column = min(max(column, 1), box.area.width // width) - 1
            box.row = min(max(row, 1), box.area.height // height) - 1
        else:
            raise Refused("undefined command")

    def _span(self, data: bytes, at: int) -> int:
        """Where BS does something, each one counts."""
        counts = self.selected_text_box or self.stray_backspace != "ignored"
        if counts and not self._progress.wanted:
            return 1
        return super()._span(data, at)

    def _backspace(self) -> None:
        """Outside a text box, 4-2-2 says only that it is invalid."""
        if box := self.text_boxes.get(self.selected_text_box):
            box.column = max(0, box.column - 1)
        elif self.stray_backspace == "prints":
            self._print(BLOT)
        elif self.stray_backspace == "moves" and self._address >= 8 * self._grid()[0]:
            self._address -= 8 * self._grid()[0]

    def _line_feed(self) -> None:
        if box := self.text_boxes.get(self.selected_text_box):
            if self._rest_of_line(box).bottom < box.area.bottom:
                box.row += 1
            elif self.box_scrolls:
                self._window.scroll(box.area, 0, FONTS[box.font][1])

    def _carriage_return(self) -> None:
        if box := self.text_boxes.get(self.selected_text_box):
            box.column = 0

    def _define_box(self, number: int, address: int, width: int, rows: int) -> None:
        self.boxes[number - ZERO] = self._inside(area_at(address, width, rows))

    def _select_box(self, number: int) -> None:
        require(number == ZERO or number - ZERO in self.boxes, "the box is not defined")
        if number - ZERO != self.selected_box:
            self._box_style = NORMAL
        if number == ZERO and self.deselect_removes:
            self.boxes.pop(self.selected_box, None)
        self.selected_box = number - ZERO

    def _box(self) -> Rect:
        require(self.selected_box, "no BMP box is selected")
        return self.boxes[self.selected_box]

    def _clear_box(self) -> None:
        self._erase(self._box())

    def _modify_box(self, style: int) -> None:
        self._set_blinking(self._box(), style)
        self._box_style = style

    def _transfer(self, address: int) -> None:
        self._box_bytes(gather(self._data.memory, address, 8, self._box()), 0)

    def _box_input(self, size: int) -> None:
        self._box()
        self._expect(size, "box_bytes", stream=True)

    def _box_bytes(self, data: bytes, offset: int) -> None:
        if self._box_style == REVERSE:
            data = data.translate(INVERSE)
        self._fill(self._window, self._box(), data, offset)
        self._set_blinking(self._box(), self._box_style)
