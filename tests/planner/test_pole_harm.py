# SPDX-License-Identifier: GPL-2.0
"""No lost byte makes an ESC/POS display store a setting or select the printer."""

import itertools

import pytest

from rigs import ESCPOS
from terminal.glass import Glass
from vfdsim.modules import MODELS

# What follows ESC or US in a harmful command, and digits that would do for its parameter
TEMPTING = ["=1", "=3", "#1", "&1", "s1", "=", "s"]
PLACES = list(itertools.product([1, 2, 3, 5, 6, 20], [1, 2]))
FILLER = b"\x0b" * 7


@pytest.mark.parametrize("by_bits", [False, True])
@pytest.mark.parametrize("text", TEMPTING)
def test_each_byte_is_lost_in_turn(text, by_bits):
    glass = Glass(ESCPOS)
    for level, (column, row) in enumerate(PLACES):
        glass.write(f"\f\033[{row};{column}H{text}\033[?25{'hl'[level % 2]}")
        glass.light(level % 5)
        if level % 4 == 0:
            glass.log += FILLER
            list(glass.repair())
    sent = bytes(glass.log)
    for at in range(len(sent)):
        module = MODELS[ESCPOS](selects_by_bits=by_bits)
        module.feed(sent[:at] + sent[at + 1:at + 30])
        assert module.harm == [], sent[max(at - 6, 0):at + 6].hex(" ")
