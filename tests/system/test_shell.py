# SPDX-License-Identifier: GPL-2.0
"""make shell, as a user sees it in a terminal of 80x24."""

import contextlib
import re

import pytest
from PIL import Image

from vfdvm.host import TOP, need, poll, tool
from vfdvm.shell import PICTURE

BRAILLE = "[\u2801-\u28ff]"


class Terminal:
    def __init__(self, socket):
        self._socket = socket

    def tmux(self, *words):
        return tool("tmux", "-u", "-f", "/dev/null", "-S", self._socket, *words)

    def screen(self):
        return self.tmux("capture-pane", "-p")

    def wait_for(self, pattern, timeout=60):
        assert poll(lambda: re.search(pattern, self.screen()), timeout), self.screen()

    def run(self, command):
        """Type a command, which must succeed and print no error."""
        self.tmux("send-keys", "-l", f"clear; {{ {command}\n}} 2>/tmp/errors; "
                  "echo \"status $? [$(cat /tmp/errors)]\"\n")
        self.wait_for(r"status \d+ \[")
        screen = self.screen()
        assert "status 0 []" in screen
        self.tmux("send-keys", "-l", "clear\n")
        assert poll(lambda: "status" not in self.screen(), 60)
        return screen


@contextlib.contextmanager
def make_shell(folder, options=""):
    need("tmux")
    terminal = Terminal(folder / "socket")
    terminal.tmux("new-session", "-d", "-x80", "-y24", "-c", folder,
                  f"make -C {TOP} shell {options}; echo ended $?; cat")
    try:
        terminal.wait_for("guest#|ended", timeout=900)
        yield terminal
    finally:
        terminal.tmux("kill-server")


@pytest.fixture(scope="module")
def terminal(tmp_path_factory):
    with make_shell(tmp_path_factory.mktemp("tmux")) as terminal:
        yield terminal


def test_the_hints_run_and_graphic_modules_are_seen(terminal):
    terminal.wait_for("(?s)guest#.*CU40026.*GP1184A01A")
    listing, text, picture, snapshot = re.findall("(?m)^Try: (.*)", terminal.screen())
    terminal.run(listing)
    terminal.run(text)
    terminal.wait_for("(?s)CU40026[^\n]*brightness 1/4.*│hello ")
    terminal.run(picture)
    terminal.wait_for(f"(?s)GP1212A02A[^\n]*\n┌─+┐\n[^└]*{BRAILLE}")
    PICTURE.unlink(missing_ok=True)
    terminal.run(snapshot)
    assert Image.open(PICTURE).height > 500


def test_the_guest_is_an_ordinary_system(terminal):
    terminal.run("diff <(echo a) <(echo a | cat /dev/stdin) >/dev/stdout && : >/dev/stderr")
    terminal.run("echo linked >$(ls /dev/vfd/m202* | head -n 1)")
    terminal.wait_for("│linked ")
    terminal.run("ls /dev/vfd/*-raw | wc -l | grep -x 9 && ls -L /dev/vfd/* /dev/vfd/gp1212*-fb")
    terminal.tmux("send-keys", "-l", "sh -c 'echo sleep\"\"ing; exec sleep 600'\n")
    terminal.wait_for("sleeping")
    terminal.tmux("send-keys", "C-c")
    terminal.wait_for("(?s)sleeping.*guest#")


def test_the_displays_have_the_numbers_that_the_manual_gives(terminal):
    models = terminal.run("echo $(cut -c-4 /sys/class/vfd/vfd?/model) /sys/class/vfd/*/fb? | "
                          "sed 's,/sys/class/vfd/,,g'")
    assert "cu40 gp11 gp12 m202 kh40 escp ba63 mdm1 gp12 vfd1/fb0 vfd2/fb1 vfd7/fb2" in models


def test_leaving(terminal):
    terminal.tmux("send-keys", "-l", "\nexit\n")
    terminal.wait_for("ended 0")


def test_designing_a_screen_for_one_module(tmp_path):
    with make_shell(tmp_path, "MODULE=GP1212") as terminal:
        for words in "First try", "A second try", "A better try":
            (tmp_path / "screen.sh").write_text(f"printf '\\f{words}' >/dev/lcd\n")
            terminal.run("sh screen.sh")
            terminal.wait_for(f"│ *{words} ")
        terminal.run("snapshot 'my screen.png' && ! snapshot screen.sh 2>&1")
        assert Image.open(tmp_path / "my screen.png").width > 1000
        terminal.run("echo cp1251 >/sys/class/vfd/vfd0/charset")
        terminal.run("vfdctl marquee 'It moves by itself'")
        glasses = set()
        assert poll(lambda: glasses.add(terminal.screen().split("┌")[-1]) or len(glasses) > 3, 60)
