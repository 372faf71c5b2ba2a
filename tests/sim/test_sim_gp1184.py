# SPDX-License-Identifier: GPL-2.0
"""The GP1184A01A, against its datasheet."""

import pytest
from test_sim_characters import rows, send

from vfdsim.modules import GP1184

ONE_BYTE = "1f 28 66 11 0100 0100 01"


def lit(module):
    return {(x, y) for y, row in enumerate(module.dots()) for x, dot in enumerate(row) if dot}


def test_image_is_column_major_with_bit_7_on_top():
    gp = send(GP1184(), "1f 24 0000 0000 1f 28 66 11 8c00 0200 01 80 00 00 01", bytes(276))
    assert lit(gp) == {(0, 0), (1, 15)}


def test_image_is_clipped_and_leaves_the_cursor():
    gp = send(GP1184(), "1f 24 8b00 0100 1f 28 66 11 0200 0200 01 80 ff ff ff")
    assert (lit(gp), gp.position) == ({(139, 8)}, (139, 1))


@pytest.mark.parametrize("mode, result", [
    ("1f7700", 0x0a), ("1f7701", 0x0e), ("1f7702", 0x08), ("1f7703", 0x06), ("1f7201", 0xf5)])
def test_mixture_and_reverse(mode, result):
    assert send(GP1184(), ONE_BYTE, "0c", mode, ONE_BYTE, "0a").image()[0] == result


def test_code_pages_and_national_sets():
    gp = send(GP1184(), "84 1b7411 80 1b7413 d5 1b7401 b1 5b 1b5202 5b 1f7201 41")
    assert rows(gp)[0] == "äА€ｱ[ÄA"
    assert [gp.reverse_at(column, 0) for column in (5, 6)] == [False, True]


@pytest.mark.parametrize("mode, screen", [
    ("1f01", ["ijcd", "efgh"]), ("1f02", ["efgh", "ij"]), ("1f03", ["ghij", ""])])
def test_line_ends(mode, screen):
    assert rows(send(GP1184(width=28), mode, b"abcdefghij")) == screen


def test_fonts_set_the_grid():
    assert send(GP1184(), "1f28674002 02", b"big").text() == ["big".ljust(10)]
    assert send(GP1184(), "1f28670300", b"x" * 24).text() == ["x" * 23, "x".ljust(23)]
    assert rows(send(GP1184(), "1f28670302", b"i l" * 10)) == ["i l" * 10, ""]


def test_text_that_is_drawn_over_is_gone():
    gp = send(GP1184(), b"ab")
    assert gp.text_only()
    assert rows(send(gp, "0b", ONE_BYTE, "ff"))[0] == " b" and not gp.text_only()


def test_text_in_an_older_font_follows_the_grid():
    assert rows(send(GP1184(), b"old ", "1f28674002 02", b"new")) == ["  new", "old"]


def test_downloads_apply_to_new_text_when_enabled():
    gp = send(GP1184(), "1b26 01 41 42 05 8000000002 07 01000000000080", b"A", "1b2501", b"AB")
    assert rows(send(gp, "1b3f0141", b"A"))[0] == "A\ue000\ue001A"
    assert {dot for dot in lit(gp) if 7 <= dot[0] < 21} == {(8, 0), (12, 6), (14, 7), (20, 0)}


def test_windows_keep_text_and_clearing_inside():
    gp = send(GP1184(), b"0123456789", "1f287702 0101 0e00 0000 1500 0200 1f28770101 0c", b"abcd")
    assert rows(gp) == ["01abc56789", "  d"]
    assert rows(send(gp, "1f287702 0100", b"!"))[0] == "01abc56789!"


@pytest.mark.parametrize("follows, screen", [(False, "hidden"), (True, "Xidden")])
def test_scroll_action_shows_the_hidden_area(follows, screen):
    gp = send(GP1184(cursor_follows_view=follows), "1f24 8c00 0000", b"hidden")
    assert gp.dark
    assert rows(send(gp, "1f286110 0200 8c00 00 1f24 0000 0000", b"X"))[0] == screen


def test_blink_follows_the_clock():
    gp = send(GP1184(), b"x", "1f286111 01 0a 0a 00")
    phases = []
    for t in 0.1, 0.2, 0.3:
        gp.advance(t)
        phases.append(gp.dark)
    assert phases == [False, True, False]


def test_screen_saver_ends_with_any_byte_but_power_saving_does_not():
    gp = send(GP1184(), "1f5803 1f28614003")
    assert len(lit(gp)) == 140 * 16
    assert (lit(send(gp, "0b")), gp.level) == (set(), 3)
    assert send(gp, "1f28614000", b"x").level == 0
    assert not send(gp, "1f28614001").dark


def test_flicker_is_a_dot_that_changes_and_comes_back():
    for between, blinked in ("80", False), ("81", False), ("01", True), ("c1", True):
        gp = send(GP1184(), ONE_BYTE, "80")
        gp.mark()
        assert send(gp, ONE_BYTE, between, ONE_BYTE, "81").blinked() == blinked
