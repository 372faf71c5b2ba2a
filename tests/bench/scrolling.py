# SPDX-License-Identifier: GPL-2.0
"""The processor time that vfdctl takes for a frame of scrolling text, with its calls."""

from vfdvm import Display, Machine
from vfdvm.host import prepared

FRAME_SECONDS = 0.06  # at the slow speed, which even an emulated processor keeps up with
SECONDS = 15
TEXT = "Élan: a title that is much too long for the glass to hold"
SLEEPER = f"select undef, undef, undef, {FRAME_SECONDS} while 1"
FILES = "vfdctl", "vfdctl-graphics.so"


def clocks(vm: Machine, pid: int) -> tuple[float, float]:
    """The process's time on a processor, and the machine's time."""
    used, now = vm.run(f"cat /proc/{pid}/schedstat /proc/uptime").out.splitlines()
    return int(used.split()[0]) / 1e9, float(now.split()[0])


def time_a_frame(vm: Machine, pid: int) -> float:
    vm.sleep(2)
    used, began = clocks(vm, pid)
    vm.sleep(SECONDS)
    total, ended = clocks(vm, pid)
    return (total - used) / ((ended - began) / FRAME_SECONDS)


def is_lit(vm: Machine, display: Display) -> bool:
    vm.pull()
    return not display.module.dark


def seconds_a_frame(vm: Machine, display: Display, build: str) -> float:
    """The build is "vfdctl" or "released"."""
    vm.run(["mkdir", "-p", f"/tmp/{build}"])
    for name in FILES:
        vm.put(f"/tmp/{build}/{name}", (prepared("vm", build) / name).read_bytes(), 0o755)
    display.write("\f")
    with vm.spawn([f"/tmp/{build}/vfdctl", "marquee", "--foreground", "--speed=slow",
                   display.node, TEXT]) as process:
        vm.wait_for(lambda: is_lit(vm, display), "the first frame")
        return time_a_frame(vm, process.pid)


def seconds_a_wake_up(vm: Machine) -> float:
    """The least that a frame can cost: that of a program which only sleeps."""
    with vm.spawn(["perl", "-e", SLEEPER]) as process:
        return time_a_frame(vm, process.pid)
