# SPDX-License-Identifier: GPL-2.0
"""vfdctl list, send, clock, marquee and splash."""

import json

import pytest
from vfdctl_program import NOBODY, encoded, lines, program, refusal, vfdctl

from glass_text import shows
from vfdvm import Display, Machine
from vfdvm.pictures import noise

LABEL = 'till "Küche" \\'
DOTS = noise(256, 64, 7)


@pytest.fixture(scope="module")
def vm():
    with Machine("6.12", {
        "usb": Display("gp1212a02a", "usb"),
        "serial": Display("gp1212a02a", "tty", {"label": "twin", "current-speed": 38400}),
        "i2c": Display("gp1212a02a", "i2c"),
        "till": Display("m202sd01lj", "tty", {"label": LABEL}),
        "twin": Display("gp1184a01a", "serdev", {"label": "twin"}),
        "backpack": Display("kh402md58r1", "i2c"),
    }, programs=[program()]) as machine:
        yield machine


def test_list_as_json(vm):
    listed = json.loads(vfdctl(vm, "list", "--json", check=True).out)
    assert [entry["name"] for entry in listed] == [f"vfd{n}" for n in range(len(vm.displays))]
    usb, till = vm["usb"], vm["till"]
    assert listed[usb.index] == {
        "name": f"vfd{usb.index}", "model": "gp1212a02a", "bus": "usb", "label": None,
        "device": usb.device.split("/")[-1], "columns": 42, "rows": 8, "width": 256, "height": 64,
        "max_brightness": 5, "text": usb.node, "raw": usb.raw, "framebuffer": usb.fb,
        "backlight": usb.backlight, "lcd": None}
    assert listed[till.index].items() >= {
        "label": LABEL, "bus": "tty", "columns": 20, "width": None, "framebuffer": None}.items()


def test_list_as_a_table_needs_no_privilege(vm):
    head, *rows = vm.run([*NOBODY, "/sbin/vfdctl", "list"]).out.splitlines()
    twin = vm["twin"]
    assert head.split()[:3] == ["NAME", "MODEL", "BUS"] and len(rows) == len(vm.displays)
    assert rows[twin.index].split() == [f"vfd{twin.index}", "gp1184a01a", "serdev", "20x2",
                                        "140x16", twin.node, twin.raw, twin.fb, "twin"]


def named_as_lcd(vm):
    entries = json.loads(vfdctl(vm, "list", "--json").out)
    table = vfdctl(vm, "list")
    name, = [entry["name"] for entry in entries if entry["lcd"] == "/dev/lcd"]
    assert table.err == f"/dev/lcd is {name}.\n" and "lcd" not in table.out
    return f"/dev/{name}"


def test_list_says_which_display_is_dev_lcd(vm):
    vm.write("/dev/lcd", "\fthis one")
    assert vm.read(named_as_lcd(vm)).startswith("this one")


def test_list_follows_a_link_in_place_of_dev_lcd(vm):
    vm.run(f"mv /dev/lcd /dev/lcd.kept && ln -s vfd{vm['usb'].index} /dev/lcd")
    try:
        assert named_as_lcd(vm) == vm["usb"].node
    finally:
        vm.run("mv /dev/lcd.kept /dev/lcd")


def test_every_way_to_name_a_display(vm):
    till = vm["till"]
    vm.run(["ln", "-s", till.node, "/tmp/link"])
    for number, name in enumerate([till.index, f"VFD{till.index}", LABEL, "/tmp/link", till.tty,
                                   "M202SD01LJ", "Futaba M202SD01"]):
        vfdctl(vm, "send", name, "0d", f'"way {number}"')
        assert lines(till)[0] == f"way {number}"
    assert '"vfdctl list" shows' in refusal(vm, "send", "vfd99", "20")
    assert "2 displays have the label" in refusal(vm, "send", "twin", "20")
    assert "3 displays have the model" in refusal(vm, "clear", "GP1212A02A")
    assert "6 displays, so name one" in refusal(vm, "clear", status=2)
    vfdctl(vm, "text", vm["twin"].fb, "by fb")
    assert lines(vm["twin"])[0].strip() == "by fb"


def test_send_takes_text_whose_quotes_the_shell_has_removed(vm):
    till = vm["till"]
    vm.run(f'vfdctl send {till.node} 0d "Hello, world" 21 "OK"')
    vm.pull()
    assert lines(till)[0] == "Hello, world!OK"
    for slip in "4", "1g", "lb", "1b6x", "0d Hello":
        assert "not pairs of hex digits" in refusal(vm, "send", till.node, "0d", slip, status=2)


def test_without_the_plug_in(vm):
    """This machine has none."""
    usb, twin = vm["usb"], vm["twin"]
    assert "needs gdk-pixbuf and Pango" in refusal(vm, "show", usb.node, "/dev/null")
    assert "needs gdk-pixbuf and Pango" in refusal(vm, "text", "--size=20", usb.node, "a")
    vfdctl(vm, "bar", twin.node, 50, "Half")
    assert shows(twin, "Half", "50%")
    vfdctl(vm, "marquee", usb.node, "Crème")
    assert "me" in vm.read(usb.node + "-top") and usb.get("message") == ""
    vfdctl(vm, "clear", usb.node)


def test_send_reads_a_command_from_each_line(vm):
    vfdctl(vm, "send", vm["backpack"].node,
           stdin='# clear first\r\n0001\r\n\n0x00,0xC0  # second row\n01 "a #1"')
    assert lines(vm["backpack"]) == ["", "a #1"]


@pytest.mark.parametrize("name", ["usb", "serial"])
def test_send_prints_the_reply(vm, name):
    reply = vfdctl(vm, "send", "--reply", vm[name].node, "1b6a", "49", "44").out
    assert bytes.fromhex(reply) == b"\x02" + vm[name].module.version.encode() + b"\x03"


@pytest.mark.parametrize("script, message", [
    ("0d\n1b 4\n", 'line 2: "4" is not pairs of hex digits'),
    ('0d\n"open\n', "line 2: the closing quote is missing"),
    ("0d\n20\0 21\n", "binary"),
    ("# nothing\n", "no bytes"),
    ("0d\n" + "20" * 66561, "at most 66560 bytes"),
], ids=lambda value: value[:12])
def test_send_sends_nothing_of_a_bad_script(vm, script, message):
    till = vm["till"]
    sent = len(till.wire.log)
    assert message in refusal(vm, "send", till.node, status=2, stdin=script)
    assert len(till.wire.log) == sent


def test_what_stands_in_the_way_is_named(vm):
    till, backpack = vm["till"], vm["backpack"]
    assert "no reply" in refusal(vm, "send", "--reply", till.node, "0d")
    assert "use sudo" in refusal(vm, "send", till.node, "0d", prefix=NOBODY)
    assert "starts with 00 or 01" in refusal(vm, "send", backpack.node, "02 41")
    assert "is a m202sd01lj; this command is for the gp1212a02a" in refusal(
        vm, "splash", "--remove", till.node)
    assert "join the group video" in refusal(vm, "clear", till.node, prefix=NOBODY)
    with vm.open(till.raw):
        assert "one program at a time" in refusal(vm, "send", till.node, "0d")
    vm.expect("vfd")
    with backpack.fault(absent=1):
        assert "did not reach the module" in refusal(vm, "send", backpack.node, "00 01")


@pytest.mark.parametrize("name, options, text", [
    ("usb", [], "15:04"),
    ("serial", ["--weekday", "--12-hour"], "Thu. PM 03:04"),
    ("i2c", ["--weekday", "--font=6x8"], "Thu. 15:04"),
])
def test_the_clock_shows_local_time_until_text_is_written(vm, name, options, text):
    display = vm[name]
    display.write("\fbefore")
    vm.run("date -us '2031-01-02 06:04:00' && TZ=JST-9 vfdctl clock "
           + " ".join([*options, display.node]))
    vm.pull()
    assert display.module.clock_text == text
    lit = [x for x in range(256) if any(row[x] for row in display.module.dots())]
    assert abs(lit[0] - (255 - lit[-1])) <= 8
    display.write("\fafter")
    assert display.module.clock_text is None and lines(display)[0] == "after"


def test_the_clock_is_set_again_on_the_minute_and_stops(vm):
    usb = vm["usb"]
    vm.run(f"date -us '2031-01-04 23:59:58' && TZ=UTC vfdctl clock --exact {usb.node}")
    vm.pull()
    assert [args for name, args in usb.module.commands if name == "set_clock"][-1] == (0, 0, 0)
    vfdctl(vm, "clock", "--stop", usb.node)
    assert usb.module.clock_text is None and usb.module.dark


@pytest.mark.parametrize("name, options, text, start", [
    ("usb", [], ["x" * 100, "日本語 ｶﾅ"], (0x30, 0, 0x30, 0)),
    ("serial", ["--font=6x8", "--speed=slow", "--repeat=200", "--gap=9"], list("abc efgh"),
     (0x30, 200, 0x32, 9)),
])
def test_the_marquee_scrolls_by_itself(vm, name, options, text, start):
    display = vm[name]
    vfdctl(vm, "marquee", *options, display.node, *(line.strip() for line in text))
    assert display.module.scroll_text == text and display.module.scrolling
    assert display.module.commands[-1] == ("start_scroll", start)
    vfdctl(vm, "marquee", "--stop", display.node)
    assert not display.module.scrolling and display.module.dark


def at_power_on(display):
    with display.lock:
        display.module.power_cycle()
        return display.module.dots()


def test_a_splash_shows_at_power_on_until_it_is_removed(vm):
    display = vm["usb"]
    module = display.module
    assert (module.flash_erases, module.flash_writes) == (0, 0)
    vm.put("/tmp/picture", encoded(DOTS, "L", 255, 0))
    bar = vfdctl(vm, "splash", "--invert", "--sector=3", display.node, "/tmp/picture").err
    assert [line.count("#") for line in bar.splitlines()] == [0, 7, 15, 22, 30]
    assert module.dots() == DOTS and at_power_on(display) == DOTS
    assert [set(sector) == {0xff} for sector in module.flash] == [True, True, False, True]

    stored = len(module.commands)
    vm.put("/tmp/picture", b"P4 256 64\n" + bytes(2000))
    assert "ends early" in refusal(vm, "splash", display.node, "/tmp/picture")
    assert len(module.commands) == stored

    display.write("\fthe driver takes over")
    assert lines(display)[0] == "the driver takes over"
    vfdctl(vm, "splash", "--remove", "--sector=3", display.node)
    assert not any(map(any, at_power_on(display))) and set(module.flash[2]) == {0xff}
