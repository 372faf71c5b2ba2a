# SPDX-License-Identifier: GPL-2.0
"""What went over a display's wire, counted at the module's end."""

from typing import NamedTuple

from vfdsim.modules import Module
from vfdsim.wires import Hid, I2cWire, Parallel, Spi
from vfdvm import Display

REPORT_SECONDS = 1e-3  # a control transfer in each frame of a full-speed bus
I2C_BYTE_CLOCKS, I2C_MESSAGE_CLOCKS = 9, 11  # the latter for START, the address and STOP


class Cost(NamedTuple):
    size: float  # bytes, without I2C addresses or the framing of USB reports
    packets: float  # USB reports or I2C messages
    seconds: float  # at the bus's rate

    def per(self, frames: float) -> "Cost":
        return Cost(*(value / frames for value in self))


def serial_seconds(module: Module, size: int) -> float:
    return size * (10 + (module.parity != "none")) / module.speed


def priced(display: Display, size: int, packets: int) -> Cost:
    wire, module = display.wire, display.module
    if isinstance(wire, Hid):
        seconds = packets * REPORT_SECONDS
    elif isinstance(wire, I2cWire):
        seconds = (size * I2C_BYTE_CLOCKS + packets * I2C_MESSAGE_CLOCKS) / wire.hz
    elif isinstance(wire, Spi):
        seconds = size * 8 / wire.hz
    elif isinstance(wire, Parallel):
        seconds = size * module.byte_time
    else:
        seconds = serial_seconds(module, size)
    return Cost(size, packets, seconds)


class Meter:
    """Counts from when it is made."""

    def __init__(self, display: Display) -> None:
        self._display = display
        wire = display.wire
        self._log = wire.writes if isinstance(wire, Parallel) else wire.log
        self._start = len(self._log)

    def take(self) -> Cost:
        """The traffic since the last call."""
        new = self._log[self._start:]
        self._start += len(new)
        if isinstance(self._display.wire, Hid):
            return priced(self._display, sum(min(each[0], len(each) - 1) for each in new), len(new))
        if isinstance(self._display.wire, I2cWire):
            return priced(self._display, sum(map(len, new)), len(new))
        if isinstance(self._display.wire, Spi):
            return priced(self._display, sum(map(len, new)), 0)
        return priced(self._display, len(new), 0)
