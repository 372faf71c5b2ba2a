# SPDX-License-Identifier: GPL-2.0
"""The test bed's GPIO chip beside a display: its parallel bus and its control lines."""

import struct
from collections.abc import Callable, Sequence

from vfdsim.wires import Parallel, Uart, Wire

from .board import Board
from .firmware import Value, node
from .host import MachineError
from .link import Wiring
from .testbed import Device, Event

# As in tests/testbed/gpio.c.
PINS = [*(f"d{bit}" for bit in range(8)), "wr", "enable", "rs", "rw", "rd", "cs", "reset", "vcc",
        "busy", "filament"]
ACTIVE_LOW = {"wr", "rd", "cs", "reset"}
CONTROLS = {"vcc": "supply", "reset": "reset", "filament": "filament"}


class Pins:
    def __init__(self, board: Board, wiring: Wiring, wire: Wire, bus: Sequence[str] = ()) -> None:
        self.edges: list[tuple[float, dict[str, int]]] = []
        self._wire = wire
        self._data = PINS[8 - wiring.bits:8] if bus else []
        self._lines = [*bus, *wiring.lines]
        self._stuck = False
        serial = isinstance(wire, Uart)
        busy_low = serial and not wire.module.serial_busy_level
        self._active_low = ACTIVE_LOW | ({"busy"} if busy_low else set())
        self._chip: Device | None = None
        if unknown := set(self._lines) - set(PINS[8:]):
            raise MachineError(f"no line {min(unknown)!r}; there are {', '.join(PINS[8:])}")
        wire.handshake = "busy" in self._lines
        self._guest = board.guest
        if not self._lines:
            return
        lag_ns = round(wire.module.serial_busy_lag * 1e9) * serial
        busy_ns = int(wiring.busy_us * 1000) * ("busy" in self._lines)
        self._chip = Device(board, "gpio", self._event, {
            "busy_stuck": ("stuck", 0), "busy_low": ("busy_low", int(busy_low)),
            "busy_lag_ns": ("lag_ns", lag_ns), "busy_ns": ("busy_ns", busy_ns)})
        self._chip.describe({
            "gpio-controller": True, "#gpio-cells": 2, "vfd-test,sleeping": wiring.sleeping,
            "vfd-test,busy-low": busy_low, "vfd-test,busy-lag-ns": lag_ns,
            "vfd-test,busy-ns": busy_ns, "vfd-test,packs": wiring.packs})
        if "vcc" in self._lines:
            supply = f"{self._chip.name}vcc"
            board.nodes.append(node(f"{supply}: {supply}", {
                "compatible": "regulator-fixed", "regulator-name": supply,
                "gpio": self._pin("vcc"), "enable-active-high": True}))

    def reference(self, suffix: str = "") -> str:
        assert self._chip
        return f"<&{self._chip.name}{suffix}>"

    def _pin(self, name: str) -> str:
        return self.reference(f" {PINS.index(name)} {int(name in self._active_low)}")

    def properties(self) -> dict[str, Value]:
        """For the display's node."""
        found: dict[str, Value] = {f"{name}-gpios": self._pin(name)
                                   for name in self._lines if name != "vcc"}
        found["data-gpios"] = [self._pin(name) for name in self._data] or None
        found["vcc-supply"] = self.reference("vcc") if "vcc" in self._lines else None
        return found

    def check_supply(self, what: str) -> None:
        """No input may be above the module's supply."""
        if self.edges and self.edges[-1][1].get("vcc") == 0:
            self._wire.module.error(f"{what} while the supply is off")

    def fault(self, name: str, value: int | None) -> bool:
        return bool(self._chip and "busy" in self._lines and self._chip.fault(name, value))

    def least_gap(self, action: Callable[[], object]) -> float:
        """The shortest time from reading BUSY to changing a line, while the action runs."""
        assert self._chip
        path = f"{self._chip.debugfs}/least_gap_ns"
        self._guest.write(path, 10 ** 9)
        action()
        return int(self._guest.read(path)) / 1e9

    def _event(self, event: int, time: float, data: bytes) -> None:
        value = int.from_bytes(data, "little")
        if event == Event.LEVELS:
            levels, driven = struct.unpack("<2I", data)
            self._change(levels, time)
            if high := levels & driven:
                self.check_supply(f"{PINS[high.bit_length() - 1]} is driven high")
        elif event == Event.STUCK:
            self._stuck = bool(value)
            self._wire.control("busy", self._stuck, time)
        elif not self._stuck:
            self._wire.control("busy", 1, time)
            self._wire.control("busy", 0, time + value / 1e9)

    def _change(self, word: int, time: float) -> None:
        levels = {name: word >> PINS.index(name) & 1 for name in self._lines if name != "busy"}
        if self._data:
            levels["data"] = (word & 255) >> 8 - len(self._data)
        if self.edges and self.edges[-1][1] == levels:
            return
        self.edges.append((time, levels))
        for name, control in CONTROLS.items():
            if name in levels:
                self._wire.control(control, levels[name], time)
        if isinstance(self._wire, Parallel):
            self._wire.lines({name: levels[name] for name in levels.keys() - CONTROLS}, time)
