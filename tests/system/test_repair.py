# SPDX-License-Identifier: GPL-2.0
"""The background repair and `repaint` heal what the driver cannot see."""

import itertools
import random

import pytest

from healing import RECORDED, Recording
from rigs import CU, GP1184, GP1212, KH402, M202, shows_text
from survival import FASTEST_GP1212, THOROUGH, Survival, count, dress, look, repair_once
from vfdvm import Display

LOSSES = 4000 if THOROUGH else 10  # at most, in the updates and again in a repair
LOSSES_REPLAYED = LOSSES if THOROUGH else 3  # the same, under each other reading
STREAMS = [("gp1184", "text"), ("gp1184", "picture"), ("gp1212", "text"), ("gp1212", "picture"),
           ("gp1212-mute", "text"), ("gp1212-mute", "picture"),
           ("m202", "text"), ("cu", "text"), ("kh402-8", "text"), ("kh402-4", "text")]


def scramble(display, seed):
    """Noise on the wire."""
    source, module = random.Random(seed), display.module
    with display.lock:
        if display.model == KH402:
            for _ in range(61):
                module.write(source.getrandbits(1), source.getrandbits(8))
        else:
            module.feed(source.randbytes(200))


class TestRepair(Survival):
    displays = {
        "gp1184": Display(GP1184, "serdev"),
        "gp1212": Display(GP1212, "serdev", FASTEST_GP1212),
        "gp1212-mute": Display(GP1212, "serdev", FASTEST_GP1212),
        "m202": Display(M202, "serdev"),
        "m202-lenient": Display(M202, "serdev", sim={"first_cell_erases": "unmoved"}),
        "cu": Display(CU, "serdev"),
        "kh402-8": Display(KH402, "gpio"),
        "kh402-4": Display(KH402, "i2c"),
    }

    @pytest.fixture(scope="class", autouse=True)
    def no_return_wire(self, vm):
        display = vm["gp1212-mute"]
        display.fault(mute=1)
        display.unbind()
        display.bind()
        display.set("repair_seconds", 0)

    def test_repair_sends_filler_only_while_the_query_has_no_answer(self, vm):
        display = vm["gp1212"]
        wanted = dress(display)

        def filler():
            display.module.commands.clear()
            repair_once(vm, display)
            assert look(display.module) == wanted
            return [command.name for command in display.module.commands].count("backspace")

        assert filler() == 0
        with display.lock:
            display.module.feed(bytes.fromhex("1b4a31 0000 30 0030"))  # awaits 12288 bytes
        assert 0 < filler() < 2400
        assert filler() == 0

    def test_one_repair_heals_a_brown_out(self, vm):
        wanted = {name: dress(display, 1) for name, display in vm.displays.items()}
        for display in vm.displays.values():
            with display.lock:
                display.module.power_cycle()
        vm.sleep(200)
        assert all(look(vm[name].module) != wanted[name] for name in wanted)  # 0 is off
        repair_once(vm, *vm.displays.values())
        assert [name for name in wanted if look(vm[name].module) != wanted[name]] == []

    def test_repair_restores_the_font(self, vm):
        displays = {"14x16": vm["gp1184"], "12x24": vm["gp1212"]}
        fonts = [display.get("font") for display in displays.values()]
        for font, display in displays.items():
            display.set("font", font)
            display.write("Grüße")
        wanted = [look(display.module) for display in displays.values()]
        for display in displays.values():
            with display.lock:
                display.module.power_cycle()
        repair_once(vm, *displays.values())
        assert [look(display.module) for display in displays.values()] == wanted
        for font, display in zip(fonts, displays.values()):
            display.set("font", font)

    def test_repairs_come_at_their_period(self, vm):
        display = vm["cu"]
        before, period = count(vm, display, "repairs"), f"{display.sysfs}/repair_seconds"
        vm.run(f"sleep 7; echo 7 >{period}; sleep 32; echo 0 >{period}; sleep 30")
        assert count(vm, display, "repairs") == before + 5  # at 0, 7, 14, 21 and 28 s

    @pytest.mark.parametrize("name", ["gp1184", "gp1212"])
    def test_update_passes_a_repair(self, vm, name):
        """Counted in bytes: an update waits for a piece of the repair, not for thousands."""
        display = vm[name]
        display.write("\f")
        sent, repairs = len(display.wire.log), count(vm, display, "repairs")
        out = vm.run(f"set -e; cd {display.debugfs}; sleep 61;"
                     f"echo 60 >{display.sysfs}/repair_seconds; usleep 50000; read a <bytes;"
                     f"printf @@@@ >{display.node}; sync {display.node}; read n <repairs;"
                     f"echo 0 >{display.sysfs}/repair_seconds; echo $a $n; sleep 10").out
        written_at, repairs_then = map(int, out.split())
        vm.pull()
        assert repairs_then == repairs and count(vm, display, "repairs") == repairs + 1
        lag = count(vm, display, "bytes") - len(display.wire.log)
        assert 0 <= display.wire.log.index(b"@@@@", sent) + lag - written_at < 120

    def test_repair_is_not_starved_by_updates(self, vm):
        display = vm["m202"]
        before = count(vm, display, "repairs")
        display.set("scroll_step_ms", 1)
        vm.run(f"cd {display.sysfs}; echo {'0123456789' * 3} >message; echo 1 >repair_seconds;"
               "sleep 2; echo 0 >repair_seconds; echo >message")
        assert count(vm, display, "repairs") > before

    def test_repaint_heals_noise_on_the_wire(self, vm):
        displays = vm.displays.values()
        wanted = {display.name: dress(display, 2) for display in displays}
        folders = [display.sysfs for display in displays]
        for seed in range(20 if THOROUGH else 2):
            for display, folder in zip(displays, folders):
                display.expect()
                scramble(display, seed)
                vm.write(f"{folder}/repaint", 1)
            vm.sleep(30)
            assert [name for name in wanted if look(vm[name].module) != wanted[name]] == [], seed

    @pytest.mark.parametrize("half_a_byte", [[], [0x00], [0xf0]], ids=str)
    def test_eight_bit_bus_heals_from_four_bit_mode(self, vm, half_a_byte):
        display = vm["kh402-8"]
        display.expect("undefined command|out of range")
        wanted = dress(display)
        with display.lock:
            for value in 0x28, *half_a_byte:
                display.module.write(0, value)
        repair_once(vm, display)
        assert look(display.module) == wanted and display.module.bits == 8

    @pytest.mark.parametrize("name, content", STREAMS)
    def test_lost_bytes_heal_within_two_repairs(self, vm, name, content):
        recordings = Recording(vm, vm[name], content).under_each_reading()
        unhealed, seen = [], 0
        for (reading, recording), where in itertools.product(recordings.items(),
                                                             ["update", "repair"]):
            with vm.paused():
                losses = recording.losses(where, LOSSES if reading == RECORDED else LOSSES_REPLAYED)
            wrong = [loss for loss in losses if not loss.harmless]
            print(f"\n{name} {content}, {reading}, {where}: {len(losses)} losses, "
                  f"{len(wrong)} seen, {sum(loss.once for loss in losses)} right after one "
                  f"repair, {sum(loss.twice for loss in losses)} after two, "
                  f"{sum(loss.repainted for loss in losses)} after a repaint", end="")
            seen += len(wrong)
            unhealed += [(reading, loss, recording.around(loss.at)) for loss in losses
                         if not (loss.twice and loss.repainted)]
        assert seen and unhealed == []

    # These come last, since a marked simulator is slow.

    def blinking(self, vm, *displays):
        """Repair, which must change nothing in the end. Gives those that flickered meanwhile."""
        before = [look(display.module) for display in displays]
        for display in displays:
            display.module.mark()
        repair_once(vm, *displays)
        assert [look(display.module) for display in displays] == before
        return [display.name for display in displays if display.module.blinked()]

    def test_repair_does_not_flicker(self, vm):
        """The exceptions are the modules' own, and two depend on the reading of a datasheet."""
        for display in vm.displays.values():
            dress(display)
        flickers = {"gp1212-mute": vm["gp1212-mute"].module.stray_backspace == "prints",
                    "m202": vm["m202"].module.first_cell_erases in ("always", "wrap"),
                    "kh402-4": True}
        assert self.blinking(vm, *vm.displays.values()) == [
            name for name in vm.displays if flickers.get(name)]
        vm["m202"].write("\x1b[H ")
        for name in "gp1184", "gp1212":
            shows_text(vm[name])
            vm[name].write("\x1b[H\x1b[7mé▌\x1b[0m")
        assert self.blinking(vm, vm["m202"], vm["gp1184"], vm["gp1212"]) == []

    def test_repair_leaves_a_dark_display_dark(self, vm):
        for display in vm.displays.values():
            display.set("brightness", 0)
        vm.sync()
        assert self.blinking(vm, *vm.displays.values()) == []
        assert all(display.module.dark for display in vm.displays.values())
