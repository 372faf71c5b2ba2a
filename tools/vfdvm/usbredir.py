# SPDX-License-Identifier: GPL-2.0
"""A full-speed USB device, presented to QEMU in the usbredir protocol."""

import enum
import struct
from dataclasses import dataclass, field
from typing import NamedTuple

from .board import Board

HEADER = struct.Struct("<III")
CONTROL = struct.Struct("<4B3H")
CAPABILITIES = 1 << 1 | 1 << 4  # we send the device's version, and endpoints' packet sizes
FULL_SPEED = 1
SUCCESS, CANCELLED, STALL = 0, 1, 4
GET_STATUS, GET_DESCRIPTOR = 0, 6
DEVICE, CONFIGURATION, STRING, INTERFACE, ENDPOINT, HID, REPORT = 1, 2, 3, 4, 5, 0x21, 0x22


class Packet(enum.IntEnum):
    (HELLO, CONNECT, DISCONNECT, RESET, INTERFACES, ENDPOINTS, SET_CONFIGURATION,
     GET_CONFIGURATION, CONFIGURATION, SET_ALTERNATE, GET_ALTERNATE, ALTERNATE) = range(12)
    START_RECEIVING, STOP_RECEIVING, RECEIVING = range(15, 18)
    CANCEL = 21
    CONTROL = 100
    INTERRUPT = 103


class Setup(NamedTuple):
    endpoint: int
    request: int
    kind: int
    status: int
    value: int
    target: int
    length: int


def descriptor(kind: int, layout: str, *fields: int | bytes) -> bytes:
    body = struct.pack("<" + layout, *fields)
    return bytes([len(body) + 2, kind]) + body


@dataclass
class Descriptors:
    """A device with one interface. An endpoint is an interrupt one: address and packet size."""

    vendor: int
    product: int
    strings: tuple[str, str]
    interface_class: int
    endpoints: dict[int, int] = field(default_factory=dict)
    report: bytes = b""

    def table(self) -> dict[tuple[int, int], bytes]:
        body = descriptor(INTERFACE, "7B", 0, 0, len(self.endpoints), self.interface_class, 0, 0, 2)
        if self.report:
            body += descriptor(HID, "H3BH", 0x110, 0, 1, REPORT, len(self.report))
        for address, size in self.endpoints.items():
            body += descriptor(ENDPOINT, "BBHB", address, 3, size, 4)
        texts = [b"\x09\x04", *(text.encode("utf-16-le") for text in self.strings)]
        return {
            (DEVICE, 0): descriptor(DEVICE, "H4B3H4B", 0x200, 0, 0, 0, 64, self.vendor,
                                    self.product, 0x100, 1, 2, 0, 1),
            (CONFIGURATION, 0): descriptor(CONFIGURATION, "H5B", 9 + len(body), 1, 1, 0, 0xc0,
                                           250) + body,
            (REPORT, 0): self.report,
            **{(STRING, i): descriptor(STRING, f"{len(text)}s", text)
               for i, text in enumerate(texts)},
        }


class UsbDevice:
    """Answers the standard requests. A subclass answers the others, in request()."""

    def __init__(self, board: Board, descriptors: Descriptors) -> None:
        port = board.usb_port()
        self.descriptors = descriptors
        self.path = f"/sys/bus/usb/devices/1-{port}"
        self.connected = False
        self._qemu = board.qemu
        self._input = b""
        self._open: dict[int, Setup] = {}  # control transfers that await their answer
        self._receiving: int | None = None
        self._channel = board.qemu.channel(f"usb{port}")
        board.qemu.args += ["-device", f"usb-redir,chardev=usb{port},port={port}"]
        board.qemu.watch(self._channel, self._consume)
        self._send(Packet.HELLO, 0, struct.pack("<64sI", b"vfdvm", CAPABILITIES))

    def _send(self, packet: Packet, number: int, body: bytes = b"") -> None:
        with self._qemu.lock:
            self._channel.sendall(HEADER.pack(packet, len(body), number) + body)

    def connect(self) -> None:
        if self.connected:
            return
        about = self.descriptors
        kinds, intervals, sizes = bytearray(b"\xff" * 32), bytearray(32), [64] * 32
        kinds[0] = kinds[16] = 0
        for address, size in about.endpoints.items():
            slot = address >> 7 << 4 | address & 15
            kinds[slot], intervals[slot], sizes[slot] = 3, 4, size
        self.connected = True
        self._send(Packet.INTERFACES, 0, struct.pack("<I32xB95x", 1, about.interface_class))
        self._send(Packet.ENDPOINTS, 0, kinds + intervals + struct.pack("<32x32H", *sizes))
        self._send(Packet.CONNECT, 0,
                   struct.pack("<B3x3H", FULL_SPEED, about.vendor, about.product, 0x100))

    def disconnect(self) -> None:
        with self._qemu.lock:
            if self.connected:
                self.connected = False
                self._receiving = None
                self._open.clear()
                self._send(Packet.DISCONNECT, 0)

    def send_report(self, data: bytes) -> bool:
        """Offer a packet on the IN endpoint. False if the guest is not listening."""
        with self._qemu.lock:
            if self._receiving is not None:
                self._send(Packet.INTERRUPT, 0,
                           struct.pack("<BBH", self._receiving, SUCCESS, len(data)) + data)
            return self._receiving is not None

    def request(self, number: int, setup: Setup, data: bytes) -> None:
        """Take a class or vendor request, and answer() it now, later or never."""
        self.answer(number, status=STALL)

    def answer(self, number: int, data: bytes = b"", status: int = SUCCESS) -> None:
        if setup := self._open.pop(number, None):
            data = data[:setup.length]
            taken = len(data) if setup.kind & 0x80 or status else setup.length
            self._send(Packet.CONTROL, number,
                       CONTROL.pack(*setup._replace(status=status, length=taken)) + data)

    def _control(self, number: int, setup: Setup, data: bytes) -> None:
        self._open[number] = setup
        if setup.kind & 0x60:
            self.request(number, setup, data)
        elif setup.request == GET_DESCRIPTOR:
            found = self.descriptors.table().get((setup.value >> 8, setup.value & 255), b"")
            self.answer(number, found, SUCCESS if found else STALL)
        else:
            self.answer(number, b"\1\0" if setup.request == GET_STATUS else b"")

    def _consume(self, data: bytes) -> None:
        self._input += data
        while len(self._input) >= HEADER.size:
            packet, size, number = HEADER.unpack_from(self._input)
            end = HEADER.size + size
            if len(self._input) < end:
                break
            body, self._input = self._input[HEADER.size:end], self._input[end:]
            if self.connected:
                self._handle(packet, number, body)

    def _handle(self, packet: int, number: int, body: bytes) -> None:
        if packet == Packet.CONTROL:
            self._control(number, Setup(*CONTROL.unpack_from(body)), body[CONTROL.size:])
        elif packet == Packet.CANCEL:
            self.answer(number, status=CANCELLED)
        elif packet in (Packet.SET_CONFIGURATION, Packet.GET_CONFIGURATION):
            self._send(Packet.CONFIGURATION, number, bytes([SUCCESS]) + (body or b"\1"))
        elif packet in (Packet.SET_ALTERNATE, Packet.GET_ALTERNATE):
            self._send(Packet.ALTERNATE, number, bytes([SUCCESS, body[0], 0]))
        elif packet in (Packet.START_RECEIVING, Packet.STOP_RECEIVING):
            self._receiving = body[0] if packet == Packet.START_RECEIVING else None
            self._send(Packet.RECEIVING, number, bytes([SUCCESS]) + body)
