# SPDX-License-Identifier: GPL-2.0
"""/dev/ttyVFDN: Debian's own programs on it, unmodified, and its life beside its display's."""

import errno
import os
import re
import select
import struct
import termios

import pytest

from rigs import CU, GP1212, M202, Rig
from terminal import curses_screens
from terminal.recording import record
from terminal.terminals import TERMS, Vterm, screen_of, spelt_out
from test_faults_memory import excuse_reports_of_no_memory, fail_each
from vfdvm import Display
from vfdvm.host import need
from vfdvm.pictures import noise, pack

SECONDS = 120
WRITE = os.O_WRONLY | os.O_NOCTTY
BOTH = os.O_RDWR | os.O_NOCTTY

# It has the processor whenever it can run, so the driver's work stops where it wakes the program.
TEXT_PICTURE_TEXT = """
import mmap, os, sys, termios
os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
tty = os.open(sys.argv[1], os.O_WRONLY | os.O_NOCTTY)
pixels = mmap.mmap(os.open(sys.argv[2], os.O_RDWR), 4096)
os.write(tty, b"\\033cfirst")
termios.tcdrain(tty)
pixels[:4] = b"\\xff" * 4
os.write(tty, b" last")
termios.tcdrain(tty)
"""


def tty_of(display):
    return f"/dev/ttyVFD{display.index}"


def size_of(file):
    rows, columns = struct.unpack("HH", file.ioctl(termios.TIOCGWINSZ, bytes(8))[:4])
    return columns, rows


def without_line_editing(settings):
    *others, local = struct.unpack("4I", settings[:16])
    return struct.pack("4I", *others, local & ~termios.ICANON) + settings[16:]


def rows_of(vm, display):
    return [row.rstrip(" ") for row in vm.read(display.node).splitlines()]


def glass_of(display):
    display.sync()
    return [row.rstrip() for row in display.module.text()]


def typed(command):
    """The command, with the terminal that a user would be typing it on."""
    return f"sleep 999 | script -qc '{command}' /dev/null"


class TestPrograms(Rig):
    kernel = "6.12"
    clock = "real"
    displays = {"large": Display(GP1212, "usb"), "small": Display(M202, "serdev")}

    @pytest.fixture(autouse=True)
    def cleared(self, vm):
        need("procps", "dialog", "pv", "python3-tqdm", "cava", "ncurses-base", "bsdutils")
        for display in self.displays.values():
            display.write("\033c")

    def start(self, vm, display, command, term="xterm-256color"):
        """Run a command, in which TTY stands for the display's tty."""
        return vm.spawn(f"export TERM={term} PATH=/usr/bin:/bin; "
                        + command.replace("TTY", tty_of(display)))

    def shows(self, vm, display, *patterns):
        """Wait until each pattern matches the start of its row, and return the rows."""
        seen = []

        def matches():
            seen[:] = rows_of(vm, display)
            return all(re.match(pattern, row) for pattern, row in zip(patterns, seen))
        try:
            vm.wait_for(matches, f"{patterns}", timeout=SECONDS)
        finally:
            print("\n".join(seen))
        return seen

    def test_watch(self, vm):
        large = vm["large"]
        large.write("before")
        with self.start(vm, large, "exec watch date >TTY") as watch:
            self.shows(vm, large, r"Every 2\.0s: date", "", r"\w{3} \w{3} .* UTC \d{4}$")
            watch.kill()
            watch.wait()
        assert glass_of(large) == ["before"] + [""] * 7
        assert not any(map(any, (row[36:] for row in large.module.dots()))), "a cursor is left"

    @pytest.mark.parametrize("term", TERMS)
    def test_watch_changes_a_line(self, vm, term):
        small = vm["small"]
        vm.put("/tmp/state", "Now playing: X")
        with self.start(vm, small, "exec watch -t -n 0.3 cat /tmp/state >TTY 2>&1", term):
            self.shows(vm, small, "Now playing: X$", "$")
            vm.run("echo 'Paused: X' >/tmp/new; mv /tmp/new /tmp/state")
            self.shows(vm, small, "Paused: X$", "$")
            assert glass_of(small) == ["Paused: X", ""]

    def test_top(self, vm):
        with self.start(vm, vm["large"], typed("top -d 99 >TTY")):
            self.shows(vm, vm["large"], r"top - \d\d:\d\d:\d\d up", r"Tasks: +\d+ total", "%Cpu",
                       "MiB Mem", "MiB Swap", "$", " +PID USER", r" +\d+ root")
            assert glass_of(vm["large"])[6].split()[:2] == ["PID", "USER"]

    @pytest.mark.parametrize("term", TERMS)
    def test_dialog(self, vm, term):
        large = vm["large"]
        command = "sleep 999 | dialog --no-shadow --msgbox 'Disk full' 6 20 >TTY"
        with self.start(vm, large, command, term):
            rows = self.shows(vm, large, "$", " +┌", ".*Disk full", "", "", ".*OK", " +└.*┘$", "$")
        assert [row.strip() for row in rows[1:7]] == [
            "┌──────────────────┐",
            "│ Disk full        │",
            "│                  │",
            "├──────────────────┤",
            "│     <  OK  >     │",
            "└──────────────────┘"]

    def test_pv(self, vm):
        """It draws only on its controlling terminal, which hangs up when it ends."""
        vm.put("/tmp/data", bytes(20000))
        command = "setsid -wc pv -p -L 20000 -i 0.1 /tmp/data <TTY 2>TTY >/dev/null"
        assert self.start(vm, vm["small"], command).wait(SECONDS).status == 0
        first, second = glass_of(vm["small"])
        assert re.fullmatch(r"\[=+>\] 100%", first) and len(first) >= 19 and not second

    def test_tqdm(self, vm):
        command = "seq 50 | python3 -m tqdm --total 50 --bar_format '{l_bar}{bar}|' 2>TTY"
        assert self.start(vm, vm["small"], command).wait(SECONDS).status == 0
        assert glass_of(vm["small"]) == ["100%|" + "█" * 14 + "|", ""]

    def test_cava(self, vm):
        """Fourteen bars fill the width. How high they are depends on the machine's pace."""
        vm.put("/tmp/cava", "[general]\nframerate=10\n[input]\nmethod=fifo\nsource=/dev/urandom\n")
        with self.start(vm, vm["large"], typed("cava -p /tmp/cava >TTY")):
            rows = self.shows(vm, vm["large"], *[""] * 7, r"(([▁-█])\2 ?){14}$")
        assert set("".join(rows)) <= set(" ▁▂▃▄▅▆▇█")

    def test_an_unflushed_print(self, vm):
        command = "python3 -c 'import time; print(\"21°C\"); time.sleep(999)' >TTY"
        with self.start(vm, vm["small"], command) as python:
            self.shows(vm, vm["small"], "21°C$")
            assert glass_of(vm["small"]) == ["21°C", ""] and not python.poll()

    @pytest.mark.parametrize("term", TERMS)
    def test_ncurses_as_on_libvterm(self, vm, term):
        """The same program runs here on libvterm, and there on the tty."""
        large, count = vm["large"], 25
        command = ["/usr/bin/python3", curses_screens.__file__, term, str(count)]
        oracle, wanted = Vterm(42, 8), []
        output = record(command, 42, 8, {"TERM": term, "LC_ALL": "C.UTF-8"})
        for data in output.split(curses_screens.MARK)[:count]:
            oracle.write(spelt_out(data))
            wanted.append(screen_of(oracle).rows)

        with open(curses_screens.__file__) as source:
            vm.put("/tmp/screens.py", source.read())
        vm.run("rm -f /tmp/next; mkfifo /tmp/next")
        with vm.open("/tmp/next") as next_screen, self.start(
                vm, large, f"python3 /tmp/screens.py {term} {count} </tmp/next >TTY", term):
            for rows in wanted:
                self.shows(vm, large, *(re.escape(row) + "$" for row in rows))
                next_screen.write("\n")

    def test_text_covers_a_picture_that_is_drawn_while_earlier_text_is_taken_in(self, vm):
        large = vm["large"]
        vm.put("/tmp/turns.py", TEXT_PICTURE_TEXT)
        for _ in range(3):
            vm.run(["/usr/bin/python3", "/tmp/turns.py", tty_of(large), large.fb], timeout=SECONDS)
            assert glass_of(large)[0] == "first last"

    def test_a_message_from_bash(self, vm):
        """bash makes a write() of each line."""
        vm.run(["/bin/bash", "-c", f"printf 'Artist\\nTitle\\n' >{vm['small'].sysfs}/message"])
        assert glass_of(vm["small"]) == ["Artist", "Title"]


class TestLife(Rig):
    clock = "counted"
    displays = {"tty": Display(CU, "tty"), "usb": Display(GP1212, "usb")}

    def test_it_is_the_display_s_child_and_shares_its_screen(self, vm, each):
        name = os.path.basename(tty_of(each))
        assert vm.readlink(f"/sys/class/tty/{name}/device").endswith(f"/vfd{each.index}")
        each.write("\033cone ")
        with vm.open(tty_of(each), WRITE) as tty:
            tty.write("two ")
            each.write("three")
            tty.write("\nfour")
            assert glass_of(each)[:2] == ["one two three", "four"]

    def test_a_picture_that_is_drawn_after_tcdrain_covers_the_text(self, vm):
        usb, dots = vm["usb"], noise(256, 64, 1)
        pixels = pack(dots)
        with (vm.open(tty_of(usb), WRITE) as tty, vm.open(usb.fb) as fb,
              fb.mmap(len(pixels)) as mapping):
            tty.write("\033cearlier")
            tty.ioctl(termios.TCSBRK, 1)
            mapping.store(0, pixels)
            usb.sync()
            assert usb.module.dots() == dots

    def test_the_size_follows_the_font(self, vm):
        usb = vm["usb"]
        with vm.open(tty_of(usb), WRITE) as tty:
            assert size_of(tty) == (42, 8)
            usb.set("font", "16x32")
            assert size_of(tty) == (16, 2)
        usb.set("font", "8x16")
        with vm.open(tty_of(usb), WRITE) as tty:
            assert size_of(tty) == (32, 4)
        usb.set("font", "6x8")

    def test_modes_outlast_a_close_and_a_broken_escape_does_not(self, vm):
        display = vm["tty"]
        for text in "\033cmain", "\033[?1049h", "\033[Hother\033]0;cut", "!":
            vm.write(tty_of(display), text)
        assert glass_of(display) == ["other!", ""]
        vm.write(tty_of(display), "\033[?1049l.")
        assert glass_of(display) == ["main.", ""]

    def test_settings_outlast_a_close_but_not_the_display(self, vm):
        display = vm["tty"]

        def settings():
            return vm.run(f"stty -F {tty_of(display)} -g").out

        usual = settings()
        vm.run(f"stty -F {tty_of(display)} -onlcr")
        vm.sleep(0.2)  # a closed tty is released in the background
        assert settings() != usual
        display.unbind()
        display.bind()
        assert settings() == usual

    def test_it_says_where_the_cursor_is(self, vm):
        display = vm["tty"]
        with vm.open(tty_of(display), BOTH) as tty:
            settings = tty.ioctl(termios.TCGETS, bytes(64))
            tty.ioctl(termios.TCSETS, without_line_editing(settings))
            tty.write("\033c\033[2;7H\033[6n")
            assert tty.poll(timeout=10) and tty.read() == b"\033[2;7R"
            tty.ioctl(termios.TCSETS, settings)
        assert glass_of(display) == ["", ""]

    def test_nothing_of_a_long_write_is_lost(self, vm):
        display = vm["tty"]
        vm.put("/tmp/long", "\033c" + "\033[C" * 30 + "\033[D\033[C" * 9999 + "x")
        vm.run(f"cat /tmp/long >{tty_of(display)}")
        assert glass_of(display) == [" " * 30 + "x", ""]

    def test_it_refuses_the_driver_s_line_discipline(self, vm):
        with vm.open(tty_of(vm["tty"]), BOTH) as tty:
            with pytest.raises(OSError) as error:
                tty.ioctl(termios.TIOCSETD, struct.pack("i", 29))
            assert error.value.errno == errno.EOPNOTSUPP
            tty.write("\033cstill a tty")
        assert glass_of(vm["tty"])[0] == "still a tty"

    def test_a_replug_hangs_up_and_the_next_open_works(self, vm, each):
        each.expect()
        vm.expect("vfd")
        path = tty_of(each)
        with vm.open(path, BOTH) as old, vm.spawn(f"yes >{path}") as flood:
            vm.wait_for(lambda: "y" in rows_of(vm, each), "the flood")
            each.unplug()
            assert old.poll(select.POLLHUP, 10) & select.POLLHUP
            flood.wait()
            assert not vm.exists(path)

            each.plug()
            assert tty_of(each) == path
            vm.write(path, "back")
            assert glass_of(each)[0] == "back"
            with pytest.raises(OSError) as error:
                old.write("stale")
            assert error.value.errno == errno.EIO

    def test_an_open_without_memory_fails_cleanly(self, vm):
        def open_it(nth):
            with vm.open(tty_of(display), WRITE, fail_nth=nth):
                return vm.last.injected

        display = vm["tty"]
        display.unbind()
        display.bind()
        assert set(fail_each(vm, open_it)) == {errno.ENOMEM}
        excuse_reports_of_no_memory(vm)
        vm.write(tty_of(display), "\033cfine")
        assert glass_of(display)[0] == "fine"

    def test_the_driver_unloads_after_a_hang_up(self, vm):
        with vm.open(tty_of(vm["tty"]), WRITE):
            vm["tty"].unbind()
        vm["tty"].bind()
        vm.unload()
        assert "ttyVFD" not in vm.read("/proc/devices")
        vm.load()
