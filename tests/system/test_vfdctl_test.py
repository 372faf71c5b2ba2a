# SPDX-License-Identifier: GPL-2.0
"""vfdctl test, with a user who looks at the simulated glass before each answer."""

import re
import signal

import pytest
from vfdctl_program import NOBODY, lines, program, refusal, vfdctl

from vfdvm import Display, Machine

DRAWN = "\ufffc"
PROMPT = "[y/n, Enter to skip] "
ERASES = ["the first cell erases " + when
          for when in ("with no wrap", "after a wrap", "after a wrap and a move")]
FOLLOWS = "the cursor follows the view after a scroll action"
RESET = "RESET ends within the driver's wait"


@pytest.fixture(scope="module")
def vm():
    with Machine("6.12", {
        "gp1184": Display("gp1184a01a", "tty"),
        "following": Display("gp1184a01a", "tty", sim={"cursor_follows_view": True}),
        "gp1212": Display("gp1212a02a", "usb"),
        "i2c": Display("gp1212a02a", "i2c"),
        "m202": Display("m202sd01lj", "tty"),
        "wrap": Display("m202sd01lj", "tty",
                        sim={"first_cell_erases": "wrap", "cursor_after_reset": False}),
        "unmoved": Display("m202sd01lj", "tty", sim={"first_cell_erases": "unmoved"}),
        "cu": Display("cu40026-tw200a", "tty"),
        "two glyphs": Display("cu40026-tw200a", "tty", {"noritake,user-glyphs": 2},
                              {"user_glyphs": 2}),
        "kh402": Display("kh402md58r1", "i2c"),
    }, programs=[program()]) as machine:
        machine.run(["mkfifo", "/tmp/keyboard"])
        yield machine


def lit(module):
    return {(x, y) for y, row in enumerate(module.dots()) for x, dot in enumerate(row) if dot}


def read_cells(module):
    """The text. On the GP1212A02A the driver draws what the ROM lacks, which reads as DRAWN."""
    text = "".join(module.text())
    if module.model != "gp1212a02a":
        return text
    inked = {y // 8 * 42 + x // 6 for x, y in lit(module)}
    return "".join(DRAWN if char == " " and at in inked else char for at, char in enumerate(text))


def look(module, question):
    """Whether the glass is as the question says, or None if the eye cannot tell."""
    text = read_cells(module)
    width, height = module.width, module.height
    everywhere = [(x, y) for x in range(width) for y in range(height)]
    if match := re.search(r"Does it read ([!-~]+) \?", question):
        return text.rstrip().replace(DRAWN, "\\") == match[1]
    sights = {
        "look-alikes": lambda: len(text.rstrip()) == 16 and text.count("?") <= 4,
        "a border all round": lambda: lit(module) == {
            (x, y) for x, y in everywhere
            if x in (0, width - 1) or y in (0, height - 1) or x + y < 8},
        "A in the top left": lambda: text == "A" + " " * (len(text) - 2) + "Z",
        "finely chequered": lambda: lit(module) == {
            (x, y) for x, y in everywhere if x < width // 2 or (x + y) % 2},
        "evenly lit block": lambda: all(module.glyph_at(x, y)[:7] == (31,) * 7
                                        for x, y in everywhere),
        "brighter at each": lambda: f" {module.level} levels" in question,
        "X in the middle": lambda: min(lit(module))[0] > width // 4,
        "below 1 V": lambda: None,
        "two short strokes": lambda: lit(module) == {(x, y) for x in (0, 16) for y in range(8)},
        "one short stroke": lambda: lit(module) == {(0, y) for y in range(8)},
        "left half lit": lambda: lit(module) == {(x, y) for x, y in everywhere if x < 128},
        "a cursor": lambda: module.cursor == (0, 0),
        "X alone": lambda: text.rstrip() == "X",
        "16 solid blocks": lambda: all(module.glyph_at(x, 0) == (31,) * 7 for x in range(16)),
    }
    (sight,) = (sight for words, sight in sights.items() if words in question)
    return sight()


def converse(vm, display, *steps):
    """Answer each question, and return the report's lines as pairs."""
    command = f"exec vfdctl test --delay=0 {display.node} {' '.join(steps)} </tmp/keyboard"
    with vm.open("/tmp/keyboard") as keyboard, vm.spawn(command) as process:
        answered = 0
        while True:
            vm.wait_for(lambda: process.poll() or process.output().count(PROMPT) > answered)
            if process.poll():
                break
            vm.pull()
            seen = look(display.module, process.output().split(PROMPT)[answered])
            keyboard.write({True: "y\n", False: "No\n", None: "\n"}[seen])
            answered += 1
        result = process.wait()
    vm.pull()
    assert result.status == 0, result.err
    assert display.module.dark
    return [tuple(line.split(": ")) for line in result.out.splitlines()]


@pytest.mark.parametrize("name", ["gp1184", "gp1212", "m202", "cu", "kh402"])
def test_each_pattern_looks_as_its_question_says(vm, name):
    display = vm[name]
    display.set("brightness", 2)
    report = converse(vm, display, "wiring", "orientation", "dots", "brightness", "characters")
    answers = report[[topic for topic, _ in report].index("wiring"):]
    assert len(answers) >= 6 and [pair for pair in answers if pair[1] != "yes"] == []
    assert ("model", display.model) in report and display.module.level == 2
    assert ("firmware" in dict(report)) == (name == "gp1212")


@pytest.mark.parametrize("name, answers", [
    ("gp1184", {FOLLOWS: "no", "SBUSY is low when ready": "not answered"}),
    ("following", {FOLLOWS: "yes"}),
    ("gp1212", {"two commands may share a USB report": "yes", RESET: "yes"}),
    ("i2c", {"a long command arrives whole over I2C": "yes", RESET: "yes"}),
    ("m202", {"RST turns the cursor on": "yes", **dict(zip(ERASES, ["yes", "yes", "yes"]))}),
    ("wrap", {"RST turns the cursor on": "no", **dict(zip(ERASES, ["no", "yes", "yes"]))}),
    ("unmoved", dict(zip(ERASES, ["no", "yes", "no"]))),
    ("cu", {"the module holds 16 user glyphs": "yes"}),
    ("two glyphs", {"the module holds 16 user glyphs": "no"}),
])
def test_the_experiments_tell_the_readings_apart(vm, name, answers):
    display = vm[name]
    display.expect("a command shares it with another")
    assert dict(converse(vm, display, "questions")).items() >= answers.items()
    display.write("\fstill works")
    assert lines(display)[0] == "still works"


def test_unattended_it_shows_every_level(vm):
    display = vm["gp1184"]
    display.set("brightness", 8)
    display.sync()
    before = len(display.module.commands)
    report = vfdctl(vm, "test", "--no-input", "--delay=0", display.node).out
    assert "wiring: not answered" in report and FOLLOWS in report
    assert {args[0] for name, args in display.module.commands[before:]
            if name == "dim"} == set(range(1, 9))


def test_an_interrupted_test_restores_the_brightness(vm):
    display = vm["cu"]
    display.set("brightness", 3)
    with vm.spawn(["/sbin/vfdctl", "test", "--delay=60000", display.node, "brightness"]) as process:
        vm.wait_for(lambda: display.get("brightness") == "0", "the dark level")
        process.kill(signal.SIGINT)
        assert process.wait().status == -signal.SIGINT
    assert display.get("brightness") == "3"


def test_an_ordinary_user_gets_the_patterns_but_no_experiments(vm):
    node = vm["unmoved"].node
    assert "join the group video" in refusal(vm, "test", node, prefix=NOBODY)
    vm.run(["chmod", "666", node])
    result = vm.run([*NOBODY, "/sbin/vfdctl", "test", node, "wiring", "questions"],
                    stdin="perhaps\nn\n")
    assert "Please answer y or n" in result.err
    assert result.out.endswith("wiring: no\nquestions: left out, since they need root\n")


def test_a_dead_bus_is_reported(vm):
    vm.expect("vfd")
    with vm["kh402"].fault(absent=1):
        assert "check its power and wiring" in refusal(vm, "test", vm["kh402"].node)
