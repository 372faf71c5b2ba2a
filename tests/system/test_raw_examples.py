# SPDX-License-Identifier: GPL-2.0
"""The examples in Documentation/commands.md, run as they stand on the page."""

import re

import pytest
from vfdctl_program import lines, program

from vfdvm import Display, Machine
from vfdvm.host import TOP

EXAMPLES = dict(re.findall(r"(?ms)^### ([^\n]*)\n(?:(?!^#).)*?^```sh\n(.*?)^```",
                           (TOP / "Documentation/commands.md").read_text()))


@pytest.fixture(scope="module")
def vm():
    displays = {model: Display(model.lower(), "tty", {"current-speed": 38400})
                for model in ("GP1184A01A", "GP1212A02A")}
    with Machine("6.12", displays, programs=[program()]) as machine:
        for display in displays.values():
            display.unplug()
        yield machine


def windows(display):
    assert lines(display) == ["This text Right", "wraps"]


def blinking(display):
    module = display.module
    assert lines(display) == ["Door open", ""]
    normal, start = module.dots(), module.now
    with display.lock:
        module.advance(start + 40 * 0.014)
        assert module.dots() == [[1 - dot for dot in row] for row in normal]
        module.advance(start + 100 * 48 * 0.014 + 0.1)
        assert module.dots() == normal


def scroll_action(display):
    module = display.module
    assert lines(display) == ["Second page", ""]
    assert module.commands[-1] == ("scroll", (2, 140, 1))


def text_boxes(display):
    module = display.module
    # The simulator gives the rows of the newest font first.
    assert lines(display) == [""] * 6 + ["12:05 North", "12:20 South", "Platform 4"]
    assert any(map(any, module.dots()[16:32])) and not any(map(any, module.dots()[32:48]))


CHECKS = {
    "Windows on the GP1184A01A": windows,
    "Blinking on the GP1184A01A": blinking,
    "The scroll action on the GP1184A01A": scroll_action,
    "Text boxes on the GP1212A02A": text_boxes,
}


@pytest.mark.parametrize("title", sorted({*EXAMPLES, *CHECKS}))
def test_example(vm, title):
    display = vm[title.split()[-1]]
    display.plug()
    try:
        display.write("what was there before")
        vm.run(EXAMPLES[title])
        vm.pull()
        CHECKS[title](display)
        display.write("\fclean")
        assert "".join(lines(display)) == "clean"
    finally:
        display.unplug()
