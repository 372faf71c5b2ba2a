# SPDX-License-Identifier: GPL-2.0
"""ACPI tables and device trees that describe the displays.

A property is a string, a number, a list of either, or True; None and False leave it out. In a
device tree, a string in angle brackets is source text.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path

from .host import TOP, tool

Value = str | int | Sequence[str | int] | None
Properties = Mapping[str, Value]


def given(properties: Properties) -> dict[str, str | int | Sequence[str | int]]:
    return {name: value for name, value in properties.items()
            if value is not None and value is not False}


def quoted(text: str) -> str:
    """A string literal that both iasl and dtc read."""
    return '"%s"' % "".join(chr(byte) if 32 <= byte < 127 and byte not in b'"\\'
                            else f"\\{byte:03o}" for byte in text.encode())


def asl(value: str | int | Sequence[str | int]) -> str:
    if isinstance(value, str):
        return quoted(value)
    if isinstance(value, int):
        return str(int(value))
    return "Package () { %s }" % ", ".join(map(asl, value))


def ssdt(folder: Path, name: str, port: str, properties: Properties) -> Path:
    """Compile the documented example table for a port on the PCI bus or behind it."""
    rest = given(properties)
    values = {
        "PORT": rf'"\\_SB.PCI0.{port}"',
        "NAME": rf"\_SB.{name}",
        "COMPATIBLE": asl(rest.pop("compatible")),
        "PROPERTIES": " ".join(asl_pair(*pair) for pair in rest.items()) or "/**/",
    }
    source = folder / f"{name}.asl"
    source.write_text("".join(f"#define VFD_{key} {value}\n" for key, value in values.items())
                      + (TOP / "dts/acpi/vfd-serial.asl").read_text())
    tool("iasl", "-we", source.name, cwd=folder)
    return source.with_suffix(".aml")


def asl_pair(name: str, value: str | int | Sequence[str | int]) -> str:
    return "Package () { %s, %s }," % (quoted(name), asl(value))


def dts(value: str | int | Sequence[str | int]) -> str:
    if isinstance(value, str):
        return value if value.startswith("<") and value.endswith(">") else quoted(value)
    if isinstance(value, int):
        return f"<{value % 2**32}>"
    return ", ".join(map(dts, value))


def node(name: str, properties: Properties, *children: str) -> str:
    """The source of a device-tree node."""
    lines = [f"{key};" if value is True else f"{key} = {dts(value)};"
             for key, value in given(properties).items()]
    return "\n".join([name + " {", *lines, *children, "};"])


def device_tree(folder: Path, qemu: Sequence[str], nodes: Sequence[str]) -> Path:
    """Add nodes to the root of the tree that a QEMU command line makes."""
    blob, source = folder / "machine.dtb", folder / "machine.dts"
    tool(*qemu, "-machine", f"dumpdtb={blob}")
    source.write_text(tool("dtc", "-q", "-I", "dtb", "-O", "dts", blob) + node("/", {}, *nodes))
    tool("dtc", "-q", "-o", blob, source)
    return blob
