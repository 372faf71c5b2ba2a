# SPDX-License-Identifier: GPL-2.0
"""What a display takes from the machine: memory, and wake-ups while it is idle."""

import re

from vfdvm import Display, Machine

from . import drawing
from .animations import noise

# The driver runs in the threads of the unbound work queue alone, so each wake-up is one of theirs.
WAKE_UPS = """
count() {
    total=0
    for task in /proc/[0-9]*; do
        read -r name <$task/comm
        case $name in kworker/u*)
            while read -r key value; do
                [ "$key" != voluntary_ctxt_switches: ] || total=$((total + value))
            done <$task/status
        esac
    done
    read -r repairs <%(debugfs)s/repairs
    echo $total $repairs
}
echo %(period)d >%(sysfs)s/repair_seconds
echo 1 >%(sysfs)s/repaint
sleep 10; count; sleep %(seconds)d; count
echo 0 >%(sysfs)s/repair_seconds
"""


def wake_ups(vm: Machine, display: Display, period: int, seconds: int) -> tuple[int, int]:
    """The wake-ups and the repairs in so many seconds, soon after a repaint."""
    script = WAKE_UPS % {"sysfs": display.sysfs, "debugfs": display.debugfs, "period": period,
                         "seconds": seconds}
    woken, repairs, woken_after, repairs_after = map(int, vm.run(script).out.split())
    return woken_after - woken, repairs_after - repairs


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
