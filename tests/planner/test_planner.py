# SPDX-License-Identifier: GPL-2.0
"""The GP1212A02A's plans for pictures, under each reading of its datasheet. No machine boots."""

import itertools
import os
import random
import statistics

import pytest

from bench import costs, plain
from bench.costs import STILL_PIECE as PIECE
from bench.planner import Planner
from bench.screens import SCREENS
from bench.sequences import Move, Sequence
from vfdsim.modules import GP1212
from vfdvm.host import need

SEED = os.environ.get("VFD_SEED", "planner")
READINGS = list(itertools.product([True, False], ["ignored", "moves", "prints"]))
EVERYTHING = range(256), range(8)


def setup_module():
    need("fonts-dejavu-core")


class Strict(GP1212):
    def _transfer(self, address):
        """The datasheet does not say where a copy goes on below the last row."""
        if self.selected_box and address % 8 + self._box().height // 8 > 8:
            self.error("a transfer runs off the bottom of the data memory")
        super()._transfer(address)


class Bench:
    """A planner and a module whose data memory starts with junk. Each frame is checked."""

    def __init__(self, seed, usb=False, **reading):
        self.module, self.usb = Strict(**reading), usb
        self.planner = Planner(self.module, usb)
        self.sequence = Sequence(256, 64, f"{SEED} {seed}")
        self.source = random.Random(f"{SEED} {seed}")
        self.spoil_memory()

    def spoil_memory(self):
        self.module.feed(bytes.fromhex("1b4a31 0000 30 0050") + self.source.randbytes(0x5000))

    def spoil(self):
        """Nothing is left of the glass, the boxes or the data memory."""
        self.module.power_cycle()
        self.module.feed(bytes.fromhex("1b4a30 0000 30 0008") + self.source.randbytes(0x800))
        self.spoil_memory()

    def draw(self, image):
        self.module.commands.clear()
        cost = self.planner.draw(image)
        assert self.module.errors == []
        assert self.module.image() == image
        return cost

    def sent(self):
        return {command.name for command in self.module.commands}

    def play(self, moves, frames):
        return [self.draw(self.sequence.move(*moves)) for _ in range(frames)]

    def start(self, *moves):
        self.draw(next(self.sequence.noise()))
        self.play(moves, 5)


@pytest.mark.parametrize("usb", [False, True], ids=["bytes", "reports"])
@pytest.mark.parametrize("removes, backspace", READINGS)
def test_any_sequence_is_exact_and_no_dearer_than_plain(removes, backspace, usb):
    """A frame may cost more only to load the data memory, and all of them together never do."""
    bench = Bench((removes, backspace, usb), usb, deselect_removes=removes,
                  stray_backspace=backspace)
    old, saved, sent = bytes(2048), 0, set()
    for image in bench.sequence.mixed(4):
        saving = plain.cheaper(GP1212.model, usb, 8, old, image) - bench.draw(image)
        assert saving >= 0 or "transfer" in bench.sent()
        old, saved, sent = image, saved + saving, sent | bench.sent()
    assert saved > 0
    assert {"box_input", "transfer"} <= sent


def test_neither_frames_nor_repairs_blink():
    bench = Bench("blink")
    repair = itertools.chain.from_iterable(bench.planner.repair(PIECE) for _ in itertools.count())
    for image in bench.sequence.mixed(2):
        bench.module.mark()
        bench.draw(image)
        assert not bench.module.blinked()
        bench.module.mark()
        list(itertools.islice(repair, 3))
        assert bench.module.image() == image and not bench.module.blinked()


def test_plain_can_be_switched_at_any_frame():
    bench = Bench("plain")
    for image in bench.sequence.mixed(4):
        if bench.source.random() < 0.15:
            bench.planner.plain ^= True
        bench.draw(image)
        if bench.planner.plain:
            assert bench.sent() <= {"write", "select_box"} and not bench.module.selected_box
    bench.planner.plain = True
    bench.draw(bytes(2048))
    list(bench.planner.repair(PIECE))
    assert not bench.sent() & {"define_box", "clear_box", "transfer"}


@pytest.mark.parametrize("pieces", [1, 4, 1000], ids="{} pieces a frame".format)
@pytest.mark.parametrize("removes", [True, False])
def test_one_repair_heals_everything_while_rectangles_move(removes, pieces):
    bench = Bench((removes, pieces), deselect_removes=removes)
    images = itertools.chain.from_iterable(bench.sequence.rectangles() for _ in itertools.count())
    for _ in range(4):
        for image in itertools.islice(images, 7):
            bench.draw(image)
        bench.spoil()
        repair = bench.planner.repair(PIECE)
        list(itertools.islice(repair, 3))  # the settings, and that no box is selected
        while len(list(itertools.islice(repair, pieces))) == pieces:
            image = next(images)
            bench.planner.draw(image)
        assert bench.module.image() == image


@pytest.mark.parametrize("left", [0, 3, -3])
def test_one_repair_heals_the_data_memory_under_a_ticker_that_is_drawn_on(left):
    bench, ticker = Bench(left), Move(range(256), range(2), 1)
    spot = Move(range(250, 251), range(1), 1)
    bench.start(ticker)
    bench.draw(bench.sequence.move(spot))
    bench.spoil()
    for step, _ in enumerate(bench.planner.repair(PIECE)):
        if step > 2:
            bench.planner.draw(bench.sequence.move(ticker._replace(left=left)))
            bench.planner.draw(bench.sequence.move(spot))
    bench.module.errors.clear()
    bench.play([ticker], 5)


def test_a_repair_after_any_screen_has_short_pieces_and_at_most_3450_bytes():
    bench = Bench("repair")
    for image in bench.sequence.mixed(3):
        bench.draw(image)
        if bench.source.random() < 0.25:
            sizes = list(bench.planner.repair(PIECE))
            assert max(sizes) <= PIECE + 8 and sum(sizes) <= 3450


@pytest.mark.parametrize("moves, most", [
    ([Move(range(256), range(1), 1)], 14),
    ([Move(*EVERYTHING, -1)], 21),
    ([Move(range(68, 252), range(1, 3), 1)], 15),
    ([Move(range(101, 150), range(5, 8), -1)], 16),
    ([Move(range(256), range(2), 1), Move(range(256), range(2, 5), 2)], 50),
    ([Move(range(128), range(2), -1), Move(range(128, 256), range(2), 1),
      Move(range(30, 200), range(7, 8), 3)], 58),
    ([Move(range(72, 252), range(8), up=1)], 222),
    ([Move(range(100), range(1, 7), up=-2), Move(range(110, 256), range(3, 5), 1)], 281),
], ids=str)
def test_a_step_costs_what_comes_in_and_the_commands(moves, most):
    bench = Bench(moves)
    bench.start(*moves)
    bench.play(moves, 10)
    assert max(bench.play(moves, 20)) <= most


def test_a_view_that_is_drawn_over_during_its_repair_is_healed_on_the_glass():
    """The repair has sent a part of it to the data memory alone, which is then never copied."""
    bench = Bench("unshown")
    bench.start(Move(range(256), range(2), 1))
    bench.spoil()
    repair = bench.planner.repair(PIECE)
    list(itertools.islice(repair, 6))
    assert "write_data_memory" in {command.name for command in bench.module.commands[-1:]}
    image = bench.sequence.move(Move(range(250, 251), range(1, 2), 1))
    bench.planner.draw(image)
    list(repair)
    assert bench.module.image() == image


def test_rests_turns_and_repairs_do_not_unload():
    bench, title = Bench("rest"), Move(range(68, 252), range(1, 3), 1)
    bench.start(title)
    for left in -1, 1, -1:
        for _ in range(30):
            bench.draw(bench.sequence.move(Move(range(80, 92), range(6, 8), 12)))
        list(bench.planner.repair(PIECE))
        assert max(bench.play([title._replace(left=left)], 40)) <= 15 + 12


def test_tickers_that_keep_step_for_a_frame_stay_apart():
    bench = Bench("apart")
    upper, lower = Move(range(256), range(2), 1), Move(range(256), range(2, 5), 2)
    bench.start(upper, lower)
    for left in [1, 2] * 5:
        assert bench.play([upper, lower._replace(left=left)], 1)[0] <= 50


@pytest.mark.parametrize("way", [1, -1])
def test_a_ticker_is_loaded_again_only_at_the_end_of_the_data_memory(way):
    bench, ticker = Bench(way), Move(range(256), range(2, 4), 32 * way)
    bench.start(ticker)
    loads = [frame for frame, cost in enumerate(bench.play([ticker], 200)) if cost > 256]
    assert len(loads) == 3 and loads[2] - loads[1] > 2048 // 32


def test_rectangles_on_the_same_rows_keep_out_of_each_others_memory():
    bench = Bench("meeting")
    moves = [Move(range(64 * at, 64 * at + 60), range(2, 6), left)
             for at, left in enumerate([9, -7, 4, -12])]
    bench.start(*moves)
    assert statistics.mean(bench.play(moves, 300)) < 4 * 60 * 4 / 2


@pytest.mark.parametrize("name, goal", [("player", 45), ("swinging title", 45),
                                        ("two tickers", 70), ("log", 300)])
def test_real_screens(name, goal):
    assert costs.planned(SCREENS[name]).cost.size <= goal
