# SPDX-License-Identifier: GPL-2.0
"""What the same frames cost with other drivers."""

import os
import re
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from vfdvm import Display, Machine
from vfdvm.guest import File

from .animations import TEXTS, Screen
from .drawing import size_of
from .traffic import Cost, Meter, priced

# The bytes and USB reports of each update, which is always a full frame.
FULL_FRAMES = {"gp1212a02a": ("MiniDisplay", 2056, 33), "gp1184a01a": ("graphlcd-base", 295, 0),
               "gp1287": ("u8g2", 1820, 0), "gp1294": ("u8g2", 1560, 0),
               "mdm166a": ("LCDproc", 207, 5), "escpos": ("pyposdisplay", 48, 0),
               "ba63": ("whole rows", 52, 0), "ba66": ("whole rows", 104, 0)}

# LCDproc's driver for a module, and that driver's settings.
LCDPROC = {"cu40026-tw200a": ("NoritakeVFD", "Size=40x2\nSpeed=19200\nParity=2"),
           "m202sd01lj": ("serialVFD", "Type=3\nSize=20x2\nSpeed=9600")}
CONFIG = """\
[server]
DriverPath={root}/usr/lib/x86_64-linux-gnu/lcdproc/
Driver={driver}
Bind=127.0.0.1
Port={port}
User=root
Foreground=yes
ServerScreen=no
Heartbeat=off
[{driver}]
Device={tty}
{settings}
"""
FIRST_PORT = 13666
BUSYBOX = "/vfdvm/busybox"


def full_frame(display: Display) -> Cost:
    _, size, reports = FULL_FRAMES[display.model]
    return priced(display, size, reports if display.bus == "usb" else int(display.bus == "i2c"))


def changes(old: Screen, new: Screen) -> Iterator[str]:
    """Each run of changed cells, in charlcd's escapes."""
    for y, (was, row) in enumerate(zip(old, new)):
        marks = "".join(" " if one == other else "x" for one, other in zip(was, row))
        for run in re.finditer("x+", marks):
            yield f"\033[Lx{run.start()}y{y};{row[run.start():run.end()]}"


def hd44780(display: Display, name: str) -> Cost:
    """The kernel's driver compares nothing, so it is given only the cells that change."""
    screens = list(TEXTS[name].screens(*size_of(display)))
    display.write("\f" + "\n".join(screens[0]))
    meter = Meter(display)
    for old, new in zip(screens, screens[1:]):
        display.write("".join(changes(old, new)))
        if display.module.text() != new:
            raise RuntimeError(f"hd44780 shows the wrong text in {name}")
    return meter.take().per(len(screens) - 1)


@contextmanager
def lcdd(vm: Machine, display: Display, port: int) -> Iterator[File]:
    """Start LCDd on a display's tty, and give a client's end of a connection to it."""
    driver, settings = LCDPROC[display.model]
    root = "/host" + os.path.realpath(os.environ["LCDPROC"])
    vm.put(f"/tmp/{driver}.conf", CONFIG.format(root=root, driver=driver, port=port,
                                                tty=display.tty, settings=settings))
    vm.run(f"{BUSYBOX} ifconfig lo up && mkfifo /tmp/{driver}")
    with vm.spawn([f"{root}/usr/sbin/LCDd", "-c", f"/tmp/{driver}.conf"]):
        vm.wait_for(lambda: f":{port:04X} " in vm.read("/proc/net/tcp"), "LCDd to listen")
        with (vm.open(f"/tmp/{driver}") as client,
              vm.spawn(f"{BUSYBOX} nc 127.0.0.1 {port} </tmp/{driver}")):
            client.write("hello\nscreen_add s\nscreen_set s -priority foreground\n"
                         "widget_add s 1 string\nwidget_add s 2 string\n")
            yield client


def show(vm: Machine, clients: dict[Display, File], screens: dict[Display, Screen]) -> None:
    for display, screen in screens.items():
        clients[display].write("".join(f'widget_set s {y} 1 {y} "{row}"\n'
                                       for y, row in enumerate(screen, 1)))
    vm.wait_for(lambda: all(display.module.text() == screen for display, screen in screens.items()),
                f"LCDd to show {list(screens.values())}")


def lcdproc(vm: Machine, displays: list[Display]) -> dict[tuple[str, str], Cost]:
    """By model and animation. It sends even when idle, so each plays at its own pace."""
    costs = {}
    with ExitStack() as stack:
        clients = {display: stack.enter_context(lcdd(vm, display, port))
                   for port, display in enumerate(displays, FIRST_PORT)}
        for name, (screens, rate) in TEXTS.items():
            first, *frames = (dict(zip(displays, frame))
                              for frame in zip(*(screens(*size_of(each)) for each in displays)))
            show(vm, clients, first)
            meters, start = [Meter(display) for display in displays], time.monotonic()
            for number, frame in enumerate(frames, 1):
                show(vm, clients, frame)
                time.sleep(max(0, start + number / rate - time.monotonic()))
            for display, meter in zip(displays, meters):
                costs[display.model, name] = meter.take().per(len(frames))
    return costs
