# SPDX-License-Identifier: GPL-2.0
"""The raw node, and the attributes for firmware, fonts, messages and idleness."""

import errno
import os
import select

import pytest

from rigs import CU, GP1184, GP1212, KH402, M202
from vfdvm import Display, Machine
from vfdvm.pictures import noise

RAW_MAX = 66560
DISPLAYS = {GP1184: Display(GP1184, "serdev"), M202: Display(M202, "serdev"),
            GP1212: Display(GP1212, "serdev", {"current-speed": 38400}, {"version": "01.23"}),
            CU: Display(CU, "serdev"), KH402: Display(KH402, "i2c"), "i2c": Display(GP1212, "i2c"),
            "usb": Display(GP1212, "usb", sim={"version": "04.56"})}
MODELS = [GP1184, "usb", M202, CU, KH402]
RAW_TEXT = {GP1184: [b"\x0c", b"raw"], "usb": [b"\x1b\x4a\x57\x30\0\0", b"raw"],
            M202: [b"\x0d", b"raw"], CU: [b"\x0c", b"raw"], KH402: [b"\0\x01", b"\x01raw"]}


@pytest.fixture(scope="module")
def vm():
    with Machine("debug", DISPLAYS) as machine:
        yield machine


def top(display):
    return display.module.text()[0].rstrip()


def refused(number, function, *args):
    with pytest.raises(OSError) as error:
        function(*args)
    assert error.value.errno == number


def test_raw_content_stays_until_text_is_written(vm):
    for name in MODELS:
        vm[name].write("\fold")
        with vm.open(vm[name].raw) as raw:
            for command in RAW_TEXT[name]:
                assert raw.write(command) == len(command)
        vm[name].set("repair_seconds", 1)
        vm[name].set("idle_seconds", 1)
        vm[name].set("brightness", 2)
    vm.sleep(1.5)
    vm.sync()
    for name in MODELS:
        assert (top(vm[name]), vm[name].module.level) == ("raw", 2), name
        assert vm.read(vm[name].debugfs + "/repairs") == "0\n"
        vm[name].set("repair_seconds", 0)
        vm[name].set("idle_seconds", 0)
        vm[name].write("!")
        assert (top(vm[name]), vm[name].module.level) == ("old!", 2)


def test_the_driver_starts_clean_after_raw_commands(vm):
    display = vm[GP1184]
    with vm.open(display.raw) as raw:
        raw.write(b"\x1f\x72\x01\x1f\x77\x03\x1f\x03")
        raw.write(b"\x1f\x28\x61\x10\x20\x00\x01\x00\x01")
        raw.write(b"\x1f\x28\x66\x11\x8c\x00\x02\x00\x01unfinished")
    picture = noise(140, 16, 1)
    display.draw(picture)
    assert display.module.dots() == picture


def test_the_raw_node_is_roots_and_has_one_opener(vm):
    display = vm[M202]
    assert vm.run(["stat", "-c", "%a %u", display.raw]).out == "600 0\n"
    with vm.open(display.raw) as raw:
        refused(errno.EBUSY, vm.open, display.raw)
        refused(errno.EOPNOTSUPP, raw.read)
    with vm.open(vm[KH402].raw) as raw:
        refused(errno.EINVAL, raw.write, b"\x02x")
        refused(errno.EINVAL, raw.write, b"\x01")


def test_a_flash_sector_fits_and_more_is_refused_whole(vm):
    display = vm["usb"]
    sector = bytes(range(256)) * 256
    with vm.open(display.raw) as raw:
        sent = vm.read(display.debugfs + "/bytes")
        refused(errno.EMSGSIZE, raw.write, bytes(RAW_MAX + 1))
        assert vm.read(display.debugfs + "/bytes") == sent
        raw.write(b"\x1b\x6a\x53\x32\0\0" + sector)
    assert bytes(display.module.flash[1]) == sector


@pytest.mark.parametrize("name, version", [(GP1212, "01.23"), ("usb", "04.56")])
def test_replies_and_firmware(vm, name, version):
    vm[name].write("\fkept")
    assert vm[name].get("firmware") == version
    assert top(vm[name]) == "kept"
    with vm.open(vm[name].raw, os.O_RDWR | os.O_NONBLOCK) as raw:
        refused(errno.EAGAIN, raw.read)
        raw.write(b"\x1b\x6a\x49\x44")
        reply = b""
        while len(reply) < 7:
            assert raw.poll(select.POLLIN, 10)
            reply += raw.read()
    assert reply == b"\x02" + version.encode() + b"\x03"


def test_brightness_is_the_same_in_both_places(vm):
    display = vm[M202]
    own = f"{display.sysfs}/brightness"
    assert vm.read(f"{display.sysfs}/max_brightness").strip() == display.get("max_brightness")
    vm.write(own, 3)
    display.set("bl_power", 4)
    display.set("bl_power", 0)
    display.write("\flit")
    assert (display.module.level, display.get("brightness")) == (3, "3")
    display.set("brightness", 1)
    assert vm.read(own) == "1\n"
    refused(errno.EINVAL, vm.write, own, 6)


def test_blanking_does_not_undo_a_brightness_that_is_set_meanwhile(vm):
    display = vm[M202]
    own, power = f"{display.sysfs}/brightness", f"{display.backlight}/bl_power"
    with vm.spawn(f"while :; do echo 4 >{power}; echo 1 >{power}; echo 0 >{power}; done"):
        out = vm.run(f"for i in $(seq 100); do for level in 1 2 3; do echo $level >{own};"
                     f"read now <{own}; echo $now; done; done").out
    display.set("bl_power", 0)
    assert out.split() == ["1", "2", "3"] * 100


def test_a_brightness_that_is_set_at_once_reaches_the_backlight(vm):
    """As by a udev rule. Its program outranks the probe, so that it gets in between."""
    display = vm[M202]
    own = f"{display.sysfs}/brightness"
    for _ in range(5):
        display.unbind()
        with vm.spawn(f"renice -n -20 $$; echo up; until echo 2 >{own}; do :; done 2>&-") as rule:
            vm.wait_for(rule.output, "the rule to start")
            display.bind()
            rule.wait()
        assert display.get("brightness") == "2"


def test_the_backlight_device_can_be_left_out(vm):
    display = vm[CU]
    vm.write("/sys/module/vfd/parameters/backlight", 0)
    display.unbind()
    display.bind()
    vm.write("/sys/module/vfd/parameters/backlight", 1)
    vm.write(f"{display.sysfs}/brightness", 2)
    display.write("lit")
    assert display.module.level == 2 and not vm.exists(display.backlight)


def test_lcd_names_the_display_that_dev_lcd_writes_to(vm):
    vm.write("/dev/lcd", "\fthis one")
    vm.sync()
    assert ([name for name, each in vm.displays.items() if each.get("lcd") == "1"]
            == [name for name, each in vm.displays.items() if top(each) == "this one"] != [])


def test_plain_is_for_one_display(vm):
    displays = vm["usb"], vm["i2c"]
    displays[0].set("plain", 1)
    for display in displays:
        display.draw(noise(256, 64, 1))
        display.module.commands.clear()
        display.draw([[0] * 256] * 64)
    displays[0].set("plain", 0)
    assert [{each.name for each in display.module.commands} for display in displays] == [
        {"write"}, {"clear"}]


def test_attributes_exist_only_where_they_mean_something(vm):
    for name in "i2c", GP1184, M202:
        assert not vm.exists(vm[name].sysfs + "/firmware")
    assert not vm.exists(vm[M202].sysfs + "/font")


@pytest.mark.parametrize("name, font, columns, rows", [
    ("usb", "8x16", 32, 4), ("usb", "12x24", 21, 2), ("usb", "16x32", 16, 2), ("usb", "6x8", 42, 8),
    (GP1184, "6x8", 23, 2), (GP1184, "14x16", 10, 1), (GP1184, "24x8", 5, 2),
    (GP1184, "7x8", 20, 2)])
def test_fonts(vm, name, font, columns, rows):
    display = vm[name]
    assert font in display.get("fonts").split()
    display.set("font", font)
    assert [display.get(each) for each in ("font", "columns", "rows")] == [
        font, str(columns), str(rows)]
    wanted = ["".join(chr(65 + (x + y) % 26) for x in range(columns)) for y in range(rows)]
    display.write("\f" + "".join(wanted))
    assert display.module.text() == wanted and display.module.text_only()
    refused(errno.EINVAL, display.set, "font", "9x9")


def test_a_proportional_row_leaves_no_tail(vm):
    display = vm[GP1184]
    display.set("font", "6x8p")
    display.write("\fill\nsecond")
    short = display.module.dots()
    display.write("\033[H" + "W" * int(display.get("columns")))
    assert display.module.dots()[8:] == short[8:]
    display.write("\033[Hill\033[K")
    assert display.module.dots() == short
    display.set("font", "7x8")


def test_japanese(vm):
    display = vm["usb"]
    display.set("font", "8x16")
    display.write("a日本語か\u3099ｱb\033[1;31Hx字")
    assert [row.replace(" ", "") for row in display.module.text()[:2]] == ["a日本語がｱbx", "字"]
    assert vm.read(display.node).startswith("a日本語がｱb" + " " * 19 + "x \n字")
    display.write("\033[1;3H!")
    assert top(display).startswith("a !本")
    display.set("font", "6x8")
    display.write("日カな")
    assert top(display) == "?ｶﾅ"


@pytest.mark.parametrize("name", [GP1184, "usb"])
def test_reverse_video(vm, name):
    vm[name].write("\033ca\033[7mb\033[27mc\033[1;7md\033[me")
    assert top(vm[name]) == "abcde"
    assert [vm[name].module.reverse_at(x, 0) for x in range(5)] == [0, 1, 0, 1, 0]


@pytest.mark.parametrize("name", MODELS)
def test_message(vm, name):
    display = vm[name]
    columns = int(display.get("columns"))
    display.write("\033cxxxxxxxxxx\nbelow")
    display.set("message", "short\n")
    display.sync()
    assert (top(display), display.get("message")) == ("short", "short")
    assert display.get("scroll_step_ms") == "500"

    text = "".join(f"{n:02}," for n in range(15))
    display.set("scroll_step_ms", 0)
    display.set("message", text)
    display.sync()
    assert top(display) == text[:columns]

    display.set("scroll_step_ms", 20)
    vm.wait_for(lambda: not vm.read(display.node).startswith("00,"), "the message to move")
    display.set("scroll_step_ms", 0)
    display.sync()
    assert len(top(display)) >= columns - 3 and top(display) in f"{text}   {text}"
    assert display.module.text()[1].rstrip() == "below"

    display.set("scroll_step_ms", 20)
    display.write("\fmine")
    vm.sleep(0.1)
    display.sync()
    assert (top(display), display.get("message")) == ("mine", "")
    display.set("message", "\n")
    display.sync()
    assert top(display) == ""


def test_an_idle_display_darkens_until_the_next_change(vm):
    def all_are(check):
        vm.pull()
        return all(check(vm[name].module) for name in MODELS)

    for name in MODELS:
        assert vm[name].get("idle_seconds") == "0"
        vm[name].write("\033cidle")
        vm[name].set("idle_seconds", 1)
    vm.wait_for(lambda: all_are(lambda module: module.dark), "all to go dark")
    assert not vm[GP1184].module.supply_on

    for name in MODELS:
        vm[name].write("\033[Hidle")
        assert vm[name].module.dark
        vm[name].write("!")
        assert top(vm[name]) == "idle!" and not vm[name].module.dark
        vm[name].set("idle_seconds", 0)


def test_raw_content_stays_through_sleep_and_power_off():
    displays = {name: Display(name, "serdev", {"current-speed": 38400})
                for name in (GP1184, GP1212)}
    with Machine("debug", displays | {"text": Display(M202, "serdev")}, clock="fast") as vm:
        vm["text"].write("text")
        for name, commands in (GP1184, RAW_TEXT[GP1184]), (GP1212, RAW_TEXT["usb"]):
            with vm.open(vm[name].raw) as raw:
                for command in commands:
                    raw.write(command)

        def lit():
            return [top(display) for display in vm.displays.values() if not display.module.dark]

        with vm.suspended():
            assert lit() == ["raw", "raw"]
        vm.sync()
        assert lit() == ["raw", "raw", "text"]
        vm.power_off()
        assert lit() == ["raw", "raw"]
