# SPDX-License-Identifier: GPL-2.0
"""What goes on the wire besides content: raw commands, the version query, filler and RESET."""

import contextlib
import errno
import os
import random
import select
import struct
import termios

import pytest

from rigs import GP1184, GP1212, M202, shows_content
from survival import FASTEST_GP1212, N_TTY, Survival, count, error_of
from vfdvm import Display, MachineError
from vfdvm.serial import TIOCSETD, VFD_IOC_ATTACH, VFD_LDISC, attach_request

TIOCGEXCL = 0x80045440
QUERY = b"\x1b\x6a\x49\x44"
SECTOR = 1
ERASE = b"\x1b\x6a\x41\x32"
DATA = random.Random(0).randbytes(8192)
FLASH_WRITE = b"\x1b\x6a\x53\x32" + struct.pack("<H", len(DATA)) + DATA
MEMORY_WRITE = b"\x1b\x4a\x31\0\0\x30" + struct.pack("<H", len(DATA)) + DATA


def names(display):
    """The commands that the module has had since the last call."""
    with display.lock:
        found = [command.name for command in display.module.commands]
        display.module.commands.clear()
    return found


def wait_for_bytes(vm, display, before):
    vm.wait_for(lambda: count(vm, display, "bytes") > before + 100, "the command to start")


@contextlib.contextmanager
def modprobe_is(vm, program):
    setting = "/proc/sys/kernel/modprobe"
    before = vm.read(setting)
    vm.write(setting, program)
    try:
        yield
    finally:
        vm.write(setting, before)


class TestCommands(Survival):
    clock = "counted"
    displays = {
        "serial": Display(GP1212, "serdev", FASTEST_GP1212),
        "usb": Display(GP1212, "usb"),
        "i2c": Display(GP1212, "i2c"),
        "port": Display(M202, "tty", {"current-speed": 1200}, {"speed": 1200}, start=False),
        "tty": Display(GP1184, "tty", {"current-speed": 9600}),
    }

    @pytest.fixture(scope="class", autouse=True)
    def no_repairs(self, vm):
        for name in "serial", "usb", "i2c", "tty":
            vm[name].set("repair_seconds", 0)

    @pytest.mark.parametrize("name", ["serial", "usb", "i2c"])
    def test_start_and_repaint_need_neither_filler_nor_reset(self, vm, name):
        display = vm[name]
        assert count(vm, display, "bytes") <= 100
        display.set("repaint", 1)
        display.sync()
        sent = names(display)
        assert sent.count("clear") == 2 and not {"backspace", "initialize"} & set(sent)
        assert sent.count("version") == (0 if name == "i2c" else 2)

    @pytest.mark.parametrize("path", ["/dev/vfd{}", "/dev/ttyVFD{}", "/sys/class/vfd/vfd{}/message",
                                      "/sys/class/vfd/vfd{}/charset"])
    def test_removal_does_not_wait_for_a_code_page(self, vm, path):
        """Loading one waits for every serdev probe, and a probe waits for a removal."""
        display, users = vm["i2c"], "/sys/module/vfd/refcnt"
        vm.put("/tmp/stuck", "#!/bin/sh\n: >/tmp/loading\n"
                             "while [ -e /tmp/loading ]; do usleep 10000; done\n", 0o755)
        with modprobe_is(vm, "/tmp/stuck"):
            writer = vm.spawn(f"echo cp1251 >{path.format(display.index)}")
            vm.wait_for(lambda: vm.exists("/tmp/loading"), "the load")
            display.unbind()
        meanwhile = int(vm.read(users))
        vm.expect("no table")
        vm.run("rm /tmp/loading")
        status = writer.wait().status
        vm.wait_for(lambda: int(vm.read(users)) < meanwhile, "the writer to let go of the driver")
        display.bind()
        display.set("repair_seconds", 0)
        assert status

    @pytest.mark.parametrize("name, node", [("usb", "/dev/vfd"), ("i2c", "/dev/ttyVFD")])
    def test_a_code_page_that_was_missing_is_tried_again(self, vm, name, node):
        display = vm[name]
        vm.run("rmmod nls_cp932", check=False)
        display.set("font", "8x16")

        def shown():
            file.write("\033[H\033[J日本".encode())
            vm.sleep(0.2)
            display.sync()
            return display.module.text()[0].replace(" ", "")

        with modprobe_is(vm, "/bin/false"):
            file = vm.open(f"{node}{display.index}")
            assert "日" not in shown()
        with file:
            vm.wait_for(lambda: shown() == "日本", "the kanji")
        display.unbind()
        display.bind()
        display.set("repair_seconds", 0)

    @pytest.mark.parametrize("name", ["serial", "usb"])
    def test_reading_firmware_sends_nothing_and_takes_no_reply(self, vm, name):
        display = vm[name]
        with vm.open(display.raw, os.O_RDWR | os.O_NONBLOCK) as raw:
            raw.write(QUERY)
            display.sync()
            sent = count(vm, display, "bytes")
            assert [display.get("firmware") for _ in range(3)] == [display.module.version] * 3
            assert count(vm, display, "bytes") == sent
            assert raw.poll(select.POLLIN, 10)
            assert raw.drain() == b"\x02" + display.module.version.encode() + b"\x03"

    def test_reset_follows_raw_commands_once(self, vm):
        display = vm["serial"]
        names(display)
        display.write("\fagain")
        display.set("repaint", 1)
        display.sync()
        assert names(display).count("initialize") == 1

    def test_a_line_that_cannot_answer_gets_filler(self, vm):
        display = vm["serial"]
        with display.fault(mute=1):
            display.unbind()
            with display.lock:
                display.module.feed(bytes.fromhex("1b 4a 30 00 00 30 00 08 ff"))
            display.bind()
            display.set("repair_seconds", 0)
            shows_content(display)
            assert error_of(display.get, "firmware") == errno.ETIMEDOUT
        assert "backspace" in names(display)

    def test_the_raw_node_needs_the_capability_whatever_its_mode(self, vm):
        raw = vm["serial"].raw
        vm.run(f"mkdir -p /etc; echo guest:x:1000:1000::/:/bin/sh >>/etc/passwd; chmod 666 {raw}")
        result = vm.run(["su", "guest", "-c", f": >{raw}"], check=False)
        assert result.status and "not permitted" in result.err

    @pytest.fixture
    def flash(self, vm):
        """A display that must end up with the whole of DATA, written once."""
        display = vm["serial"]
        with display.lock:
            display.module.feed(ERASE)
        writes = display.module.flash_writes
        vm.put("/tmp/command", FLASH_WRITE)
        yield display, f"dd if=/tmp/command of={display.raw} bs={len(FLASH_WRITE)}"
        display.sync()
        assert display.module.flash[SECTOR][:len(DATA)] == DATA
        assert display.module.flash_writes == writes + 1

    def test_a_command_outlasts_a_stop_and_a_repaint(self, vm, flash):
        display, dd = flash
        sent = count(vm, display, "bytes")
        with vm.spawn(dd) as writer:
            wait_for_bytes(vm, display, sent)
            vm.run(f"killall -STOP dd; echo 1 >{display.sysfs}/repaint; usleep 100000;"
                   "killall -CONT dd")
            assert writer.wait().status == 0

    def test_a_fatal_signal_ends_the_wait_but_not_the_command(self, vm, flash):
        display, dd = flash
        sent = count(vm, display, "bytes")
        out = vm.run(f"{dd} & until [ $(cat {display.debugfs}/bytes) -gt {sent + 100} ]; do :;"
                     f"done; kill $!; wait $!; echo $?; cat {display.debugfs}/bytes").out
        status, sent_by_then = map(int, out.split())
        assert status == 128 + 15 and sent_by_then < sent + len(DATA)

    def test_a_command_outlasts_a_handled_signal_and_a_suspend(self, vm, flash):
        display, _ = flash
        sent = count(vm, display, "bytes")
        with vm.open(display.raw) as raw:
            call = vm.start(raw.write, FLASH_WRITE)
            wait_for_bytes(vm, display, sent)
            call.interrupt()
            with vm.suspended():
                assert not display.module.unfinished
            assert call.result() == len(FLASH_WRITE)

    def test_a_repaint_ends_a_long_wait_without_failing_its_command(self, vm):
        display, wait = vm["tty"], b"\x1f\x28\x61\x01\xff"
        display.expect("while busy")
        with vm.open(display.raw) as raw:
            call = vm.start(raw.write, wait)
            vm.wait_for(lambda: display.wire.log.endswith(wait), "the command")
            with display.lock:
                display.module.power_cycle()
            display.set("repaint", 1)
            assert call.result() == len(wait)
        shows_content(display)

    def test_removal_finishes_a_command_on_i2c(self, vm):
        display = vm["i2c"]
        display.sync()
        sent = count(vm, display, "bytes")
        with vm.open(display.raw) as raw:
            call = vm.start(raw.write, FLASH_WRITE)
            wait_for_bytes(vm, display, sent)
            display.unbind()
            assert error_of(call.result) == errno.ENODEV
        assert display.module.flash[SECTOR][:len(DATA)] == DATA
        display.bind()
        shows_content(display)

    def test_the_next_binding_ends_a_command_that_removal_has_cut(self, vm):
        """More of it is missing than the usual filler would make up."""
        display = vm["serial"]
        display.sync()
        sent = count(vm, display, "bytes")
        with vm.open(display.raw) as raw:
            call = vm.start(raw.write, MEMORY_WRITE)
            wait_for_bytes(vm, display, sent)
            display.unbind()
            assert error_of(call.result) == errno.ENODEV
        assert display.module.unfinished and len(display.wire.log.rpartition(DATA[:50])[2]) < 4096
        display.bind()
        display.set("repair_seconds", 0)
        shows_content(display)

    def test_another_model_gets_no_filler_for_a_command_that_was_cut(self, vm):
        display = vm["port"]
        wiring = display.wiring
        display.expect()
        display.bind()
        display.sync()
        sent = count(vm, display, "bytes")
        display.unbind()
        wiring.model, wiring.props = GP1212, {}
        display.bind()
        with vm.open(display.raw) as raw:
            call = vm.start(raw.write, MEMORY_WRITE)
            vm.wait_for(lambda: DATA[:100] in display.wire.log, "the command to start")
            display.unbind()
            assert error_of(call.result) == errno.ENODEV
        wiring.model, wiring.props = M202, display.props
        display.bind()
        display.sync()
        assert count(vm, display, "bytes") == sent
        display.unbind()

    def test_a_suspend_cuts_a_command_that_would_take_too_long(self, vm):
        display = vm["port"]
        vm.expect("cut short, since it would not end within 90 s")
        display.bind()
        display.sync()
        sent = count(vm, display, "bytes")
        with vm.open(display.raw) as raw:
            call = vm.start(raw.write, b"x" * 20000)
            wait_for_bytes(vm, display, sent)
            with vm.suspended():
                pass
            assert error_of(call.result) == errno.ETIME
        assert any("cut short" in line for line in vm.log(4))
        shows_content(display)
        display.unbind()

    @pytest.mark.parametrize("ending", ["discipline", "close"])
    def test_a_port_is_exclusive_and_gets_its_settings_back(self, vm, ending):
        port, flags = vm["port"], os.O_RDWR | os.O_NONBLOCK

        def state(tty):
            return tty.ioctl(termios.TCGETS, bytes(36)), tty.ioctl(TIOCGEXCL, bytes(4))

        with vm.open(port.tty, flags) as tty:
            before = state(tty)
            tty.ioctl(TIOCSETD, struct.pack("<i", VFD_LDISC))
            tty.ioctl(VFD_IOC_ATTACH, attach_request(port.wiring))
            settings, exclusive = state(tty)
            assert settings != before[0] and any(exclusive) and not any(before[1])
            vm.expect("cannot reach the module")
            if ending == "discipline":
                tty.ioctl(TIOCSETD, struct.pack("<i", N_TTY))
                assert state(tty) == before
        with vm.open(port.tty, flags) as tty:
            assert state(tty) == before

    def test_the_harness_names_a_sender_that_it_has_waited_for_in_vain(self, vm):
        display = vm["tty"]
        display.sync()
        sent = count(vm, display, "bytes")
        with vm.open(display.raw) as raw:
            call = vm.start(raw.write, b"\x0b" * 4000)
            vm.wait_for(lambda: count(vm, display, "bytes") > sent, "the command to start")
            with pytest.raises(MachineError, match="(?s)blocked tasks.*vfd_send_raw"):
                vm.wait_for(call.done, timeout=0)
            call.result()

    def test_removal_during_shutdown(self, vm):
        """The command keeps the shutdown at this display while its port is detached."""
        display, command = vm["tty"], b"\x0b" * 4000
        display.sync()
        sent = count(vm, display, "bytes")
        vm.put("/tmp/command", command)
        vm.spawn(f"dd if=/tmp/command of={display.raw} bs={len(command)}")
        wait_for_bytes(vm, display, sent)
        ending = vm.start(vm.power_off)
        vm.wait_for(lambda: not ending.done(0.5), "the shutdown to wait")
        vm.start(display.link.file.ioctl, TIOCSETD, struct.pack("<i", N_TTY))
        ending.result()
        assert bytes(display.wire.log).endswith(command)
