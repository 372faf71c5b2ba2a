# SPDX-License-Identifier: GPL-2.0
"""Displays on the debug machine's test bed, whose traffic carries the guest's time."""

import functools
import struct

from vfdsim.modules import Module
from vfdsim.wires import Parallel

from .agent import Op
from .board import Board
from .firmware import Properties, Value, node
from .i2c import I2cLink
from .link import Link, Wiring
from .pins import Pins
from .serial import PARITIES, Serial
from .testbed import ANSWER_MAX, Device, Event, Log

UART_FAULTS = {"cts_stuck": ("cts_stuck", 0), "error": ("error", 0), "limit": ("limit", 4096),
               "hangup": ("hangup", 0)}
I2C_FAULTS = {"absent": ("absent", 0), "nak_after": ("nak_after", -1)}
I2C_CHILDREN: Properties = {"#address-cells": 1, "#size-cells": 0}


class BedLink(Link):
    pins: Pins
    port: Device | None = None

    def fault(self, name: str, value: int | None) -> None:
        if not (self.port and self.port.fault(name, value) or self.pins.fault(name, value)):
            super().fault(name, value)


class BedSerial(BedLink, Serial):
    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board, wiring, module)
        self.pins = Pins(board, wiring, self.wire)
        self.port = Device(board, "uart", self._event, UART_FAULTS)
        self._answer = functools.partial(board.shared(Log).answer, self.port.number)
        self._asked = False
        self._receive = f"{self.port.debugfs}/receive\0".encode()
        own: Properties = {
            "vfd-test,busy-chip": self.pins.reference() if "busy" in wiring.lines else None,
            "vfd-test,cts-slack": wiring.cts_slack}
        if self._serdev:
            self.port.describe(own, node("display", wiring.properties(**self.pins.properties())))
            self.pattern = self.port.path + "/serial*/serial*-0"
        else:
            self.port.describe(own)
            self.pattern = self.port.path + "/tty/ttyBED*"

    def _event(self, event: int, time: float, data: bytes) -> None:
        if event == Event.QUESTION:
            self._asked = True
        elif event == Event.BYTES and self._asked:
            self._asked = False
            reply = self.exchange(data, time)
            self._answer(reply[:ANSWER_MAX])
            if reply[ANSWER_MAX:]:
                self.inject(reply[ANSWER_MAX:])
        elif event == Event.BYTES:
            self.transmit(data, time)
        elif event == Event.LINE:
            self.pins.check_supply("the port is open")
            self.speed, self.bits, parity, self.stop_bits, rtscts = struct.unpack("<5I", data)
            self.parity, self.rtscts = PARITIES[parity], bool(rtscts)
            obeyed = self.rtscts and not self._wiring.cts_slack
            self.wire.handshake = ("busy" in self._wiring.lines
                                   or obeyed and bool(self._wiring.props.get("flow-control")))
        else:
            self._module.errors.append("a break on the line")

    def inject(self, data: bytes) -> None:
        self.guest.agent.send(Op.WRITE_FILE, data=self._receive + data)


class BedI2c(BedLink, I2cLink):
    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        self.port = Device(board, "i2c", self._event, I2C_FAULTS)
        super().__init__(board, wiring, module, self.port.path)
        self._module = module
        self.pins = Pins(board, wiring, self.wire)
        self.port.describe({
            **I2C_CHILDREN, "vfd-test,address": self.address, "clock-frequency": wiring.i2c_hz,
            "vfd-test,max-write-len": wiring.max_write,
            "vfd-test,hidden-limit": wiring.hidden_limit,
            "vfd-test,absent-error": wiring.absent_error,
            "vfd-test,functionality": wiring.functionality}, *self._clients(board))

    def _clients(self, board: Board) -> list[str]:
        properties = self._wiring.properties(reg=self.address, **self.pins.properties())
        return [] if self._wiring.new_device else [node(f"display@{self.address:x}", properties)]

    def _event(self, event: int, time: float, data: bytes) -> None:
        if event == Event.MESSAGE:
            self.wire.write(data, time)
        else:
            self._module.errors.append("a read from a bus that is write-only")


class Hd44780(BedI2c):
    """The kernel's own driver on the KH402's backpack. While plugged, it holds /dev/lcd."""

    subsystem = "platform"

    def _clients(self, board: Board) -> list[str]:
        name = f"lcd{board.number('lcd')}"
        self.pattern = f"/sys/devices/platform/{name}"
        pins: dict[str, Value] = {f"{line}-gpios": f"<&{name} {pin} 0>"
                                  for pin, line in enumerate(["rs", "rw", "enable"])}
        board.nodes.append(node(name, {
            "compatible": "hit,hd44780", "display-width-chars": 40, "display-height-chars": 2,
            "data-gpios": [f"<&{name} {pin} 0>" for pin in range(4, 8)], **pins,
            **self._wiring.props}))
        board.spare_modules += ["gpio-pcf857x", "hd44780"]
        return [node(f"{name}: gpio@{self.address:x}", {
            "compatible": "nxp,pcf8574", "reg": self.address, "gpio-controller": True,
            "#gpio-cells": 2})]

    def _event(self, event: int, time: float, data: bytes) -> None:
        if event == Event.MESSAGE:
            self.wire.write(data, None)

    def nodes(self) -> list[str]:
        return self.guest.glob(self.pattern + "/driver")

    def bind(self, fail_nth: int = 0) -> None:
        self.guest.modprobe("-a", "gpio-pcf857x", "hd44780")
        self.guest.wait_for(self.nodes, "hd44780 to bind")

    def unbind(self) -> None:
        self.guest.run(["/sbin/rmmod", "hd44780"])


class BedParallel(BedLink):
    subsystem = "platform"

    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board)
        character_lcd = module.two_registers
        strobe = wiring.strobe or ("enable" if character_lcd else "wr")
        lines = [strobe, *["rs"] * character_lcd]
        self.wire = Parallel(module, bits=wiring.bits, strobe=strobe)
        self.pins = Pins(board, wiring, self.wire, lines)
        name = f"display{board.number('parallel')}"
        self.pattern = f"/sys/devices/platform/{name}"
        board.nodes.append(node(name, wiring.properties(**self.pins.properties())))
