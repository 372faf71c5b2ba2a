# SPDX-License-Identifier: GPL-2.0
"""A module with an I2C adapter to itself, and the i2c-tiny-usb adapter of the stock kernels."""

import struct

from vfdsim.modules import Module
from vfdsim.wires import Backpack, I2c

from .board import Board
from .link import Link, Wiring
from .table import ROWS
from .usbredir import Descriptors, Setup, UsbDevice

GET_FUNCTIONALITY, SET_DELAY, GET_STATUS = 1, 2, 3
ACK, NAK = 1, 2
PLAIN_I2C = 0x0eff0009
TINY_USB = Descriptors(0x0403, 0xc631, ("vfdvm", "i2c-tiny-usb"), interface_class=0xff)


class I2cLink(Link):
    """The client comes from firmware, or from the adapter's new_device file."""

    subsystem = "i2c"

    def __init__(self, board: Board, wiring: Wiring, module: Module, adapter: str) -> None:
        super().__init__(board)
        backpack = ROWS[wiring.model].backpack
        self.wire = (Backpack if backpack else I2c)(module, wiring.i2c_hz)
        self.address = wiring.address or (0x27 if backpack else 0x70)
        self.pattern = f"{adapter}/i2c-*/*-{self.address:04x}"
        self._adapter = f"{adapter}/i2c-*/new_device"
        self._wiring = wiring
        self._by_hand = wiring.new_device or not board.debug

    def adapter(self) -> str:
        """The adapter's folder in sysfs."""
        found = self.guest.wait_for(lambda: self.guest.glob(self._adapter), "the I2C adapter")
        return found[0].removesuffix("/new_device")

    def plug(self) -> None:
        if self._by_hand and not self.guest.exists(self.pattern):
            self.guest.write(self.adapter() + "/new_device",
                             f"{self._wiring.model} {self.address:#x}")
        super().plug()

    def unplug(self) -> None:
        if self._by_hand:
            self.guest.write(self.adapter() + "/delete_device", f"{self.address:#x}")
        else:
            self.unbind()


class TinyUsb(UsbDevice):
    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board, TINY_USB)
        self.link = TinyUsbLink(board, wiring, module, self.path + ":1.0")
        self._functionality = wiring.functionality or PLAIN_I2C
        self._status = ACK
        self._module = module
        board.modules.append("i2c-tiny-usb")
        board.after_boot.append(self.connect)

    def request(self, number: int, setup: Setup, data: bytes) -> None:
        if setup.request == GET_FUNCTIONALITY:
            self.answer(number, struct.pack("<I", self._functionality))
        elif setup.request == GET_STATUS:
            self.answer(number, bytes([self._status]))
        elif setup.request == SET_DELAY:
            self.answer(number)
        else:
            there = setup.target == self.link.address and not self.link.absent
            self._status = ACK if there else NAK
            if setup.kind & 0x80:
                self._module.errors.append("a read from a bus that is write-only")
            elif there:
                self.link.wire.write(data, None)
            self.answer(number, bytes(setup.length) if setup.kind & 0x80 else b"")


class TinyUsbLink(I2cLink):
    absent = False

    def fault(self, name: str, value: int | None) -> None:
        if name != "absent":
            super().fault(name, value)
        self.absent = bool(value)
