# SPDX-License-Identifier: GPL-2.0
"""Runs the benchmark. scripts/bench starts it."""

import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from vfdvm import Display, Machine, MachineError

from . import costs, footprint, pace, peers, player, report
from .animations import PICTURES, TEXTS
from .drawing import size_of
from .traffic import LONG_MESSAGES, Cost

GP1212, GP1184, M202 = "gp1212a02a", "gp1184a01a", "m202sd01lj"
CU, KH402 = "cu40026-tw200a", "kh402md58r1"
BUSES = {GP1212: ["serdev", "i2c", "usb"], GP1184: ["serdev", "gpio"], M202: ["serdev", "gpio"],
         CU: ["serdev", "gpio"], KH402: ["i2c", "gpio"]}
PEERS = {**{model: each[0] for model, each in peers.FULL_FRAMES.items()},
         **{model: f"LCDproc's {each[0]}" for model, each in peers.LCDPROC.items()},
         KH402: "Linux's hd44780"}
GU7000_SIZES = (112, 16), (140, 16), (280, 16), (140, 32), (256, 32), (160, 80), (256, 64)
PARTS = "pictures", "text", "pace", "footprint"
MEMORY_DISPLAYS = 12


@contextmanager
def debug_machine(displays: dict[str, Display]) -> Iterator[Machine]:
    with Machine("debug", displays, clock="fast", programs=[player.program()]) as vm:
        vm.write(LONG_MESSAGES, 1)
        yield vm


def animate(vm: Machine, display: Display, parts: list[str]) -> dict[str, costs.Result]:
    print(f"vfd: playing on {display.name}", file=sys.stderr)
    display.set("repair_seconds", 0)
    found: dict[str, costs.Result] = {}
    if "pictures" in parts and display.model in peers.FULL_FRAMES:
        found |= {name: costs.picture(vm, display, name) for name in PICTURES}
    if "text" in parts:
        found |= {name: costs.text(display, name) for name in TEXTS}
    return found


def measure_costs(parts: list[str]) -> None:
    displays = {f"{model} {bus}": Display(model, bus) for model in BUSES for bus in BUSES[model]}
    usb = displays[f"{GP1212} usb"]
    bed = {name: display for name, display in displays.items() if display is not usb}
    theirs: dict[Display, dict[str, Cost]] = defaultdict(dict)

    with debug_machine(bed | {"hd44780": Display(KH402, "hd44780", start=False)}) as vm:
        ours = {display: animate(vm, display, parts) for display in bed.values()}
        if "text" in parts:
            vm.unload()
            vm["hd44780"].plug()
            theirs[bed[f"{KH402} i2c"]] = {name: peers.hd44780(vm["hd44780"], name)
                                           for name in TEXTS}
        vm["hd44780"].expect()

    # LCDproc relies on a reading of the M202SD01LJ's datasheet that the driver does not.
    ttys = {CU: Display(CU, "tty", start=False),
            M202: Display(M202, "tty", sim={"first_cell_erases": "never"}, start=False)}
    with Machine("6.12", {f"{GP1212} usb": usb, **ttys}) as vm:
        ours[usb] = animate(vm, usb, parts)
        if "text" in parts:
            print("vfd: playing through LCDproc", file=sys.stderr)
            for (model, name), cost in peers.lcdproc(vm, list(ttys.values())).items():
                theirs[bed[f"{model} serdev"]][name] = cost
        for display in ttys.values():
            display.expect()

    for model, buses in BUSES.items():
        wired = {each: ours[each] for each in (displays[f"{model} {bus}"] for bus in buses)}
        if model in peers.FULL_FRAMES:
            theirs |= {each: dict.fromkeys(ours[each], peers.full_frame(each)) for each in wired}
        if any(wired.values()):
            report.costs(model, PEERS[model], wired,
                         {each: theirs[each] for each in wired if each in theirs})


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms"


def measure_pace() -> None:
    displays = {f"{model} {bus}": Display(model, bus) for model in BUSES for bus in BUSES[model]
                if bus in ("serdev", "i2c")}
    rows = []
    with debug_machine(displays) as vm:
        for display in displays.values():
            for mode in ("write", "mmap") if display.model in peers.FULL_FRAMES else ("text",):
                fast = pace.at_60(vm, display, mode, 200)
                rows.append([f"{display.model.upper()}, {report.bus_name(display)}", mode,
                             fast.shown, ms(fast.longest), fast.lag,
                             *(ms(pace.delay(vm, display, mode, repair)) for repair in (0, 1))])
        tickers = [(rate, *pace.ticker_rate(vm, displays[f"{GP1212} serdev"], rate))
                   for rate in (10, 25)]
    report.table("Drawing 200 frames at 60 a second, and single changes",
                 ["Display", "By", "Frames shown", "Longest drawing", "Transfers behind",
                  "First byte", "In a repair"], rows)
    report.table("The ticker in real time, on the GP1212A02A at 9600 baud",
                 ["Frames a second", "Last dropped frame", "Frames shown"],
                 [[rate, f"{last:.1f} s", f"{share:.0%}"] for rate, last, share in tickers])


def measure_footprint() -> None:
    displays = {f"GU-7000 {width}x{height}":
                Display(GP1184, "serdev", {"width": width, "height": height})
                for width, height in GU7000_SIZES} | {"GP1212A02A": Display(GP1212, "serdev")}
    with debug_machine(displays) as vm:
        rows = []
        for name, display in displays.items():
            width, height = size_of(display)
            work = pace.work(vm, display)
            rows.append([name, width * height, ms(work), f"{work * 1e9 / (width * height):.0f}"])
        report.table("Work from a write of noise to its first byte",
                     ["Module", "Dots", "Time", "Instructions a dot"], rows)
        rows = [[f"`repair_seconds` {period}",
                 *footprint.idle(vm, displays["GP1212A02A"], period)] for period in (0, 1000, 60)]
        vm.unload()
        rows.insert(0, ["Not loaded", footprint.wake_ups(vm), ""])
        report.table(f"A GP1212A02A at 9600 baud, idle for {footprint.IDLE_SECONDS} s",
                     ["Driver", "Wake-ups of the work queue", "Repairs"], rows)

    many = {str(number): Display(GP1212, "tty", start=False) for number in range(MEMORY_DISPLAYS)}
    with Machine("6.12", many) as vm:
        report.table("Memory", ["Module", "Kernel memory a display"],
                     [["GP1212A02A", f"{footprint.memory(vm, list(many.values())):.0f} KiB"]])


def main(parts: list[str]) -> None:
    if unknown := set(parts) - set(PARTS):
        sys.exit(f"vfd: the benchmark has no part {min(unknown)!r}, only {', '.join(PARTS)}")
    if "pictures" in parts or "text" in parts:
        measure_costs(parts)
    if "pace" in parts:
        measure_pace()
    if "footprint" in parts:
        measure_footprint()


try:
    main(sys.argv[1:] or list(PARTS))
except MachineError as error:
    sys.exit(f"vfd: {error}")
