# SPDX-License-Identifier: GPL-2.0
"""The driver's own /dev/lcd against the kernel's charlcd, and against the kernel's hd44780."""

import os
import random

import pytest

from rigs import KH402
from vfdvm import Display, Machine

ROUNDS = 150
START = "\033[LD\033[Lc\033[Lb\f" + "".join(f"\033[LG{n}{'%02x' % (n + 1) * 8};" for n in range(8))
PRINTABLE = [chr(code) for code in range(32, 126) if code != ord("\\")]


def token(source, hardware):
    """Something on which the two agree. On hardware, steps back from past the edge go astray."""
    x, y = source.randrange(40), source.randrange(2)
    inside = f"\033[Lx{min(x, 36)};" if hardware else ""
    return source.choice([
        lambda: "".join(source.choices(PRINTABLE, k=source.choice([1, 5, 15, 45]))),
        lambda: "".join(source.choices(PRINTABLE, k=3)),
        lambda: source.choice(["\n", "\n", "\r*", "\t", "\033[H", "\033[Lk"]),
        lambda: inside + source.choice(["\b", "\b\b", "\033[Ll", "\033[Lr"]),
        lambda: source.choice([f"\033[Lx{x}y{y};", f"\033[Ly{y}x{x};", f"\033[Lx{x};",
                               f"\033[Ly{y};", "\033[Lxy1;", "\033[Lx;"]),
        lambda: "\033[L" + source.choice("DDdCcBb+-*LR" + "fFnNI" * (not hardware)),
        lambda: f"\033[LG{source.randrange(10)}{source.randbytes(source.randrange(9)).hex()};",
        lambda: chr(source.choice([1, 2, 3, 4, 5, 6, 7, 11, 14, 15, 25, 26])),
        lambda: source.choice(["\f", "\033[2J"]) if source.random() < 0.2 else "\033[Lx3\n",
        lambda: "" if hardware else f"\033[Lx{source.randrange(60)}y{source.randrange(9)};",
    ])()


def screens(vm, display, hardware):
    """What the glass shows after each of the seeded inputs."""
    seen = []
    with vm.open("/dev/lcd", os.O_WRONLY) as lcd:
        for seed in range(ROUNDS // 5 if hardware else ROUNDS):
            source = random.Random(seed)
            text = "".join(token(source, hardware) for _ in range(source.randrange(1, 25)))
            lcd.write(START + text + "\033[Lc\033[Lb" * hardware)
            display.sync()
            seen.append((text, display.module.dots(), display.module.dark, display.module.cursor))
    return seen


@pytest.fixture(scope="module")
def own():
    """The screens of the driver's own node, and those of the kernel's hd44780 driver."""
    with Machine("debug", {"first": Display(KH402, "i2c"),
                           "peer": Display(KH402, "hd44780", start=False)}, clock="fast") as vm:
        results = {kind: screens(vm, vm["first"], kind == "hardware")
                   for kind in ("all", "hardware")}
        vm["first"].unbind()
        vm["peer"].plug()
        vm["peer"].expect()  # that driver is not written for this module's timing
        results["peer"] = screens(vm, vm["peer"], True)

        for _ in range(2):
            vm["first"].bind()
            vm["first"].write("still here")
            results["beside"] = vm["first"].module.text()[0].rstrip()
            vm["first"].unbind()
        results["messages"] = [line for line in vm.log() if "/dev/lcd" in line]
    return results


@pytest.fixture(scope="module")
def vm():
    with Machine("debug-charlcd", {"first": Display(KH402, "i2c")}, clock="fast") as machine:
        yield machine


def differences(ours, theirs):
    assert len(ours) == len(theirs) > 0
    return [one[0] for one, other in zip(ours, theirs) if one != other]


def test_the_own_node_is_like_hd44780(own):
    assert differences(own["hardware"], own["peer"]) == []


def test_another_driver_may_hold_the_node(own):
    assert own["beside"] == "still here"
    assert len(own["messages"]) == 1 and "another driver" in own["messages"][0]


def test_the_own_node_is_like_charlcd(own, vm):
    assert "vfd" in vm.run("ls /sys/module/charlcd/holders").out
    assert differences(own["all"], screens(vm, vm["first"], False)) == []


@pytest.mark.parametrize("writes, wanted", [
    ([b"30\xc2", b"\xb0C"], "30ﾟC"),
    (["[Ärger] a\\b~"], "[Ärger] a\\b~"),
    (["\ufeffa\u0308b"], "äb"),
    ([b"\xe1 \xf4"], "ä Ω"),
    (["x" * 39 + "üy"], "x" * 39 + "ü"),
    ([b"abc\r\xe1\n"], "ä"),
    (["\033[Lx4294967295y999;X\033[Hok"], "ok"),
    (["\033[Lx2147483648;\033[Lk\033[Hok"], "ok"),
])
def test_characters_through_charlcd(vm, writes, wanted):
    vm.write("/dev/lcd", START)
    for data in writes:
        vm.write("/dev/lcd", data)
    vm["first"].sync()
    assert vm["first"].module.text()[0].rstrip() == wanted


def test_charlcd_outlives_its_display(vm):
    with vm.open("/dev/lcd", os.O_WRONLY) as lcd:
        vm["first"].unbind()
        lcd.write("\flost\b\n\033[Lk\033[LI\033[Lc\033[Lb")
        vm["first"].bind()
        lcd.write("back")
    vm["first"].sync()
    assert vm["first"].module.text()[0].rstrip() == "back"
