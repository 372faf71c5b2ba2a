# SPDX-License-Identifier: GPL-2.0
"""What "vfdctl playing" sends while it scrolls a title from a real mpd."""

from music import mpd, play, put_library

from vfdvm import Display, Machine

from .traffic import Meter, serial_seconds

SETTLE_SECONDS = 15
SECONDS = 60  # the period of the repairs, so that there is one


def cost(vm: Machine, display: Display) -> tuple[float, float, float]:
    """The frames shown in a second, the bytes of each, and the share of the wire's time."""
    def frames() -> int:
        return int(vm.read(f"{display.debugfs}/transfers"))

    play(vm, "long/song.flac")
    with vm.spawn(["/sbin/vfdctl", "playing", display.node]):
        vm.sleep(SETTLE_SECONDS)
        meter, before = Meter(display), frames()
        vm.sleep(SECONDS)
        size, shown = meter.take().size, frames() - before
    return shown / SECONDS, size / shown, serial_seconds(display.module, int(size)) / SECONDS


def costs(vm: Machine) -> dict[Display, tuple[float, float, float]]:
    put_library(vm)
    with mpd(vm):
        return {display: cost(vm, display) for display in vm.displays.values()}
