# SPDX-License-Identifier: GPL-2.0
"""Alphabets and encodings, with the kernel's code pages. tests/terminal has every character."""

import errno
import os

import pytest

from rigs import GP1184, GP1212, KH402
from vfdvm import Display, Machine

RUSSIAN = "Пётр и Її Зимний вечер"
JAPANESE = "日本語の表示 ｶﾅ"
HINT = "name its encoding in"


@pytest.fixture(scope="module")
def vm():
    displays = {GP1184: Display(GP1184, "serdev"), GP1212: Display(GP1212, "i2c"),
                KH402: Display(KH402, "i2c")}
    with Machine("debug", displays, clock="fast", modules=["nls_cp1251"]) as machine:
        yield machine


@pytest.fixture
def panel(vm):
    vm[GP1212].set("font", "8x16")
    vm[GP1212].write("\f")
    yield vm[GP1212]
    vm[GP1212].set("charset", "auto")


def top(display):
    return display.module.text()[0].rstrip()


def read(vm, display):
    return vm.read(display.node).split("\n")[0].rstrip()


def dots_of(display, data):
    display.write("\f")
    display.write(data)
    return display.module.dots()


def test_the_gp1212_shows_the_signs_of_its_rom(panel):
    codes = [*range(0x8740, 0x875e), *range(0x875f, 0x8776), 0x877e, *range(0x8780, 0x8790)]
    signs = "♪℃★∴∵" + "".join(code.to_bytes(2, "big").decode("cp932") for code in codes)
    for first in range(0, len(signs), 16):
        panel.write("\f" + signs[first:first + 16])
        assert top(panel) == signs[first:first + 16]


def test_letters_arrows_and_lines_take_one_cell(vm, panel):
    text = "Привет ώρα ┌─→■–x"
    panel.write(text)
    assert top(panel) == " " * 15 + "-x" and read(vm, panel) == text
    inked = [any(any(row[8 * column:8 * column + 8]) for row in panel.module.dots())
             for column in range(len(text))]
    assert inked == [char != " " for char in text]


def test_the_gp1184_mixes_its_code_pages_with_drawings(vm):
    vm[GP1184].write("\fżЖΣ₽ώパ")
    assert top(vm[GP1184]) == "żЖΣ\ue000\ue000ﾊﾟ"
    assert vm[GP1184].module.glyph_at(3, 0) != vm[GP1184].module.glyph_at(4, 0)


def test_a_stray_byte_and_an_emoji_take_one_cell_each(vm):
    vm[KH402].write("\fЗ".encode() + b"\xd0" + " 21°C 👨‍👩‍👧‍👦🇩🇪👍🏽!".encode())
    assert top(vm[KH402]).replace("ﾟ", "°") == "\ue000? 21°C ???!"


def test_the_first_guess_is_logged_once(vm):
    display = vm[GP1184]
    display.write("\fcafé")
    with vm.open(display.node, os.O_WRONLY) as file:
        file.write(b"\xc3")
        file.write(b"\xa9")
    assert HINT not in str(vm.log())
    for _ in range(2):
        display.write(RUSSIAN.encode("cp1251"))
    assert str(vm.log()).count(f"{HINT} {display.sysfs}/charset") == 1


@pytest.mark.parametrize("charset, text", [("cp1251", RUSSIAN), ("cp866", "Зимний вечер"),
                                           ("cp932", JAPANESE)])
def test_charset_names_the_encoding_of_what_is_not_utf8(vm, panel, charset, text):
    right, saved = dots_of(panel, text), text.encode(charset)
    assert dots_of(panel, saved) != right
    panel.set("charset", charset)
    assert panel.get("charset") == charset
    for data in saved, text.encode(), text.encode("utf-8-sig"), (text + "\r\n").encode("utf-16"):
        assert dots_of(panel, data) == right and read(vm, panel) == text

    with vm.open(panel.node, os.O_WRONLY) as file:
        for byte in b"\f" + saved:
            file.write(bytes([byte]))
    assert read(vm, panel) == text
    panel.write("\f")
    vm.write(panel.sysfs + "/message", saved)
    assert read(vm, panel) == text


def test_text_that_waits_on_the_tty_keeps_its_charset(vm, panel):
    """The shell outranks the work item that takes the text in."""
    vm.run(f"renice -n -20 $$; cd {panel.sysfs}; exec 3>/dev/ttyVFD{panel.index}; for i in 1 2 3;"
           r"do echo cp1251 >charset; printf '\377\376' >&3; echo auto >charset; done")
    assert read(vm, panel) == "яю" * 3


def test_bytes_that_the_charset_lacks_cost_one_cell(vm, panel):
    panel.set("charset", "cp1251")
    panel.write(b"\xff\xfe\x98\xe0 \x98")
    assert read(vm, panel) == "яю\ufffdа \ufffd"
    panel.set("charset", "cp932")
    panel.write(b"\f\x93 \x93\xfa")
    assert read(vm, panel) == "\ufffd 日"


@pytest.mark.parametrize("name", ["klingon", "\n", "cp1251 x", "cp1251\0x", "%s%n", "x" * 100])
def test_an_unknown_charset_is_refused(panel, name):
    panel.set("charset", "cp866")
    with pytest.raises(OSError) as refusal:
        panel.set("charset", name)
    assert refusal.value.errno == errno.EINVAL and panel.get("charset") == "cp866"


def test_a_table_is_held_only_while_a_display_uses_it(vm):
    def users():
        return int(vm.read("/sys/module/nls_cp1251/refcnt"))

    display = vm[GP1184]
    for name, count in ("cp1251", 1), ("cp1251", 1), ("auto", 0), ("cp1251", 1):
        display.set("charset", name)
        assert users() == count
    display.unbind()
    vm.wait_for(lambda: users() == 0, "the table's release")
    display.bind()
    display.set("repair_seconds", 0)


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be"])
def test_lcd_reads_utf16_with_its_mark(vm, codec):
    vm.write("/dev/lcd", "\f")
    vm.put("/tmp/saved", "\ufeffGrün 5 €\r\ntwo\r\n".encode(codec))
    vm.run("cat /tmp/saved >/dev/lcd")
    vm[KH402].sync()
    assert [row.rstrip() for row in vm.read(vm[KH402].node).splitlines()] == ["Grün 5 €", "two"]
    assert top(vm[KH402]).startswith("Grün 5 ")
