# SPDX-License-Identifier: GPL-2.0
"""A module on SPI: on the debug machine's test bed, or on the PC's controller in guest/spi."""

import struct

from vfdsim.modules import Module
from vfdsim.wires import Spi

from .bed_links import BedLink
from .board import Board
from .firmware import node
from .link import Link, Wiring
from .pins import Pins
from .testbed import Device, Event

MODE_BITS, LSB_FIRST = 0x03, 0x08
HEADER = struct.Struct("<4I")
PORT, BUS_NUMBER = 0x4f0, 9


class BedSpi(BedLink):
    subsystem = "spi"

    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board)
        self.wire = Spi(module)
        self.mode = self._hz = 0
        self.pins = Pins(board, wiring, self.wire)
        self.port = Device(board, "spi", self._event, {"error": ("error", 0)})
        self.pattern = self.port.path + "/spi_master/spi*/spi*.0"
        self.port.describe(
            {"#address-cells": 1, "#size-cells": 0, "vfd-test,mode-bits": wiring.spi_modes},
            node("display@0", wiring.properties(reg=0, **self.pins.properties())))

    def _event(self, event: int, time: float, data: bytes) -> None:
        if event == Event.LINE:
            self.mode, self._hz = struct.unpack("<2I", data)
        else:
            self.wire.transfer(data, self.mode & MODE_BITS, bool(self.mode & LSB_FIRST), self._hz,
                               time)


class PortController:
    def __init__(self, board: Board) -> None:
        self.wires: list[Spi] = []
        self._rest = b""
        path = board.qemu.follow("spi", self._consume)
        board.qemu.args += ["-chardev", f"file,id=spi,path={path},append=on",
                            "-device", f"isa-debugcon,iobase={PORT:#x},chardev=spi"]
        board.modules.append("port-spi")

    def _consume(self, data: bytes) -> None:
        self._rest += data
        while len(self._rest) >= HEADER.size:
            chip_select, mode, hz, size = HEADER.unpack_from(self._rest)
            end = HEADER.size + size
            if len(self._rest) < end:
                return
            message, self._rest = self._rest[HEADER.size:end], self._rest[end:]
            self.wires[chip_select].transfer(message, mode & MODE_BITS, bool(mode & LSB_FIRST), hz)


class PortSpi(Link):
    subsystem = "spi"

    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board)
        wires = board.shared(PortController).wires
        self.wire = Spi(module)
        self.pattern = f"/sys/bus/spi/devices/spi{BUS_NUMBER}.{len(wires)}"
        self._request = f"{len(wires)} {wiring.model}"
        wires.append(self.wire)

    def plug(self) -> None:
        if not self.guest.exists(self.pattern):
            self.guest.write("/sys/module/port_spi/parameters/new_device", self._request)
        super().plug()
