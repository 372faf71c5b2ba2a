# SPDX-License-Identifier: GPL-2.0
"""What the devices of one machine share while it is put together and while it runs."""

import itertools
import socket
from collections import defaultdict
from collections.abc import Callable
from typing import TypeVar, cast

from .guest import Guest
from .host import MachineError
from .qemu import Qemu

USB_PORTS = 15
FIRST_PCI_SLOT, PCI_SLOTS = 8, 32

T = TypeVar("T")


class Board:
    def __init__(self, guest: Guest, debug: bool, clock: str) -> None:
        self.guest = guest
        self.debug = debug
        self.clock = clock
        self.qemu = Qemu("qemu-system-aarch64" if debug else "qemu-system-x86_64")
        self.nodes: list[str] = []  # for the device tree's root
        self.modules: list[str] = []  # the kernel's own, to load at boot
        self.spare_modules: list[str] = []  # and to have at hand
        self.console: socket.socket | None = None  # the other end of a PC's /dev/hvc0
        self.after_boot: list[Callable[[], object]] = []
        self._numbers: dict[str, itertools.count[int]] = defaultdict(itertools.count)
        self._shared: dict[object, object] = {}

    def number(self, kind: str) -> int:
        """Count things of a kind, from 0."""
        return next(self._numbers[kind])

    def shared(self, make: Callable[["Board"], T]) -> T:
        """The machine's one part of a kind, made when it is first asked for."""
        if make not in self._shared:
            self._shared[make] = make(self)
        return cast(T, self._shared[make])

    def pci_slot(self) -> int:
        slot = FIRST_PCI_SLOT + self.number("pci")
        if slot >= PCI_SLOTS:
            raise MachineError(f"a PC has room for {PCI_SLOTS - FIRST_PCI_SLOT} serial cards")
        return slot

    def usb_port(self) -> int:
        """A free port N of the root hub. Its device is /sys/bus/usb/devices/1-N."""
        if self.clock == "fast":
            raise MachineError("USB devices live on the host's clock, which a fast one outruns")
        port = 2 + self.number("usb")  # the first is a USB 3 port
        if port > USB_PORTS:
            raise MachineError(f"a machine has {USB_PORTS - 1} USB ports")
        if port == 2:
            self.qemu.args += ["-device", f"qemu-xhci,p2={USB_PORTS},p3=1"]
            self.modules.append("xhci-pci")
        return port
