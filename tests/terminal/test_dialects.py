# SPDX-License-Identifier: GPL-2.0
"""What the tty and /dev/vfdN share, and where they differ."""

import pytest

from terminal.terminals import Driver, screen_of

EIGHT = "\r\n".join("12345678")


def shown(text, tty, columns=20, rows=2):
    """The rows, with | between them. Writing a byte at a time must give the same."""
    whole = Driver(columns, rows, tty)
    whole.write(text.encode())
    screen = screen_of(whole)
    split = Driver(columns, rows, tty)
    for byte in text.encode():
        split.write(bytes([byte]))
    assert screen_of(split) == screen
    return "|".join(screen.rows).rstrip("|")


@pytest.mark.parametrize("tty", [False, True], ids=["node", "tty"])
@pytest.mark.parametrize("text, rows, wanted", [
    ("Now playing: X\033[H\033[5PPaused", 2, "Paused: X"),
    (EIGHT + "\033[2S", 8, "3|4|5|6|7|8"),
    (EIGHT + "\033[H\033[2M", 8, "3|4|5|6|7|8"),
    (EIGHT + "\033[H\033[1L", 8, "|1|2|3|4|5|6|7"),
    (EIGHT + "\033[H\033M", 8, "|1|2|3|4|5|6|7"),
    ("\033(0lqqk\033(Bq", 2, "┌──┐q"),
    ("\033)0\016x+0\017x", 2, "│→█x"),
    ("x\033[9b", 2, "x" * 10),
    ("é\033[24b", 2, "é" * 20 + "|" + "é" * 5),
    ("\033[9bx", 2, "x"),
    ("ac\b\033[4hb\033[4ld", 2, "abd"),
    ("head\033[2;3r\033[2Ha\r\nb\r\nc", 3, "head|b|c"),
    ("\033[3Hfoot\033[1;2ra\r\nb\r\nc", 3, "b|c|foot"),
    ("\033[2;1r\033[9;99ra\r\nb\r\nc", 2, "b|c"),
    ("main\033[?1049h\033[Hother\033[?1049l!", 2, "main!"),
    ("\033]P1ff0000a\033]Rb", 2, "ab"),
    ("\033[?7l\033[4h\033(0\033cq\rq" + "." * 20, 2, "q" + "." * 19 + "|."),
    ("\033[?7l\033(0\033[!pq" + "." * 20, 2, "q" + "." * 19 + "|."),
    ("\033]0;never ends\r\nok", 2, "|ok"),
])
def test_both(text, rows, wanted, tty):
    assert shown(text, tty, rows=rows) == wanted


@pytest.mark.parametrize("text, on_node, on_tty", [
    ("A\r\nB\r\n\033[2;1HC", "A|C", "B|C"),
    ("a\nb", "a|b", "a| b"),
    ("ab\033[Lk", "ab", "k|ab"),
    ("ab\fc", "c", "ab|  c"),
    ("ab\033[2Jc", "c", "  c"),
    ("ab\033[\0001Dc", "ab1Dc", "ac"),
    ("x" * 20 + "\by", "x" * 19 + "y", "x" * 18 + "yx"),
    ("日a\033[4Gb", "日a b", "日ab"),
    ("\033[?7lThe Quiet Ones\r\nA Very Long Song Title Indeed",
     "The Quiet Ones|A Very Long Song Tit", "The Quiet Ones|A Very Long Song Tid"),
])
def test_differences(text, on_node, on_tty):
    assert (shown(text, tty=False), shown(text, tty=True)) == (on_node, on_tty)


def test_the_node_waits_to_scroll_in_a_region_too():
    assert shown("head\033[2;3r\033[2Ha\nb\nc\n", tty=False, rows=3) == "head|b|c"


def test_queries_are_answered():
    assert Driver(20, 2).write(b"\033[c\033[5n\033[2;7H\033[6n") == "\033[?6c\033[0n\033[2;7R"
