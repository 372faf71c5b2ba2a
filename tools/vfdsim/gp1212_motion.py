# SPDX-License-Identifier: GPL-2.0
"""What the GP1212A02A moves by itself: its clock, its scroll box and blinking boxes."""

from typing import NamedTuple

from .canvas import Canvas, Glyph, Rect
from .gp1212_window import (ADDRESS, DATA_ADDRESS, DATA_WIDTH, FONT, FONTS, HEIGHT, ROWS, SWITCH,
                            THREE_WAY, WIDTH, ZERO, DisplayWindow, area_at, gather, is_lead)
from .grammar import Refused, byte, one_of, require, rule, word

DAYS = "Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"
WITH_DAY, TWELVE_HOURS = 0x01, 0x10
DOT_TIME = 0.02
PAUSE_UNIT = 0.1  # the sheet gives none; this is that of a macro's wait

RULES = {
    "1b 6b 53": rule("set_clock", byte(0, 6), byte(0, 23), byte(0, 59)),
    "1b 6b 55": rule("show_clock", one_of(0x00, 0x01, 0x10, 0x11), ADDRESS, FONT),
    "1b 6b 3d 58": rule("hide_clock"),
    "1b 5d 53": rule("define_scroll_box", ADDRESS, byte(), ROWS),
    "1b 5d 42": rule("scroll_font", FONT, ROWS),
    "1b 5d 43": rule("scroll_line", ROWS, byte(1, 100)),
    "1b 5d 44": rule("scroll_data_memory", DATA_ADDRESS, word(0, DATA_WIDTH)),
    "1b 5d 3e": rule("start_scroll", SWITCH, byte(), THREE_WAY, byte()),
    "1b 5d 3d 58": rule("stop_scroll"),
    "1b 6a 42": rule("blink_cycle", THREE_WAY),
}


class Scroll(NamedTuple):
    text: bool
    rounds: int  # 0 is for ever
    dot_time: float
    pause: float
    since: float


class Motion(DisplayWindow):
    def _defaults(self) -> None:
        super()._defaults()
        self._week_began: float | None = None
        self._clock_face: tuple[int, int, int] | None = None
        self.scroll_box: Rect | None = None
        self._scroll: Scroll | None = None
        self._scroll_font_number = 0
        self._lines: list[list[Glyph]] = []
        self._strip: Canvas | None = None
        self._blink_period = 1.0

    def _glass(self) -> Canvas:
        if not (self._blinking or self._scroll or self._clock_face):
            return self._window
        glass = self._window.view(WIDTH)
        if self.now % self._blink_period >= self._blink_period / 2:
            for area in self._blinking:
                glass.clear(area)
        self._draw_scroll(glass)
        self._draw_clock(glass)
        return glass

    def _blink_cycle(self, cycle: int) -> None:
        self._blink_period = (cycle - ZERO + 1) / 2

    @property
    def clock(self) -> tuple[int, int, int] | None:
        """The day of the week from Sunday, the hour and the minute, once they have been set."""
        if self._week_began is None:
            return None
        minutes = int((self.now - self._week_began + 1e-6) // 60)
        return minutes // 1440 % 7, minutes // 60 % 24, minutes % 60

    @property
    def clock_text(self) -> str | None:
        """What the clock shows, if it is on show."""
        if not self._clock_face or not self.clock:
            return None
        form, (day, hour, minute) = self._clock_face[0], self.clock
        text = f"{DAYS[day]}. " if form & WITH_DAY else ""
        if form & TWELVE_HOURS:
            text, hour = text + ("PM " if hour >= 12 else "AM "), hour % 12
        return f"{text}{hour:02}:{minute:02}"

    def _draw_clock(self, canvas: Canvas) -> None:
        if self._clock_face and (text := self.clock_text):
            _, address, font = self._clock_face
            width, height = FONTS[font]
            x = min(address // 8, WIDTH - width * len(text))
            y = min(address % 8 * 8, HEIGHT - height)
            for at, code in enumerate(text.encode()):
                canvas.draw(x + at * width, y, self._glyph(code, font))

    def _set_clock(self, day: int, hour: int, minute: int) -> None:
        self._week_began = self.now - ((day * 24 + hour) * 60 + minute) * 60

    def _show_clock(self, form: int, address: int, font: int) -> None:
        self._clock_face = form, address, font - ZERO

    def _hide_clock(self) -> None:
        self._clock_face = None

    @property
    def scroll_text(self) -> list[str]:
        return ["".join(glyph.char for glyph in line) for line in self._lines]

    @property
    def scrolling(self) -> bool:
        return self._travel() is not None

    def _travel(self) -> int | None:
        """How many dots the content has come in from the box's right edge, while it scrolls."""
        if not self._scroll:
            return None
        text, count, dot_time, pause, since = self._scroll
        if text:
            length = max(sum(len(glyph.columns) for glyph in line) for line in self._lines)
        else:
            length = self._strip.whole.width if self._strip else 0
        rounds, elapsed = divmod(self.now - since + 1e-6,
                                 (self._scroll_area().width + length) * dot_time + pause)
        return None if count and rounds >= count else int(elapsed / dot_time)

    def _draw_scroll(self, canvas: Canvas) -> None:
        if not self._scroll or (travel := self._travel()) is None:
            return
        box = self._scroll_area()
        canvas.clear(box)
        if self._scroll.text:
            for row, line in enumerate(self._lines):
                x = box.right - travel
                for glyph in line:
                    if box.x - len(glyph.columns) < x < box.right:
                        canvas.draw(x, box.y + row * glyph.grid[1], glyph, box)
                    x += len(glyph.columns)
        elif strip := self._strip:
            canvas.paint(strip.whole.moved(box.right - travel, box.y), strip.read(strip.whole), box)

    def _scroll_area(self) -> Rect:
        if not self.scroll_box:
            raise Refused("the scroll box is not defined")
        return self.scroll_box

    def _define_scroll_box(self, address: int, width: int, rows: int) -> None:
        self.scroll_box = self._inside(area_at(address, width, rows))

    def _scroll_font(self, font: int, lines: int) -> None:
        require(lines * FONTS[font - ZERO][1] <= self._scroll_area().height,
                f"{lines} lines are out of range")
        self._scroll_font_number, self._lines = font - ZERO, [[] for _ in range(lines)]

    def _scroll_line(self, line: int, size: int) -> None:
        self._expect(size, "scroll_codes", line)

    def _scroll_codes(self, data: bytes, line: int) -> None:
        require(line <= len(self._lines), f"line {line} is out of range")
        codes, glyphs = iter(data), []
        for code in codes:
            require(code >= 0x20, f"character {code:#04x} is out of range")
            if is_lead(code):
                code = code << 8 | next(codes, 0)
                require(code & 0xff >= 0x40, "a two-byte character is cut short")
            glyphs.append(self._glyph(code, self._scroll_font_number))
        self._lines[line - 1] = glyphs

    def _scroll_image(self, source: bytes, start: int, stride: int, length: int) -> None:
        strip = Canvas(length, min(self._scroll_area().height, 8 * stride))
        strip.memory[:] = gather(source, start, stride, strip.whole)
        self._strip = strip

    def _scroll_data_memory(self, address: int, length: int) -> None:
        self._scroll_image(self.data_memory, address, 8, length)

    def _start_scroll(self, kind: int, count: int, speed: int, pause: int) -> None:
        require(self._lines if kind == ZERO else self._strip, "there is nothing to scroll")
        self._window.clear(self._scroll_area())
        self._scroll = Scroll(kind == ZERO, count, (speed - ZERO + 1) * DOT_TIME,
                              pause * PAUSE_UNIT, self.now)

    def _stop_scroll(self) -> None:
        self._draw_scroll(self._window)
        self._scroll = None
