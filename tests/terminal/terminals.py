# SPDX-License-Identifier: GPL-2.0
"""The driver's terminal, libvterm and tmux, each able to say what some bytes make it show."""

import ctypes
import functools
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from vfdvm.host import need, prepared

TERMS = ["xterm-256color", "linux", "vt100", "screen", "tmux-256color"]
WHERE = b"\033[6n"


class Screen(NamedTuple):
    rows: list
    cursor: str         # the answer to WHERE
    reverse: set = None


@functools.cache
def driver():
    library = ctypes.CDLL(str(prepared("fuzz", "--library") / "terminal.so"))
    library.terminal_write.restype = ctypes.c_char_p
    library.terminal_reverse.restype = ctypes.c_bool
    return library


class Driver:
    """Only the newest one works."""

    def __init__(self, columns, rows, tty=True):
        self.columns, self.rows = columns, rows
        driver().terminal_start(columns, rows, tty)

    def write(self, data):
        return driver().terminal_write(data, ctypes.c_size_t(len(data))).decode()

    def cell(self, x, y):
        code = driver().terminal_char(y * self.columns + x)
        return (chr(code), driver().terminal_reverse(y * self.columns + x)) if code else ("", False)


class Position(ctypes.Structure):
    _fields_ = [("row", ctypes.c_int), ("column", ctypes.c_int)]


class Cell(ctypes.Structure):
    _fields_ = [("chars", ctypes.c_uint32 * 6), ("width", ctypes.c_char),
                ("attributes", ctypes.c_uint), ("colours", ctypes.c_uint8 * 8)]
    REVERSE = 1 << 5
    SECOND_HALF = 0xffffffff


@functools.cache
def libvterm():
    need("libvterm0")
    library = ctypes.CDLL("libvterm.so.0")
    library.vterm_new.restype = library.vterm_obtain_screen.restype = ctypes.c_void_p
    return library


class Vterm:
    def __init__(self, columns, rows):
        self.columns, self.rows, self.library = columns, rows, libvterm()
        self.term = ctypes.c_void_p(self.library.vterm_new(rows, columns))
        self.library.vterm_set_utf8(self.term, 1)
        self.screen = ctypes.c_void_p(self.library.vterm_obtain_screen(self.term))
        self.library.vterm_screen_enable_altscreen(self.screen, 1)
        self.library.vterm_screen_reset(self.screen, 1)

    def __del__(self):
        self.library.vterm_free(self.term)

    def write(self, data):
        self.library.vterm_input_write(self.term, data, ctypes.c_size_t(len(data)))
        answer = ctypes.create_string_buffer(256)
        self.library.vterm_output_read(self.term, answer, ctypes.c_size_t(255))
        return answer.value.decode()

    def cell(self, x, y):
        """libvterm gives erased cells the current attributes, which xterm does not."""
        cell = Cell()
        self.library.vterm_screen_get_cell(self.screen, Position(y, x), ctypes.byref(cell))
        code = cell.chars[0]
        if code in (0, Cell.SECOND_HALF):
            return "" if code else " ", False
        return chr(code), bool(cell.attributes & Cell.REVERSE)


def spelt_out(data):
    """Without ESC [ b, after which libvterm wraps a column early. tmux is the oracle for that."""
    return re.sub(rb"(.)\033\[(\d+)b", lambda found: found[1] * (1 + int(found[2])), data)


def screen_of(terminal):
    cells = [[terminal.cell(x, y) for x in range(terminal.columns)] for y in range(terminal.rows)]
    return Screen(["".join(char for char, _ in row).rstrip(" ") for row in cells],
                  terminal.write(WHERE),
                  {(x, y) for y, row in enumerate(cells) for x, cell in enumerate(row) if cell[1]})


def tmux_screens(columns, rows, inputs, folder):
    """The rows and the cursor after each of the inputs, on a tmux server of its own."""
    need("tmux")
    job = folder / "tmux.json"
    job.write_text(json.dumps(inputs))
    tmux = ["tmux", "-u", "-f", "/dev/null", "-S", folder / "tmux.socket"]
    try:
        subprocess.run([*tmux, "new-session", "-d", "-x", str(columns), "-y", str(rows),
                        sys.executable, Path(__file__).with_name("in_tmux.py"), job, ";",
                        "wait-for", "done"], check=True, timeout=120, env={"PATH": "/usr/bin"})
    finally:
        subprocess.run([*tmux, "kill-server"], capture_output=True)
    return [Screen(*screen) for screen in json.loads(job.read_text())]
