# SPDX-License-Identifier: GPL-2.0
"""What a display takes from the machine: memory, bytes at its start, and wake-ups when idle."""

import re

from vfdvm import Display, Machine

from . import drawing
from .animations import noise
from .traffic import Meter

IDLE_SECONDS = 250  # less than it takes for an idle worker thread to end

# The driver runs only in the unbound work queue's threads, which it shares with the kernel.
WAKE_UPS = """
sleeps() {
    for task in $(grep -l ^kworker/u /proc/[0-9]*/comm); do
        echo $1 $task $(grep ^voluntary_ctxt_switches ${task%comm}status)
    done
}
"""


def wake_ups(vm: Machine, before: str = "", after: str = "") -> int:
    """Between two shell commands. They run as one, as the clock races when nothing is running."""
    lines = vm.run(f"{WAKE_UPS}\n{before}\nsleeps 0; sleep {IDLE_SECONDS}; sleeps 1\n{after}").out
    first, last = ({task: int(count) for task, count in re.findall(
        rf"^{when} (\S+) \S+ (\d+)$", lines, re.MULTILINE)} for when in "01")
    return sum(count - first.get(task, 0) for task, count in last.items())


def idle(vm: Machine, display: Display, period: int) -> tuple[int, int]:
    """The wake-ups and the repairs, from soon after a repaint. No screen is dearer than noise."""
    list(drawing.show(vm, display, [next(noise(*drawing.size_of(display)))]))
    setting, note = f"{display.sysfs}/repair_seconds", f"cat {display.debugfs}/repairs"
    woken = wake_ups(vm, f"echo 1 >{display.sysfs}/repaint; sleep 30; echo {period} >{setting}; "
                         f"sleep 1; {note} >/tmp/repairs",
                     f"{note} >>/tmp/repairs; echo 0 >{setting}")
    before, after = map(int, vm.read("/tmp/repairs").split())
    return woken, after - before


def start(display: Display) -> float:
    """The bytes from binding until the module is ready and blank."""
    display.unbind()
    meter = Meter(display)
    display.bind()
    display.sync()
    return meter.take().size


def kernel_kib(vm: Machine) -> int:
    found = re.findall(r"^(?:SUnreclaim|VmallocUsed|Percpu): +(\d+)", vm.read("/proc/meminfo"),
                       re.MULTILINE)
    return sum(map(int, found))


def memory(vm: Machine, displays: list[Display]) -> float:
    """The KiB that the kernel grows by for each of these displays, attached and drawn on."""
    before = kernel_kib(vm)
    for display in displays:
        display.plug()
    for display in displays:
        frame = drawing.pixels(next(noise(*drawing.size_of(display))))
        with vm.open(display.fb) as fb, fb.mmap(len(frame)) as mapping:
            mapping.store(0, frame)
    vm.sync(*displays)
    return (kernel_kib(vm) - before) / len(displays)
