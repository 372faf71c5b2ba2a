# SPDX-License-Identifier: GPL-2.0
"""Plays frames on the debug machine's clock, and finds when each reached the module."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from vfdsim.wires import Uart
from vfdvm import Display, Machine
from vfdvm.host import prepared

FRAMES = "/tmp/frames"

T = TypeVar("T")


class Drawn(NamedTuple):
    start: float
    end: float
    counted: int


class Piece(NamedTuple, Generic[T]):
    """One write to a UART, or one I2C message, and what the glass showed after it."""

    start: float
    end: float
    shown: T


def program() -> Path:
    return prepared("bench", "player") / "player"


def play(vm: Machine, display: Display, mode: str, frames: Sequence[bytes], period: float, *,
         text: bool = False, repair: int = 0, counters: Sequence[str] = ()) -> list[Drawn]:
    """player.c describes the arguments. Repairs are on only while it runs."""
    vm.put(FRAMES, b"".join(frames))
    words = ["player", mode, display.node if text else display.fb, FRAMES, str(len(frames)),
             str(round(period * 1e9)), *counters]
    setting = f"{display.sysfs}/repair_seconds"
    lines = vm.run(f"echo {repair} >{setting} && {shlex.join(words)} && echo 0 >{setting}").out
    vm.pull()
    numbers = (map(int, line.split()) for line in lines.splitlines())
    return [Drawn(start / 1e9, end / 1e9, counted) for start, end, counted in numbers]


@contextmanager
def tapped(display: Display, look: Callable[[], T]) -> Iterator[list[Piece[T]]]:
    wire = display.wire
    name = "receive" if isinstance(wire, Uart) else "write"
    deliver = getattr(wire, name)
    pieces: list[Piece[T]] = []

    def tap(data: bytes, time: float, *line: object) -> None:
        deliver(data, time, *line)
        pieces.append(Piece(time, wire.free_at, look()))

    setattr(wire, name, tap)
    try:
        yield pieces
    finally:
        delattr(wire, name)


def arrivals(pieces: Sequence[Piece[T]], wanted: Sequence[T]) -> dict[int, Piece[T]]:
    """For each frame that was ever whole on the glass, the piece that completed it."""
    numbers = {frame: number for number, frame in enumerate(wanted)}
    if len(numbers) != len(wanted):
        raise ValueError("frames that are alike cannot be told apart on the glass")
    found: dict[int, Piece[T]] = {}
    for piece in pieces:
        if piece.shown in numbers:
            found.setdefault(numbers[piece.shown], piece)
    return found


def lag(drawn: Sequence[Drawn], arrived: dict[int, Piece[T]]) -> int:
    """The most transfers that ended from a frame's drawing until it, or a later one, was shown."""
    return max(sum(frame.end < piece.end for earlier, piece in arrived.items() if earlier < number)
               for number, frame in enumerate(drawn)) + 1
