# SPDX-License-Identifier: GPL-2.0
"""Prints results as Markdown tables."""

import statistics
from collections.abc import Iterable, Mapping, Sequence

from vfdvm import Display

from .animations import PICTURES
from .costs import Result
from .traffic import Cost

AVERAGED = [name for name in PICTURES if name != "video"]


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"### {title}\n")
    for row in header, ["---"] * len(header), *rows:
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)


def figure(value: float) -> str:
    return f"{value:.{0 if value >= 100 else 1 if value >= 2 else 2}f}"


def bus_name(display: Display) -> str:
    if display.bus == "serdev":
        return f"{display.module.speed} baud"
    return {"usb": "USB", "i2c": "I²C", "gpio": "Parallel", "spi": "SPI"}[display.bus]


def ratio(display: Display, ours: Result, peer: Cost) -> float:
    """In reports on USB, in bytes with their addresses on I2C, and else in bytes."""
    if display.bus == "usb":
        return peer.packets / ours.cost.packets
    return (peer.size + peer.packets) / (ours.cost.size + ours.cost.packets)


def cell(display: Display, ours: Result, peer: Cost | None) -> str:
    parts = [f"{figure(ours.cost.size)} B", f"{figure(ours.most_frames)} fps"]
    if display.bus == "usb":
        parts[0] += f" in {figure(ours.cost.packets)} reports"
    if peer:
        parts.append(f"{figure(ratio(display, ours, peer))}×")
    return ", ".join(parts)


def costs(model: str, peer: str, ours: Mapping[Display, Mapping[str, Result]],
          theirs: Mapping[Display, Mapping[str, Cost]]) -> None:
    """One module's table, with a column for each bus."""
    first = next(iter(theirs))
    rows = [[name.capitalize(), result.rate, figure(result.floor),
             figure(theirs[first][name].size + theirs[first][name].packets * (first.bus == "i2c")),
             figure(result.frame.size),
             *(cell(display, ours[display][name], theirs.get(display, {}).get(name))
               for display in ours)]
            for name, result in ours[first].items()]
    if set(AVERAGED) <= set(ours[first]):
        means = (statistics.geometric_mean(ratio(each, ours[each][name], theirs[each][name])
                                           for name in AVERAGED) for each in ours)
        rows.insert(len(PICTURES), ["**Geometric mean, without video**", "", "", "", "",
                                    *(f"**{mean:.3g}×**" for mean in means)])
    table(f"{model.upper()}, beside {peer}",
          ["Animation", "Rate", "Floor", "Peer", "No repairs", *map(bus_name, ours)], rows)


def screens(ours: Mapping[str, Result], peer: int) -> None:
    table("Screens with moving parts, on the GP1212A02A at 9600 baud",
          ["Screen", "Rate", "Floor", "No repairs", "With repairs"],
          [[name.capitalize(), result.rate, figure(result.floor), figure(result.frame.size),
            f"{figure(result.cost.size)} B, {figure(result.most_frames)} fps, "
            f"{figure(peer / result.cost.size)}×"] for name, result in ours.items()])
