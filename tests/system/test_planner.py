# SPDX-License-Identifier: GPL-2.0
"""The GP1212A02A's plans for pictures, under each reading of its datasheet. No machine boots."""

import itertools
import os

import pytest

from bench.planner import Planner
from bench.sequences import Sequence
from vfdsim.modules import GP1212

SEED = os.environ.get("VFD_SEED", "planner")
READINGS = list(itertools.product([True, False], ["ignored", "moves", "prints"]))


@pytest.mark.parametrize("usb", [False, True], ids=["bytes", "reports"])
@pytest.mark.parametrize("removes, backspace", READINGS)
def test_any_sequence_is_exact(removes, backspace, usb):
    module = GP1212(deselect_removes=removes, stray_backspace=backspace)
    planner = Planner(module, usb)
    for image in Sequence(256, 64, f"{SEED} {removes} {backspace} {usb}").mixed(5):
        planner.draw(image)
        assert module.errors == []
        assert module.image() == image
    assert {"box_input", "transfer"} <= {each.name for each in module.commands}
