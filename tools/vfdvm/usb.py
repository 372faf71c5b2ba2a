# SPDX-License-Identifier: GPL-2.0
"""A module as a USB HID device."""

import dataclasses
import time

from vfdsim.modules import Module
from vfdsim.wires import Hid

from .board import Board
from .link import Link, Wiring
from .table import ROWS
from .usbredir import STALL, Descriptors, Setup, UsbDevice

SET_REPORT, SET_IDLE = 9, 10
OUTPUT_REPORT = 0x200
REPORT_SIZE = 64

# Tables 16 to 23 of the GP1212A02A's datasheet. The MDM166A has the same reports and endpoint.
DESCRIPTORS = Descriptors(
    0x1008, 0x1015, ("Futaba", "121X VFD DISPLAY"), interface_class=3, endpoints={0x83: 64},
    report=bytes.fromhex("067fff 0906 a101 0980 1500 26ff00 7508 9501 8102 0981 953f 8102"
                         "0980 9501 9102 0982 953f 9102 c0"))


class HidDevice(UsbDevice):
    def __init__(self, board: Board, descriptors: Descriptors, module: Module) -> None:
        super().__init__(board, descriptors)
        self.wire = Hid(module)
        self.faults: dict[str, int] = {}
        self._module = module
        self._replied = 0

    def _counted_out(self, fault: str) -> bool:
        """Whether this is the report that a fault which counts reports has waited for."""
        if fault in self.faults:
            self.faults[fault] -= 1
        return self.faults.get(fault) == -1

    def request(self, number: int, setup: Setup, data: bytes) -> None:
        if setup.request == SET_IDLE:
            self.answer(number)
        elif (setup.request, setup.value) != (SET_REPORT, OUTPUT_REPORT):
            self.answer(number, status=STALL)
        elif "stall" in self.faults or self._counted_out("stall_after"):
            self.answer(number, status=STALL)
        elif "silent" not in self.faults:
            self.wire.report(data, self._qemu.seconds(time.time()))
            self.answer(number)
            for reply in self._module.replies[self._replied:]:
                self._replied += 1
                self.send_report((bytes([len(reply)]) + reply).ljust(REPORT_SIZE, b"\0"))


class Usb(Link):
    subsystem = "hid"

    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board)
        vendor, product = ROWS[wiring.model].usb_ids[-1]
        ids = {"vendor": vendor, "product": product, **wiring.usb}
        self.usb = HidDevice(board, dataclasses.replace(DESCRIPTORS, **ids), module)
        self.wire = self.usb.wire
        self.pattern = self.usb.path + ":1.0/0003:*"
        board.modules.append("usbhid")
        board.spare_modules.append("hid-generic")

    def insert(self) -> None:
        self.usb.connect()

    def plug(self) -> None:
        self.guest.wait_for_usb(self.nodes, "the USB display")
        self.guest.read(self.usb.path + "/product")  # takes the lock that the probe holds

    def unplug(self) -> None:
        self.usb.disconnect()
        self.guest.wait_for_usb_removal(self.usb.path)

    def fault(self, name: str, value: int | None) -> None:
        if name not in ("stall", "stall_after", "silent"):
            super().fault(name, value)
        self.usb.faults.pop(name, None)
        if value is not None:
            self.usb.faults[name] = value

    def inject(self, data: bytes) -> None:
        self.guest.wait_for(lambda: self.usb.send_report(data), "the driver to listen")
