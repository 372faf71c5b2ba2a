# SPDX-License-Identifier: GPL-2.0
"""The driver's table of modules and its list of kernel modules, read from their source."""

import re
from typing import NamedTuple

from .host import TOP

# The test machines' buses for each column of the table
BUSES = {"serial": ("serdev", "tty", "usb-serial"), "i2c": ("i2c",), "parallel": ("gpio",),
         "spi": ("spi",), "usb": ("usb",)}


class Row(NamedTuple):
    name: str
    vendor: str
    ports: tuple[str, ...]  # keys of BUSES
    backpack: bool
    usb_ids: tuple[tuple[int, int], ...]

    @property
    def compatible(self) -> str:
        return f"{self.vendor},{self.name}"

    @property
    def buses(self) -> list[str]:
        return [bus for port in self.ports for bus in BUSES[port]]


def read_rows(source: str) -> dict[str, Row]:
    entries = [re.split(r",\s*", entry.replace('"', ""))
               for entry in re.findall(r"(?m)^\trow\((.*)\)", source)]
    usb = [entry for entry in entries if entry[1].startswith("0x")]
    rows = {}
    for model, vendor, name, *columns in (entry for entry in entries if entry not in usb):
        ids = tuple((int(maker, 16), int(product, 16))
                    for owner, maker, product in usb if owner == model)
        cells = dict(zip(BUSES, [*columns, "yes" if ids else "no"], strict=True))
        ports = tuple(port for port, cell in cells.items() if cell != "no")
        rows[name] = Row(name, vendor, ports, cells["i2c"] == "backpack", ids)
    return rows


ROWS = read_rows((TOP / "drivers/vfd/modules/table.h").read_text())
KERNEL_MODULES: list[str] = re.findall(r"(?m)^(vfd[-\w]*):", (TOP / "dkms.conf").read_text())
