# SPDX-License-Identifier: GPL-2.0
"""Sharing the glass: layers in the driver, and what vfdctl makes of them."""

import contextlib
import errno
import os
import select
import signal
import struct

import pytest
from vfdctl_program import (MEMBER, admit_the_group_video, animation, encoded, ink, lines, lit,
                            programs, refusal, released_programs, running, screenshot, vfdctl)

import layers
from kms import Card, card_of
from rigs import GP1184, GP1212, KH402
from survival import CURSOR_ON, GLYPH, error_of
from vfdvm import Display, Machine
from vfdvm.pictures import noise

BOTH = pytest.mark.parametrize("model", [KH402, GP1212])
DOTS = noise(256, 64, 11)
LONG = "A line that is far too long for any of these displays to hold"
OLD = "/tmp/old/vfdctl"


@pytest.fixture(scope="module")
def vm():
    with Machine("6.12", {KH402: Display(KH402, "i2c"), GP1212: Display(GP1212, "usb"),
                          GP1184: Display(GP1184, "serdev")},
                 programs=programs()) as machine:
        machine.modprobe("vfd-drm")
        admit_the_group_video(machine)
        machine.run("mkdir /tmp/old")
        for path in released_programs():
            machine.put(f"/tmp/old/{path.name}", path.read_bytes(), 0o755)
        yield machine


@pytest.fixture(autouse=True)
def blank(vm):
    vm.run("pkill -KILL -x vfdctl; date -s '2031-01-02 20:47:00'")
    vm.wait_for(lambda: not running(vm), "the last test's programs to end")
    for display in vm.displays.values():
        display.write("\033c")


def member(vm, command, model, *words, **keywords):
    return vfdctl(vm, command, vm[model].node, *words, prefix=MEMBER, **keywords)


def dots(display):
    display.sync()
    with display.lock:
        return display.module.dots()


def text(display):
    display.sync()
    with display.lock:
        return [line for line in lines(display) if line]


def until(vm, condition):
    return vm.wait_for(condition, "the glass")


def moves(vm, display):
    first = dots(display)
    return until(vm, lambda: dots(display) != first)


@contextlib.contextmanager
def doorbell(vm, display):
    with vm.spawn(f"(echo Doorbell; exec sleep 600) >{display.top}") as bell:
        until(vm, lambda: text(display) == ["Doorbell"])
        yield
        assert text(display) == ["Doorbell"]
        bell.kill(signal.SIGKILL)
    until(vm, lambda: "Doorbell" not in text(display))


@BOTH
def test_a_covered_writer_goes_on_and_its_newest_text_shows_afterwards(vm, model):
    display = vm[model]
    display.write("old")
    with doorbell(vm, display):
        sent = len(display.wire.log)
        display.write("\fnew")
        assert len(display.wire.log) == sent
        assert vm.read(display.node).startswith("new")
        assert vm.read(display.top).startswith("Doorbell")
    assert text(display) == ["new"]


@BOTH
def test_a_message_scrolls_on_under_a_pop_up(vm, model):
    display = vm[model]
    display.set("scroll_step_ms", 50)
    display.set("message", LONG)
    with doorbell(vm, display):
        first = vm.read(display.node)
        until(vm, lambda: vm.read(display.node) != first)
    assert moves(vm, display) and display.get("message") == LONG
    display.set("scroll_step_ms", 500)


def test_a_picture_and_a_drm_client_come_back(vm):
    display, other = vm[GP1212], noise(256, 64, 12)
    with doorbell(vm, display):
        display.draw(DOTS)
    assert dots(display) == DOTS
    with Card(vm, card_of(vm, display)) as card:
        card.show(card.buffer(DOTS))
        with doorbell(vm, display):
            card.flip(card.buffer(other))
        assert dots(display) == other
    until(vm, lambda: dots(display) == DOTS)


def test_each_layer_has_its_own_glyphs_and_cursor(vm):
    display = vm[KH402]
    display.write(f"{GLYPH}\0ab{CURSOR_ON}")
    with vm.open(display.top) as top:
        top.write("\x1b[LG01f1f000000000000;\0")
        display.sync()
        assert (display.module.glyph_at(0, 0)[:2], display.module.cursor) == ((31, 31), None)
    display.sync()
    assert (display.module.glyph_at(0, 0)[:2], display.module.cursor) == ((21, 10), (3, 0))


def test_changing_layers_sends_only_the_difference(vm):
    display = vm[GP1184]
    display.write("Volume 41 of 100")
    sent = len(display.wire.log)
    with vm.open(display.top) as top:
        top.write("Volume 42 of 100")
        assert text(display) == ["Volume 42 of 100"]
    assert text(display) == ["Volume 41 of 100"] and len(display.wire.log) - sent <= 2 * 7


def test_the_number_of_layers_is_limited(vm):
    display = vm[KH402]
    with contextlib.ExitStack() as stack:
        for _ in range(layers.MAX_LAYERS):
            stack.enter_context(vm.open(display.top))
        assert error_of(vm.open, display.top) == errno.EBUSY
        assert "top layers are limited to 16" in vm.log()[-1]
        assert "all of its 16 layers" in refusal(vm, "text", "--for=1", display.node, "a")
        vm.open(display.bottom).close()
        vm.open(display.top, os.O_RDONLY).close()
    vm.open(display.top).close()


def test_an_owner_hears_what_becomes_of_its_layer(vm):
    display = vm[GP1184]

    def heard(layer):
        return layers.news(layer) if layer.poll(select.POLLPRI) else None

    with vm.open(display.bottom) as layer:
        layers.set_up(layer, layers.WATCH_BASE)
        assert heard(layer) is None
        layer.write("below")
        assert (heard(layer), heard(layer)) == (layers.SEEN, None)
        display.write("above")
        assert heard(layer) == layers.BASE_WRITTEN
        display.set("font", "6x8")
        assert heard(layer) == layers.SEEN | layers.NEW_FONT
        display.set("font", "7x8")


def test_bad_requests_are_refused(vm):
    graphic, character = vm[GP1212], vm[KH402]
    with vm.open(graphic.top) as top, vm.open(character.bottom) as bottom:
        assert error_of(layers.set_up, top, layers.STANDS_IN) == errno.EINVAL
        assert error_of(layers.set_up, bottom, 8) == errno.EINVAL
        assert error_of(layers.set_up, bottom, 0, b"x" * 28) == errno.EINVAL
        assert error_of(top.ioctl, layers.PICTURE, struct.pack("<QII", 0, 255, 64)) == errno.EINVAL
        assert error_of(top.ioctl, layers.PICTURE, struct.pack("<QII", 0, 256, 64)) == errno.EFAULT
        assert error_of(bottom.ioctl, layers.PICTURE, bytes(16)) == errno.EOPNOTSUPP
        bottom.write("written")
        assert error_of(layers.set_up, bottom) == errno.EBUSY


def test_a_bottom_layer_does_not_flash_while_the_base_is_redrawn(vm):
    display = vm[KH402]
    with vm.open(display.bottom) as bottom, vm.open(display.node) as base:
        bottom.write("below")
        base.write("above")
        display.sync()
        display.module.mark()
        base.write("\fabove")
        bottom.write("\fstill below")
        display.sync()
        assert not display.module.blinked()
        display.module.unmark()
        base.write("\f")
        assert text(display) == ["still below"]


@pytest.mark.parametrize("model, command, words", [
    (KH402, "text", ["Hi"]), (KH402, "text", [LONG * 2]), (KH402, "bar", [50, "Volume"]),
    (GP1212, "text", ["Hi"]), (GP1212, "bar", [50]), (GP1212, "show", ["-"])])
def test_a_pop_up_returns_at_once_and_goes_by_itself(vm, model, command, words):
    display = vm[model]
    display.write("before")
    before = dots(display)
    member(vm, command, model, "--for=2.5", *words, stdin=animation(duration=200))
    assert running(vm) and dots(display) != before and lit(dots(display))
    vm.wait_for(lambda: not running(vm), "the pop-up's end")
    assert dots(display) == before


@BOTH
def test_a_second_pop_up_replaces_the_first_with_no_blink(vm, model):
    display = vm[model]
    display.write("before")
    member(vm, "bar", model, "--for=600", 40)
    display.sync()
    display.module.mark()
    for percent in 45, 50:
        member(vm, "bar", model, "--for=600", percent)
    display.sync()
    assert not display.module.blinked()
    display.module.unmark()
    member(vm, "bar", model, "--for=0.1", 55)
    vm.wait_for(lambda: not running(vm), "all of them to end")
    assert text(display) == ["before"]


@BOTH
def test_a_pop_up_lights_an_idle_display(vm, model):
    display = vm[model]
    display.write("Doorbell")
    display.set("idle_seconds", 2)
    until(vm, lambda: vm.pull() or display.module.dark)
    with vm.open(display.top) as top:
        top.write("Doorbell")
        display.sync()
        assert not display.module.dark
    display.set("idle_seconds", 0)


@BOTH
@pytest.mark.parametrize("command, words", [("clock", []), ("marquee", ["Hello there"])])
def test_what_moves_survives_a_pop_up_and_leaves_nothing_behind(vm, model, command, words):
    display = vm[model]
    display.write("earlier text")
    member(vm, command, model, *words)
    with doorbell(vm, display):
        pass
    assert running(vm) and lit(dots(display))
    vm.run(f"echo Hello >{'/dev/lcd' if model == KH402 else display.node}")
    assert text(display) == ["Hello"]
    vm.wait_for(lambda: not running(vm), "its end")


def test_the_modules_own_clock_survives_a_pop_up(vm):
    display = vm[GP1212]
    display.write("earlier text")
    vfdctl(vm, "clock", display.node)
    assert "by its own commands" in refusal(vm, "screenshot", display.node, "-")
    with doorbell(vm, display):
        assert display.module.clock_text is None
    until(vm, lambda: vm.pull() or display.module.clock_text)
    vm.wait_for(lambda: vm.run(f"true <{display.raw}", check=False).status == 0, "its commands")
    display.write("\fafter")
    vm.wait_for(lambda: not running(vm), "its end")
    assert text(display) == ["after"]


def test_a_pop_up_wipes_what_raw_commands_drew(vm):
    display = vm[GP1184]
    display.write("text")
    vm.write(display.raw, b"\x0craw")
    assert text(display) == ["raw"]
    with doorbell(vm, display):
        vm.write(display.raw, b"\x0craw")
    assert text(display) == ["text"]


def test_a_pop_up_that_ends_under_raw_commands_does_not_stay(vm):
    display = vm[GP1184]
    display.write("text")
    with vm.open(display.raw) as raw:
        with vm.open(display.top) as top:
            top.write("pop-up")
            assert text(display) == ["pop-up"]
            raw.write(b"!")
    assert text(display) == ["text"]


def test_a_message_that_replaces_a_picture_scrolls(vm):
    display = vm[GP1212]
    member(vm, "show", GP1212, stdin=encoded(DOTS, "1", 0, 255))
    display.set("message", LONG * 2)
    moves(vm, display)


def test_the_spaces_of_a_scrolling_message_do_not_uncover_a_bottom_layer(vm):
    display = vm[KH402]
    with vm.open(display.bottom) as bottom:
        bottom.write("below")
        display.set("message", " " * 200 + "late")
        assert text(display) == []
        display.set("message", " " * 200)
        assert text(display) == ["below"]


@BOTH
def test_a_clock_for_when_the_display_is_blank(vm, model):
    display = vm[model]
    display.write("busy")
    member(vm, "clock", model, "--when-blank")
    assert text(display) == ["busy"]
    member(vm, "clear", model)
    clock = dots(display)
    assert lit(clock) > 100
    display.write("busy again")
    assert text(display) == ["busy again"]
    member(vm, "clear", model)
    assert dots(display) == clock
    vfdctl(vm, "clock", "--stop", display.node)
    vm.wait_for(lambda: not running(vm), "the clock's end")
    assert not lit(dots(display))


def test_root_stops_a_members_clock_that_has_no_plug_in(vm):
    display = vm[GP1212]
    vm.run("mkdir -p /tmp/bare && cp /sbin/vfdctl /tmp/bare")
    vm.run([*MEMBER, "/tmp/bare/vfdctl", "clock", display.node])
    assert lit(dots(display))
    vfdctl(vm, "clock", "--stop", display.node)
    vm.wait_for(lambda: not running(vm), "the clock's end")
    assert not lit(dots(display))


@BOTH
@pytest.mark.parametrize("command, word", [("text", "Hi"), ("bar", 50)])
def test_an_echo_after_vfdctl_starts_a_row(vm, model, command, word):
    display = vm[model]
    display.write("earlier text")
    member(vm, command, model, word)
    display.write("Hello\n")
    assert text(display)[-1] == "Hello" and "earlier" not in "".join(text(display))


def test_a_drm_client_ends_a_marquee(vm):
    display = vm[GP1212]
    member(vm, "marquee", GP1212, "Hello")
    with Card(vm, card_of(vm, display)) as card:
        card.show(card.buffer(DOTS))
        vm.wait_for(lambda: not running(vm), "the marquee's end")
        assert dots(display) == DOTS


def test_a_stopped_animation_holds_nothing_up_and_never_comes_back(vm):
    display = vm[GP1212]
    with vm.spawn(["/sbin/vfdctl", "show", display.node],
                  stdin=animation(duration=20, loop=0)) as process:
        until(vm, lambda: lit(dots(display)))
        process.kill(signal.SIGSTOP)
        member(vm, "text", GP1212, "HI")
        assert ink(dots(display))[2] > 60
        assert member(vm, "clear", GP1212) and not lit(dots(display))
        process.kill(signal.SIGCONT)
        assert process.wait().status == 0


@pytest.mark.parametrize("model", [KH402, GP1184])
def test_a_marquee_that_has_been_replaced_clears_nothing(vm, model):
    display = vm[model]
    with vm.spawn(["/sbin/vfdctl", "marquee", "--foreground", "--repeat=1", "--speed=slow",
                   display.node, "Hello"]) as first:
        until(vm, lambda: lit(dots(display)))
        member(vm, "marquee", model, "Hello")
        assert first.wait().status == 0
    assert moves(vm, display) and running(vm)


def test_a_marquee_touches_no_attribute(vm):
    display = vm[KH402]
    member(vm, "marquee", KH402, "Secret")
    assert moves(vm, display)
    assert (display.get("message"), display.get("scroll_step_ms")) == ("", "500")


@BOTH
def test_only_the_long_line_scrolls(vm, model):
    display = vm[model]
    member(vm, "text", model, "--speed=fast", "Short\n" + "W" * 400)
    first = dots(display)
    half = len(first) // 2 - 2
    vm.sleep(1)
    assert dots(display)[:half] == first[:half] and lit(first[:half])
    member(vm, "text", model, "--speed=fast", "Short\n" + "Wi" * 200)
    assert moves(vm, display)


@BOTH
def test_a_screenshot_gives_what_is_on_the_glass(vm, model):
    display = vm[model]
    display.write("Doorbell")
    wanted = screenshot(vm, model)
    display.write("\fcovered")
    with doorbell(vm, display):
        assert screenshot(vm, model) == wanted
    assert screenshot(vm, model) != wanted


def test_a_picture_pops_up_dot_for_dot(vm):
    member(vm, "show", GP1212, "--for=600", stdin=encoded(DOTS, "1", 0, 255))
    assert dots(vm[GP1212]) == DOTS == screenshot(vm, GP1212)


@BOTH
@pytest.mark.parametrize("words", [["clock", "--foreground"], ["marquee", "--foreground"]])
def test_the_released_vfdctl_works_and_survives_a_pop_up(vm, model, words):
    display = vm[model]
    with vm.spawn([OLD, *words, display.node, *["Hello"] * (words[0] == "marquee")]) as process:
        until(vm, lambda: lit(dots(display)))
        with doorbell(vm, display):
            vm.sleep(1)
        assert process.poll() is None and until(vm, lambda: lit(dots(display)))
        vm.run([OLD, "text", display.node, "Hi"])
        assert process.wait().status == 0
    assert lit(dots(display))
    vm.run([OLD, "clear", display.node])
    assert not lit(dots(display))
    display.set("scroll_step_ms", 500)


@pytest.mark.parametrize("model", [KH402, GP1184])
def test_unplugging_under_a_marquee_is_an_error(vm, model):
    display = vm[model]
    with vm.spawn(["/sbin/vfdctl", "marquee", "--foreground", display.node, "Hello"]) as process:
        until(vm, lambda: lit(dots(display)))
        display.unplug()
        result = process.wait()
    display.plug()
    assert result.status == 1 and "has been unplugged" in result.err
