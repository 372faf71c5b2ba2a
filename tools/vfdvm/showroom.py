# SPDX-License-Identifier: GPL-2.0
"""The machine of the demo and the shell: a stock kernel, with one module of each kind."""

import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from vfdsim.fontless import FontlessModule
from vfdsim.modules import MODELS, Module

from .display import Display
from .host import MachineError, prepared
from .machine import Machine
from .table import ROWS

# In the order of their numbers. The first is vfd0, and so /dev/lcd.
ON_SHOW = {"cu40026-tw200a": "serdev", "gp1184a01a": "serdev", "gp1212a02a": "usb",
           "m202sd01lj": "usb-serial", "kh402md58r1": "i2c", "escpos": "usb-serial",
           "ba63": "serdev", "mdm166a": "usb", "gp1287": "spi"}
BUSES = {"usb": "USB", "serdev": "a serial port", "usb-serial": "a USB-serial adapter",
         "i2c": "I2C", "spi": "SPI"}
LETTERS = "".join(map(chr, [*range(0x21, 0x7f), *range(0xc0, 0x100)])) + "°€"


def model_named(word: str) -> str:
    found = [model for model in MODELS if model.startswith(word.lower())]
    if len(found) != 1:
        raise MachineError(f"MODULE={word} names no single module; choose from {', '.join(MODELS)}")
    return found[0]


def display_of(model: str) -> Display:
    return Display(model, ON_SHOW.get(model) or next(b for b in BUSES if b in ROWS[model].buses))


def code_pages(kernel: Path) -> list[str]:
    return re.findall(r"(?m)^\S*/(nls_\w[\w-]*)\.ko\S*:", (kernel / "modules.dep").read_text())


def number_in_order(vm: Machine) -> None:
    """The kernel finds its devices in no fixed order."""
    displays = list(vm.displays.values())
    for number, display in enumerate(displays):
        if display.index != number:
            for each in displays[number:]:
                each.unbind()
            for each in displays[number:]:
                each.bind()
            break
    vm.sync()


def learn_letters(vm: Machine) -> None:
    """A module with no font knows no characters, so show it each one, and note the dots."""
    known: dict[bytes, str] = {}
    for display in vm.displays.values():
        if isinstance(module := display.module, FontlessModule) and not known:
            columns = int(display.get("columns"))
            for start in range(0, len(LETTERS), columns):
                row = LETTERS[start:start + columns]
                display.write("\f" + row)
                known = {module.cell(x, 0): letter for x, letter in enumerate(row)} | known
            display.write("\033c")
    FontlessModule.alphabet = known.copy


def let_time_pass(vm: Machine) -> None:
    """For what a module does by itself, such as the GP1212A02A's clock."""
    vm.pull()
    with vm.qemu.lock:
        for display in vm.displays.values():
            display.module.advance(vm.qemu.seconds(time.time()))


@contextmanager
def showroom(kernel: str, models: Sequence[str], *programs: Path) -> Iterator[Machine]:
    (release,) = (prepared("kernel", kernel) / "lib/modules").iterdir()
    print(f"vfd: building the driver, and booting Linux {release.name} under QEMU", file=sys.stderr)
    vfdctl = prepared("vm", "vfdctl")
    with Machine(kernel, {model: display_of(model) for model in models}, live=True,
                 modules=code_pages(release),
                 programs=[vfdctl / "vfdctl", *vfdctl.glob("*.so"), *programs]) as vm:
        number_in_order(vm)
        learn_letters(vm)
        yield vm


def captioned(vm: Machine) -> dict[str, Module]:
    return {f"{each.node}: {each.model.upper()} on {BUSES[each.bus]}": each.module
            for each in vm.displays.values()}
