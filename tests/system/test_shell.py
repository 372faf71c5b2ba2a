# SPDX-License-Identifier: GPL-2.0
"""make shell, as a user sees it in a terminal of 80x24."""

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


@pytest.fixture(scope="module")
def terminal(tmp_path_factory):
    need("tmux")
    terminal = Terminal(tmp_path_factory.mktemp("tmux") / "socket")
    terminal.tmux("new-session", "-d", "-x80", "-y24", "-c", TOP, "make shell; echo ended $?; cat")
    try:
        terminal.wait_for("guest#|ended", timeout=900)
        yield terminal
    finally:
        terminal.tmux("kill-server")


def test_the_hints_run_and_graphic_modules_are_seen(terminal):
    terminal.wait_for("(?s)guest#.*GP1184A01A.*CU40026")
    listing, text, picture, snapshot = re.findall("(?m)^Try: (.*)", terminal.screen())
    terminal.run(listing)
    terminal.run(text)
    terminal.wait_for("(?s)CU40026[^\n]*brightness 1/4.*│hello ")
    terminal.run(picture)
    terminal.wait_for(f"GP1212A02A.*\n┌─+┐\n(│{BRAILLE}.*\n){{16}}└")
    PICTURE.unlink(missing_ok=True)
    terminal.run(snapshot)
    assert Image.open(PICTURE).height > 500


def test_the_guest_is_an_ordinary_system(terminal):
    terminal.run("diff <(echo a) <(echo a | cat /dev/stdin) >/dev/stdout && : >/dev/stderr")
    terminal.run("echo linked >$(ls /dev/vfd/m202* | head -n 1)")
    terminal.wait_for("│linked ")
    terminal.run("ls /dev/vfd/*-raw | wc -l | grep -x 5 && ls -L /dev/vfd/* /dev/vfd/gp1212*-fb")
    terminal.tmux("send-keys", "-l", "sh -c 'echo sleep\"\"ing; exec sleep 600'\n")
    terminal.wait_for("sleeping")
    terminal.tmux("send-keys", "C-c")
    terminal.wait_for("(?s)sleeping.*guest#")


def test_the_displays_have_the_numbers_that_the_readme_gives(terminal):
    models = terminal.run("echo $(cat /sys/class/vfd/vfd[0-2]/model)")
    assert "cu40026-tw200a gp1184a01a gp1212a02a" in models


def test_leaving(terminal):
    terminal.tmux("send-keys", "-l", "\nexit\n")
    terminal.wait_for("ended 0")
