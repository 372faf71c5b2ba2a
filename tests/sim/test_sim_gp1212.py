# SPDX-License-Identifier: GPL-2.0
"""The GP1212A02A, against its datasheet."""

import pytest
from test_sim_characters import rows, send
from test_sim_gp1184 import lit

from vfdsim.modules import GP1212

VERSION = bytes.fromhex("02 30 30 2e 31 30 03")


def stored(module):
    return {address: value for address, value in enumerate(module.image()) if value}


def test_addresses():
    gp = send(GP1212(), "1b4a30 0000 30 0100 80 1b4a30 0900 30 0100 40 1b4a30 ff07 31 0100 01")
    assert lit(gp) == {(0, 0), (1, 9), (255, 63)}


def test_directions():
    assert stored(send(GP1212(), "1b4a30 0700 30 0200 0102")) == {7: 1, 8: 2}
    assert stored(send(GP1212(), "1b4a30 f107 31 0400 01020304")) == {0x7f1: 1, 0x7f9: 4}


def test_the_sheets_box_transfer():
    data = bytes(range(1, 65))
    gp = send(GP1212(), "1b4a31 1502 30 4000", data, "1b5c42 31 1100 08 02 1b5c4831 1b5c44 1502")
    assert stored(gp) == {0x11 + at: data[at] for at in range(64) if at % 8 < 2}


def test_box_input_overwrites_its_last_byte():
    gp = send(GP1212(), "1b5c42 32 0100 02 02 1b5c4832 1b5c5d 0500 0102030405")
    assert stored(gp) == {1: 1, 2: 2, 9: 3, 10: 5}
    assert send(gp, "1b5c324a").dark


@pytest.mark.parametrize("box", ["1b5c42 31 0000 00 08 1b5c4831",
                                 "1b5b54 31 0000 30 30 01 01 1b5b4831"])
def test_bit_images_are_taken_while_a_box_is_selected(box):
    gp = send(GP1212(), box, "1b4a30 0000 30 0100 ff 1b4a31 0000 30 0100 ff")
    assert not gp.dark and any(gp.data_memory)


@pytest.mark.parametrize("define, select", [("1b5c42 {} 0000 00 08", "1b5c48"),
                                            ("1b5b54 {} 0000 30 30 01 01", "1b5b48")])
@pytest.mark.parametrize("removes", [True, False])
def test_deselecting_may_remove_a_box(define, select, removes):
    gp = send(GP1212(deselect_removes=removes), define.format(31), define.format(32),
              *(select + box for box in ("31", "32", "31", "30")))
    gp.feed(bytes.fromhex(select + "31"))
    assert ["not defined" in error for error in gp.errors] == [True] * removes


@pytest.mark.parametrize("reading, row", [("ignored", "abcd"), ("moves", "adc"),
                                          ("prints", "abc##d")])
def test_backspace_outside_a_box(reading, row):
    assert rows(send(GP1212(stray_backspace=reading), b"abc\x08\x08d"))[0] == row


def test_text_and_controls_outside_a_box():
    gp = send(GP1212(), b"a\\~\xb1\x08\r\nb", "1b4a5730 3100 1b4a6d3130", b"r")
    assert gp.text()[:2] == ["a¥~ｱb".ljust(42), " r".ljust(42)]
    assert gp.reverse_at(1, 1) and not gp.reverse_at(0, 0)


def test_shift_jis_takes_two_cells():
    gp = send(GP1212(), "1b4a4631", "a日本b".encode("shift_jis"))
    assert gp.text() == ["a日本b" + " " * 26] + [" " * 32] * 3


def test_text_box():
    gp = send(GP1212(), "1b5b54 31 0000 30 31 20 02 1b5b4831", b"one\r\ntwo\r\nthree")
    assert rows(gp) == ["two", "three", "", ""]
    assert rows(send(gp, "1b5b313b313048", b"X"))[0] == "two      X"
    assert rows(send(gp, "1b5b4827", b"T", "1b5b304b"))[:2] == ["T", "three"]
    assert send(gp, "1b5b324a").dark


def test_user_font_survives_in_flash():
    gp = send(GP1212(), "1b6a47 30 41 800000000001 1b6a4530 1b4a5253", b"A", "1b6a4531", b"A")
    assert rows(gp)[0] == "A\ue000"
    assert {dot for dot in lit(gp) if dot[0] >= 6} == {(6, 0), (11, 7)}


def test_clock_runs():
    gp = send(GP1212(), "1b6b53 03 0c 22 1b6b55 11 0000 30")
    assert rows(gp)[0] == "Wed. PM 00:34"
    gp.advance(12 * 3600)
    assert rows(gp)[0] == "Thu. AM 00:34"
    assert send(gp, "1b6b3d58").dark


def test_scrolls_move_in_from_the_right():
    gp = send(GP1212(), "1b5d53 0000 3c 01 1b5d42 30 01 1b5d43 01 02", b"hi", "1b5d3e 30 01 30 00")
    gp.advance(30 * 0.02)
    assert (rows(gp)[0], gp.scrolling, gp.scroll_text) == ("     hi", True, ["hi"])
    gp.advance(72 * 0.02)
    assert gp.dark and not gp.scrolling
    send(gp, "1b4a31 0000 30 0100 80 1b5d44 0000 0100 1b5d3e 31 00 31 00")
    gp.advance(gp.now + 10 * 0.04)
    assert lit(send(gp, "1b5d3d58")) == {(50, 0)}


def test_the_sheets_flash_example():
    gp = send(GP1212(), "1b6a4134 1b6a53 34 0900 000102030405060708",
              "1b5c42 31 0504 02 02 1b5c4831 1b5c46 34 0100 04")
    assert stored(gp) == {0x405: 1, 0x406: 2, 0x40d: 5, 0x40e: 6}
    assert (gp.flash_erases, gp.flash_writes, gp.flash[3][8:10]) == (1, 1, b"\x08\xff")
    assert send(gp, "1b6a55 0800 01 01 34 0300 04").data_memory[8] == 3


def test_macro_waits_and_then_replies():
    gp = send(GP1212(), "1b6a6d 30 0600", b"a", "1b6a770a", b"b", "1b6a6431")
    assert (rows(gp)[0], gp.replies) == ("a", [])
    gp.advance(1)
    assert (rows(gp)[0], gp.replies, gp.macro_running) == ("ab", [VERSION], False)


def test_power_on_macro_must_be_stopped():
    gp = send(GP1212(), "1b6a6d 31 0200", b"hi")
    gp.power_cycle()
    gp.feed(b"\x08x")
    assert rows(gp)[0] == "hi" and "macro is running" in gp.errors.pop()
    assert rows(send(gp, "1b6a6432", b"!"))[0] == "hi!"
    assert send(gp, "1b6a6430 1b4a5253").dark


def test_levels_supply_and_version():
    gp = send(GP1212(), "1b4a4432 1b4a4230 1b6a4944", b"x")
    assert (gp.level, gp.dark, gp.replies) == (0, True, [VERSION])
    assert (send(gp, "1b4a4231").level, gp.dark) == (2, False)
