# SPDX-License-Identifier: GPL-2.0
"""Holds the table, the models, the simulators, the bindings, the overlays and the manual against
each other. Each failure says what a new module still lacks."""

import random
import re
import subprocess

import pytest
from vfdctl_program import program

from terminal.glass import Glass, facts_of
from vfdsim.graphic import GraphicModule
from vfdsim.modules import MODELS
from vfdsim.readings import READINGS, keywords
from vfdvm.host import TOP
from vfdvm.serial import PARITIES
from vfdvm.table import ROWS

BINDINGS = TOP / "Documentation/devicetree/bindings"
OVERLAYS = TOP / "dts/overlays"

each_row = pytest.mark.parametrize("row", ROWS.values(), ids=list(ROWS))


def described_ports(row):
    """USB needs no description."""
    return [port for port in row.ports if port != "usb"]


def simulator(row):
    assert row.name in MODELS, (
        f"{row.name} has no simulator: write one in tools/vfdsim, and list it in modules.py")
    return MODELS[row.name]()


@each_row
def test_the_model_agrees_with_its_simulator(row):
    module, facts = simulator(row), facts_of(row.name)
    assert (facts["width"], facts["height"]) == (module.width, module.height)
    assert facts["levels"] == len(module.levels) - 1
    assert facts["graphic"] == isinstance(module, GraphicModule)
    assert facts["two_registers"] == module.two_registers
    assert bool(facts["speeds"]) == ("serial" in row.ports)
    if facts["speeds"]:
        assert (facts["speed"], PARITIES[facts["parity"] - 1]) == (module.speed, module.parity)
    for speed in facts["speeds"]:
        assert MODELS[row.name](speed=speed).speed == speed


@each_row
def test_it_has_a_binding(row):
    found = [path for path in BINDINGS.glob("auxdisplay/*.yaml")
             if re.search(rf"(?m)(const:|-) {row.compatible}$", path.read_text())]
    assert len(found) == bool(described_ports(row)), (
        f"{row.name} needs one binding: write {BINDINGS.relative_to(TOP)}/auxdisplay/"
        f"{row.compatible}.yaml")


@each_row
def test_each_of_its_ports_has_an_overlay(row):
    sources = [path.read_text() for path in OVERLAYS.glob("*.dtso")]
    for port in described_ports(row):
        assert any(f'"{row.compatible}"' in text and f'"{port}.dtsi"' in text
                   for text in sources), (
            f"{row.name} has no overlay for its {port} port: add one to dts/overlays that "
            f"includes {port}.dtsi")


@each_row
def test_the_readme_lists_it(row):
    for page in TOP / "README.md", TOP / "Documentation/getting-started.md":
        assert re.search(rf"(?mi)^\| .*{row.name}", page.read_text()), (
            f"the table of modules in {page.name} lacks {row.name}")


def test_nothing_describes_a_module_that_has_no_row():
    compatibles = {row.compatible for row in ROWS.values()}
    assert set(MODELS) <= set(ROWS)
    assert {path.stem for path in BINDINGS.glob("auxdisplay/*,*.yaml")} <= compatibles
    assert {name for path in OVERLAYS.glob("*.dtso")
            for name in re.findall(r'#define MODULE "(.*)"', path.read_text())} <= compatibles


def test_vfdctl_lists_the_serial_models():
    text = subprocess.check_output([program(), "help", "attach"], text=True)
    assert re.search(r"(?m)^Models: (.*)", text)[1].split() == [
        row.name for row in ROWS.values() if "serial" in row.ports]


def test_shared_code_names_no_module():
    names = "|".join(word for row in ROWS.values() for word in (row.vendor, row.name[:5]))
    assert [f"{path.relative_to(TOP)}: {line}" for folder in ("planner", "engine", "core")
            for path in (TOP / "drivers/vfd" / folder).glob("*.[ch]")
            for line in path.read_text().splitlines() if re.search(names, line, re.I)] == []


@each_row
def test_text_never_becomes_a_command(row):
    """The simulator objects to a wrong command, and a right one would show in the end."""
    simulator(row)
    glass, source = Glass(row.name), random.Random(row.name)
    level = glass.module.level
    for code in range(256):
        glass.write(b"\f" + bytes([code]) + source.randbytes(6) + chr(0xf000 + code).encode())
    glass.write("\x18\033cfine")
    assert [line.rstrip() for line in glass.module.text() if line.strip()] == ["fine"]
    assert glass.module.level == level


@each_row
@pytest.mark.parametrize("reading", READINGS)
def test_text_is_right_under_each_reading(row, reading):
    rows, source = simulator(row).text(), random.Random(row.name)
    glass, screen = Glass(row.name, **keywords(row.name, reading)), list(map(list, rows))
    for number in range(30):
        y = source.randrange(len(screen))
        start = source.choice([0, source.randrange(len(screen[y]))])
        end = source.choice([len(screen[y]), source.randint(start + 1, len(screen[y]))])
        screen[y][start:end] = part = source.choices("AZaz09[]# ", k=end - start)
        glass.write(f"\033[{y + 1};{start + 1}H{''.join(part)}")
        if number % 10 == 9:
            list(glass.repair())
        assert glass.module.text() == list(map("".join, screen))
