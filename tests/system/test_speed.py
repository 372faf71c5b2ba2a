# SPDX-License-Identifier: GPL-2.0
"""What goes over the wire for each frame. Nothing here depends on how fast the host is."""

import itertools
import os
from contextlib import ExitStack
from typing import NamedTuple

import pytest
from PIL import Image
from rigs import CU, GP1184, GP1212, KH402, M202

from bench import animations, costs, drawing, footprint, pace, plain, player
from bench.sequences import Move, Sequence
from bench.traffic import Meter
from vfdvm import Display, Machine

PLAIN = "/sys/module/vfd/parameters/plain"
PLAIN_COMMANDS = {GP1212: {"write"}, GP1184: {"move", "image"}}
SEED = os.environ.get("VFD_SEED", "speed")
GRAPHIC = ["gp1212", "gp1212-usb", "gp1184", "gu7000"]


@pytest.fixture(scope="module")
def bed():
    with Machine("debug", {
        "gp1212": Display(GP1212, "serdev"),
        "gp1212-i2c": Display(GP1212, "i2c"),
        "gp1184": Display(GP1184, "serdev"),
        "gu7000": Display(GP1184, "serdev", {"width": 112, "height": 40}),
        "gp1184-tty": Display(GP1184, "tty"),
        "m202": Display(M202, "serdev"),
        "cu": Display(CU, "serdev"),
        "kh402": Display(KH402, "i2c"),
        "kh402-32": Display(KH402, "i2c", max_write=32),
    }, clock="fast", programs=[player.program()]) as machine:
        yield machine


@pytest.fixture(scope="module")
def pc():
    with Machine("6.12", {"gp1212-usb": Display(GP1212, "usb")}) as machine:
        machine["gp1212-usb"].set("repair_seconds", 0)
        yield machine


class Sent(NamedTuple):
    cost: int  # in reports on USB, and else in bytes
    commands: list

    @property
    def names(self):
        return {command.name for command in self.commands}


class Glass:
    """A graphic module, blank at first, on which each frame is checked."""

    def __init__(self, vm, name):
        self.vm, self.display = vm, vm[name]
        self.size = drawing.size_of(self.display)
        self.sequence = Sequence(*self.size, f"{SEED} {name}")
        drawing.set_depth(vm, self.display, 1)
        self.display.write("\f")  # so that nothing counts as loaded in the data memory
        list(drawing.show(vm, self.display, [Image.new("1", self.size)]))

    def play(self, images):
        display, module, usb = self.display, self.display.module, self.display.bus == "usb"
        images, sent = list(images), []
        old, meter = module.image(), Meter(display)
        module.commands.clear()
        module.mark()
        pictures = (drawing.picture_of(image, *self.size) for image in images)
        for number, _ in enumerate(drawing.show(self.vm, display, pictures)):
            new, cost = images[number], meter.take()
            sent.append(Sent(cost.packets if usb else cost.size, module.commands[:]))
            assert module.image() == new, number
            assert not module.blinked(), number
            limit = plain.cheaper(display.model, usb, self.size[1] // 8, old, new)
            assert sent[-1].cost <= limit or "transfer" in sent[-1].names, number
            old = new
            module.commands.clear()
            module.mark()
        return sent


@pytest.fixture
def glass(request):
    name = getattr(request, "param", "gp1212")
    return Glass(request.getfixturevalue("pc" if name.endswith("usb") else "bed"), name)


def on(*names):
    return pytest.mark.parametrize("glass", names, indirect=True)


@on(*GRAPHIC)
def test_any_sequence_is_exact_steady_and_no_dearer_than_plain(glass):
    sent = glass.play(glass.sequence.mixed(3))
    clever = {"box_input", "transfer"} if glass.display.model == GP1212 else set()
    assert clever | {"clear"} <= set().union(*(each.names for each in sent))


@on(*GRAPHIC)
def test_plain_sends_plain_writes_only(glass):
    glass.vm.write(PLAIN, 1)
    try:
        sent = glass.play(glass.sequence.mixed(1))
    finally:
        glass.vm.write(PLAIN, 0)
    assert set().union(*(each.names for each in sent)) == PLAIN_COMMANDS[glass.display.model]


@on("gp1212", "gp1212-i2c", "gp1212-usb")
def test_a_ticker_runs_on_beside_a_clock(glass):
    """The clock changes more rows than the ticker does, and in the same frames."""
    pictures = list(itertools.islice(animations.ticker(*glass.size), 12))
    for picture, clock in zip(pictures, animations.clock(*glass.size)):
        picture.paste(clock.crop((0, 0, 256, 40)))
    for each in glass.play(map(drawing.image_of, pictures))[5:]:
        assert "transfer" in each.names
        assert sum(args[2] for name, args in each.commands if name == "write_data_memory") <= 8


@on("gp1212", "gp1212-usb")
def test_no_box_stays_selected_for_text(glass):
    glass.play(glass.sequence.noise())
    glass.play(glass.sequence.shift(range(2), [1] * 3))
    assert glass.display.module.selected_box
    glass.display.write("\ftext")
    assert not glass.display.module.selected_box


def test_no_box_stays_selected_for_a_raw_command(glass):
    glass.play(glass.sequence.noise())
    glass.play(glass.sequence.shift(range(2), [1] * 3))
    assert glass.display.module.selected_box
    glass.vm.write(glass.display.raw, b"\x1b\x4a\x44\x35")
    glass.display.sync()
    assert not glass.display.module.selected_box


def test_a_repair_costs_at_most_3500_bytes(glass):
    """After a box's input, and with all of the glass in the data memory and in two bands."""
    glass.play(glass.sequence.digits())
    glass.play(glass.sequence.noise())
    sent = glass.play(glass.sequence.move(Move(range(256), range(8), up=1)) for _ in range(4))
    assert "transfer" in sent[-1].names
    assert costs.repair(glass.vm, glass.display).size <= 3500


def test_a_repair_in_short_pieces_costs_at_most_3500_bytes(bed):
    """Setting the same brightness sends nothing, but the screen then does not count as still."""
    display, glass = bed["gp1212"], Glass(bed, "gp1212")
    glass.play(glass.sequence.noise())
    level = f"{display.sysfs}/brightness"
    busy = f"read level <{level}; while :; do echo $level >{level}; usleep 200000; done"
    with player.tapped(display, lambda: None) as pieces, bed.spawn(busy):
        assert costs.repair(bed, display).size <= 3500
    assert max(piece.end - piece.start for piece in pieces) < 0.027


@pytest.mark.parametrize("font", ["6x8", "8x16", "12x24", "16x32"])
def test_a_repair_of_text_heals_in_short_pieces_and_at_most_3500_bytes(bed, font):
    """Accented letters are drawn by the driver, and the others come from the ROM."""
    display = bed["gp1212"]
    display.set("font", font)
    columns, rows = drawing.grid_of(display)
    letters = itertools.islice(itertools.cycle("éàüñçåëö a"), columns * rows)
    display.write("\f" + "".join(letters).replace("ö a", "\033[7mö \033[0ma"))
    wanted = display.module.image()
    with display.lock:
        display.module.feed(bytes.fromhex("1b4a30 0000 30 0008") + b"\x5a" * 2048)
    with player.tapped(display, lambda: None) as pieces:
        assert costs.repair(bed, display).size <= 3500
    assert display.module.image() == wanted
    assert max(piece.end - piece.start for piece in pieces) < 0.048
    display.set("font", "6x8")


def test_a_repair_of_the_dearest_text_is_close_to_what_its_commands_need(bed):
    """Each pair needs an image of 8 + 6 bytes, a position of 6 bytes, and a character."""
    display = bed["gp1212"]
    display.set("font", "6x8")
    pairs = 42 * 8 // 2
    display.write("\f" + "éa" * pairs)
    assert costs.repair(bed, display).size <= 1.05 * pairs * (8 + 6 + 6 + 1)


def test_an_idle_display_wakes_at_most_500_times_in_250_seconds(bed):
    drawing.set_depth(bed, bed["gp1212"], 32)
    wake_ups, repairs = footprint.idle(bed, bed["gp1212"], 60)
    assert wake_ups <= 500 and repairs == 4


def test_a_start_costs_at_most_100_bytes(bed):
    assert footprint.start(bed["gp1212"]) <= 100
    bed["gp1212"].set("repair_seconds", 0)


@pytest.mark.parametrize("name, mode", [("gp1212", "write"), ("gp1212", "mmap"),
                                        ("gp1184", "mmap")])
def test_a_change_waits_at_most_50_ms_for_a_repair(bed, name, mode):
    """The clock is the machine's own, which counts instructions."""
    drawing.set_depth(bed, bed[name], 32)
    assert pace.delay(bed, bed[name], mode, repair=1) <= 0.05


@on(*GRAPHIC)
def test_an_unchanged_picture_costs_nothing(glass):
    assert [each.cost for each in glass.play([*glass.sequence.noise()] * 3)[1:]] == [0, 0]


def text_costs(display, screens):
    meter, found = Meter(display), []
    for screen in screens:
        display.write(drawing.whole_screen(screen))
        assert display.module.text() == screen
        found.append(meter.take())
    return found


@pytest.mark.parametrize("name, size", [("m202", 3), ("cu", 4), ("kh402", 10)])
def test_a_clock_tick(bed, name, size):
    screens = list(animations.text_clock(*drawing.grid_of(bed[name])))[:10]
    assert [cost.size for cost in text_costs(bed[name], screens)[2:]] == [size] * 8


@pytest.mark.parametrize("name, messages", [("kh402", 1), ("kh402-32", 11)])
def test_a_full_kh402_screen(bed, name, messages):
    for cost in text_costs(bed[name], animations.text_redraw(40, 2))[1:]:
        assert cost.size <= 340
        assert cost.packets == messages


@pytest.mark.parametrize("name", ["m202", "cu", "kh402", "gp1184", "gp1212"])
def test_unchanged_text_costs_nothing(bed, name):
    screen = next(animations.text_log(*drawing.grid_of(bed[name])))
    assert [cost.size for cost in text_costs(bed[name], [screen] * 3)[1:]] == [0, 0]


@pytest.mark.parametrize("name, mode", [("gp1184", "write"), ("gp1184-tty", "mmap"),
                                        ("m202", "text")])
def test_a_fast_program_builds_no_backlog(bed, name, mode):
    """The test bed's UART takes any amount at once, so only the driver can hold back."""
    if mode != "text":
        drawing.set_depth(bed, bed[name], 32)
    result = pace.at_60(bed, bed[name], mode, 40)
    assert 1 < result.shown < result.frames
    assert result.lag <= 2


@pytest.fixture
def counters(bed):
    """Fault injection counts each allocation against its "space", and fails none until then."""
    folders = ["/sys/kernel/debug/failslab", "/sys/kernel/debug/fail_page_alloc"]
    with ExitStack() as undo:
        for folder in folders:
            bed.write(f"{folder}/space", 2**30)
            undo.callback(bed.write, f"{folder}/space", 0)
            bed.write(f"{folder}/probability", 100)
            undo.callback(bed.write, f"{folder}/probability", 0)
        yield [f"{folder}/space" for folder in folders]


@pytest.mark.parametrize("name", ["gp1212", "gp1212-i2c", "gp1184", "cu", "kh402"])
def test_the_flush_allocates_nothing(bed, counters, name):
    """The whole kernel's allocations count, so a frame has to be free of them once in three."""
    display, text = bed[name], name in ("cu", "kh402")
    if text:
        frames = pace.counting(display, 4)[0]
    else:
        size = drawing.size_of(display)
        drawing.set_depth(bed, display, 1)
        sequence = Sequence(*size, SEED)
        images = [*sequence.band(), *sequence.shift(range(sequence.rows), [1] * 5),
                  *sequence.blocks(), bytes(len(sequence.image))]
        frames = [drawing.pixels(drawing.picture_of(image, *size)) for image in images]
    space, meter = int(bed.read(counters[0])), Meter(display)
    drawn = player.play(bed, display, "fsync", frames * 3, 0.01, text=text, counters=counters)
    assert int(bed.read(counters[0])) < space, "starting a program does allocate"
    assert meter.take().size > len(drawn)
    assert [min(each.counted for each in drawn[first::len(frames)])
            for first in range(len(frames))] == [0] * len(frames)


@pytest.fixture
def dithered(bed):
    display = bed["gp1184"]
    drawing.set_depth(bed, display, 32)
    display.set("dither", 1)

    def draw(picture):
        list(drawing.show(bed, display, [picture]))
        return drawing.picture_of(display.module.image(), *picture.size)

    yield display, draw
    display.set("dither", 0)


def test_dither_is_ordered_and_tracks_grey(dithered):
    display, draw = dithered
    darker = set()
    for grey in [*range(0, 255, 15), 255]:
        dots = draw(Image.new("L", drawing.size_of(display), grey))
        tile = dots.crop((0, 0, 8, 8))
        assert all(dots.crop((x, y, x + 8, y + 8)) == tile for x in (8, 64, 128) for y in (0, 8))
        lit = {at for at, dot in enumerate(tile.getdata()) if dot}
        assert abs(len(lit) - grey * 64 / 255) < 1
        assert lit >= darker
        darker = lit
        quarters = [sum(map(bool, tile.crop((x, y, x + 4, y + 4)).getdata()))
                    for x in (0, 4) for y in (0, 4)]
        assert max(quarters) - min(quarters) <= 1


def test_dither_is_stable(dithered):
    display, draw = dithered
    picture = next(animations.video(*drawing.size_of(display)))
    first, meter = draw(picture), Meter(display)
    assert draw(picture) == first
    assert meter.take().size == 0

    patch = (41, 3, 50, 12)
    picture.paste(200, patch)
    second = draw(picture)
    assert second != first
    second.paste(first.crop(patch), patch)
    assert second.tobytes() == first.tobytes()


def test_switching_dither_redraws(dithered):
    display, draw = dithered
    assert draw(Image.new("L", drawing.size_of(display), 100)).getbbox()
    display.set("dither", 0)
    display.sync()
    assert not any(display.module.image())
