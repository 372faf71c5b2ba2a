# SPDX-License-Identifier: GPL-2.0
"""The recipes of Documentation/recipes.md, as they are written."""

import re

import pytest

from rigs import CU, GP1212
from vfdvm import Display, Machine
from vfdvm.host import TOP

RECIPES = dict(re.findall(r"(?ms)^## ([^\n]*)\n.*?^```sh\n(.*?)^```",
                          (TOP / "Documentation/recipes.md").read_text()))
SECONDS = 150


@pytest.fixture(scope="module")
def vm():
    with Machine("6.12", {"text": Display(CU, "serdev"), "panel": Display(GP1212, "usb")}) as vm:
        for step in "unbind", "bind":
            for display in vm.displays.values():
                getattr(display, step)()
        assert (vm["text"].node, vm["panel"].fb) == ("/dev/vfd0", "/dev/fb0")
        yield vm


def lit(dots):
    return sum(map(sum, dots))


CHECKS = {
    "A status line from a shell script":
        lambda text, dots: re.fullmatch(r"\d\d:\d\d:\d\d +load \d+\.\d\d +", text),
    "The kernel console": lambda text, dots: lit(dots) > 150 and not lit(dots[48:]),
}


def shown(vm):
    vm.pull()
    return "".join(vm["text"].module.text()), vm["panel"].module.dots()


def test_each_recipe_has_a_check():
    assert sorted(RECIPES) == sorted([*CHECKS, "LCDproc", "lcd4linux"])  # see test_bridge.py


@pytest.mark.parametrize("title", CHECKS)
def test_recipe(vm, title):
    for display in vm.displays.values():
        display.write("\033c")
    with vm.spawn("cd /tmp; set -e\n" + RECIPES[title]) as process:
        def finished():
            result = process.poll()
            assert not result or result.status == 0, result.err
            return CHECKS[title](*shown(vm))

        try:
            vm.wait_for(finished, title, timeout=SECONDS)
        finally:
            print(process.output(), shown(vm)[0], lit(shown(vm)[1]))
