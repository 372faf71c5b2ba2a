# SPDX-License-Identifier: GPL-2.0
"""The three character modules, against their datasheets."""

import pytest

from vfdsim.modules import CU40026, KH402, M202


def send(module, *parts):
    """Strings are hex."""
    module.feed(b"".join(bytes.fromhex(p) if isinstance(p, str) else p for p in parts))
    assert module.errors == []
    return module


def rows(module):
    return [row.rstrip() for row in module.text()]


def lcd(*parts, module=None):
    """Numbers are instructions, and bytes are data."""
    if module is None:
        module, parts = KH402(), (0x38, 0x0c, *parts)
    for part in parts:
        for value in [part] if isinstance(part, int) else part:
            module.write(isinstance(part, bytes), value)
    assert module.errors == []
    return module


def test_m202_glyph_is_the_sheets_digit_one():
    m202 = send(M202(), "03 1b 23 08 42 11 c0 1b")
    assert m202.glyph_at(0, 0) == (4, 12, 4, 4, 4, 4, 14)
    assert rows(m202) == ["\ue000", ""]
    assert [row[:5] for row in m202.dots()[:2]] == [[0, 0, 1, 0, 0], [0, 1, 1, 0, 0]]


@pytest.mark.parametrize("reading, kept", [
    ("always", (False, False, False)), ("wrap", (True, False, False)),
    ("unmoved", (True, True, False)), ("never", (True, True, True))])
def test_m202_first_cell(reading, kept):
    ways = (b"a" * 39, "10 00"), (b"a" * 40, "10 00"), (b"a" * 40,)
    found = [rows(send(M202(first_cell_erases=reading), *way, b"X")) != ["X", ""] for way in ways]
    assert tuple(found) == kept


def test_m202_controls():
    m202 = send(M202(), b"abc", "08 10 14 80 b0 ef ed 04 40")
    assert (rows(m202), m202.level, m202.cursor) == (["ab", "Çα°Я"], 2, None)
    assert all(map(all, send(m202, "0f 0d").dots())) and m202.level == 5
    assert send(m202, "1f").cursor == (0, 0) and not m202.dark
    assert send(m202, "17 00").dark
    assert send(M202(cursor_after_reset=False), "1f").cursor is None


def test_cu_glyph_is_the_sheets_exclamation_mark():
    cu = send(CU40026(), "1b 43 a0 84 10 02 00 01 a0")
    assert cu.glyph_at(0, 0) == (4, 4, 4, 4, 0, 0, 4)


def test_cu_glyphs_push_out_the_oldest_and_hide_controls():
    cu = send(CU40026(user_glyphs=2), *(f"1b43 {code} ffffffff07" for code in ("41", "42", "0e")))
    assert rows(send(cu, b"AB\x0e"))[0] == "A\ue001\ue000"


def test_cu_tables_share_the_screen_and_the_euro_goes_with_ct0():
    cu = send(CU40026(), "1a ad c4 19 c4")
    assert rows(cu)[0] == "€Äﾄ"
    assert rows(send(cu, "18"))[0] == " Äﾄ"
    assert rows(send(CU40026(table=1), "c4"))[0] == "ﾄ"


@pytest.mark.parametrize("mode, screen", [
    ("11", ["ijcd", "efgh"]), ("12", ["efgh", "ij"]), ("13", ["ghij", ""])])
def test_cu_line_ends(mode, screen):
    assert rows(send(CU40026(width=4), mode, b"abcdefghij")) == screen


def test_cu_cursor_and_brightness():
    cu = send(CU40026(), "1b 48 29", b"x", "0e 1b 4c 40")
    assert (cu.cursor, cu.level, cu.dark) == ((2, 1), 2, False)
    assert send(cu, "16").dark
    assert (send(cu, "1b 49").cursor, cu.level) == ((0, 0), 4)


def test_cu_self_test_lasts_until_a_power_cycle():
    cu = CU40026()
    cu.feed(b"\x1bI", 5, 1e-3)
    cu.line_break(5.01)
    cu.feed(b"\x1bI", 6, 1e-3)
    assert cu.self_test and "self-test" in cu.errors[0]
    cu.power_cycle(7)
    assert not cu.self_test


def test_kh402_rom_addresses_and_brightness():
    kh = lcd(b"\x5c\x8c\x8e\x7e\xdf", 0xa7, b"ab", 0x3a)
    assert rows(kh) == ["¥\\~→ﾟ".ljust(39) + "a", "b"]
    assert kh.level == 2
    assert lcd(0x08, module=kh).dark


def test_kh402_cgram_has_two_codes_and_changes_what_is_shown():
    kh = lcd(b"\x01\x09", 0x48, bytes(range(0xe1, 0xe9)))
    assert rows(kh)[0] == "\ue001\ue001"
    assert kh.glyph_at(1, 0) == tuple(range(1, 9))


def test_kh402_shift_and_entry_mode():
    assert rows(lcd(b"abc", 0x18))[0] == "bc".ljust(39) + "a"
    assert rows(lcd(0x82, 0x04, b"abc"))[0] == "cba"
    kh = lcd(0x0e, 0x85, 0x07, b"ab")
    assert (rows(kh)[0], kh.cursor) == ("   ab", (5, 0))
    assert (rows(lcd(0x02, module=kh))[0], kh.cursor) == ("     ab", (0, 0))
    assert [kh.read(0), lcd(0x85, module=kh).read(1), kh.read(0)] == [0, ord("a"), 6]


@pytest.mark.parametrize("before", [(), (0x20,), (0x20, 0x80)])
def test_kh402_nibbles_3332_recover_from_any_state(before):
    kh = lcd(*before, 0x30, 0x30, 0x30, 0x20, 0x20, 0x80, 0x00, 0x10, b"\x40\x10", module=KH402())
    assert (kh.bits, rows(kh)) == (4, ["A", ""])


def test_flicker_is_a_cell_that_changes_and_comes_back():
    cu = send(CU40026(), b"abc")
    cu.mark()
    assert not send(cu, "0c", b"abX").blinked()
    assert send(cu, "0e 0c", b"abX").blinked()
    cu.mark()
    assert send(cu, "1b 4c 00 1b 4c ff").blinked()
