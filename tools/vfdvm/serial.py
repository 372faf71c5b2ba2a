# SPDX-License-Identifier: GPL-2.0
"""A module on a serial port, which the driver reaches as a serdev device or through its tty."""

import errno
import os
import struct
from typing import Any

from vfdsim.modules import Module
from vfdsim.wires import Uart

from .board import Board
from .guest import File
from .link import Link, Wiring

TIOCSETD = 0x5423
VFD_LDISC = 29
ATTACH = struct.Struct("<32s64s8I160s")
VFD_IOC_ATTACH = 3 << 30 | ATTACH.size << 16 | ord("v") << 8 | 0xfd
ATTACH_RTSCTS, ATTACH_GLYPHS, ATTACH_EURO = 1, 2, 4
PARITIES = "none", "even", "odd"


def attach_request(wiring: Wiring) -> bytes:
    """A struct vfd_attach that says what the properties say."""
    props: dict[str, Any] = dict(wiring.props)
    return ATTACH.pack(
        wiring.model.encode(), props.get("label", "").encode(),
        ATTACH_RTSCTS * bool(props.get("flow-control"))
        | ATTACH_GLYPHS * ("noritake,user-glyphs" in props)
        | ATTACH_EURO * any(name.endswith(",euro-page") for name in props),
        props.get("current-speed", 0), (None, *PARITIES).index(props.get("parity")),
        props.get("width", props.get("display-width-chars", 0)),
        props.get("height", props.get("display-height-chars", 0)),
        props.get("rotation", 0), props.get("noritake,user-glyphs", 0), 0, b"")


class Serial(Link):
    """A subclass is one kind of port: it keeps the line's settings, and calls transmit()."""

    subsystem = "serial"

    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board)
        self.wire = Uart(module)
        self.speed, self.bits, self.parity, self.stop_bits = 9600, 8, "none", 1
        self.rtscts = False
        self.file: File | None = None  # the tty, while it is attached
        self._wiring = wiring
        self._module = module
        self._serdev = wiring.bus == "serdev"
        self._replied = 0
        self._mute = False

    def transmit(self, data: bytes, time: float | None) -> None:
        if reply := self.exchange(data, time):
            self.inject(reply)

    def exchange(self, data: bytes, time: float | None) -> bytes:
        """Give the module some bytes, and return those that it sends back."""
        if (self.bits, self.stop_bits) != (8, 1):
            self._module.errors.append(f"{self.bits} data bits and {self.stop_bits} stop bits")
        self.wire.receive(data, time, self.speed, self.parity)
        replies = self._module.replies[self._replied:]
        self._replied += len(replies)
        return b"" if self._mute else b"".join(replies)

    def fault(self, name: str, value: int | None) -> None:
        if name == "mute":
            self._mute = bool(value)
        else:
            super().fault(name, value)

    def bind(self, fail_nth: int = 0) -> None:
        if self._serdev:
            super().bind(fail_nth)
            return
        self.release()
        path = "/dev/" + self.device().split("/")[-1]
        self.guest.wait_for(lambda: self.guest.exists(path), path)
        self.file = self.guest.open(path, os.O_RDWR | os.O_NONBLOCK)
        try:
            self.file.ioctl(TIOCSETD, struct.pack("<i", VFD_LDISC))
            self.file.ioctl(VFD_IOC_ATTACH, attach_request(self._wiring), fail_nth)
        except OSError as error:
            if error.errno == errno.EINVAL:
                error.strerror = self.guest.last.data[-160:].split(b"\0")[0].decode()
            self.release()
            raise

    def unbind(self) -> None:
        if self._serdev:
            super().unbind()
        self.release()

    def release(self) -> None:
        file, self.file = self.file, None
        if file:
            file.close()
