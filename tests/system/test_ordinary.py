# SPDX-License-Identifier: GPL-2.0
"""Ordinary input, as people bring it: text by every route, typed settings, and Unix habits."""

import contextlib
import os
import re
import signal
import struct

import pytest
from vfdctl_program import lines, lit, programs, refusal, vfdctl

from glass_text import until
from rigs import CU, GP1184, GP1212, KH402, M202, MDM
from survival import FBIOGET_VSCREENINFO, VAR_SIZE, error_of
from tills import TILLS
from vfdvm import Display, Machine
from vfdvm.host import TOP, need

FBIOPAN_DISPLAY, TIOCSPTLCK, TIOCGPTN = 0x4606, 0x40045431, 0x80045430
FRAMEBUFFERS_MAX = 32
PORT = "/tmp/port"


@pytest.fixture(scope="module")
def vm():
    need("fonts-dejavu-core", "tty-clock")
    displays = {CU: Display(CU, "tty"), GP1212: Display(GP1212, "usb"),
                GP1184: Display(GP1184, "tty"), KH402: Display(KH402, "i2c"),
                "small": Display(CU, "tty", {"noritake,user-glyphs": 2}, {"user_glyphs": 2}),
                "port": Display(M202, "tty", start=False), MDM: Display(MDM, "usb")}
    tables = "nls_cp1251", "nls_koi8_r", "nls_iso8859_1", "nls_iso8859_2"
    with Machine("6.12", displays, programs=programs(), modules=tables) as machine:
        yield machine


@contextlib.contextmanager
def bridge(vm, display, *options, port=PORT):
    with vm.spawn(["/sbin/vfdctl", "bridge", *options, display.node, port]) as process:
        vm.wait_for(lambda: vm.exists(port), "the port")
        yield
        process.kill()
        process.wait()


@pytest.fixture(scope="module")
def bridged(vm):
    with bridge(vm, vm[CU]):
        yield vm[CU]


ROUTES = {
    "node": lambda vm, display, data: vm.write(display.node, data),
    "tty": lambda vm, display, data: vm.write(f"/dev/ttyVFD{display.index}", data),
    "message": lambda vm, display, data: display.set("message", data),
    "vfdctl": lambda vm, display, data: vfdctl(vm, "text", display.node, "-", stdin=data),
    "bridge": lambda vm, display, data: vm.write(PORT, b"\xfeX" + data),
}
# The bytes, the charset, the rows, and the routes that differ as Documentation/text.md says.
TEXTS = {
    "UTF-8": ("Zoë", "auto", ["Zoë"], ()),
    "Latin-1": (b"Caf\xe9 noir", "auto", ["Café noir"], ()),
    "Latin-1 at the end": (b"Caf\xe9", "auto", ["Café"], ()),
    "a charset": (b"\xc4\xe0 \xe4\xe0", "cp1251", None, ()),
    "colours": ("\033[32mOK\033[0m", "auto", ["OK"], ()),
    "a byte-order mark": ("\ufeffHi", "auto", ["Hi"], ()),
    "UTF-16": (b"\xff\xfeH\0i\0", "auto", ["Hi"], ("bridge", "tty")),
    "a C string": (b"Pi 4\0", "auto", ["Pi 4"], ("bridge",)),
    "CR LF": ("One\r\nTwo\r\n", "auto", ["One", "Two"], ("bridge", "tty")),
    "spellings": ("ﬁne Ⅳ ⅓ 𝐋𝐢𝐯𝐞", "auto", ["fine IV 1/3 Live"], ()),
}


@pytest.mark.parametrize("name, route", [(name, route) for name, text in TEXTS.items()
                                         for route in ROUTES if route not in text[3]])
def test_text_means_the_same_by_every_route(vm, bridged, name, route):
    data, charset, rows, _ = TEXTS[name]
    display = bridged
    display.set("charset", charset)
    if not rows:
        display.write("\033c" + data.decode(charset))
        rows = lines(display)
    display.write("\033c")
    ROUTES[route](vm, display, data if isinstance(data, bytes) else data.encode())
    until(display, lambda: lines(display) == [*rows, ""][:2], f"{name} by {route}", timeout=10)
    display.set("charset", "auto")


@pytest.mark.parametrize("name", TILLS)
def test_a_till_shows_its_amounts(vm, name):
    display, (messages, rows) = vm[KH402], TILLS[name]
    protocol = "cd5220" if name == "CD5220" else "escpos"
    with bridge(vm, display, f"--protocol={protocol}", port="/tmp/till"):
        for message in messages:
            vm.write("/tmp/till", message)
        wanted = [row if row.isascii() else re.sub("[^ -~]", ".", row) for row in rows]
        until(display, lambda: all(map(re.fullmatch, wanted, lines(display))), name, timeout=10)
        assert [row.rstrip() for row in vm.read(display.node).splitlines()] == rows


@pytest.mark.parametrize("row, shown", [
    ("TOTAL        1234.50", "TOTAL    1234.50"), ("Espresso doppio 3.10", "Espresso do 3.10"),
    ("Tea             2.50", "Tea         2.50"), ("Thank you", "Thank you"),
    ("2 x Tea 1.2     2.40", "2 x Tea 1.2 2.40"), ("2.50".rjust(20), "2.50".rjust(16)),
    ("      Welcome!      ", "    Welcome!")])
def test_a_display_of_sixteen_columns_keeps_a_till_s_amounts(vm, row, shown):
    display = vm[MDM]
    with bridge(vm, display, "--protocol=escpos", port="/tmp/till"):
        vm.write("/tmp/till", f"\f{row}")
        until(display, lambda: lines(display) == [shown, ""], row, timeout=10)


@pytest.mark.parametrize("model", ["GP1212", "ba63"])
def test_a_simulated_module_on_a_pty_can_be_attached(vm, model):
    with vm.spawn(["bash", f"/host{TOP}/scripts/simulate", "pty", model]) as simulator:
        command = vm.wait_for(lambda: re.search("sudo (.*)", simulator.output()), "a pty", 120)[1]
        for word in "Hello", "Again":
            with vm.spawn(f"exec {command}") as attach:
                node = vm.wait_for(attach.output, "a node").strip()
                assert re.fullmatch(r"/dev/vfd\d+", node)
                vm.write(node, word)
                vm.wait_for(lambda: f"│{word} " in simulator.output(), "the greeting", 60)
                attach.kill()
                assert attach.wait().status == 0
        assert "objects" not in simulator.output()


def test_blank_last_lines_do_not_count(vm):
    vfdctl(vm, "text", vm[KH402].node, "-", stdin="One\nTwo\n \n")
    assert lines(vm[KH402]) == ["One", "Two"]


def test_a_page_of_prose_scrolls(vm):
    display = vm[GP1212]
    vfdctl(vm, "text", display.node, ("The tide was out, and the boats lay in mud. " * 23)[:990])
    until(display, lambda: lit(display.module.dots()), "prose")
    first = display.module.dots()
    until(display, lambda: display.module.dots() != first, "a step")
    vfdctl(vm, "clear", display.node)


def test_a_long_label_leaves_room_for_the_percentage(vm):
    def right_end(label):
        vfdctl(vm, "bar", vm[GP1184].node, 25, label)
        return [row[-17:] for row in vm[GP1184].module.dots()[:8]]

    assert lit(right_end("Vol")) and right_end("A label that is far too long") == right_end("Vol")


def test_the_bridge_shares_the_glyphs_of_a_small_unit(vm):
    display, port = vm["small"], "/tmp/small"
    shapes = b"".join(b"\xfeN%c" % n + bytes([0x1f << 4 - n & 0x1f] * 8) for n in range(3))
    with vm.spawn(["/sbin/vfdctl", "bridge", display.node, port]):
        vm.wait_for(lambda: vm.exists(port), "the port")
        vm.write(port, b"\xfeX" + shapes + b"\0\1\2!")
        until(display, lambda: lines(display)[0].endswith("!"), "three glyphs")
    assert "?" not in lines(display)[0]
    assert all(any(display.module.glyph_at(x, 0)) for x in range(3))


def test_a_live_bridge_keeps_its_link(vm, bridged):
    before = vm.readlink(PORT)
    assert "another bridge is running" in refusal(vm, "bridge", vm[KH402].node, PORT)
    assert vm.readlink(PORT) == before


@pytest.mark.parametrize("name, typed, value", [
    ("charset", "KOI8-R", "koi8-r"), ("charset", "windows-1251\r\n", "cp1251"),
    ("charset", "ISO-8859-2", "iso8859-2"), ("charset", "latin1", "iso8859-1"),
    ("charset", "Shift_JIS", "cp932"), ("charset", "UTF-8", "auto"), ("font", "8X16", "8x16"),
    ("font", " 6x8\r\n", "6x8"), ("brightness", "2\r\n", "2"), ("brightness", "\ufeff5", "5"),
    ("invert", "On\r\n", "1"), ("invert", "NO", "0"), ("repaint", "yes\r\n", None)])
def test_a_setting_is_taken_as_it_is_typed(vm, name, typed, value):
    path = f"{vm[GP1212].sysfs}/{name}"
    assert vm.write(path, typed) == len(typed.encode())
    assert value is None or vm.read(path) == value + "\n"


@pytest.mark.parametrize("name, typed", [("invert", "nope"), ("invert", "10"), ("font", "8 x"),
                                         ("brightness", "2 3"), ("charset", "klingon")])
def test_a_setting_that_means_nothing_is_refused(vm, name, typed):
    before = vm[GP1212].get(name)
    assert error_of(vm.write, f"{vm[GP1212].sysfs}/{name}", typed)
    assert vm[GP1212].get(name) == before


def test_a_display_on_nohup_outlasts_a_hang_up(vm):
    display = vm["port"]
    with vm.spawn(["nohup", "/sbin/vfdctl", "attach", "--parity", "None", "M202SD01LJ",
                   display.tty]) as process:
        vm.wait_for(lambda: display.present, "the display")
        process.kill(signal.SIGHUP)
        display.write("\fstill here")
        assert lines(display)[0] == "still here" and not process.poll()
        process.kill()
        assert process.wait().status == 0


def test_an_error_stays_off_the_glass_when_the_error_stream_is_closed(vm):
    display = vm[KH402]
    display.write("\fas it was")
    assert vm.run(f"vfdctl text {display.node} 'a\nb\nc' >&- 2>&-", check=False).status == 1
    display.sync()
    assert lines(display) == ["as it was", ""]


def test_a_clock_runs_with_no_standard_input(vm):
    display = vm[KH402]
    vm.run(f"date -s '2031-01-03 12:00'; vfdctl clock --format %a {display.node} <&-")
    for day, name in (3, "Fri"), (4, "Sat"):
        vm.run(["date", "-s", f"2031-01-0{day} 12:00"])
        until(display, lambda: name in "".join(lines(display)), name)
    vfdctl(vm, "clock", "--stop", display.node)


@pytest.mark.parametrize("model", [KH402, GP1184])
def test_a_lone_node_under_another_name_takes_text(vm, model):
    """As in a container"""
    display = vm[model]
    display.write("\f")
    major, minor = display.get("dev").split(":")
    vm.run(["unshare", "-m", "sh", "-ec", f"""mount -t tmpfs dev /dev; mknod /dev/null c 1 3
        mknod /dev/display c {major} {minor}; vfdctl text /dev/display Inside"""])
    display.sync()
    assert "Inside" in lines(display)[0] + lines(display)[1]


def test_endless_input_to_send_is_refused(vm):
    result = vm.run(f"vfdctl send {vm[GP1212].node} </dev/zero", check=False)
    assert result.status == 1 and "the limit is 4 MB" in result.err


def test_list_shows_the_escapes_in_a_label(vm):
    vm.run(["sh", "-c", 'vfdctl attach --label "$0" m202sd01lj "$1" &', "\033[2Jx", vm["port"].tty])
    vm.wait_for(lambda: vm["port"].present, "the display")
    out = vfdctl(vm, "list").out
    vm.run("pkill -f '^vfdctl attach'")
    vm.wait_for(lambda: not vm["port"].present, "its end")
    assert "\033" not in out and "[2Jx" in out


def test_panning_to_the_origin_succeeds(vm):
    with vm.open(vm[GP1184].fb) as fb:
        var = bytearray(fb.ioctl(FBIOGET_VSCREENINFO, bytes(VAR_SIZE)))
        fb.ioctl(FBIOPAN_DISPLAY, var)
        struct.pack_into("<I", var, 20, 1)
        assert error_of(fb.ioctl, FBIOPAN_DISPLAY, var)


def test_tty_clock_draws_by_background_colour(vm):
    display = vm[GP1212]
    display.write("\033c")
    tty = f"/dev/ttyVFD{display.index}"
    with vm.spawn(f"TERM=xterm exec tty-clock -D <>{tty} >&0"):
        until(display, lambda: lit(display.module.dots()) >= 4 * 5 * 2 * 48, "tty-clock")
    vm.write(tty, "\033c\033[44m\033[2J\033[HReadable")
    until(display, lambda: lines(display)[0] == "Readable" and lit(display.module.dots()) < 200,
          "a coloured screen")
    vm.write(tty, "\033c")


def test_a_graphic_display_beyond_the_kernel_s_framebuffers_takes_text(vm):
    vm.expect("has no framebuffer, since the kernel allows only 32")
    before = set(vm.glob("/sys/class/vfd/*"))
    with contextlib.ExitStack() as held:
        for _ in range(FRAMEBUFFERS_MAX + 1 - len(vm.glob("/dev/fb*"))):
            master = held.enter_context(vm.open("/dev/ptmx", os.O_RDWR | os.O_NONBLOCK))
            master.ioctl(TIOCSPTLCK, bytes(4))
            (number,) = struct.unpack("<I", master.ioctl(TIOCGPTN, bytes(4)))
            process = held.enter_context(
                vm.spawn(["/sbin/vfdctl", "attach", GP1184, f"/dev/pts/{number}"]))
            (last,) = vm.wait_for(lambda: process.output()
                                  and set(vm.glob("/sys/class/vfd/*")) - before)
            before.add(last)
        assert len(vm.glob("/dev/fb*")) == FRAMEBUFFERS_MAX and not vm.exists(f"{last}/fb*")
        vfdctl(vm, "text", last.split("/")[-1], "Last")
        vm.wait_for(lambda: b"Last" in master.drain(), "the text")
