# SPDX-License-Identifier: GPL-2.0
"""An ncurses program that draws seeded screens: curses_screens.py SEED COUNT.

After each screen it writes MARK, which is a window title, and waits for a line on standard input.
"""

import curses
import locale
import os
import random
import string
import sys

MARK = b"\033]2;screen\007"


def words(source, letters, limit):
    length = source.randrange(1, limit + 1)
    if source.random() < 0.3:
        return source.choice(letters) * length
    return "".join(source.choices(letters + "   ", k=length))


def change(window, source, letters):
    rows, columns = window.getmaxyx()
    y, x = source.randrange(rows), source.randrange(columns)
    window.move(y, x)
    window.attrset(source.choice([0, 0, 0, curses.A_REVERSE, curses.A_BOLD, curses.A_UNDERLINE]))
    source.choice([
        lambda: window.addstr(words(source, letters, columns)),
        lambda: window.addstr(y, 0, words(source, letters, 2 * columns)),
        lambda: [window.addstr(row, 0, words(source, letters, columns - 1)) for row in range(rows)],
        lambda: window.insstr(words(source, string.ascii_letters, 4)),
        lambda: [window.delch() for _ in range(source.randrange(1, 5))],
        lambda: window.insdelln(source.choice([-2, -1, 1, 2])),
        lambda: window.scroll(source.choice([-2, -1, 1, 2])),
        lambda: window.hline(curses.ACS_HLINE, source.randrange(1, columns)),
        lambda: window.vline(curses.ACS_VLINE, rows),
        window.box, window.clrtoeol, window.clrtobot,
    ])()


def main(seed, count):
    locale.setlocale(locale.LC_ALL, "")
    letters = string.ascii_letters + string.digits
    if locale.nl_langinfo(locale.CODESET) == "UTF-8":
        letters += "äéñ°"
    source = random.Random(seed)
    window = curses.initscr()
    curses.typeahead(-1)
    window.idlok(True)
    window.scrollok(True)
    for _ in range(count):
        for _ in range(source.choice([1, 1, 2, 4])):
            change(window, source, letters)
        window.refresh()
        os.write(1, MARK)
        sys.stdin.readline()
    curses.endwin()


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
