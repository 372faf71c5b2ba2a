# SPDX-License-Identifier: GPL-2.0
"""The Kinghigh KH402MD58R1-M, 40 by 2 characters, and other boards with a PT6314."""

from . import roms
from .cells import FULL_ROW, Cell, CharacterModule, user_cell
from .grammar import Refused, require
from .module import check

LINE, CELLS = 40, 80
SECOND_LINE = 0x40
SLOW = 2e-3
# An instruction is known by its highest set bit.
INSTRUCTIONS = ("undefined", "clear", "home", "entry_mode", "display_control", "shift",
                "function_set", "cgram_address", "ddram_address")


class KH402(CharacterModule):
    model = "kh402md58r1"
    two_registers = True
    levels = (0, .25, .5, .75, 1)
    glyph_height = 8
    byte_time = 40e-6
    reset_pulse = 500e-9
    strobe_pulse = 230e-9

    def __init__(self, *, width: int = LINE, height: int = 2, drop_when_busy: bool = True) -> None:
        check("width", width, range(1, LINE + 1))
        check("height", height, (1, 2))
        super().__init__(width, height, drop_when_busy)

    def _defaults(self) -> None:
        self.bits, self.lines = 8, 2
        self.cgram = bytearray(64)
        self.cursor_style = None
        self._level, self._brightness, self._on = 0, 4, False
        self._nibble: int | None = None  # the high half of a byte
        self._shift_on_write = False
        self._function_seen = False
        self._wipe()

    def _wipe(self) -> None:
        self.ddram = bytearray(b" " * CELLS)
        self._direction = 1
        self._at = self._offset = 0  # the address counter, as an index; the display's shift
        self._in_cgram = False

    def _shown(self) -> list[int | None]:
        """The index into DDRAM of each cell."""
        length = CELLS // self.lines
        return [row * length + (column + self._offset) % length if row < self.lines else None
                for row in range(self.height) for column in range(self.width)]

    def _cell(self, code: int) -> Cell:
        if code >= 0x10:
            return Cell(roms.KH402[code])
        slot = code % 8
        return user_cell(slot, tuple(row & FULL_ROW for row in self.cgram[8 * slot:8 * slot + 8]))

    def _cells(self) -> list[Cell]:
        return [Cell(" ") if at is None else self._cell(self.ddram[at]) for at in self._shown()]

    @property
    def position(self) -> tuple[int, int] | None:
        shown = self._shown()
        if self._in_cgram or self._at not in shown:
            return None
        row, column = divmod(shown.index(self._at), self.width)
        return column, row

    def feed(self, data: bytes, t: float | None = None, step: float = 0.0,
             paced: bool = False) -> None:
        raise ValueError("the KH402 has two registers: use write(), Parallel or Backpack")

    def write(self, register: int, value: int, t: float | None = None) -> None:
        """One write cycle. The value is DB7 to DB0; register 0 is instructions and 1 is data."""
        if not self.powered:
            return
        if not self._admit(t, False) and (self.drop_when_busy or self.in_reset):
            return
        if self.bits == 4:
            if self._nibble is None:
                self._nibble = value & 0xf0
                return
            value, self._nibble = self._nibble | value >> 4, None
        name = "data" if register else INSTRUCTIONS[value.bit_length()]
        self._work(self.byte_time)
        if not self._function_seen and name != "function_set":
            self.error(f"{name}: Function Set must come first after a reset")
        self._function_seen = True
        try:
            self._perform(name, (value,))
        except Refused as refusal:
            self.error(f"{value:02x}: {refusal}")
        self._observe()

    def read(self, register: int, t: float | None = None) -> int:
        """One read cycle: the busy flag and address, or data."""
        if register:
            value = (self.cgram if self._in_cgram else self.ddram)[self._at]
        else:
            second = not self._in_cgram and self.lines == 2 and self._at >= LINE
            value = self._at + (SECOND_LINE - LINE) * second
            value |= 0x80 * (t is not None and t < self.busy_until)
        if self.bits == 4:
            if self._nibble is None:
                self._nibble = value & 0xf0
                return self._nibble
            value, self._nibble = value << 4 & 0xf0, None
        if register:
            self._step(self._direction)
        return value

    def _step(self, direction: int) -> None:
        self._at = (self._at + direction) % len(self.cgram if self._in_cgram else self.ddram)

    def _data(self, value: int) -> None:
        (self.cgram if self._in_cgram else self.ddram)[self._at] = value
        self._step(self._direction)
        if self._shift_on_write and not self._in_cgram:
            self._offset += self._direction

    def _undefined(self, value: int) -> None:
        raise Refused("undefined command")

    def _clear(self, value: int) -> None:
        self._wipe()
        self._work(SLOW)

    def _home(self, value: int) -> None:
        self._at, self._offset, self._in_cgram = 0, 0, False
        self._work(SLOW)

    def _entry_mode(self, value: int) -> None:
        self._direction = 1 if value & 2 else -1
        self._shift_on_write = bool(value & 1)

    def _display_control(self, value: int) -> None:
        self._on = bool(value & 4)
        self._level = self._brightness * self._on
        self.cursor_style = "blinking block" if value & 1 else "underline" if value & 2 else None

    def _shift(self, value: int) -> None:
        direction = 1 if value & 4 else -1
        if value & 8:
            self._offset -= direction
        else:
            self._step(direction)

    def _function_set(self, value: int) -> None:
        self.bits = 8 if value & 0x10 else 4
        self.lines = 2 if value & 8 else 1
        self._brightness = 4 - (value & 3)
        self._level = self._brightness * self._on

    def _cgram_address(self, value: int) -> None:
        self._at, self._in_cgram = value & 0x3f, True

    def _ddram_address(self, value: int) -> None:
        address = value & 0x7f
        row, column = divmod(address, SECOND_LINE) if self.lines == 2 else (0, address)
        require(column < CELLS // self.lines, "the DDRAM address is out of range")
        self._at, self._in_cgram = row * LINE + column, False
