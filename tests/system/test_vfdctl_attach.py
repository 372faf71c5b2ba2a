# SPDX-License-Identifier: GPL-2.0
"""vfdctl attach, on 16550 UARTs and on QEMU's USB-serial adapter."""

import contextlib
import signal

import pytest
from vfdctl_program import NOBODY, lines, program, refusal, vfdctl

from vfdvm import Display, Machine
from vfdvm.pictures import noise

CU = "cu40026-tw200a"
SERIAL = "gp1184a01a", "gp1212a02a", "m202sd01lj", CU


@pytest.fixture(scope="module")
def vm():
    displays = {f"{bus} {model}": Display(model, bus, start=False)
                for bus in ("tty", "usb-serial") for model in SERIAL}
    displays["jumpered"] = Display(CU, "usb-serial", start=False, sim={
        "speed": 4800, "parity": "odd", "width": 20, "height": 4, "user_glyphs": 0})
    displays["turned"] = Display("gp1184a01a", "tty", start=False,
                                 sim={"width": 128, "height": 32})
    displays["pole"] = Display("escpos", "tty", start=False)
    with Machine("6.1", displays, programs=[program()]) as machine:
        yield machine


@pytest.fixture
def port(vm):
    return vm[f"tty {CU}"].tty


@contextlib.contextmanager
def attached(vm, display, *options, model=None):
    tty = display.tty
    vm.wait_for(lambda: vm.exists(tty), tty)
    with vm.spawn(["/sbin/vfdctl", "attach", *options, model or display.model, tty]) as process:
        assert vm.wait_for(process.output, "the node's name") == display.node + "\n"
        yield process


@pytest.mark.parametrize("model", SERIAL)
@pytest.mark.parametrize("bus, stop", [("tty", signal.SIGINT), ("usb-serial", signal.SIGTERM)])
def test_the_display_exists_while_it_runs(vm, bus, stop, model):
    display = vm[f"{bus} {model}"]
    with attached(vm, display) as process:
        display.write("hello")
        assert lines(display)[0] == "hello" and process.poll() is None
        process.kill(stop)
        assert process.wait().status == 0
    vm.pull()
    assert not display.present and display.module.dark


@pytest.mark.parametrize("model, typed", [("m202sd01lj", "M202SD01LJ"), (CU, "CU40026TW200A"),
                                          ("gp1184a01a", "futaba,GP1184A01")])
def test_a_model_as_it_is_printed_on_the_board(vm, model, typed):
    display = vm[f"tty {model}"]
    with attached(vm, display, model=typed) as process:
        assert display.get("model") == model
        process.kill()
        process.wait()


def test_the_only_display_need_not_be_named(vm):
    display = vm["tty m202sd01lj"]
    assert "there is no display" in refusal(vm, "clear")
    with attached(vm, display) as process:
        for words, first_row in [(["text", "-5 C"], "-5 C"), (["text", "0"], "0"),
                                 (["bar", "0", "Volume"], "Volume            0%"),
                                 (["bar", display.index, "100"], "█" * 20), (["clear"], ""),
                                 (["send", "0d", "Hello"], "Hello")]:
            vfdctl(vm, *words)
            assert lines(display)[0] == first_row
        vfdctl(vm, "brightness", 2)
        assert vfdctl(vm, "brightness").out == "2\n"
        assert "may be the display or a level" in refusal(vm, "brightness", 0, status=2)
        assert "too few arguments" in refusal(vm, "text", display.node, status=2)
        # What names a display that has been unplugged is not meant for this one.
        assert "no display" in refusal(vm, "send", "12", "0d")
        assert "no display" in refusal(vm, "marquee", "till", "Hello")
        process.kill()
        process.wait()


def test_line_size_glyphs_and_label(vm):
    display = vm["jumpered"]
    with attached(vm, display, "--speed=4800", "--parity=odd", "--flow-control", "--size=20x4",
                  "--glyphs=0", "--label=till"):
        display.write("1\n2\n3\n4\x1b[LG01f1f1f1f1f1f1f1f;\x00")
        assert [line[0] for line in lines(display)] == list("1234")
        assert "define_glyph" not in [command.name for command in display.module.commands]
        assert display.link.rtscts and display.get("label") == "till"


def test_the_euro_s_page(vm):
    display = vm["pole"]
    with attached(vm, display, "--euro"):
        display.write("5 €")
        assert lines(display)[0] == "5 €"


def test_size_and_rotation_of_a_graphic_module(vm):
    display, dots = vm["turned"], noise(128, 32, 1)
    with attached(vm, display, "--size=128x32", "--rotation=180"):
        display.draw(dots)
        assert display.module.dots() == [row[::-1] for row in dots[::-1]]


def test_unplugging_ends_it_and_the_adapter_can_return(vm):
    display = vm["usb-serial m202sd01lj"]
    vm.expect("ftdi|ttyUSB")
    with attached(vm, display) as process:
        display.write("first")
        display.unplug()
        result = process.wait()
    assert result.status == 0 and "was unplugged" in result.err
    assert vm.glob("/dev/vfd*") == []
    display.link.insert()
    with attached(vm, display):
        display.write("second")
        assert lines(display)[0] == "second"


@pytest.mark.parametrize("words, advice", [
    (["cu40027"], SERIAL),
    (["kh402md58r1"], SERIAL),
    (["--speed=57600", CU], ["600", "19200"]),
    (["--parity=even", "m202sd01lj"], ["parity", "none"]),
    (["--size=40x4", CU], ["80"]),
    (["--glyphs=17", CU], ["16"]),
])
def test_a_wrong_model_or_setting_gets_the_valid_ones(vm, port, words, advice):
    message = refusal(vm, "attach", *words, port)
    assert [word for word in advice if word not in message] == [], message
    assert vm.glob("/dev/vfd*") == []


@pytest.mark.parametrize("path, message", [
    ("/dev/ttyUSB99", "there is no port /dev/ttyUSB99; plug the adapter in"),
    ("/tmp", "not a serial port"),
    ("/dev/zero", "not a serial port"),
])
def test_a_wrong_port(vm, path, message):
    assert message in refusal(vm, "attach", CU, path)


def test_a_busy_port_names_its_holder(vm, port):
    with vm.spawn(f"exec flock -F {port} sh -c 'echo ready; exec sleep 1000'") as holder:
        vm.wait_for(holder.output, "the holder")
        vm.wait_for(lambda: vm.read(f"/proc/{holder.pid}/comm") == "sleep\n", "its exec")
        assert (f"busy: sleep (process {holder.pid}) has it open; stop that program"
                in refusal(vm, "attach", CU, port))
        unseen = "unshare", "--pid", "--fork", "--mount-proc"
        assert "has locked it" in refusal(vm, "attach", CU, port, prefix=unseen)
        with attached(vm, vm[f"tty {CU}"], "--force"):
            assert "busy with line discipline 29" in refusal(vm, "attach", "--force", CU, port)


def test_a_port_with_no_uart_behind_it_is_refused(vm):
    empty = next(path for path in vm.glob("/sys/class/tty/ttyS*")
                 if vm.read(path + "/type") == "0\n")
    assert "Input/output error" in refusal(vm, "attach", CU, "/dev/" + empty.split("/")[-1])
    assert not vm.exists("/dev/vfd[0-9]*")


def test_the_console_is_busy(vm, port):
    name, active = port.removeprefix("/dev/"), "/sys/class/tty/console/active"
    vm.put("/tmp/consoles", f"tty0 {name}\n")
    as_console = "unshare", "-m", "sh", "-c", f'mount --bind /tmp/consoles {active}; "$@"', "-"
    assert f"boot without console={name}" in refusal(vm, "attach", CU, port, prefix=as_console)


def test_it_needs_root(vm, port):
    assert "no permission to open" in refusal(vm, "attach", CU, port, prefix=NOBODY)
    vm.run(["chmod", "666", port])
    assert "needs root; use sudo" in refusal(vm, "attach", CU, port, prefix=NOBODY)


def test_the_kernel_module_loads_by_itself_or_is_named(vm, port):
    vm.unload()
    assert vfdctl(vm, "list", "--json").out == "[]\n"
    assert "No display" in vfdctl(vm, "list").err
    (module,) = vm.glob("/lib/modules/*/vfd-tty.ko")
    vm.run(["mv", module, "/tmp"])
    message = refusal(vm, "attach", CU, port)
    vm.run(["mv", "/tmp/vfd-tty.ko", module])
    assert "vfd-tty is missing" in message and "sudo make install" in message
    with attached(vm, vm[f"tty {CU}"]):
        assert vm.exists("/sys/module/vfd_tty")
