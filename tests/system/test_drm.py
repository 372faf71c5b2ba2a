# SPDX-License-Identifier: GPL-2.0
"""The DRM cards of vfd-drm, on every kernel."""

import errno
import struct

import pytest

from kms import DPMS_OFF, DPMS_ON, Card, Fence, card_of
from rigs import GP1184, GP1212, M202, shows_text
from survival import UNREACHABLE, error_of
from vfdvm import Display, Machine
from vfdvm.pictures import inverted, noise, turned


@pytest.fixture(scope="module", params=["6.1", "6.12", "7.3", "debug"])
def vm(request):
    displays = {"large": Display(GP1212, "usb"), "small": Display(GP1184, "tty"),
                "characters": Display(M202, "tty")}
    spare = ["vgem"] * (request.param == "6.12")
    with Machine(request.param, displays, modules=spare) as machine:
        machine.cards_at_first = machine.glob("/dev/dri/*")
        machine.modprobe("vfd-drm")
        yield machine


@pytest.fixture(params=["large", "small"])
def display(vm, request):
    vm[request.param].write("\fbefore")
    return vm[request.param]


@pytest.fixture
def card(vm, display):
    with Card(vm, card_of(vm, display)) as card:
        yield card


def picture(display, seed):
    return noise(display.module.width, display.module.height, seed)


def glass(display):
    display.sync()
    return display.module.dots()


def text(display):
    display.sync()
    assert display.module.text_only() and not display.module.dark
    return display.module.text()[0].rstrip()


def test_cards_come_on_request_and_bring_no_framebuffer(vm):
    assert vm.cards_at_first == []
    assert vm.glob("/dev/dri/*") == sorted(card_of(vm, vm[name]) for name in ("large", "small"))
    assert vm.glob("/dev/fb*") == sorted(vm[name].fb for name in ("large", "small"))


def test_what_a_client_finds(card, display):
    assert card.name() == "vfd"
    assert (card.modes, card.width, card.height) == (1, display.module.width, display.module.height)
    assert card.property("non-desktop")[1] == 1
    assert text(display) == "before"


def test_another_mode_is_refused(card, display):
    smaller = bytearray(card.mode)
    struct.pack_into("H", smaller, 4, card.width - 8)
    assert error_of(card.show, card.buffer(picture(display, 0)), 0, 0, smaller) == errno.EINVAL
    assert text(display) == "before"


def test_a_mode_set_and_a_flip(card, display):
    first, second = picture(display, 1), picture(display, 2)
    card.show(card.buffer(first))
    assert glass(display) == first
    card.flip(card.buffer(second))
    assert glass(display) == second


def test_a_flip_with_drm_s_vblank_debugging_on(vm, card, display):
    """A warning from the kernel would fail it."""
    vm.write("/sys/module/drm/parameters/debug", 0x20)
    try:
        test_a_mode_set_and_a_flip(card, display)
    finally:
        vm.write("/sys/module/drm/parameters/debug", 0)


def test_only_damage_is_taken_from_a_part_of_a_larger_buffer(card, display):
    old, new = (noise(card.width + 21, card.height + 9, seed) for seed in (3, 4))
    buffer = card.show(card.buffer(old), 13, 5)
    clips = (0, 0, 20, 8), (40, 11, 47, 12), (100, 15, card.width + 21, card.height + 9)
    card.damage(buffer.draw(new), *clips)
    for left, top, right, bottom in clips:
        for y in range(top, bottom):
            old[y][left:right] = new[y][left:right]
    assert glass(display) == [row[13:13 + card.width] for row in old[5:5 + card.height]]


def test_tone_and_orientation_apply_at_once(card, display):
    dots = picture(display, 5)
    dots[0][0] = 0
    buffer = card.buffer(dots)
    buffer.memory.store(0, struct.pack("I", 0xff0000))
    card.show(buffer)
    assert glass(display) == dots
    dots[0][0] = 1
    for name, value, wanted in [("threshold", 76, dots), ("rotation", 180, turned(dots)),
                                ("invert", 1, inverted(turned(dots)))]:
        display.set(name, value)
        assert glass(display) == wanted
    display.write("\ftext")
    for name, value in ("threshold", 128), ("rotation", 0), ("invert", 0):
        display.set(name, value)
    assert text(display) == "text"


def test_the_last_to_draw_is_shown(card, display):
    by_card, by_fb = picture(display, 6), picture(display, 7)
    buffer = card.show(card.buffer(by_card))
    display.write("\flater")
    assert text(display) == "later"
    card.damage(buffer, (0, 0, 1, 1))
    assert glass(display) == by_card
    display.draw(by_fb)
    assert glass(display) == by_fb
    card.flip(buffer)
    assert glass(display) == by_card
    card.close()
    assert glass(display) == by_fb


def test_saving_power_darkens_the_card_s_picture_alone(card, display):
    dots = picture(display, 8)
    card.show(card.buffer(dots))
    card.dpms(DPMS_OFF)
    display.sync()
    assert display.module.dark
    display.write("\fmeanwhile")
    assert text(display) == "meanwhile"
    card.dpms(DPMS_ON)
    assert glass(display) == dots and not display.module.dark
    card.dpms(DPMS_OFF)
    card.close()
    assert text(display) == "meanwhile"


@pytest.mark.parametrize("written", ["", "\flater"])
def test_text_is_there_after_a_client_s_exit(card, display, written):
    card.show(card.buffer(picture(display, 9)))
    display.sync()
    if written:
        display.write(written)
    card.close()
    assert text(display) == (written[1:] or "before")


def test_flips_are_paced_and_never_wait_for_the_wire(vm):
    """The wire takes nothing meanwhile. Flips that came at once would take no 18 frames."""
    display = vm["large"]
    frames = [picture(display, 10), picture(display, 11)]
    vm.expect(UNREACHABLE)
    with Card(vm, card_of(vm, display)) as card:
        buffers = [card.buffer(dots) for dots in frames]
        with display.fault(stall=1):
            card.show(buffers[1])
            times = [card.flip(buffers[n % 2]) for n in range(20)]
            assert error_of(display.sync)
        assert times[-1] - times[0] >= 18 / 60
        assert glass(display) == frames[1]


def test_a_flip_s_time_is_when_its_frame_was_due(vm):
    display = vm["small"]
    with Card(vm, card_of(vm, display)) as card:
        buffer = card.show(card.buffer(picture(display, 12)))
        kilohertz, across, down = struct.unpack_from("I6xH8xH", card.mode)
        frames = [card.flip(buffer) * kilohertz * 1000 / (across * down) for _ in range(8)]
    assert [frame - frames[0] for frame in frames] == pytest.approx(
        [round(frame - frames[0]) for frame in frames], abs=0.001)


@pytest.mark.parametrize("vm", ["6.12"], indirect=True)
def test_a_pending_fence_holds_up_only_its_own_display(vm):
    held, other = vm["small"], vm["characters"]
    with Fence(vm) as fence, Card(vm, card_of(vm, held)) as card:
        card.show(card.buffer(picture(held, 13)))
        vm.sync()  # or closing a tty would cut a transfer short
        buffer = card.buffer(picture(held, 14))
        fence.attach(card, buffer)
        card.start_flip(buffer)
        removal = vm.start(held.unbind)
        vm.wait_for(lambda: "vfd" in vm.blocked_tasks(), "the removal to wait")
        other.unbind()
        other.bind()
        assert not removal.done()
        fence.signal()
        removal.result()
    held.bind()


def test_unplugging_with_the_card_open_and_mapped(vm, card, display):
    vm.expect(f"{UNREACHABLE}|usb")
    dots = picture(display, 12)
    buffer = card.show(card.buffer(dots))
    card.flip(buffer)
    display.sync()
    display.unplug()
    assert len(vm.glob("/dev/dri/*")) == 1
    assert error_of(card.flip, buffer) == errno.ENODEV
    buffer.draw(dots)

    display.plug()
    with Card(vm, card_of(vm, display)) as new:
        new.show(new.buffer(dots))
        card.close()
        assert glass(display) == dots


def test_unloading_while_displays_exist(vm, card, display):
    card.show(card.buffer(picture(display, 13)))
    assert vm.run("/sbin/rmmod vfd_drm", check=False).status
    card.close()
    vm.run("/sbin/rmmod vfd_drm")
    assert not vm.exists("/dev/dri/*") and not vm.exists("/sys/bus/platform/devices/vfd*-drm")
    assert text(display) == "before"
    shows_text(display)
    vm.modprobe("vfd-drm")
    assert card_of(vm, display)


def test_killing_modprobe_costs_no_display_its_card(vm):
    """Both programs outrank the kernel thread for which the first card waits."""
    for _ in range(3):
        vm.run("/sbin/rmmod vfd_drm; renice -n -10 $$; /sbin/modprobe vfd-drm &"
               "until set -- /sys/bus/platform/devices/vfd*-drm; [ -e $1 ]; do :; done;"
               "kill -KILL $!; wait")
        assert card_of(vm, vm["large"]) and card_of(vm, vm["small"])
