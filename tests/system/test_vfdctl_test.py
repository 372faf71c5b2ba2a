# SPDX-License-Identifier: GPL-2.0
"""vfdctl test, with a user who looks at the simulated glass before each answer."""

import os
import re
import signal
from unittest.mock import ANY

import pytest
from vfdctl_program import NOBODY, lines, program, refusal, vfdctl

from rigs import shows_content
from survival import TIOCVHANGUP, UNREACHABLE
from vfdsim import render
from vfdsim.replay import Replay
from vfdvm import Display, Machine
from vfdvm.host import TOP, tool

DRAWN = "\ufffc"
PROMPT = "[y/n, Enter to skip] "
ERASES = ["the first cell erases " + when
          for when in ("with no wrap", "after a wrap", "after a wrap and a move")]
FOLLOWS = "the cursor follows the view after a scroll action"
RESET = "RESET ends within the driver's wait"
FAST = {"current-speed": 38400}
FILLER = "filler shows nothing"
GLYPHS = "give its overlay glyphs={0}, or vfdctl attach --glyphs {0}"


@pytest.fixture(scope="module")
def vm():
    with Machine("6.12", {
        "gp1184": Display("gp1184a01a", "tty", sim={"cursor_follows_view": False}),
        "following": Display("gp1184a01a", "tty", sim={"cursor_follows_view": True}),
        "gp1212": Display("gp1212a02a", "usb"),
        "i2c": Display("gp1212a02a", "i2c"),
        "m202": Display("m202sd01lj", "tty",
                        sim={"first_cell_erases": "always", "cursor_after_reset": True}),
        "wrap": Display("m202sd01lj", "tty",
                        sim={"first_cell_erases": "wrap", "cursor_after_reset": False}),
        "unmoved": Display("m202sd01lj", "tty", sim={"first_cell_erases": "unmoved"}),
        "cu": Display("cu40026-tw200a", "tty", sim={"user_glyphs": 16}),
        "two glyphs": Display("cu40026-tw200a", "tty", {"noritake,user-glyphs": 2},
                              {"user_glyphs": 2}),
        "eight glyphs": Display("cu40026-tw200a", "tty", sim={"user_glyphs": 8}),
        "serial": Display("gp1212a02a", "tty", FAST, {"stray_backspace": "ignored"}),
        "printing": Display("gp1212a02a", "tty", FAST, {"stray_backspace": "prints"}),
        "kh402": Display("kh402md58r1", "i2c"),
        "never": Display("m202sd01lj", "usb-serial", sim={"first_cell_erases": "never"}),
        "no scroll": Display("gp1212a02a", "tty", FAST, {"box_scrolls": False}),
        "port": Display("m202sd01lj", "tty", start=False),
    }, programs=[program()], tracing=True) as machine:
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
    if match := re.search(r"(\d+) solid blocks", question):
        return all(module.glyph_at(x, 0) == (31,) * 7 for x in range(int(match[1])))
    sights = {
        "three hollow rectangles": lambda: lit(module) == {
            (12 + 64 * box + x, 8 + 8 * box + y) for box in range(3)
            for x in range(40) for y in range(24) if x in (0, 39) or y in (0, 23)},
        "triangles move": lambda: lit(module) == {
            (left + x, 16 + y) for left in range(0, 128, 32)
            for y in range(24) for x in range(y + 1)},
        "glass empty": lambda: not lit(module),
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
        "just OK": lambda: text.rstrip() == "OK" and min(lit(module))[0] < 3,
        "full of dashes": lambda: text == "C-------B".ljust(40, "-"),
        "rows count from": lambda: re.findall(DRAWN + r"(\d+)", text) == [
            str(number) for number in range(13, 21)],
        "X alone": lambda: text.rstrip() == "X",
    }
    (sight,) = (sight for words, sight in sights.items() if words in question)
    return sight()


def converse(vm, display, *steps, eye=look, save=False):
    """Answer each question, and return the report's lines as pairs."""
    command = f"exec vfdctl test --delay=0 {display.node} {' '.join(steps)} </tmp/keyboard"
    with vm.open("/tmp/keyboard") as keyboard, vm.spawn(command) as process:
        answered = 0
        while True:
            vm.wait_for(lambda: process.poll() or process.output().count(PROMPT) > answered)
            if process.poll():
                break
            vm.pull()
            question = process.output().split(PROMPT)[answered]
            seen = save if "from now on?" in question else eye(display.module, question)
            keyboard.write({True: "y\n", False: "No\n", None: "\n"}[seen])
            answered += 1
        result = process.wait()
    vm.pull()
    assert result.status == 0, result.err
    assert display.module.dark
    report, _, traces = result.out.partition("\n# ")
    return [tuple(line.split(": ")) for line in report.splitlines()] + [("traces", traces)] * bool(
        traces)


@pytest.mark.parametrize("name", ["gp1184", "gp1212", "m202", "cu", "kh402"])
def test_each_pattern_looks_as_its_question_says(vm, name):
    display = vm[name]
    display.set("brightness", 2)
    report = converse(vm, display, "wiring", "orientation", "dots", "brightness", "characters",
                      "boxes", "tickers", "waits")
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
    ("serial", {FILLER: "yes", RESET: "yes"}),
    ("printing", {FILLER: "no", "cure": ANY}),
    ("cu", {"the module holds 16 user glyphs": "yes"}),
    ("eight glyphs", {"the module holds 16 user glyphs": "no", "cure": GLYPHS.format(8)}),
    ("two glyphs", {"the module holds 8 user glyphs": "no", "cure": GLYPHS.format(2)}),
])
def test_the_experiments_tell_the_readings_apart(vm, name, answers):
    display = vm[name]
    display.expect("a command shares it with another")
    report = dict(converse(vm, display, "questions"))
    assert {topic: report.get(topic) for topic in answers} == answers
    assert ("cure" in report) == ("cure" in answers)
    display.write("\fstill works")
    assert lines(display)[0] == "still works"


def follow(vm, report):
    """Run the command that the report gives as its cure."""
    vm.run(dict(report)["cure"].replace("sudo ", ""))


@pytest.mark.parametrize("name, step, command", [
    ("gp1212", "boxes", "select_box"), ("serial", "boxes", "select_box"),
    ("gp1212", "tickers", "transfer")])
def test_the_cure_for_a_module_that_ignores_boxes_works(vm, monkeypatch, name, step, command):
    display = vm[name]
    display.expect()
    with monkeypatch.context() as patch:
        patch.setattr(display.module, f"_{command}", lambda *args: None)
        report = converse(vm, display, step)
        assert (step, "no") in report
        follow(vm, report)
        report = converse(vm, display, step)
    display.set("plain", 0)
    display.set("repaint", 1)
    assert (step, "yes") in report and ("plain", "1") in report and "cure" not in dict(report)


def test_the_cure_for_a_slow_module_doubles_its_waits_up_to_the_limit(vm):
    """A PC's ports carry no time, so this user finds every page wrong."""
    display, tried = vm["m202"], []
    for _ in range(4):
        follow(vm, converse(vm, display, "waits", eye=lambda *_: False))
        tried.append(int(display.get("wait_percent")))
    report = dict(converse(vm, display, "waits", eye=lambda *_: False))
    display.set("wait_percent", 100)
    assert tried == [200, 400, 800, 1000] and "busy line" in report["cure"]


@pytest.mark.parametrize("low, setting", [(True, "active_low=0"), (False, "active_low=1")])
def test_measuring_sbusy_gives_its_setting(vm, low, setting):
    assert setting in dict(converse(vm, vm["gp1184"], "questions", eye=lambda *_: low))["cure"]


@pytest.mark.parametrize("name, word, works", [
    ("following", "scroll", True), ("gp1184", "scroll", False), ("never", "first-cell", True),
    ("m202", "first-cell", False), ("wrap", "first-cell", False), ("unmoved", "first-cell", False),
    ("gp1212", "text-box", True), ("serial", "text-box", True), ("no scroll", "text-box", False)])
def test_a_short_cut_is_saved_if_it_works(vm, name, word, works):
    display = vm[name]
    report = dict(converse(vm, display, "short-cuts", save=True))
    assert report[f"the short cut {word} works"] == ("yes" if works else "no")
    assert display.get("proven") == word * works
    assert (f"proven={word}" in vm.run("cat /etc/vfd/displays/*", check=False).out) == works
    shows_content(display)
    vfdctl(vm, "set", "--default", display.node, "proven")


def test_a_short_cut_is_left_off_unless_the_user_agrees(vm):
    converse(vm, vm["following"], "short-cuts", save=False)
    assert vm["following"].get("proven") == ""
    assert "scroll or empty" in refusal(vm, "set", vm["gp1184"].node, "proven", "text-box",
                                        status=2)


def test_a_step_that_went_wrong_has_its_trace_and_its_cure_is_saved(vm):
    display, seen = vm["cu"], []

    def eye(module, question):
        seen.append(module.dots())
        return "ABCDEFG" not in question

    report = dict(converse(vm, display, "wiring", "waits", eye=eye, save=True))
    assert report["wait_percent=200"] == "saved" and display.get("wait_percent") == "200"
    assert report["driver"] == report["vfdctl"]
    assert report["traces"].count("The trace of the step") == 1
    replay = Replay()
    list(replay.play(report["traces"].splitlines()))
    assert replay.module.dots() == seen[-1]
    vfdctl(vm, "set", "--default", display.node, "wait_percent")


@pytest.mark.parametrize("name", ["gp1212", "serial", "i2c", "never", "kh402"])
def test_a_trace_replays_to_the_same_dots(vm, tmp_path, name):
    display = vm[name]
    with vm.spawn(["/sbin/vfdctl", "trace", display.node]) as process:
        vm.wait_for(lambda: " send " in process.output(), "the repaint")
        shows_content(display, "trace")
        vm["cu"].write("\fanother display")
        process.kill(signal.SIGINT)
        (tmp_path / "trace").write_text(process.wait().out)
    assert not vm.exists("/sys/kernel/debug/tracing/instances/*")
    out = tool(TOP / "scripts/simulate", "replay", tmp_path / "trace", tmp_path / "glass.png")
    assert "WRONG" not in out and "another" not in out and (tmp_path / "glass.png").exists()
    assert out.endswith(render.terminal([display.module], colour=False, columns=132))


def test_a_trace_needs_root(vm):
    assert "use sudo" in refusal(vm, "trace", vm["cu"].node, prefix=NOBODY)


def test_a_port_that_hangs_up_and_stays_gets_its_display_again(vm):
    """As cdc-acm does after hibernation"""
    display = vm["port"]
    vm.expect(UNREACHABLE)
    with vm.spawn(["/sbin/vfdctl", "attach", "m202", display.tty]) as process:
        vm.wait_for(lambda: display.present, "the display")
        with vm.open(display.tty, os.O_RDWR | os.O_NONBLOCK) as port:
            port.ioctl(TIOCVHANGUP)
        vm.wait_for(lambda: process.output().count("/dev/vfd") == 2, "the second display")
        shows_content(display)
        process.kill()
        assert process.wait().status == 0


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


def test_a_first_word_that_is_a_step_leaves_the_display_open(vm):
    for words in [], ["wiring"]:
        assert "displays, so name one" in refusal(vm, "test", *words, status=2)


def test_a_dead_bus_is_reported(vm):
    vm.expect("vfd")
    with vm["kh402"].fault(absent=1):
        assert "check its power and wiring" in refusal(vm, "test", vm["kh402"].node)


PI_4, PI_5 = "raspberrypi,4-model-b brcm,bcm2711 ", "raspberrypi,5-model-b brcm,bcm2712 "


@pytest.mark.parametrize("board, port, cure", [
    (PI_4, {"status": b"disabled\0"}, "disable-bt before"),
    (PI_4, {"status": b"disabled\0", "display/status": b"disabled\0"}, None),
    (PI_4, {"status": b"okay\0", "display/flow-control": b""}, None),
    (PI_5, {"status": b"okay\0"}, "dtoverlay=uartN-pi5, "),
    (PI_5, {"pinctrl-0": bytes(4)}, None),
    (PI_5, {"pinctrl-0": bytes(4), "display/flow-control": b""}, "dtoverlay=uartN-pi5,ctsrts"),
    (PI_5, {"pinctrl-0": bytes(8), "display/flow-control": b""}, None),
])
def test_list_names_an_overlay_that_is_on_an_unusable_port(vm, board, port, cure):
    """A PC has no device tree, so it is given the files that a Raspberry Pi would show."""
    tree = "/sys/firmware/devicetree/base"
    vm.run(f"mount -t tmpfs tmpfs /sys/firmware && mkdir -p {tree}/soc/serial@1/display")
    try:
        vm.put(f"{tree}/compatible", board.replace(" ", "\0").encode())
        for name, value in {"display/compatible": b"noritake,cu40026-tw200a\0", **port}.items():
            vm.put(f"{tree}/soc/serial@1/{name}", value)
        said = vfdctl(vm, "list").err
    finally:
        vm.run(["umount", "/sys/firmware"])
    assert ("The display /soc/serial@1/display " in said) == bool(cure)
    assert (cure or "") in said
