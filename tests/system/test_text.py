# SPDX-License-Identifier: GPL-2.0
"""Text on /dev/vfdN and /dev/lcd, on every module."""

import itertools
import os
import random
import unicodedata

import pytest

from rigs import (CU, GP1184, GP1212, GRAPHIC, KH402, M202, allow_evicted_glyphs,
                  room_for_all_glyphs)
from vfdvm import Display, Machine
from vfdvm.pictures import noise

DISPLAYS = {GP1184: Display(GP1184, "serdev"), GP1212: Display(GP1212, "i2c"),
            M202: Display(M202, "serdev"), CU: Display(CU, "serdev"), KH402: Display(KH402, "i2c")}
CHARACTER = M202, CU, KH402
SLOTS = {M202: 4, CU: 16, KH402: 8}
DRAWN = "#"


@pytest.fixture(scope="module")
def vm():
    with Machine("debug", DISPLAYS, clock="fast") as machine:
        yield machine


class Node:
    """A text node of one display, cleared."""

    def __init__(self, vm, model, lcd=False):
        self.vm, self.model, self.lcd = vm, model, lcd
        self.display = vm[model]
        self.module = self.display.module
        if lcd:
            self.become_lowest()
        self.path = "/dev/lcd" if lcd else self.display.node
        self.columns, self.rows = int(self.display.get("columns")), int(self.display.get("rows"))
        self.display.write("\033c")

    def become_lowest(self):
        lowest = min((self.vm[model] for model in CHARACTER), key=lambda display: display.index)
        if lowest is not self.display:
            for step in "unbind", "bind":
                for display in self.display, lowest:
                    getattr(display, step)()
            for display in self.display, lowest:
                display.set("repair_seconds", 0)

    def show(self, *writes):
        with self.vm.open(self.path, os.O_WRONLY) as file:
            for data in writes:
                file.write(data)
        self.display.sync()
        return self.lines()

    def lines(self):
        """The glass, with DRAWN for a glyph, and without blanks at the ends."""
        def cell(char):
            return DRAWN if "\ue000" <= char <= "\ue0ff" else "°" if char == "ﾟ" else char
        rows = ["".join(map(cell, row)).rstrip() for row in self.module.text()]
        return "\n".join(rows).rstrip("\n").split("\n")

    def glyph(self, column, row=0):
        """A drawn cell's first seven rows."""
        if self.model not in GRAPHIC:
            return tuple(self.module.glyph_at(column, row)[:7])
        left = column * 6 if self.model == GP1212 else column * 7 + 1
        return tuple(int("".join(map(str, dots[left:left + 5])), 2)
                     for dots in self.module.dots()[:7])

    def sent(self):
        return int(self.vm.read(self.display.debugfs + "/bytes"))


TERMINALS = [(model, False) for model in DISPLAYS]
LCDS = [(model, True) for model in CHARACTER]


def on(nodes):
    return pytest.mark.parametrize("node", nodes, indirect=True,
                                   ids=[model + "-lcd" * lcd for model, lcd in nodes])


@pytest.fixture
def node(vm, request):
    return Node(vm, *request.param)


@on(TERMINALS + LCDS)
def test_everyday_text(node):
    assert node.show("30°C") == ["30°C"]
    assert node.show(b"\f30\xc2", b"\xb0C") == ["30°C"]
    node.show(b"\f30\xc2")
    assert node.show(b"\xb0C") == ["30°C"]
    assert node.show("\fone\r\ntwo\r\n") == ["one", "two"]
    assert node.show("\f\033[1;32mok\033[0m done") == ["ok done"]
    assert node.show("\f\033[Lx7y1;X") == ["", "       X"]

    shown = node.show("\f[Ärger] ü")
    if node.model == GP1212:
        assert shown == ["[ rger]"] and any(node.glyph(1)) and any(node.glyph(8))
    else:
        assert shown == ["[Ärger] ü"]

    shown = node.show("\fa\\b~")
    if node.model == GP1212:
        assert shown == ["a b~"] and node.glyph(1) == (0, 16, 8, 4, 2, 1, 0)
    else:
        assert shown == ["a\\b~"]


@on(TERMINALS + LCDS)
def test_bad_escapes_do_not_swallow_later_text(node):
    node.show("\033[Lx999y999;X")
    assert node.show("\033[Hlater")[0] == "later"
    for start in "\033[Lx1", "\033[LG1", "\033[1", "\033]0;", "\033(":
        assert node.show("\f", start, "1" * 300, "\rlater\033[Lk")[-1] == "later"
        assert "z" in "".join(node.show("\f", start, "z" * 280))
        node.show("\f", start)
        assert node.show("later") == ["later"]


@on(TERMINALS + LCDS)
def test_full_rows_stay_in_place(node):
    rows = [chr(ord("a") + row) * node.columns for row in range(node.rows)]
    frame = "\033[L+\033[H" + "".join(row + "\n" for row in rows)
    assert node.show("\033[LI", frame, "\033[Lc\033[Lb") == rows
    node.show("\033[LC\033[LB")
    before = node.sent()
    node.show(frame, frame, frame)
    assert node.sent() == before


@pytest.fixture
def all_glyphs(node):
    with room_for_all_glyphs(node.display):
        yield


@on(TERMINALS + LCDS)
def test_user_glyphs(node, all_glyphs):
    glyphs = [tuple((3 * n + row) % 31 + 1 for row in range(7)) for n in range(8)]
    node.show(*(f"\033[LG{n}{bytes(rows).hex()}00;" for n, rows in enumerate(glyphs)))
    slots = SLOTS.get(node.model, 8)
    for first in 0, 4, 2:
        order = [(first + n) % 8 for n in range(8)]
        shown = node.show(b"\f" + bytes(order))
        assert [node.glyph(at) for at in range(8)][:slots] == [glyphs[n] for n in order][:slots]
        assert shown[0][slots:] == "?" * (8 - slots)
    node.show("\033[LG21f;")
    assert node.glyph(0) == (31, *glyphs[2][1:])


@on([(M202, False), (M202, True)])
def test_the_first_cell_does_not_erase_the_rest(node):
    node.show("a" * 20 + "\n" + "b" * 20)
    assert node.show("\033[HX") == ["X" + "a" * 19, "b" * 20]


@on(TERMINALS + LCDS)
def test_clearing_in_a_tight_loop_drops_nothing(node):
    with node.vm.open(node.path, os.O_WRONLY) as file:
        for count in range(40):
            file.write("\f" + "ab"[count % 2] * (1 + count % 2 * 17) + str(count % 10))
            if count % 3:
                file.fsync()
    assert node.show() == ["b" * 18 + "9"]


@on(TERMINALS + LCDS)
def test_text_never_becomes_a_command(node):
    allow_evicted_glyphs(node.display)
    node.show(b"\x1f\x0f\x1b(")
    source = random.Random(node.model)
    for _ in range(12):
        node.show(b"\f" + source.randbytes(source.choice([10, 60, 500])))
    node.show("\f", *("".join(chr(0xf000 + code) for code in range(at, at + 16)) + "\n"
                      for at in (0, 16)))
    assert node.show("\033cfine") == ["fine"]
    assert node.module.level == int(node.display.get("max_brightness"))


@on(TERMINALS + LCDS)
def test_two_writers_keep_their_own_escapes(node):
    with node.vm.open(node.path, os.O_WRONLY) as one, node.vm.open(node.path, os.O_WRONLY) as two:
        one.write("a\033[Lx5")
        two.write("b\033[")
        one.write("y1;c")
        two.write("Hd")
    assert node.show() == ["db", "     c"]


@on(TERMINALS)
def test_the_terminal_scrolls_only_when_it_must(node):
    rows = [f"line {n}" for n in range(node.rows)]
    assert node.show("\n".join(rows) + "\n") == rows
    assert node.show("x" * node.columns) == rows[1:] + ["x" * node.columns]
    assert node.show("y") == rows[2:] + ["x" * node.columns, "y"]


@on(LCDS)
def test_lcd_clips_and_returns_to_the_top(node):
    assert node.show("x" * 99 + "\ntwo\n") == ["x" * node.columns, "two"]
    assert node.show("three\n") == ["three", "two"]


@on(LCDS)
def test_lcd_passes_rom_codes(node):
    codes = {M202: b"\x84\xef", CU: b"\xe4\xb0", KH402: b"\xe1\xdf"}[node.model]
    assert node.show(codes[:1] + b" " + codes[1:]) == ["ä °"]


@on(TERMINALS)
def test_reading_gives_the_screen(node):
    node.show("né €\n日")
    rows = ["né €", "日"] + [""] * (node.rows - 2)
    assert node.vm.read(node.path) == "".join(row.ljust(node.columns) + "\n" for row in rows)


@on(TERMINALS)
def test_files_as_people_save_them(node):
    text = "Café – “5 €”\nÅse à Noël: é"
    node.show(text)
    clean = node.module.dots()
    crlf = text.replace("\n", "\r\n")
    for saved in (text.encode("utf-8-sig"), crlf.encode(), (crlf + "\r\n").encode("utf-16"),
                  b"\xfe\xff" + text.encode("utf-16-be"), text.encode("cp1252"),
                  crlf.encode("cp1252"), unicodedata.normalize("NFD", text).encode()):
        node.vm.put("/tmp/saved", saved)
        node.vm.run(f"{{ printf '\\f'; cat /tmp/saved; }} >{node.path}")
        node.show()
        assert node.module.dots() == clean, saved


@pytest.mark.parametrize("model, text", [
    (M202, "ÇüΩБЯ≤→█√"), (CU, "€Äÿαﾀ日▼Ж€½"), (KH402, "äñ§¥→←ﾀ円♪█"),
    (GP1184, "€é░Жяłő½ﾀπ")])
def test_rom_characters(vm, model, text):
    assert Node(vm, model).show(text) == [text]


@on([(model, False) for model in CHARACTER])
def test_cursor_and_display_switch(node):
    assert node.module.cursor is None
    for on_, off in ("\033[LC", "\033[Lc"), ("\033[LB", "\033[Lb"), ("\033[?25h", "\033[?25l"):
        node.show("\fab\033[2;4H", on_)
        assert node.module.cursor == (3, 1)
        node.show(off)
        assert node.module.cursor is None
    node.show("\033[Ld")
    assert node.module.dark
    assert node.show("\033[LD\033[L-") == ["ab"] and not node.module.dark


@on([(model, False) for model in (GP1184, GP1212)])
def test_text_and_picture_replace_each_other(node):
    assert (node.columns, node.rows) == {GP1184: (20, 2), GP1212: (42, 8)}[node.model]
    picture = noise(node.module.width, node.module.height, 1)
    for _ in range(2):
        assert node.show("\f\033[7mtext")[0] == "text" and node.module.text_only()
        node.display.draw(picture)
        assert node.module.dots() == picture


def test_lcd_is_the_lowest_character_module(vm):
    order = sorted((vm[model] for model in CHARACTER), key=lambda display: display.index)
    for display in order:
        vm.write("/dev/lcd", f"\f{display.model}")
        display.sync()
        assert display.module.text()[0].rstrip() == display.model
        display.unbind()
    assert not vm.exists("/dev/lcd")
    for display in order:
        display.bind()
        display.set("repair_seconds", 0)


def script(node, text):
    """Run shell commands, whose timing is the guest's alone. Returns the lines that they print."""
    names = (f"node={node.path} message={node.display.sysfs}/message "
             f"step={node.display.sysfs}/scroll_step_ms tty=/dev/ttyVFD{node.display.index} "
             f"bytes={node.display.debugfs}/bytes\n")
    return [line.rstrip() for line in node.vm.run(names + text).out.splitlines()]


@pytest.mark.parametrize("node, path", [
    ((M202, False), "$node"), ((M202, True), "$node"), ((GP1212, False), "$tty")
], indirect=["node"])
def test_a_clear_before_the_same_text_sends_nothing(node, path):
    node.show("one\ntwo")
    before = node.sent()
    for clear in [r"\033[H\033[2J", r"\033[H\033[J", r"\033c"] + [r"\f"] * (path == "$node"):
        script(node, f"""for pause in 0 35000; do printf '{clear}' >{path}; usleep $pause
            echo one >{path}; printf two >{path}; usleep 20000; done""")
    assert node.show() == ["one", "two"] and node.sent() == before

    node.show("\fone")
    before = node.sent()
    script(node, rf"""for n in $(seq 50); do
        printf '\033c' >{path}; usleep 9000; printf one >{path}; done""")
    assert node.show() == ["one"] and node.sent() == before


@on([(M202, False)])
def test_a_clear_alone_shows_and_fsync_does_not_wait(node):
    node.show("text")
    before = str(node.sent())
    early, late = script(node, r"""for n in $(seq 9); do
        printf '\f' >$node; usleep 20000; [ $n != 1 ] || cat $bytes; done; cat $bytes""")
    node.vm.pull()
    assert early == before != late and node.lines() == [""]

    node.show("text")
    early, late = script(node, r"""printf '\f' >$node; cat /proc/uptime
        sync $node; cat /proc/uptime""")
    node.vm.pull()
    assert float(late.split()[0]) - float(early.split()[0]) < 0.035 and node.lines() == [""]


@pytest.fixture
def still(node):
    """Messages do not move between scripts."""
    node.display.set("scroll_step_ms", 0)
    return node


LONG = "The Quiet Ones - A Very Long Song"


@on([(M202, False)])
def test_each_row_of_a_message_scrolls_by_itself(still):
    other = "0123456789 abcdefghij "
    still.display.set("message", f"{LONG}\r\n{other}\r\n")
    seen = script(still, """echo 100 >$step; usleep 50000
        for n in $(seq 80); do cat $node; usleep 50000; done; echo 0 >$step""")
    for row, cycle in enumerate([LONG + "   ", other]):
        views = [view for view, _ in itertools.groupby(seen[row::2])]
        assert len(views) > len(cycle)
        assert views == [(cycle * 4)[at:at + 20].rstrip() for at in range(len(views))]


@on([(M202, False)])
@pytest.mark.parametrize("write", ["printf '%s\\n' $n \"$long\"", "{ echo $n; echo \"$long\"; }"],
                         ids=["at once", "line by line"])
def test_an_unchanged_row_keeps_its_place(still, write):
    script(still, f"""long='{LONG}'; echo 100 >$step
        for n in $(seq 20); do {write} >$message; usleep 60000; done; echo 0 >$step""")
    top, second = still.show()
    assert top == "20" and 9 <= LONG.index(second) <= 13
    still.display.set("message", f"20\n{LONG}!")
    assert still.show() == ["20", LONG[:20]]


@on([(M202, False), (GP1212, False)])
def test_a_message_is_plain_text(still):
    still.display.set("message", "\033[1;31mred\033[m\033]0;title\a\tend\n\033[38;2;1;2;3mtwo")
    assert still.show() == ["red end", "two"]


@on([(M202, False)])
def test_the_lines_of_a_message(still):
    still.display.set("message", "one\ntwo\r\nthree\n")
    assert still.show() == ["one", "two three"]
    assert still.vm.read(f"{still.display.sysfs}/message") == "one\ntwo\r\nthree\n"
    still.display.set("message", "alone\n")
    assert still.show() == ["alone"]
    assert still.show("\033[2Hmine") == ["alone", "mine"]
    script(still, "{ echo first; usleep 200000; echo later; echo last; } >$message")
    assert still.show() == ["last", "mine"]


@on([(M202, False), (M202, True)])
@pytest.mark.parametrize("text, wanted, left", [
    ("\033[HHi", ["Hi", LONG[:20]], "\n" + LONG),
    ("\033[HT", ["T", LONG[:20]], "\n" + LONG),
    ("\033[2;9H\033[K", [LONG[:20]], LONG),
    ("\033[2;9H\033[P", [LONG[:20]], LONG),
    ("\033[S", [""], ""),
    ("\033[2;9H", [LONG[:20]] * 2, f"{LONG}\n{LONG}"),
])
def test_a_write_leaves_no_half_of_a_message(still, text, wanted, left):
    still.display.set("message", f"{LONG}\n{LONG}")
    assert still.show(text) == wanted
    assert still.vm.read(f"{still.display.sysfs}/message") == left + "\n"
