# SPDX-License-Identifier: GPL-2.0
"""The Futaba GP1184A01A, 140 by 16 dots, and the other sizes with the GU-7000 command set."""

import functools
import math
from dataclasses import dataclass

from . import fonts, roms
from .canvas import INVERSE, MIXTURES, Canvas, Glyph, Rect, styled
from .fonts import Bitmap
from .grammar import Grammar, Refused, byte, one_of, require, rule, word
from .graphic import GraphicModule
from .module import USER_GLYPHS, check

MEMORY_WIDTH = 512
OVERWRITE, SCROLL_UP, SCROLL_LEFT = 1, 2, 3
POWER_OFF, POWER_ON, ALL_OFF, ALL_ON, ALTERNATE = range(5)
BLANKING, REVERSING = 1, 2
DOWNLOADS = 16
TICK = 14e-3
SLOW = 1e-3

# From the NAGP1250's datasheet. Only the range of a character's time is known, so every magnified
# one takes the longest.
SIBLING_CLEAR = 2.6e-3
SIBLING_INITIALIZE_DARK = 0.256
SIBLING_CHARACTER, SIBLING_MAGNIFIED = 170e-6, 6.2e-3


@dataclass
class Window:
    area: Rect
    x: int = 0  # the cursor, in dots from the area's corner
    y: int = 0
    mode: int = OVERWRITE


@functools.lru_cache(4096)
def typeset(char: str, download: Bitmap | None, spacing: int, size: tuple[int, int], lower: bool,
            reverse: bool) -> Glyph:
    """A character as section 4-5 lays it out. A download is its five or seven column bytes."""
    cell = 6 + spacing % 2
    if download and len(download) == 7:
        rows, columns = fonts.transpose(download, 8), download[:7 if spacing == 1 else 6]
    else:
        ink = (tuple(column >> 1 for column in download) if download
               else fonts.transpose(fonts.small(char), 5))
        rows = fonts.transpose(ink, 7)
        if spacing >= 2:
            ink = tuple(bytes(ink).strip(b"\0")) or (0, 0)
        columns = (0,) * (spacing % 2) + tuple(column << (not lower) for column in ink) + (0,)
    return Glyph(char, rows, styled(columns, 8, *size, reverse), (cell * size[0], 8 * size[1]),
                 reverse)


class GP1184(GraphicModule):
    model = "gp1184a01a"
    levels = tuple(level / 8 for level in range(9))
    byte_time = 150e-6
    power_time = 0.5
    reset_time = 0.12
    reset_pulse = 1e-3
    grammar = Grammar({
        "08": rule("backspace"),
        "09": rule("tab"),
        "0a": rule("line_feed"),
        "0b": rule("home"),
        "0c": rule("clear"),
        "0d": rule("carriage_return"),
        "1b 25": rule("use_downloads", byte(0, 1)),
        "1b 26": rule("download", one_of(1), byte(0x20), byte(0x20)),
        "1b 3f": rule("delete_download", one_of(1), byte(0x20)),
        "1b 40": rule("initialize"),
        "1b 52": rule("international_set", byte(0, 13)),
        "1b 74": rule("code_page", one_of(*roms.GP1184_PAGES)),
        **{f"1f 0{mode}": rule("line_end_mode") for mode in (OVERWRITE, SCROLL_UP, SCROLL_LEFT)},
        "1f 24": rule("move", word(0, MEMORY_WIDTH - 1), word()),
        "1f 58": rule("dim", byte(1, 8)),
        "1f 72": rule("reverse", byte(0, 1)),
        "1f 73": rule("scroll_speed", byte(0, 31)),
        "1f 77": rule("mixture", byte(0, 3)),
        "1f 28 61 01": rule("wait", byte()),
        "1f 28 61 10": rule("scroll", word(), word(1), byte()),
        "1f 28 61 11": rule("blink", byte(0, 2), byte(1), byte(1), byte()),
        "1f 28 61 40": rule("screen_saver", byte(0, 4)),
        "1f 28 66 11": rule("image", word(1, MEMORY_WIDTH), word(1), one_of(1)),
        "1f 28 67 03": rule("font_width", byte(0, 3)),
        "1f 28 67 40": rule("magnify", byte(1, 4), byte(1, 2)),
        "1f 28 77 01": rule("select_window", byte(0, 4)),
        "1f 28 77 02": rule("define_window", byte(1, 4), byte(0, 1)),
        "1f 28 77 10": rule("screen_mode", byte(0, 1)),
    }, filler=b"\x0b")

    def __init__(self, *, width: int = 140, height: int = 16, speed: int = 38400,
                 parity: str = "none", buffer: int = 0, cursor_follows_view: bool = False,
                 sibling_times: bool = False, serial_busy_level: int = 0,
                 serial_busy_lag: float = 0, drop_when_busy: bool = True) -> None:
        check("width", width, range(1, MEMORY_WIDTH + 1))
        check("height", height, range(16, 129, 8))
        check("speed", speed, (9600, 19200, 38400, 115200))
        check("parity", parity, ("none",))
        check("serial_busy_level", serial_busy_level, (0, 1))
        self.serial_busy_level, self.serial_busy_lag = serial_busy_level, serial_busy_lag
        self.speed, self.buffer = speed, buffer
        self.cursor_follows_view = cursor_follows_view
        self.sibling_times = sibling_times
        super().__init__(width, height, drop_when_busy)

    def _defaults(self) -> None:
        self._canvas = Canvas(MEMORY_WIDTH, self.height)
        self.origin = 0  # the byte of memory at the glass's top left corner
        self._window = Window(Rect(0, 0, self.width, self.height))
        self.windows = {0: self._window}
        self._all_screen = False
        self._level = 8
        self.supply_on = True
        self.saver: int | None = None
        self.blinking: tuple[int, float, float] | None = None  # the pattern and its two times
        self._blink_from = self._blink_until = 0.0
        self._downloads: dict[int, tuple[int, Bitmap]] = {}  # slot and columns, by code
        self._downloads_used = False
        self._national, self._page = 0, 0
        self._spacing, self._size = 1, (1, 1)
        self._reversed, self._mix, self._scroll_dot_time = False, 0, 0.0

    @property
    def level(self) -> int:
        return super().level if self.supply_on else 0

    @property
    def position(self) -> tuple[int, int]:
        """The cursor in memory: x in dots, y in rows of eight."""
        window = self._window
        return window.area.x + window.x, (window.area.y + window.y) // 8

    def _grid(self) -> tuple[int, int]:
        return (6 + self._spacing % 2) * self._size[0], 8 * self._size[1]

    def _glass(self) -> Canvas:
        glass = self._canvas.view(self.width, self.origin)
        effect, elapsed = 0, self.now - self._blink_from
        if self.saver in (ALL_OFF, ALL_ON):
            glass = Canvas(self.width, self.height)
            effect = REVERSING * (self.saver == ALL_ON)
        elif self.saver == ALTERNATE:
            effect = REVERSING * (elapsed % 4 >= 2)
        elif self.blinking and self.now < self._blink_until:
            pattern, normal, other = self.blinking
            effect = pattern * (elapsed % (normal + other) >= normal)
        if effect == BLANKING:
            glass.clear(glass.whole)
        elif effect == REVERSING:
            glass.memory = glass.memory.translate(INVERSE)
        return glass

    def _take(self, data: bytes) -> None:
        self.saver = None
        super()._take(data)

    def _character(self, code: int) -> None:
        window = self._window
        char, download = roms.GP1184_PAGES[self._page][code], None
        char = roms.GP1184_SETS[self._national].get(code, char)
        if self._downloads_used and code in self._downloads:
            slot, download = self._downloads[code]
            char = chr(USER_GLYPHS + slot)
        style = char, download, self._spacing, self._size
        width = len(typeset(*style, False, self._reversed).columns)
        self._make_room(width)
        x, row = self.position
        glyph = typeset(*style, row == 1 and self.height == 16, self._reversed)
        self._canvas.draw(x, 8 * row, glyph, window.area, MIXTURES[self._mix])
        window.x += width
        if self.sibling_times:
            self._work(SIBLING_CHARACTER if self._size == (1, 1) else SIBLING_MAGNIFIED)

    def _make_room(self, width: int) -> bool:
        """Do what HT does at the right end, if the cursor is there."""
        window = self._window
        lacking = window.x + width - window.area.width
        if lacking <= 0:
            return False
        if window.mode == SCROLL_LEFT:
            area, height = window.area, min(self._grid()[1], window.area.height - window.y)
            self._canvas.scroll(Rect(area.x, area.y + window.y, area.width, height), lacking, 0)
            window.x = max(0, window.x - lacking)
            self._work(lacking * self._scroll_dot_time)
        else:
            window.x = 0
            self._line_feed()
        return True

    def _backspace(self) -> None:
        window, (width, height) = self._window, self._grid()
        if window.x >= width:
            window.x -= width
        elif window.mode != SCROLL_LEFT and window.y >= height:
            window.x, window.y = max(0, window.area.width // width - 1) * width, window.y - height

    def _tab(self) -> None:
        width = self._grid()[0]
        if not self._make_room(width) or self._window.mode == SCROLL_LEFT:
            self._window.x += width

    def _line_feed(self) -> None:
        window, height = self._window, self._grid()[1]
        if window.mode == SCROLL_LEFT:
            return
        if window.y + 2 * height <= window.area.height:
            window.y += height
        elif window.mode == SCROLL_UP:
            self._canvas.scroll(window.area, 0, height)
        else:
            self._home()

    def _home(self) -> None:
        self._window.x = self._window.y = 0

    def _clear(self) -> None:
        self._canvas.clear(self._window.area)
        self._home()
        self._work(SIBLING_CLEAR if self.sibling_times else SLOW)

    def _carriage_return(self) -> None:
        self._window.x = 0

    def _use_downloads(self, on: int) -> None:
        self._downloads_used = bool(on)

    def _download(self, kind: int, first: int, last: int) -> None:
        require(first <= last, "the codes are out of range")
        self._expect(1, "download_width", first, last)

    def _download_width(self, data: bytes, code: int, last: int) -> None:
        require(data[0] in (5, 7), f"width {data[0]} is out of range")
        self._expect(data[0], "download_dots", code, last)

    def _download_dots(self, data: bytes, code: int, last: int) -> None:
        taken = {slot for other, (slot, _) in self._downloads.items() if other != code}
        if code in self._downloads:
            self._downloads[code] = self._downloads[code][0], tuple(data)
        elif len(taken) < DOWNLOADS:
            self._downloads[code] = min(set(range(DOWNLOADS)) - taken), tuple(data)
        else:
            self.error(f"download: {DOWNLOADS} characters are defined already")
        if code < last:
            self._expect(1, "download_width", code + 1, last)

    def _delete_download(self, kind: int, code: int) -> None:
        self._downloads.pop(code, None)

    def _initialize(self) -> None:
        if self.sibling_times and not self.supply_on:
            self._work(SIBLING_INITIALIZE_DARK)
        self._defaults()
        self._work(self.reset_time)

    def _international_set(self, number: int) -> None:
        self._national = number

    def _code_page(self, number: int) -> None:
        self._page = number

    def _line_end_mode(self) -> None:
        self._window.mode = self._progress.code[1]

    def _place_base(self, x: int) -> None:
        """In display screen mode, the base window is that part of the memory which holds x."""
        base = self.windows[0]
        if self._all_screen:
            base.area = self._canvas.whole
        elif x < self.width or self.width == MEMORY_WIDTH:
            base.area = Rect(0, 0, self.width, self.height)
        else:
            base.area = Rect(self.width, 0, MEMORY_WIDTH - self.width, self.height)
        base.x = x - base.area.x

    def _move(self, x: int, row: int) -> None:
        window = self._window
        base = window is self.windows[0]
        if 8 * row >= window.area.height or not base and x >= window.area.width:
            raise Refused(f"position {x}, {row} is out of range")
        window.x, window.y = x, 8 * row
        if base:
            self._place_base(x)

    def _dim(self, level: int) -> None:
        self._level = level
        self._work(SLOW)

    def _reverse(self, on: int) -> None:
        self._reversed = bool(on)

    def _scroll_speed(self, speed: int) -> None:
        self._scroll_dot_time = TICK / 2 if speed == 1 else TICK * max(0, speed - 1)

    def _mixture(self, mode: int) -> None:
        self._mix = mode

    def _wait(self, halves: int) -> None:
        self._work(halves / 2)

    def _scroll(self, shift: int, count: int, ticks: int) -> None:
        size = len(self._canvas.memory)
        require(shift < size, f"shift {shift} is out of range")
        self.origin = (self.origin + shift * count) % size
        if self.cursor_follows_view:
            self._canvas, self.origin = self._canvas.view(MEMORY_WIDTH, self.origin), 0
        self._work(count * ticks * TICK)

    def _blink(self, pattern: int, normal: int, other: int, count: int) -> None:
        seconds = count * (normal + other) * TICK
        self.blinking = (pattern, normal * TICK, other * TICK) if pattern else None
        self._blink_from, self._blink_until = self.now, self.now + (seconds or math.inf)
        self._work(seconds)

    def _screen_saver(self, mode: int) -> None:
        if mode in (POWER_OFF, POWER_ON):
            self.supply_on = mode == POWER_ON
        else:
            self.saver, self._blink_from = mode, self.now
        self._work(SLOW)

    def _image(self, width: int, rows: int, kind: int) -> None:
        require(8 * rows <= self.height, f"height {rows} is out of range")
        self._expect(width * rows, "image_data", width, rows, stream=True)

    def _image_data(self, data: bytes, offset: int, width: int, rows: int) -> None:
        x, row = self.position
        self._canvas.load(Rect(x, 8 * row, width, 8 * rows),
                          data.translate(INVERSE) if self._reversed else data, offset,
                          self._window.area, MIXTURES[self._mix])

    def _font_width(self, spacing: int) -> None:
        self._spacing = spacing

    def _magnify(self, across: int, down: int) -> None:
        self._size = across, down

    def _select_window(self, number: int) -> None:
        require(number in self.windows, f"window {number} is not defined")
        self._window = self.windows[number]

    def _define_window(self, number: int, define: int) -> None:
        if define:
            self._expect(8, "window_area", number)
        elif self.windows.pop(number, None) is self._window:
            self._window = self.windows[0]

    def _window_area(self, data: bytes, number: int) -> None:
        x, row, width, rows = rule("", word(), word(), word(1), word(1)).decode(data)
        area = Rect(x, 8 * row, width, 8 * rows)
        require(self._canvas.whole.holds(area), f"{area} is out of range")
        window = self.windows.setdefault(number, Window(area))
        window.area, window.x, window.y = area, 0, 0

    def _screen_mode(self, everything: int) -> None:
        base = self.windows[0]
        self._all_screen = bool(everything)
        self._place_base(base.area.x + min(base.x, base.area.width - 1))
