# SPDX-License-Identifier: GPL-2.0
"""How a display is wired, and how the guest is made to find it or lose it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from .board import Board
from .firmware import Properties, Value
from .host import MachineError
from .table import ROWS


@dataclass
class Wiring:
    """What a link is made from. Documentation/testing.md describes the options."""

    model: str
    bus: str
    props: Properties
    lines: Sequence[str] = ()
    bits: int = 8
    strobe: str | None = None
    sleeping: bool = False
    packs: bool = False
    cts_slack: int = 0
    busy_us: float = 100
    address: int | None = None
    new_device: bool = False
    i2c_hz: int = 100_000
    max_write: int = 0
    hidden_limit: int = 0
    absent_error: int | None = None
    functionality: int | None = None
    spi_modes: int = 0x03
    usb: dict[str, Any] = field(default_factory=dict)

    def properties(self, **more: Value) -> dict[str, Value]:
        """For the display's firmware node."""
        return {"compatible": ROWS[self.model].compatible, **more, **self.props}


class Link:
    """A device that is always there, and that binds to the driver by itself."""

    wire: Any  # one of vfdsim.wires
    pattern: str  # matches the device's folder in sysfs
    subsystem: str

    def __init__(self, board: Board) -> None:
        self.guest = board.guest

    def device(self) -> str:
        return self.guest.wait_for(lambda: self.guest.glob(self.pattern), self.pattern)[0]

    def nodes(self) -> list[str]:
        """The display's folder in sysfs, if it has one."""
        return self.guest.glob(self.pattern + "/{vfd/,}vfd[0-9]*")

    def _driver(self, action: str, fail_nth: int = 0) -> None:
        files = self.guest.glob(f"/sys/bus/{self.subsystem}/drivers/vfd*/{action}")
        if not files:
            raise MachineError(f"no vfd driver is loaded for the {self.subsystem} bus")
        self.guest.write(files[0], self.device().split("/")[-1], fail_nth=fail_nth)

    def bind(self, fail_nth: int = 0) -> None:
        self._driver("bind", fail_nth)

    def unbind(self) -> None:
        self._driver("unbind")

    def insert(self) -> None:
        """Start to connect what can be unplugged."""

    def plug(self) -> None:
        if not self.nodes():
            self.bind()

    def unplug(self) -> None:
        self.unbind()

    def release(self) -> None:
        """Let go of whatever keeps the driver loaded."""

    def fault(self, name: str, value: int | None) -> None:
        """Start a fault, or with None end it."""
        raise MachineError(f"this display's bus has no fault {name!r}")

    def inject(self, data: bytes) -> None:
        """Send bytes to the driver as if from the module."""
        raise MachineError("this display's bus carries no replies")
