# SPDX-License-Identifier: GPL-2.0
"""The Futaba GP1212A02A, 256 by 64 dots: its settings, its flash and its macros."""

import copy
import math
from dataclasses import dataclass, field

from . import gp1212_motion, gp1212_window
from .fonts import Bitmap
from .gp1212_motion import Motion
from .gp1212_window import (DATA_ADDRESS, HEIGHT, ROWS, SWITCH, THREE_WAY, WIDTH, ZERO, area_at,
                            gather)
from .grammar import Grammar, Progress, Refused, byte, require, rule, word
from .module import SLACK, check

SECTOR_SIZE = 0x10000
ERASED = b"\xff" * SECTOR_SIZE
SECTOR, FIRST_SECTOR = byte(0x31, 0x34), 0x31
SWITCH_INTERVAL = 10
STORE_FONTS, LOAD_FONTS = 0x30, 0x31
DELETE_MACRO, START_MACRO, STOP_MACRO = 0x30, 0x31, 0x32


@dataclass
class MacroRun:
    due: float  # when its next command runs
    at: int = 0
    waited: float = 0  # in this round
    progress: Progress = field(default_factory=Progress)


class GP1212(Motion):
    model = "gp1212a02a"
    levels = (0, .32, .45, .54, .79, 1)
    power_time = 0.5
    reset_pulse = 1e-3
    grammar = Grammar({
        **gp1212_window.RULES,
        **gp1212_motion.RULES,
        "1b 4a 42": rule("switch_supply", SWITCH),
        "1b 4a 43 44": rule("clear"),
        "1b 4a 44": rule("dim", byte(0x30, 0x35)),
        "1b 4a 52 53": rule("initialize"),
        "1b 5c 46": rule("flash_to_box", SECTOR, word(), ROWS),
        "1b 5d 46": rule("scroll_flash", SECTOR, word(), ROWS, word(0, 0x2000)),
        "1b 6a 41": rule("erase_flash", SECTOR),
        "1b 6a 45": rule("flash_fonts", THREE_WAY),
        "1b 6a 49 44": rule("version"),
        "1b 6a 53": rule("write_flash", SECTOR, word()),
        "1b 6a 55": rule("flash_to_data_memory", DATA_ADDRESS, byte(), ROWS, SECTOR, word(), ROWS),
        "1b 6a 64": rule("control_macro", THREE_WAY),
        "1b 6a 6d": rule("define_macro", SWITCH, word()),
        "1b 6a 77": rule("macro_wait", byte()),
    }, filler=b"\x08")

    def __init__(self, *, width: int = WIDTH, height: int = HEIGHT, speed: int = 9600,
                 parity: str = "none", version: str = "00.10", deselect_removes: bool = True,
                 stray_backspace: str = "ignored", longest_message: int | None = 8,
                 reset_time: float = 0.5, erase_time: float = 0.0, write_time: float = 0.0,
                 write_erases: bool = False, macro: bytes | None = None, box_scrolls: bool = True,
                 drop_when_busy: bool = True) -> None:
        """A macro given here is in the flash as the power-on macro, and is running."""
        check("the size", (width, height), [(WIDTH, HEIGHT)])
        check("speed", speed, (9600, 19200, 38400))
        check("parity", parity, ("none", "even", "odd"))
        check("stray_backspace", stray_backspace, ("ignored", "moves", "prints"))
        self.speed, self.parity, self.version = speed, parity, version
        self.deselect_removes, self.stray_backspace = deselect_removes, stray_backspace
        self.longest_message, self.write_erases = longest_message, write_erases
        self.reset_time, self.erase_time, self.write_time = reset_time, erase_time, write_time
        self.box_scrolls = box_scrolls
        self.flash = [ERASED] * 4
        self.flash_erases = self.flash_writes = 0
        self.macro, self.macro_at_reset = macro, macro is not None
        self._stored_fonts: dict[int, dict[int, tuple[int, Bitmap]]] = {}
        self._switched_at = -math.inf
        self._in_macro = False
        super().__init__(width, height, drop_when_busy)

    def _defaults(self) -> None:
        super()._defaults()
        self._level = 5
        self.supply_on = True
        self._run: MacroRun | None = None
        if self.macro_at_reset and self.powered:
            self._run = MacroRun(self.now)
            self._play()

    @property
    def level(self) -> int:
        return super().level if self.supply_on else 0

    @property
    def macro_running(self) -> bool:
        return self._run is not None

    def advance(self, t: float | None) -> None:
        super().advance(t)
        if self._run:
            self._play()

    def _play(self) -> None:
        """Run the macro up to now. The power-on macro goes round until it is stopped."""
        host, self._in_macro = self._progress, True
        macro = self.macro or b""
        while (run := self._run) and run.due <= self.now:
            if run.at < len(macro):
                self._progress = run.progress
                start = run.at
                run.at += self._span(macro, start)
                self._take(macro[start:run.at])
            elif not self.macro_at_reset:
                self._run = None
                self._version()
            elif run.waited:
                self._run = MacroRun(self.now - (self.now - run.due) % run.waited)
            else:
                run.due = math.inf  # another round would draw the same
        self._progress, self._in_macro = host, False

    def _perform(self, name: str, args: tuple[int, ...]) -> None:
        if self._in_macro:
            require(name not in ("initialize", "define_macro", "control_macro"),
                    "not allowed in a macro")
        elif self._run and (name, args) != ("control_macro", (STOP_MACRO,)):
            require(name == "backspace", "a macro is running, and must be stopped first")
            return
        super()._perform(name, args)

    def _switch_supply(self, state: int) -> None:
        if (state != ZERO) == self.supply_on:
            return
        self.supply_on = not self.supply_on
        if self._timed:
            if self.now - self._switched_at < SWITCH_INTERVAL - SLACK:
                self.error(f"power switched {self.now - self._switched_at:.3f} s after the last "
                           f"time, not {SWITCH_INTERVAL} s")
            self._switched_at = self.now

    def _clear(self) -> None:
        self._erase(self._window.whole)
        self._scroll = self._clock_face = None

    def _dim(self, level: int) -> None:
        self._level = level - ZERO

    def _initialize(self) -> None:
        self._switch_supply(ZERO + 1)
        self._defaults()
        self._work(self.reset_time)

    def _version(self) -> None:
        self.replies.append(b"\x02" + self.version.encode() + b"\x03")

    def _flash_to_box(self, sector: int, address: int, stride: int) -> None:
        self._box_bytes(gather(self.flash[sector - FIRST_SECTOR], address, stride, self._box()), 0)

    def _scroll_flash(self, sector: int, address: int, stride: int, length: int) -> None:
        self._scroll_image(self.flash[sector - FIRST_SECTOR], address, stride, length)

    def _flash_to_data_memory(self, to: int, width: int, rows: int, sector: int, address: int,
                              stride: int) -> None:
        area = area_at(to, width, rows)
        require(self._data.whole.holds(area), f"{area} is out of range")
        self._data.load(area, gather(self.flash[sector - FIRST_SECTOR], address, stride, area))

    def _count_erase(self) -> None:
        self.flash_erases += 1
        self._work(self.erase_time)

    def _count_write(self) -> None:
        self.flash_writes += 1
        self._work(self.write_time)

    def _erase_flash(self, sector: int) -> None:
        self.flash[sector - FIRST_SECTOR] = ERASED
        self._count_erase()

    def _write_flash(self, sector: int, size: int) -> None:
        self._expect(size or SECTOR_SIZE, "flash_bytes", sector - FIRST_SECTOR)

    def _flash_bytes(self, data: bytes, sector: int) -> None:
        old = ERASED if self.write_erases else self.flash[sector]
        self.flash[sector] = bytes(a & b for a, b in zip(old, data)) + old[len(data):]
        self._count_write()
        require(old == ERASED, "the sector was not erased first")

    def _flash_fonts(self, action: int) -> None:
        if action == STORE_FONTS:
            self._stored_fonts = copy.deepcopy(self._user_fonts)
            self._count_write()
        elif action == LOAD_FONTS:
            self._user_fonts = copy.deepcopy(self._stored_fonts)
        else:
            self._user_fonts, self._stored_fonts = {}, {}
            self._count_erase()

    def _control_macro(self, action: int) -> None:
        if action == DELETE_MACRO:
            self.macro, self.macro_at_reset = None, False
            self._count_erase()
        elif action == STOP_MACRO:
            self._run = None
        elif self.macro is not None:
            self._run = MacroRun(self.now)
            self._play()

    def _define_macro(self, kind: int, size: int) -> None:
        if size:
            self._expect(size, "macro_bytes", kind)
        else:
            self._macro_bytes(b"", kind)

    def _macro_bytes(self, data: bytes, kind: int) -> None:
        self.macro, self.macro_at_reset = data, kind != ZERO
        self._count_write()

    def _macro_wait(self, tenths: int) -> None:
        if not self._run:
            raise Refused("only allowed in a macro")
        self._run.due += tenths / 10
        self._run.waited += tenths / 10
