# SPDX-License-Identifier: GPL-2.0
"""Runs the benchmark. scripts/bench starts it."""

import itertools
import sys
from collections import defaultdict

from vfdctl_program import programs

from rigs import BA63, BA66, CU, ESCPOS, GP1184, GP1212, GP1287, GP1294, GRAPHIC, KH402, M202, MDM
import terminal.glass  # noqa: F401 (it lets the simulators with no font read text)
from vfdsim.readings import PROVEN
from vfdvm import Display, Machine, MachineError

from . import (console, costs, drawing, footprint, pace, peers, planner, player, playing, report,
               scrolling)
from .animations import PICTURES, TEXTS
from .drawing import size_of
from .screens import SCREENS
from .traffic import Cost

BUSES = {GP1212: ["serdev", "i2c", "usb"], GP1184: ["serdev", "gpio"], M202: ["serdev", "gpio"],
         CU: ["serdev", "gpio"], KH402: ["i2c", "gpio"], ESCPOS: ["serdev"], BA63: ["serdev"],
         BA66: ["serdev"], MDM: ["usb"], GP1287: ["spi"], GP1294: ["spi"]}
SHORT_CUTS = {GP1184: "scroll", M202: "first-cell", GP1212: "text-box"}
PEERS = {**{model: each[0] for model, each in peers.FULL_FRAMES.items()},
         **{model: f"LCDproc's {each[0]}" for model, each in peers.LCDPROC.items()},
         KH402: "Linux's hd44780"}
GU7000_SIZES = (112, 16), (140, 16), (280, 16), (140, 32), (256, 32), (160, 80), (256, 64)
PARTS = ("pictures", "text", "proven", "screens", "pace", "planning", "footprint", "vfdctl",
         "playing")
ANIMATIONS = PICTURES | SCREENS
IN_REAL_TIME = "ticker", "player", "now playing"
PROFILED = "clock", "spectrum", "ticker", "noise", "player", "two tickers", "log"
PROFILED_FRAMES = 60
MEMORY_DISPLAYS = 12


def debug_machine(displays: dict[str, Display]) -> Machine:
    return Machine("debug", displays, clock="fast", programs=[player.program()])


def animate(vm: Machine, display: Display, parts: list[str]) -> dict[str, costs.Result]:
    print(f"vfd: playing on {display.name}", file=sys.stderr)
    display.set("repair_seconds", 0)
    found: dict[str, costs.Result] = {}
    if "pictures" in parts and display.model in GRAPHIC:
        found |= {name: costs.picture(vm, display, each) for name, each in PICTURES.items()}
    if "text" in parts:
        found |= {name: costs.text(vm, display, name) for name in TEXTS}
    return found


def measure_costs(parts: list[str]) -> None:
    displays = {f"{model} {bus}": Display(model, bus) for model in BUSES for bus in BUSES[model]}
    usb = {name: display for name, display in displays.items() if display.bus == "usb"}
    bed = {name: display for name, display in displays.items() if name not in usb}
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
    with Machine("6.12", usb | ttys) as vm:
        ours |= {display: animate(vm, display, parts) for display in usb.values()}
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


def measure_short_cuts() -> None:
    """Every animation is played, so that one that has become dearer shows too."""
    displays = {model: Display(model, "serdev", sim=PROVEN[word])
                for model, word in SHORT_CUTS.items()}
    rows = []
    with debug_machine(displays) as vm:
        for model, display in displays.items():
            usual = animate(vm, display, ["pictures", "text"])
            display.set("proven", SHORT_CUTS[model])
            rows += [[model.upper(), SHORT_CUTS[model], name.capitalize(),
                      f"{usual[name].cost.size:.1f}", f"{result.cost.size:.1f}"]
                     for name, result in animate(vm, display, ["pictures", "text"]).items()]
    report.table("Bytes a frame with a short cut",
                 ["Module", "Short cut", "Animation", "By default", "Proven"], rows)


def measure_screens() -> None:
    screens = SCREENS | {"kernel console": console.record()}
    report.screens({name: costs.planned(each) for name, each in screens.items()},
                   peers.FULL_FRAMES[GP1212][1])


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms"


def measure_pace() -> None:
    displays = {f"{model} {bus}": Display(model, bus) for model in BUSES for bus in BUSES[model]
                if bus in ("serdev", "i2c")}
    rows = []
    with debug_machine(displays) as vm:
        for display in displays.values():
            for mode in ("write", "mmap") if display.model in GRAPHIC else ("text",):
                fast = pace.at_60(vm, display, mode, 200)
                rows.append([f"{display.model.upper()}, {report.bus_name(display)}", mode,
                             fast.shown, ms(fast.longest), fast.lag,
                             *(ms(pace.delay(vm, display, mode, repair)) for repair in (0, 1))])
        slow = displays[f"{GP1212} serdev"]
        shares = [[name.capitalize(), *(f"{pace.real_time(vm, slow, ANIMATIONS[name], repair):.0%}"
                                        for repair in (0, 1))] for name in IN_REAL_TIME]
    report.table("Drawing 200 frames at 60 a second, and single changes",
                 ["Display", "By", "Frames shown", "Longest drawing", "Transfers behind",
                  "First byte", "In a repair"], rows)
    report.table("Frames shown at 25 a second, on the GP1212A02A at 9600 baud",
                 ["Animation", "Between repairs", "In a repair"], shares)


def measure_planning() -> None:
    def a_dot(name: str) -> str:
        pictures = itertools.islice(ANIMATIONS[name].pictures(256, 64), PROFILED_FRAMES)
        return f"{planner.instructions(list(map(drawing.image_of, pictures))) / (256 * 64):.0f}"

    report.table("Instructions a dot to plan a frame for the GP1212A02A",
                 [name.capitalize() for name in PROFILED], [list(map(a_dot, PROFILED))])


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
        display = displays["GP1212A02A"]
        wake_ups = [footprint.idle(vm, display, period) for period in (60, 0)]
        repair, start = costs.repair(vm, display).size, footprint.start(display)
        vm.unload()
        unloaded = footprint.wake_ups(vm)

    many = {str(number): Display(GP1212, "tty", start=False) for number in range(MEMORY_DISPLAYS)}
    with Machine("6.12", many) as vm:
        memory = footprint.memory(vm, list(many.values()))
    report.table("One GP1212A02A at 9600 baud", ["What", "Cost"], [
        ["From binding to ready", f"{start:.0f} bytes"],
        ["One repair of noise", f"{repair:.0f} bytes"],
        *([f"Wake-ups in {footprint.IDLE_SECONDS} idle seconds, with {repairs} repairs of noise",
           count] for count, repairs in wake_ups),
        ["The same without the driver", unloaded],
        ["Kernel memory", f"{memory:.0f} KiB"]])


def measure_vfdctl() -> None:
    displays = {model: Display(model, bus) for model, bus in [(GP1212, "usb"), (GP1184, "serdev")]}
    with Machine("6.12", displays) as vm:
        rows, least = [], scrolling.seconds_a_wake_up(vm)
        for model, display in displays.items():
            old, new = (scrolling.seconds_a_frame(vm, display, build)
                        for build in ("released", "vfdctl"))
            rows.append([model.upper(), *(f"{each * 1e6:.0f} µs" for each in (least, old, new)),
                         f"{new / old:.0%}"])
    report.table("vfdctl's processor time for a frame of scrolling text",
                 ["Module", "A bare wake-up", "Version 1.0.0", "Now", "Share"], rows)


def measure_playing() -> None:
    displays = {model: Display(model, "serdev") for model in (GP1212, GP1184)}
    with Machine("6.12", displays, programs=programs()) as vm:
        rows = [[f"{display.model.upper()}, {report.bus_name(display)}", f"{rate:.1f}",
                 f"{size:.1f}", f"{share:.0%}"]
                for display, (rate, size, share) in playing.costs(vm).items()]
    report.table("vfdctl playing, while a title scrolls",
                 ["Display", "Frames a second", "Bytes a frame", "Wire in use"], rows)


def main(parts: list[str]) -> None:
    if unknown := set(parts) - set(PARTS):
        sys.exit(f"vfd: the benchmark has no part {min(unknown)!r}, only {', '.join(PARTS)}")
    if "pictures" in parts or "text" in parts:
        measure_costs(parts)
    if "proven" in parts:
        measure_short_cuts()
    if "screens" in parts:
        measure_screens()
    if "pace" in parts:
        measure_pace()
    if "planning" in parts:
        measure_planning()
    if "footprint" in parts:
        measure_footprint()
    if "vfdctl" in parts:
        measure_vfdctl()
    if "playing" in parts:
        measure_playing()


try:
    main(sys.argv[1:] or list(PARTS))
except MachineError as error:
    sys.exit(f"vfd: {error}")
