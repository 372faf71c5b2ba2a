# SPDX-License-Identifier: GPL-2.0
"""What "vfdctl playing" sends while it scrolls a title from a real mpd."""

import itertools
import statistics
import time

from music import mpd, play, put_library

from vfdvm import Display, Machine

from .traffic import Meter, serial_seconds

SETTLE_SECONDS = 15
SECONDS = 60  # the period of the repairs, so that there is one


def cost(vm: Machine, display: Display) -> tuple[float, float, float]:
    """The frames shown in the median second, the bytes of each, and the share of the wire's time.

    The title rests before each lap, so the mean would understate how fast it moves.
    """
    def frames() -> int:
        return int(vm.read(f"{display.debugfs}/transfers"))

    play(vm, "long/song.flac")
    with vm.spawn(["/sbin/vfdctl", "playing", display.node]):
        vm.sleep(SETTLE_SECONDS)
        meter, counts = Meter(display), [(time.monotonic(), frames())]
        for second in range(1, SECONDS + 1):
            time.sleep(max(0, counts[0][0] + second - time.monotonic()))
            counts.append((time.monotonic(), frames()))
        vm.pull()
        size = meter.take().size
    rate = statistics.median((more - count) / (end - start)
                             for (start, count), (end, more) in itertools.pairwise(counts))
    shown = counts[-1][1] - counts[0][1]
    return rate, size / shown, serial_seconds(display.module, int(size)) / SECONDS


def costs(vm: Machine) -> dict[Display, tuple[float, float, float]]:
    put_library(vm)
    with mpd(vm):
        return {display: cost(vm, display) for display in vm.displays.values()}
