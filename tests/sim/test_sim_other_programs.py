# SPDX-License-Identifier: GPL-2.0
"""The later simulators take the bytes that other programs send to real units."""

import pytest

from vfdsim.modules import GP1287, GP1294, MDM166A, EscPos
from vfdsim.wires import Hid

SCAN_1287 = "cc 02 00, e0 ff 31 00 20 00 00 80, b1 20 3f 00 01"
U8G2_1287 = (f"aa, 78 08, {SCAN_1287}, a0 00 28, 55, c0 00 04, d0 00 3c, 90 00, 08 00, 80 00, 61, "
             "6d, 80 00")
U8G2_1294 = "aa, cc 01 1f 00 ff 2f 00 20, a0 28 00, c0 00 00, 80 10, 08 00, 61, 6d, 80 00"


def pulses(module, *commands):
    for command in commands:
        for each in [command] if isinstance(command, bytes) else command.split(","):
            module.feed(each if isinstance(each, bytes) else bytes.fromhex(each))
            module.end_of_command()
    return module


def diagonal(module):
    return [[int(x == y) for x in range(module.width)] for y in range(module.height)]


def columns_of(module, band):
    """Eight rows of the diagonal, with bit 0 on top."""
    return bytes(1 << x % 8 if x // 8 == band and x < module.height else 0 for x in range(256))


@pytest.mark.parametrize("exact_rows", [True, False])
def test_u8g2_on_the_gp1287(exact_rows):
    module = pulses(GP1287(exact_rows=exact_rows), U8G2_1287)
    frame = [bytes([0xf0, 0, 4 + 8 * band, 7]) + columns_of(module, band) for band in range(7)]
    assert pulses(module, *frame).dots() == diagonal(module)
    assert sum(map(len, frame)) == 1820 and module.level and not module.errors


def test_u8g2_on_the_gp1294():
    """It writes four rows too low, and owners see all 48. So real units ignore the low bits."""
    module = pulses(GP1294(exact_rows=False), U8G2_1294)
    frame = [bytes([0xf0, 0, 4 + 8 * band, 7]) + columns_of(module, band) for band in range(6)]
    assert pulses(module, *frame).dots() == diagonal(module)
    assert sum(map(len, frame)) == 1560 and module.level and not module.errors


def test_whole_columns_on_the_gp1287():
    module = pulses(GP1287(), f"aa, {SCAN_1287}, a0 00 66, 55, 80 00, 08 00")
    frame = b"".join((1 << x if x < 50 else 0).to_bytes(7, "little") for x in range(256))
    assert pulses(module, b"\xf0\0\0\x37" + frame).dots() == diagonal(module)
    assert not module.errors


def test_the_wrong_tube_s_sequence_leaves_it_dark():
    assert pulses(GP1294(), U8G2_1287).dark


def test_lcdproc_on_the_mdm166a():
    module = MDM166A()
    image = b"".join((0x8000 >> x).to_bytes(2, "big") for x in range(96))
    for command in [b"\x1b\x50", b"\x1b\x40\x02", b"\x1b\x60\0",
                    *(b"\x1b\x70\x30" + image[at:at + 48] for at in range(0, 192, 48))]:
        Hid(module).report((bytes([len(command)]) + command).ljust(64, b"\0"))
    assert (module.dots(), module.level, module.errors) == (diagonal(module), 2, [])


@pytest.mark.parametrize("start, between", [
    ("1f 43 00 0c", "1f 24 01 02"),  # pyposdisplay
    ("1b 40 1b 3d 02 1b 74 13 1f 43 00 0c 0b", "")])  # uniCenta
def test_tills_on_an_escpos_display(start, between):
    module, rows = EscPos(), ["Tea             2.50", "TOTAL           7.10"]
    module.feed(bytes.fromhex(start) + bytes.fromhex(between).join(map(str.encode, rows)))
    assert (module.text(), module.errors) == (rows, [])
