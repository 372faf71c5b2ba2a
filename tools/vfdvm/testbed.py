# SPDX-License-Identifier: GPL-2.0
"""The host's side of tests/testbed: its log, and its devices' nodes and controls."""

import enum
import mmap
import os
import struct
from collections.abc import Callable

from .board import Board
from .firmware import Properties, Value, node
from .host import MachineError

RAM_BASE = 0x4000_0000
RAM_MEGABYTES = 768
RING_SIZE = 32 << 20
RING_AT = (RAM_MEGABYTES << 20) - RING_SIZE
HEAD, TAIL, LOST, HOLD, ASLEEP = range(5)
ANSWERS, MAX_DEVICES, ANSWER_MAX = 8, 256, 7
RING_HEADER = 8 * (ANSWERS + MAX_DEVICES)
RECORD = struct.Struct("<QHHI")
DEBUGFS = "/sys/kernel/debug/vfd-testbed"


class Event(enum.IntEnum):
    """As enum bed_event in testbed.h."""

    LINE, BYTES, BREAK, MESSAGE, READ, LEVELS, BUSY, STUCK, QUESTION = range(9)


Handler = Callable[[int, float, bytes], None]


class Log:
    """The ring at the top of the guest's memory, which both sides have mapped."""

    def __init__(self, board: Board) -> None:
        self.handlers: list[Handler] = []
        self.ram = os.memfd_create("ram")
        cleanup = board.qemu.cleanup
        cleanup.callback(os.close, self.ram)
        os.ftruncate(self.ram, RAM_MEGABYTES << 20)
        ring = cleanup.enter_context(mmap.mmap(self.ram, RING_SIZE, offset=RING_AT))
        self._words = cleanup.enter_context(memoryview(ring).cast("Q"))
        self._data = cleanup.enter_context(memoryview(ring)[RING_HEADER:])
        cells: Properties = {"#address-cells": 2, "#size-cells": 2, "ranges": True}
        board.nodes += [
            node("reserved-memory", cells, node(f"ring: ring@{RAM_BASE + RING_AT:x}", {
                "reg": [0, RAM_BASE + RING_AT, 0, RING_SIZE], "no-map": True})),
            node("log", {"compatible": "vfd-test,log", "memory-region": "<&ring>"})]
        board.qemu.polls.append(self._pull)

    def _pull(self) -> None:
        head, tail = self._words[HEAD], self._words[TAIL]
        if self._words[LOST]:
            raise MachineError("the test bed's log has overflowed")
        start = tail % len(self._data)
        data = bytes(self._data[start:start + head - tail])
        data += self._data[:head - tail - len(data)]
        self._words[TAIL] = head
        at = 0
        while at < len(data):
            time, number, event, size = RECORD.unpack_from(data, at)
            at += RECORD.size + size
            self.handlers[number](event, time / 1e9, data[at - size:at])

    def answer(self, number: int, reply: bytes) -> None:
        """End the guest's wait after a QUESTION, with up to ANSWER_MAX bytes."""
        self._words[ANSWERS + number] = int.from_bytes(bytes([len(reply) + 1]) + reply, "little")

    def hold(self, on: bool) -> None:
        """Make a suspend stop at its deepest point, or let it go on."""
        self._words[HOLD] = int(on)

    def asleep(self) -> bool:
        return bool(self._words[ASLEEP])


class Device:
    """A UART, an I2C adapter or a GPIO chip."""

    def __init__(self, board: Board, kind: str, handler: Handler,
                 faults: dict[str, tuple[str, int]]) -> None:
        """Each fault has a file in debugfs, and the value there that ends it."""
        handlers = board.shared(Log).handlers
        self.number = len(handlers)
        self.name = f"{kind}{self.number}"
        self.path = f"/sys/devices/platform/{self.name}"
        self.debugfs = f"{DEBUGFS}/{self.name}"
        self._board = board
        self._kind = kind
        self._faults = faults
        handlers.append(handler)

    def describe(self, properties: Properties, *children: str) -> None:
        own: dict[str, Value] = {"compatible": f"vfd-test,{self._kind}", "vfd-test,id": self.number}
        self._board.nodes.append(node(f"{self.name}: {self.name}", {**own, **properties},
                                      *children))

    def fault(self, name: str, value: int | None) -> bool:
        """False if it has no such fault."""
        if name in self._faults:
            file, normal = self._faults[name]
            self._board.guest.write(f"{self.debugfs}/{file}",
                                    normal if value is None else int(value))
        return name in self._faults
