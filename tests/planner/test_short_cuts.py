# SPDX-License-Identifier: GPL-2.0
"""What the settings "proven" and "plain" make the models send. No machine boots."""

import itertools
import random

import pytest

from bench.animations import PICTURES, TEXTS, log_lines
from bench.drawing import image_of, whole_screen
from bench.sequences import Sequence
from rigs import CU, GP1184, GP1212, GP1287, GP1294, KH402, M202, MDM
from survival import GLYPH
from terminal.glass import Glass
from vfdsim.readings import PROVEN

GRIDS = {"6x8": (42, 8), "8x16": (32, 4), "12x24": (21, 2)}


def proven(model, word, font="0x0"):
    return Glass(model, font, proven=True, **PROVEN[word])


def test_a_ticker_s_step_is_a_cursor_a_column_and_a_shift():
    glass = proven(GP1184, "scroll")
    for step, picture in enumerate(PICTURES["ticker"].pictures(140, 16)):
        glass.draw(image_of(picture))
        assert glass.module.image() == image_of(picture) and (not step or glass.sent == 26)


@pytest.mark.parametrize("model, word, name, grid, most", [
    (M202, "first-cell", "text marquee", (20, 2), 22),
    (GP1212, "text-box", "text log", (42, 8), 45)])
def test_text_is_cheaper(model, word, name, grid, most):
    glass, sizes = proven(model, word), []
    for screen in TEXTS[name].screens(*grid):
        sizes.append(glass.write(whole_screen(screen)).sent)
        assert glass.module.text() == screen
    assert sum(sizes[1:]) / len(sizes[1:]) <= most


def pictures(seed):
    sequence = Sequence(140, 16, seed)
    for image in sequence.mixed(1):
        yield image
        if sequence.source.random() < 0.3:
            yield from sequence.shift(range(2), [sequence.source.choice([1, 2, 16, 17])] * 4)


def test_scrolling_is_exact_and_never_blinks():
    glass = proven(GP1184, "scroll")
    repair = itertools.chain.from_iterable(glass.repair() for _ in itertools.count())
    for number, image in enumerate(pictures("scroll")):
        glass.module.mark()
        glass.draw(image)
        list(itertools.islice(repair, number % 3))
        assert glass.module.image() == image and not glass.module.blinked()
        if number % 11 == 0:
            assert glass.write("\ftext").module.text_only()
            glass.draw(image)
    assert "scroll" in {command.name for command in glass.module.commands}


def log(source, count):
    for line in log_lines(count):
        yield source.choice(["\n{}", "\n{}", "{}\n", "\n\n{}", "\né {} \033[7mx\033[m",
                             "\0337\033[H{:.5}\0338"]).format(line)


@pytest.mark.parametrize("font", GRIDS)
def test_a_text_box_shows_what_plain_writes_show(font):
    def frames(glass):
        repair = itertools.chain.from_iterable(glass.repair() for _ in itertools.count())
        for number, text in enumerate(log(random.Random(font), 60)):
            glass.write(text)
            list(itertools.islice(repair, number % 4 // 3))
            yield glass.module.image()

    wanted = list(frames(Glass(GP1212, font)))
    glass = proven(GP1212, "text-box", font)
    assert list(frames(glass)) == wanted
    assert font == "12x24" or "line_feed" in {command.name for command in glass.module.commands}


def ticker(glass):
    for picture in itertools.islice(PICTURES["ticker"].pictures(140, 16), 5):
        glass.draw(image_of(picture))


def marquee(glass):
    for screen in itertools.islice(TEXTS["text marquee"].screens(20, 2), 3):
        glass.write(whole_screen(screen))


def text_log(glass):
    for screen in itertools.islice(TEXTS["text log"].screens(42, 8), 4):
        glass.write(whole_screen(screen))


@pytest.mark.parametrize("model, word, play, last, filler", [
    (GP1184, "scroll", ticker, 52, b"\x0b" * 1033), (M202, "first-cell", marquee, 44, b""),
    (GP1212, "text-box", text_log, 110, b"\x08" * 2312)], ids=["scroll", "first-cell", "text-box"])
def test_a_lost_byte_heals_in_a_repair(model, word, play, last, filler):
    """Each byte of the last frames is lost in turn. The engine starts a repair with the filler."""
    whole = proven(model, word)
    play(whole)
    for at in range(len(whole.log) - last, len(whole.log)):
        glass = proven(model, word)
        glass.lose = at
        play(glass)
        glass.module.feed(filler)
        list(glass.repair())
        assert glass.module.dots() == whole.module.dots(), whole.log[at - 8:at + 1].hex(" ")


def test_one_repair_heals_the_glass_under_a_running_ticker():
    glass, sequence = proven(GP1184, "scroll"), Sequence(140, 16, "running")
    glass.draw(next(sequence.noise()))
    glass.module.power_cycle()
    for _ in glass.repair():
        (image,) = sequence.shift(range(2), [3])
        glass.draw(image)
    assert glass.module.image() == image


def is_untried(module, name, args):
    """The forms that Documentation/evidence.md lists as run on no real unit"""
    return {
        GP1212: name in ("control_macro", "modify", "select_box", "select_text_box", "backspace")
        or name.startswith("stop") or (name, args) == ("dim", (0x30,)),
        GP1184: name in ("download", "tab") or (name, args) == ("screen_saver", (0,))
        or name == "code_page" and args != (1,),
        M202: name in ("define_glyph", "tab") or name == "character" and args[0] > 0x7f,
        CU: name in ("euro", "katakana_table") or name == "define_glyph" and args[0] > 7,
        KH402: name == "function_set" and bool(args[0] & 3),
        **dict.fromkeys([GP1287, GP1294], (name, args) == ("mode", (4,))),
    }[module.model]


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("model", [GP1212, GP1184, M202, CU, KH402, GP1287, GP1294])
def test_plain_sends_only_what_real_units_have_taken(model, plain):
    glass = Glass(model, plain=plain)
    for text in ("\fplain text", "\033[1;16Hx", f"{GLYPH}\f\0 5€ ｱ Жä ąćęłńśźżğış \033[7m!",
                 "\033[m\fback"):
        glass.write(text)
        list(glass.repair())
        shown = glass.module.dots()
        glass.light(0)
        list(glass.repair())
        assert glass.module.dark
        glass.light(2)
        assert glass.module.dots() == shown and not glass.module.dark
    assert glass.module.text()[0].rstrip() == "back"
    untried = {command for command in glass.module.commands if is_untried(glass.module, *command)}
    assert bool(untried) != plain, untried


@pytest.mark.parametrize("model", [GP1287, GP1294])
def test_a_plain_repair_gives_a_lit_tube_only_the_settings_that_one_has_had(model):
    glass = Glass(model, plain=True)
    before = len(glass.module.commands)
    list(glass.repair())
    assert {(name, args[0]) if name == "scan_setting" else name
            for name, args in glass.module.commands[before:]} == {
        ("scan_setting", 0xcc), "offset", "dim", "mode", "write"}


@pytest.mark.parametrize("first", [False, True])
@pytest.mark.parametrize("model", [GP1212, GP1184, GP1287])
def test_a_dark_glass_stays_dark_when_plain_is_switched(model, first):
    glass = Glass(model, plain=first).write("secret")
    shown = glass.module.dots()
    glass.light(0)
    glass.set_plain(not first)
    glass.light(0)
    assert glass.module.dark
    glass.light(1)
    assert glass.module.dots() == shown and not glass.module.dark


def test_plain_ends_a_reverse_video_that_was_selected_before():
    wanted = Glass(GP1212).write("Hello").module.dots()
    glass = Glass(GP1212).write("\033[7mX")
    glass.set_plain(True)
    list(itertools.islice(glass.repair(), 3))
    assert glass.write("\033cHello").module.dots() == wanted


@pytest.mark.parametrize("model, most", [(GP1287, 1820 / 20), (GP1294, 1560 / 20), (MDM, 207 / 5)])
def test_a_ticking_clock_costs_a_fraction_of_whole_frames(model, most):
    """The repair comes once in 60 ticks. Its pieces are as long as these fast buses have them."""
    glass, sizes = Glass(model), []
    for picture in PICTURES["clock"].pictures(glass.module.width, glass.module.height):
        glass.draw(image_of(picture))
        sizes.append(glass.sent)
    repair = sum(glass.sent for _ in glass.repair(244))
    assert sum(sizes[1:]) / len(sizes[1:]) + repair / 60 <= most
