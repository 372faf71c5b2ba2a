# SPDX-License-Identifier: GPL-2.0
"""Which link serves a bus on each kind of machine."""

from collections.abc import Callable

from vfdsim.modules import Module

from .bed_links import BedI2c, BedParallel, BedSerial, Hd44780
from .board import Board
from .host import MachineError
from .i2c import TinyUsb
from .link import Link, Wiring
from .qemu_serial import Ftdi, Uart16550
from .spi import BedSpi, PortSpi
from .usb import Usb

Maker = Callable[[Board, Wiring, Module], Link]

STOCK: dict[str, Maker] = {
    "serdev": Uart16550, "tty": Uart16550, "usb-serial": Ftdi, "usb": Usb, "spi": PortSpi,
    "i2c": lambda board, wiring, module: TinyUsb(board, wiring, module).link,
}
DEBUG: dict[str, Maker] = {
    "serdev": BedSerial, "tty": BedSerial, "usb-serial": Ftdi, "usb": Usb, "i2c": BedI2c,
    "gpio": BedParallel, "spi": BedSpi, "hd44780": Hd44780,
}


def connect(board: Board, wiring: Wiring, module: Module) -> Link:
    makers = DEBUG if board.debug else STOCK
    if wiring.bus not in makers:
        raise MachineError(f"this machine has no bus {wiring.bus!r}, only {', '.join(makers)}")
    if wiring.lines and not (board.debug and wiring.bus in ("serdev", "i2c", "gpio", "spi")):
        raise MachineError("GPIO lines need the debug machine, and a bus of its test bed")
    return makers[wiring.bus](board, wiring, module)
