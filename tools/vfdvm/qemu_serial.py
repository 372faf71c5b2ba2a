# SPDX-License-Identifier: GPL-2.0
"""QEMU's own serial ports. They send at no particular pace, so their bytes carry no time."""

import re
import struct

from vfdsim.modules import Module

from . import firmware
from .board import Board
from .host import MachineError
from .link import Wiring
from .serial import Serial

COM_PORTS = 0x3f8, 0x2f8, 0x3e8, 0x2e8
DATA, DIVISOR_HIGH, LINE_CONTROL, MODEM_CONTROL = 0, 1, 3, 4
LATCH, PARITY, EVEN, TWO_STOP_BITS, LOOPBACK = 0x80, 0x08, 0x10, 0x04, 0x10
WRITE = re.compile(rb"addr 0x(\w+) value 0x(\w+) size 1 name 'serial'")

PCAP_HEADER, PCAP_RECORD, USBMON_HEADER = 24, 16, 64
USB_CONTROL, USB_BULK = 2, 3
FTDI_FLOW, FTDI_BAUD, FTDI_DATA = 2, 3, 4
FTDI_EIGHTHS = 0, 4, 2, 1, 3, 5, 6, 7
SPEEDS = 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200


class RegisterTrace:
    """Hands each 16550 its register writes. Data and settings stay in order this way."""

    def __init__(self, board: Board) -> None:
        self.ports: dict[int, Uart16550] = {}
        self._rest = b""
        board.qemu.args += ["-trace", "memory_region_ops_write",
                            "-D", str(board.qemu.follow("trace", self._consume))]

    def _consume(self, data: bytes) -> None:
        lines, _, self._rest = (self._rest + data).rpartition(b"\n")
        for address, value in WRITE.findall(lines):
            base, register = divmod(int(address, 16), 8)
            if port := self.ports.get(base * 8):
                port.write(register, int(value, 16))


class QemuSerial(Serial):
    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board, wiring, module)
        self._qemu = board.qemu
        self._name = f"serial{board.number('serial')}"
        self._channel = board.qemu.channel(self._name)
        board.qemu.watch(self._channel, lambda data: None)

    def inject(self, data: bytes) -> None:
        self._channel.sendall(data)


class Uart16550(QemuSerial):
    """The first four serdev ports are COM1 to COM4. The others are PCI cards."""

    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board, wiring, module)
        self._divisor = [12, 0]
        self._latch = self._loopback = False
        self._trace = board.shared(RegisterTrace)
        self._node = f"VF{board.number('acpi'):02X}"
        com = board.number("com") if self._serdev else len(COM_PORTS)
        if com < len(COM_PORTS):
            board.qemu.args += ["-device", f"isa-serial,chardev={self._name},index={com}"]
            self._trace.ports[COM_PORTS[com]] = self
            port = f"S08.COM{com + 1}"
        else:
            slot = board.pci_slot()
            board.qemu.args += ["-device", f"pci-serial,chardev={self._name},addr={slot:x}"]
            self._card = f"/sys/bus/pci/devices/0000:00:{slot:02x}.0"
            self.pattern = self._card + "/{,0000*/0000*/}tty/ttyS*"
            board.after_boot.append(self._find_registers)
            port = f"S{slot << 3:02X}"
        if self._serdev:
            table = firmware.ssdt(board.qemu.folder, self._node, port, wiring.properties())
            board.qemu.args += ["-acpitable", f"file={table}"]
            board.after_boot.append(self._find_serdev)

    def _find_registers(self) -> None:
        self._trace.ports[int(self.guest.read(self._card + "/resource").split()[0], 16)] = self

    def _find_serdev(self) -> None:
        for path in self.guest.glob("/sys/bus/serial/devices/serial*-0/firmware_node/path"):
            if self.guest.read(path).strip().endswith(self._node):
                self.pattern = path.removesuffix("/firmware_node/path")
                return
        raise MachineError(f"ACPI's device {self._node} did not become a serdev device")

    def write(self, register: int, value: int) -> None:
        if self._latch and register in (DATA, DIVISOR_HIGH):
            self._divisor[register] = value
            self.speed = 115200 // (int.from_bytes(self._divisor, "little") or 1)
        elif register == DATA and not self._loopback:
            self.transmit(bytes([value]), None)
        elif register == LINE_CONTROL:
            self._latch = bool(value & LATCH)
            self.bits = 5 + (value & 3)
            self.stop_bits = 2 if value & TWO_STOP_BITS else 1
            self.parity = "none" if not value & PARITY else "even" if value & EVEN else "odd"
        elif register == MODEM_CONTROL:
            self._loopback = bool(value & LOOPBACK)


class Ftdi(QemuSerial):
    """A USB-serial adapter, followed through QEMU's capture of its packets."""

    def __init__(self, board: Board, wiring: Wiring, module: Module) -> None:
        super().__init__(board, wiring, module)
        port = board.usb_port()
        self.pattern = f"/sys/bus/usb/devices/1-{port}:1.0/ttyUSB*/tty/ttyUSB*"
        self._capture = bytearray()
        self._skip = PCAP_HEADER
        capture = board.qemu.follow(f"{self._name}.pcap", self._consume)
        self._options = {"driver": "usb-serial", "id": f"usb-{self._name}", "chardev": self._name,
                         "port": str(port), "pcap": str(capture)}
        self._inserted = False
        board.after_boot.append(self.insert)
        board.modules.append("ftdi_sio")

    def _consume(self, data: bytes) -> None:
        self._capture += data
        while len(self._capture) >= (start := self._skip + PCAP_RECORD):
            end = start + struct.unpack_from("<I", self._capture, start - 8)[0]
            if len(self._capture) < end:
                break
            self._packet(bytes(self._capture[start:end]))
            del self._capture[:end]
            self._skip = 0

    def _packet(self, packet: bytes) -> None:
        event, transfer, endpoint = packet[8:11]
        if event != ord("S") or endpoint & 0x80:
            return
        kind, request, value, index = struct.unpack_from("<BBHH", packet, 40)
        if transfer == USB_BULK:
            self.transmit(packet[USBMON_HEADER:], None)
        elif transfer == USB_CONTROL and kind == 0x40:
            self._set(request, value, index)

    def _set(self, request: int, value: int, index: int) -> None:
        if request == FTDI_BAUD:
            eighths = (value & 0x3fff) * 8 + FTDI_EIGHTHS[value >> 14 | (index & 1) << 2]
            exact = 24_000_000 // (eighths or 8)
            self.speed = next((each for each in SPEEDS if abs(exact / each - 1) < 0.02), exact)
        elif request == FTDI_DATA:
            self.bits = value & 255
            self.parity = ("none", "odd", "even", "mark", "space")[value >> 8 & 7]
            self.stop_bits = 2 if value >> 11 & 3 else 1
        elif request == FTDI_FLOW:
            self.rtscts = bool(index >> 8 & 1)

    def _add(self) -> bool:
        try:
            self._qemu.command("device_add", {**self._options})
        except MachineError as error:
            if "is in use" in str(error):
                return False
            raise
        return True

    def insert(self) -> None:
        if not self._inserted:
            self._inserted = self.guest.wait_for_usb(self._add, "QEMU to free the old adapter")

    def plug(self) -> None:
        self.guest.wait_for_usb(lambda: self.guest.exists(self.pattern), "the USB-serial adapter")
        super().plug()

    def unplug(self) -> None:
        self._qemu.command("device_del", {"id": self._options["id"]})
        self._inserted = False
        self.guest.wait_for_usb_removal(self.pattern)
        self.release()
        with self._qemu.lock:
            self._qemu.pull()
            self._skip = PCAP_HEADER
