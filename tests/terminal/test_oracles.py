# SPDX-License-Identifier: GPL-2.0
"""Seeded escapes and ncurses screens give the same screen here as on libvterm and on tmux."""

import ctypes
import random
import string
import sys
import unicodedata

import pytest

from terminal import curses_screens
from terminal.recording import record
from terminal.terminals import (TERMS, WHERE, Driver, Vterm, driver, screen_of, spelt_out,
                                tmux_screens)

SIZES = [(20, 2), (16, 4), (42, 8)]
EMOJI_PARTS = {*range(0x1f1e6, 0x1f200), *range(0x1f3fb, 0x1f400)}  # of flags, and skin tones


class Escapes:
    """Makes seeded input. Each oracle gets only what it does as xterm does."""

    def __init__(self, seed, columns, rows):
        self.source, self.columns, self.rows = random.Random(seed), columns, rows
        self.pick = self.source.choice

    def count(self, limit):
        return self.pick(["", 0, 1, 2, self.source.randint(1, limit), limit + 3])

    def text(self, letters=string.ascii_letters + " äß€Ж─"):
        return "".join(self.source.choices(letters, k=self.pick([1, 3, 9, self.columns, 50])))

    def position(self):
        return f"\033[{self.count(self.rows)};{self.count(self.columns)}{self.pick('Hf')}"

    def region(self):
        top = self.source.randrange(1, self.rows)
        return self.pick(["\033[r", f"\033[{top};{self.source.randint(top + 1, self.rows)}r"])

    def nothing(self):
        return self.pick(["\0", "\a", "\033=", "\033[?1h", "\033[>4;2m", "\033[2 q", "\033[3J",
                          "\033]0;tïtle\a", "\033]2;title\033\\", "\033[22;0;0t", "\033[?2004h"])

    def choices(self):
        return [self.text, self.text, self.text, self.position, self.nothing,
                lambda: self.pick(["\r", "\r\n", "\033E"]),
                lambda: f"\033[{self.count(self.columns)}G"]

    def make(self):
        return [self.pick(self.choices())() for _ in range(self.source.randrange(1, 30))]


class VtermEscapes(Escapes):
    """libvterm still wraps after a move that goes nowhere, so a backspace comes before those."""

    def choices(self):
        return super().choices() + [
            lambda: self.pick(["\b", "\t", "\033H", "\033[g", "\033[3g"]),
            lambda: "\b" + self.pick(["\n", "\v", "\f", "\033D", "\033M", "\033[Z", "\033[2I"]),
            lambda: f"\033[{self.count(self.columns)}{self.pick('CDXP@`a')}",
            lambda: f"\033[{self.count(self.rows)}{self.pick('ABEFdeST')}",
            lambda: f"\r\033[{self.count(self.rows)}{self.pick('LM')}",
            lambda: f"\033[{self.pick(['', 0, 1, 2])}{self.pick('JK')}",
            lambda: f"\033[{self.pick(['7', '27', '', '38;5;7', '0;1;7', '48;2;7;0;7'])}m",
            lambda: f"\b\033[{self.pick(['4', '?7'])}{self.pick('hl')}",
            lambda: f"\0337{self.text()}\033[7m\r\0338",
            lambda: f"\033[?1049h{self.text()}\r\033[?1049l",
            lambda: f"\033(0{self.text('jklmnqtuvwxa`~fg')}\033(B",
            lambda: f"\033)0\016{self.text('jklmnqtuvwx')}\017",
            lambda: "\033[1\0;\r2H",
        ]


class TmuxEscapes(Escapes):
    """Regions, repeats and wide characters. tmux's cursor can be past the last column."""

    def choices(self):
        return super().choices() + [
            lambda: self.region() + "\033[H",  # tmux forgets origin mode when it moves home
            lambda: f"\033[?6{self.pick('hl')}",
            lambda: "\r" + self.pick(["\n", "\033D", "\033M"]),
            lambda: f"\r\033[{self.count(self.rows)}{self.pick('ABEFST')}",
            lambda: f"\033[r{self.position()}\r\033[{self.count(self.rows)}{self.pick('LM')}",
            lambda: f"\r{self.pick('xyz')}\033[{self.source.randrange(self.columns)}b",
            lambda: f"\r\033[2K{'日本😀a'[self.source.randrange(4):]}\033[8Gb\r\033[2Kパ\033[Cx",
        ]


@pytest.mark.parametrize("columns, rows", SIZES)
def test_seeded_escapes_on_libvterm(columns, rows):
    for seed in range(150):
        ours, theirs = Driver(columns, rows), Vterm(columns, rows)
        pieces = VtermEscapes(seed, columns, rows).make()
        for count, piece in enumerate(pieces, 1):
            ours.write(piece.encode())
            theirs.write(piece.encode())
            if count % 3 == len(pieces) % 3:
                assert screen_of(ours) == screen_of(theirs), pieces[:count]


@pytest.mark.parametrize("columns, rows", SIZES)
def test_seeded_escapes_on_tmux(columns, rows, tmp_path):
    inputs = ["".join(TmuxEscapes(seed, columns, rows).make()) + "\r" for seed in range(100)]
    for text, theirs in zip(inputs, tmux_screens(columns, rows, inputs, tmp_path), strict=True):
        ours = Driver(columns, rows)
        ours.write(text.encode())
        assert screen_of(ours).rows == theirs.rows, text


@pytest.mark.parametrize("language", ["C", "C.UTF-8"])
@pytest.mark.parametrize("term", TERMS)
def test_seeded_ncurses_screens(term, language):
    for columns, rows in SIZES:
        output = record([sys.executable, curses_screens.__file__, f"{term}{rows}", "60"],
                        columns, rows, {"TERM": term, "LC_ALL": language})
        screens = output.split(curses_screens.MARK)
        assert len(screens) == 61
        ours, theirs = Driver(columns, rows), Vterm(columns, rows)
        for data in screens:
            ours.write(data)
            theirs.write(spelt_out(data))
            assert screen_of(ours) == screen_of(theirs), data


def is_spelt(code):
    driver().vfd_spelling.restype = ctypes.c_void_p
    return bool(driver().vfd_spelling(0, code))


def test_widths_are_unicode_s():
    """A sign that is spelt out takes as many cells as its spelling."""
    ours = Driver(20, 2)
    for code in [*range(0x1100, 0x3400), *range(0x3400, 0x1f000, 37), *range(0x1f000, 0x1fb00)]:
        char = chr(code)
        if (unicodedata.category(char)[0] in "LNPS" and code not in EMOJI_PARTS
                and not is_spelt(code)):
            width = 2 if unicodedata.east_asian_width(char) in "WF" else 1
            assert ours.write(f"\r{char}".encode() + WHERE) == f"\033[1;{1 + width}R", hex(code)
