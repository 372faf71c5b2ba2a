# SPDX-License-Identifier: GPL-2.0
"""Apply the overlays to Raspberry Pi trees, with their parameters read as the firmware does.

Usage: check.py OVERLAYS TREES OUT. For dt-validate, OUT/good gets trees that must pass the
bindings, and OUT/bad trees that must not.
"""

import re
import struct
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import libfdt  # type: ignore[import]

TOP = Path(__file__).resolve().parents[1]
MANUAL = TOP / "Documentation/overlays.md"
COMPATIBLES = [name + b"\0" for path in TOP.glob("dts/overlays/*.dtso")
               for name in re.findall(rb'#define MODULE "(.*)"', path.read_bytes())]
QUIET = (libfdt.NOTFOUND,)
HEADER_UARTS = ("serial0", "serial1")
SWITCHES = ("port", "i80", "busy_active_low")  # they change what other parameters do

# A value for each parameter but the pins, and the property that must then hold it.
SAMPLES: dict[str, tuple[str, int | str | bool]] = {
    "label": ("label", "front"), "speed": ("current-speed", 9600), "parity": ("parity", "none"),
    "flow_control": ("flow-control", True), "addr": ("reg", 0x3f), "rotation": ("rotation", 180),
    "width": ("width", 128), "height": ("height", 32), "glyphs": ("noritake,user-glyphs", 2),
    "columns": ("display-width-chars", 20), "rows": ("display-height-chars", 1),
    "euro": ("euro-page", True),
}
REFUSED: list[tuple[str, str, int | str]] = [
    ("vfd-gp1184-serial", "speed", 57600), ("vfd-gp1184-parallel", "height", 20),
    ("vfd-gp1212-i2c", "rotation", 90), ("vfd-m202-serial", "parity", "even"),
    ("vfd-cu40026-serial", "glyphs", 17), ("vfd-kh402-i2c", "rows", 4),
    ("vfd-ba63-serial", "parity", "even"), ("vfd-gp1287-spi", "rotation", 90),
]

Settings = dict[str, int | str | bool]


def cell(value: int) -> bytes:
    return struct.pack(">I", value)


def encode(value: int | str | bool) -> bytes:
    if isinstance(value, str):
        return value.encode() + b"\0"
    return b"" if value is True else cell(value)


def properties(tree: Any, node: int) -> dict[str, bytes]:
    found = {}
    offset = tree.first_property_offset(node, QUIET)
    while offset >= 0:
        value = tree.get_property_by_offset(offset)
        found[value.name] = bytes(value)
        offset = tree.next_property_offset(offset, QUIET)
    return found


def children(tree: Any, node: int) -> Iterator[int]:
    child = tree.first_subnode(node, QUIET)
    while child >= 0:
        yield child
        child = tree.next_subnode(child, QUIET)


def displays(tree: Any, node: int = 0) -> Iterator[int]:
    for child in children(tree, node):
        if properties(tree, child).get("compatible") in COMPATIBLES:
            yield child
        yield from displays(tree, child)


class Overlay:
    def __init__(self, path: Path) -> None:
        self.tree = libfdt.Fdt(path.read_bytes())
        self.tree.resize(self.tree.totalsize() + 1024)
        self.parameters = properties(self.tree, self.tree.path_offset("/__overrides__"))

    def set(self, name: str, value: int | str | bool) -> None:
        for phandle, target in re.findall(b"(?s)(....)([^\0]+)\0", self.parameters[name]):
            if any(phandle):
                self._set_property(int.from_bytes(phandle, "big"), target.decode(), value)
                continue
            for how, number in re.findall(r"([+=!])(\d+)", target.decode()):
                self._switch(number, {"+": True, "=": bool(value), "!": not value}[how])

    def _set_property(self, phandle: int, target: str, value: int | str | bool) -> None:
        node = self.tree.node_offset_by_phandle(phandle)
        name, _, offset = target.removesuffix("?").partition(":")
        data = encode(value)
        if offset:
            old = properties(self.tree, node).get(name, b"")
            data = old[:int(offset)] + data + old[int(offset) + 4:]
        self.tree.setprop(node, name, data)

    def _switch(self, number: str, awake: bool) -> None:
        name = "__overlay__" if awake else "__dormant__"
        fragment = f"/fragment@{number}"
        self.tree.set_name(self.tree.first_subnode(self.tree.path_offset(fragment)), name)
        for symbol, places in properties(self.tree, self.tree.path_offset("/__fixups__")).items():
            self.tree.setprop(self.tree.path_offset("/__fixups__"), symbol, re.sub(
                rf"{fragment}/__\w+__".encode(), f"{fragment}/{name}".encode(), places))

    def merge(self, base: Path, out: Path) -> Any:
        # Unlike the firmware, fdtoverlay would give each target the phandle of its fragment.
        self.tree.del_node(self.tree.path_offset("/__symbols__"))
        for number in range(10):
            node = self.tree.path_offset(f"/fragment@{number}/__overlay__", QUIET)
            if node >= 0 and "phandle" in properties(self.tree, node):
                self.tree.delprop(node, "phandle")
        subprocess.run(["fdtoverlay", "-i", base, "-o", out, "-"], check=True,
                       input=self.tree.as_bytearray())
        return libfdt.Fdt(out.read_bytes())


def header_uart(base: Path) -> str:
    """The kernel's trees call the first UART serial0 even where Bluetooth has it."""
    tree = libfdt.Fdt(base.read_bytes())
    return next(alias for alias in HEADER_UARTS
                if tree.subnode_offset(tree.path_offset(alias), "bluetooth", QUIET) < 0)


def apply(path: Path, base: Path, settings: Settings, out: Path) -> dict[str, bytes]:
    """Return the properties of the one display in the merged tree."""
    overlay = Overlay(path)
    if "port" in overlay.parameters:
        overlay.set("port", header_uart(base))
    for name, value in settings.items():
        overlay.set(name, value)
    tree = overlay.merge(base, out)
    [node] = displays(tree)
    parent = tree.parent_offset(node)
    assert properties(tree, parent).get("status", b"okay\0") == b"okay\0", (path, base)
    assert not parent or [child for child in children(tree, parent) if properties(
        tree, child).get("status") != b"disabled\0"] == [node], (path, base)
    return properties(tree, node)


def check_parameters(path: Path, base: Path, out: Path, i80: bool) -> None:
    """Set every parameter at once, each pin to a number of its own."""
    names = [name for name in Overlay(path).parameters if name not in SWITCHES]
    pins = {name: 30 + i for i, name in enumerate(names) if name not in SAMPLES}
    samples = {name: SAMPLES[name][1] for name in names if name in SAMPLES}
    found = apply(path, base, {**pins, **samples, **({"i80": True} if i80 else {})}, out)

    for name, value in samples.items():
        (held,) = (data for key, data in found.items()
                   if SAMPLES[name][0] in (key, key.partition(",")[2]))
        assert held == encode(value), (path, name)
    wanted: dict[str, list[int]] = {}
    for name, pin in sorted(pins.items()):
        line = name.removesuffix("_pin") if name.endswith("_pin") else "data"
        line = line.replace("strobe", "wr" if i80 else "enable")
        wanted.setdefault(f"{line}-gpios", []).append(pin)
    assert wanted == {name: [pin for _, pin, _ in struct.iter_unpack(">III", value)]
                      for name, value in found.items() if name.endswith("-gpios")}, path


def check_busy_polarity(path: Path, base: Path, out: Path) -> None:
    """The last cell of a GPIO is 1 if it is active low."""
    cases: list[tuple[Settings, int]] = [
        ({"busy_pin": 17}, 0), ({"busy_pin": 17, "busy_active_low": 0}, 0),
        ({"busy_pin": 17, "busy_active_low": 1}, 1), ({"busy_active_low": 1, "busy_pin": 17}, 1)]
    for settings, flags in cases:
        assert apply(path, base, settings, out)["busy-gpios"][4:] == cell(17) + cell(flags), path
    assert "busy-gpios" not in apply(path, base, {"busy_active_low": 1}, out), path


def main(overlays: Path, trees: Path, out: Path) -> None:
    bases = sorted(trees.glob("*.dtb"))
    paths = sorted(overlays.glob("*.dtbo"))
    newest = trees / "bcm2711-rpi-4-b.dtb"
    rows = MANUAL.read_text().splitlines()
    (out / "good").mkdir()
    (out / "bad").mkdir()

    for path in paths:
        for base in bases:
            apply(path, base, {}, out / "merged")
        apply(path, newest, {}, out / f"good/{path.stem}.dtb")
        check_parameters(path, newest, out / f"good/{path.stem}-set.dtb", False)
        if "i80" in Overlay(path).parameters:
            check_parameters(path, newest, out / f"good/{path.stem}-i80.dtb", True)
        if "busy_pin" in Overlay(path).parameters:
            check_busy_polarity(path, newest, out / "merged")
        for name in [path.stem, *Overlay(path).parameters]:
            assert any(f"`{name}`" in row for row in rows), f"{MANUAL.name} lacks {name}"
    for stem, name, value in REFUSED:
        apply(overlays / f"{stem}.dtbo", newest, {name: value}, out / f"bad/{stem}.dtb")
    print(f"{len(paths)} overlays apply to {len(bases)} Raspberry Pi trees")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
