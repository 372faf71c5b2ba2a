# SPDX-License-Identifier: GPL-2.0
"""Displays go at any moment, programs get errors, and a display that returns works at once."""

import contextlib
import errno
import os
import random
import select
import signal
import struct
import termios
import threading

import pytest

from rigs import CU, GP1184, GP1212, GRAPHIC, KH402, M202, shows_content
from survival import (FASTEST_GP1212, FBIOBLANK, PAGE, THOROUGH, TIOCVHANGUP, UNREACHABLE,
                      Survival, dress, error_of, look)
from vfdvm import Display, Fault
from vfdvm.pictures import noise, pack

REMOVALS = [("usb", "unplug"), ("usb", "unbind"), ("usb-serial", "unplug"), ("tty", "hangup"),
            ("tty", "unbind"), ("serdev", "unbind"), ("i2c", "unplug"), ("gpio", "unbind")]
BUSES = ["vfd_serdev", "vfd_i2c", "vfd_hid", "vfd_gpio", "vfd_spi"]


def remove(vm, display, how):
    """The wire of a display that is pulled out fails first, perhaps within a command."""
    if how == "hangup" or display.bus in ("usb", "usb-serial", "tty"):
        vm.expect(f"{UNREACHABLE}|ftdi_sio")
        display.expect("^(?!power switched)")
    if how == "hangup":
        display.fault(hangup=1)
        assert display.link.file.poll() & select.POLLHUP
    else:
        getattr(display, how)()
    assert not display.present


def bring_back(display, how):
    display.bind() if how == "unbind" else display.plug()


def signal_of(function, *args):
    with pytest.raises(Fault) as caught:
        function(*args)
    return caught.value.signal


class Holder:
    """Has all of a display's files open, and its framebuffer mapped."""

    def __init__(self, vm, display, stack):
        def hold(path, flags=os.O_RDWR):
            return stack.enter_context(vm.open(path, flags))

        self.text, self.raw = hold(display.node), hold(display.raw)
        self.top, self.bottom = hold(display.top), hold(display.bottom)
        self.bottom.write("below")
        self.message = hold(f"{display.sysfs}/message")
        self.brightness = hold(f"{display.backlight}/brightness")
        self.count = hold(f"{display.debugfs}/bytes", os.O_RDONLY)
        self.fb, self.mappings = None, []
        if display.model in GRAPHIC:
            self.fb = hold(display.fb)
            with vm.open(display.fb) as closed:
                self.mappings = [stack.enter_context(fb.mmap(2 * PAGE)) for fb in (self.fb, closed)]
            self.mappings[0].store(0, b"\xff" * 4)

    def gets_errors(self):
        for call, *args in [(self.text.write, "x"), (self.text.read,), (self.text.fsync,),
                            (self.raw.write, b"\1x"), (self.message.write, "x"),
                            (self.brightness.write, "1"), (self.top.write, "x"),
                            (self.top.read,), (self.bottom.write, "x"), (self.bottom.fsync,)]:
            assert error_of(call, *args) == errno.ENODEV
        assert all(file.poll() & select.POLLHUP for file in (self.raw, self.top, self.bottom))
        assert error_of(self.count.read) == errno.EIO
        if self.fb:
            for call, *args in [(self.fb.write, bytes(4)), (self.fb.read,), (self.fb.fsync,),
                                (self.fb.ioctl, FBIOBLANK, 0), (self.fb.mmap, PAGE)]:
                assert error_of(call, *args) == errno.ENODEV
        for mapping in self.mappings:
            for offset in 0, PAGE:  # a page in use, and a fresh one
                assert signal_of(mapping.store, offset, b"\xff") == signal.SIGBUS
                assert signal_of(mapping.load, offset, 1) == signal.SIGBUS


@contextlib.contextmanager
def busy(vm, display):
    """Keep a flush and sysfs writes under way. Each program must have met an error by the end."""
    def repeat(started, call):
        source = random.Random(0)
        try:
            while True:
                call(source)
                started.set()
        finally:
            started.set()

    with contextlib.ExitStack() as stack:
        files = Holder(vm, display, stack)
        label = stack.enter_context(vm.open(f"{display.sysfs}/label"))
        calls = [lambda source: files.text.write(f"{source.getrandbits(400)}"),
                 lambda source: files.text.fsync(),
                 lambda source: files.top.write(f"{source.getrandbits(400)}"),
                 lambda source: files.message.write(f"{source.getrandbits(400)}"),
                 lambda source: label.write(f"{source.getrandbits(40)}"),
                 lambda source: files.brightness.write(f"{source.randint(1, 4)}")]
        if files.fb:
            calls.append(lambda source: files.mappings[1].store(0, source.randbytes(2 * PAGE)))
        events = [threading.Event() for _ in calls]
        programs = [vm.start(repeat, *pair) for pair in zip(events, calls)]
        assert all(event.wait(60) for event in events)
        assert not any(program.done() for program in programs)
        yield
        for program in programs:
            with pytest.raises((OSError, Fault)):
                program.result()


class TestRemoval(Survival):
    clock = "counted"
    leaks = True
    displays = {
        "usb": Display(GP1212, "usb"),
        "usb-serial": Display(M202, "usb-serial"),
        "tty": Display(GP1184, "tty"),
        "serdev": Display(GP1212, "serdev", FASTEST_GP1212),
        "i2c": Display(KH402, "i2c", new_device=True),
        "gpio": Display(KH402, "gpio", bits=4),
        "cu": Display(CU, "serdev"),
        "m202": Display(M202, "serdev"),
    }

    @pytest.mark.parametrize("name, how", REMOVALS)
    def test_open_files_get_errors_and_leave_the_new_display_alone(self, vm, name, how):
        display = vm[name]
        with contextlib.ExitStack() as stack:
            files = Holder(vm, display, stack)
            reading = vm.start(files.raw.read) if display.model == GP1212 else None
            remove(vm, display, how)
            if reading:
                assert error_of(reading.result) == errno.ENODEV
            files.gets_errors()
            bring_back(display, how)
            shows_content(display)
            shown = look(display.module)
            files.gets_errors()
        display.sync()
        assert look(display.module) == shown

    @pytest.mark.parametrize("name, how", REMOVALS)
    def test_removal_during_flushes_and_sysfs_writes(self, vm, name, how):
        display = vm[name]
        for seed in range(3 if THOROUGH else 1):
            with busy(vm, display):
                remove(vm, display, how)
            bring_back(display, how)
            shows_content(display, seed)

    @pytest.mark.parametrize("name", ["tty", "usb-serial"])
    def test_a_file_that_was_hung_up_does_not_keep_a_later_display(self, vm, name):
        display = vm[name]
        vm.expect(UNREACHABLE)
        stale, display.link.file = display.link.file, None
        with stale:
            stale.ioctl(TIOCVHANGUP, 0)
            assert not display.present
            for seed in range(2):
                display.bind()
                shows_content(display, seed)
                display.unbind()
                vm.wait_for(lambda: not display.present, "the display to go", timeout=20)
        display.bind()
        shows_content(display)

    @pytest.mark.parametrize("name", ["tty", "usb-serial"])
    def test_a_port_with_a_hung_up_file_can_be_closed_and_used_again_at_once(self, vm, name):
        def speed():
            with vm.open(display.tty, os.O_RDWR | os.O_NONBLOCK) as tty:
                cflag, = struct.unpack_from("8xI", tty.ioctl(termios.TCGETS, bytes(36)))
            return cflag & termios.CBAUD

        display = vm[name]
        vm.expect(UNREACHABLE)
        display.unbind()
        vm.run(f"stty -F {display.tty} 1200")
        stale = vm.open(display.tty, os.O_RDWR | os.O_NONBLOCK)
        with stale:
            stale.ioctl(TIOCVHANGUP, 0)
            for seed in range(3):
                display.bind()  # which first closes the last one's file
                shows_content(display, seed)
            assert speed() != termios.B1200
            display.unbind()
            assert speed() == termios.B1200
        display.bind()
        shows_content(display)

    def test_removal_ends_a_long_raw_write(self, vm):
        display = vm["serdev"]
        sent = len(display.wire.log)
        with vm.open(display.raw) as raw:
            writing = vm.start(raw.write, b"\x08" * 60000)
            vm.wait_for(lambda: len(display.wire.log) > sent, "the write to start")
            display.unbind()
            assert error_of(writing.result) == errno.ENODEV
        assert len(display.wire.log) - sent < 60000
        display.bind()
        shows_content(display)

    def test_removal_before_the_module_has_started(self, vm):
        display = vm["i2c"]
        for _ in range(3):
            display.unplug()
            display.plug()
        shows_content(display)

    def test_a_container_ends_while_the_framebuffer_is_open(self, vm):
        display = vm["serdev"]
        vm.run(f"mkdir /tmp/dev; mount -t tmpfs none /tmp/dev; cp -a {display.fb} /tmp/dev/fb")
        with vm.open(display.fb) as fb:
            with vm.open("/tmp/dev/fb") as copy, copy.mmap(PAGE) as mapping:
                mapping.store(0, b"\xff" * 4)
                assert error_of(fb.mmap, PAGE) == errno.EBUSY
            vm.run("umount -l /tmp/dev")
        with vm.open(display.fb) as fb, fb.mmap(PAGE) as mapping:
            mapping.store(4, b"\xff" * 4)
            fb.fsync()
        vm.pull()
        assert display.module.dots()[0][:2] == [1, 1]

    def test_lcd_stays_with_its_display_while_open(self, vm):
        first = min((each for each in vm.displays.values() if each.model not in GRAPHIC),
                    key=lambda each: each.index)
        with vm.open("/dev/lcd") as lcd:
            remove(vm, first, "unplug")
            assert error_of(lcd.write, "x") == errno.ENODEV
            first.plug()
        vm.write("/dev/lcd", "\fback")
        first.sync()
        assert first.module.text()[0].rstrip() == "back"

    @pytest.mark.parametrize("name", ["gpio", "i2c"])
    @pytest.mark.parametrize("nibble", [0x0, 0xf])
    def test_stray_pulse_on_a_four_bit_bus(self, vm, name, nibble):
        display = vm[name]
        display.expect("undefined command|out of range")
        display.unbind()
        with display.lock:
            display.module.write(0, nibble << 4)
        display.bind()
        dress(display)

    def test_junk_on_the_uart_before_the_driver_starts(self, vm):
        unfinished = {"serdev": "1b 4a 30 00 00 30 00 08 ff", "cu": "1b 43", "m202": "03",
                      "tty": "1f 28 66 11 8c 00 02 00 01 ff"}
        for name, command in unfinished.items():
            display = vm[name]
            display.expect()
            display.unbind()
            with display.lock:
                display.module.feed(random.Random(name).randbytes(40) + bytes.fromhex(command))
                assert display.module.unfinished
            display.bind()
        for name in unfinished:
            dress(vm[name])

    def test_core_stays_loaded_for_a_mapping_whose_descriptor_is_closed(self, vm):
        vm.expect(UNREACHABLE)
        for name in "tty", "usb-serial":
            remove(vm, vm[name], "unbind")
        with vm.open(vm["serdev"].fb) as fb, fb.mmap(2 * PAGE) as memory:
            fb.close()
            memory.store(0, b"\xff" * 4)
            vm.write(vm["usb"].fb, pack(noise(256, 64, 1)))
            with busy(vm, vm["i2c"]):
                vm.run(["/sbin/rmmod", "vfd_tty", *BUSES])
            assert not vm.exists("/dev/{vfd,fb,lcd}*")
            assert vm.run(["/sbin/rmmod", "vfd"], check=False).status
            assert signal_of(memory.store, PAGE, b"\xff") == signal.SIGBUS
        vm.run(["/sbin/rmmod", "vfd"])
        vm.pull()
        assert all(each.module.dark for each in vm.displays.values()
                   if each.bus not in ("tty", "usb-serial"))
        vm.load()
        for display in vm.displays.values():
            shows_content(display)


class TestKernelCharlcd(Survival):
    kernel = "debug-charlcd"
    displays = {"kh402": Display(KH402, "i2c")}

    def test_removal_with_lcd_open(self, vm):
        """charlcd has no way to give an error, so what is written meanwhile is dropped."""
        display = vm["kh402"]
        with vm.open("/dev/lcd", os.O_WRONLY) as lcd:
            lcd.write("before")
            writing = vm.start(lcd.write, "\fmuch text\n" * 300)
            display.unbind()
            writing.result()
            vm.run(["/sbin/rmmod", "vfd_tty", *BUSES])
            assert vm.run(["/sbin/rmmod", "vfd"], check=False).status
            lcd.write("\f\x1b[LI\x1b[LG00102030405060708;\x1b[Lx3y1;\x1b[Ll\x1b[Lk\bnobody\n")
            assert display.module.dark
            vm.modprobe("vfd-i2c")
            lcd.write("\fback")
            display.sync()
        assert display.module.text()[0].rstrip() == "back"
