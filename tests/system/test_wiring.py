# SPDX-License-Identifier: GPL-2.0
"""Parallel buses, handshake and control lines, other sizes, and rotation."""

import errno
import itertools

import pytest

from rigs import CU, GP1184, GP1212, KH402, M202, Rig, shows_content, shows_text
from vfdvm import Display
from vfdvm.pictures import noise, pack

SERIAL = GP1184, GP1212, M202, CU
FAST = {"current-speed": 115200}

PARALLEL = {
    "gp1184": Display(GP1184, "gpio", lines=["rd"]),
    "m202": Display(M202, "gpio", lines=["cs"]),
    "cu": Display(CU, "gpio", lines=["cs"]),
    "kh402-m68-8": Display(KH402, "gpio", lines=["rw"]),
    "kh402-m68-4": Display(KH402, "gpio", lines=["rw"], bits=4),
    "kh402-i80-8": Display(KH402, "gpio", lines=["rd"], strobe="wr"),
    "kh402-i80-4": Display(KH402, "gpio", lines=["rd"], strobe="wr", bits=4),
    "cu-sleeping": Display(CU, "gpio", lines=["cs", "busy"], sleeping=True),
    "gp1184-sleeping": Display(GP1184, "gpio", lines=["reset", "vcc"], sleeping=True),
    "kh402-sleeping": Display(KH402, "gpio", bits=4, sleeping=True),
}
BUSY = {
    **{f"{model}-serdev-busy": Display(model, "serdev", lines=["busy"], busy_us=1500)
       for model in SERIAL},
    **{f"{model}-gpio-busy": Display(model, "gpio", lines=["busy"], busy_us=400)
       for model in (GP1184, M202, CU)},
}
SBUSY = {
    "sbusy-low": Display(GP1184, "serdev", sim={"serial_busy_level": 0}, lines=["busy"]),
    "sbusy-high": Display(GP1184, "serdev", sim={"serial_busy_level": 1}, lines=["busy"]),
}
FLOW = {f"{model}-{bus}-rtscts": Display(model, bus, {"flow-control": True})
        for model, bus in [(GP1212, "serdev"), (GP1184, "tty"), (M202, "serdev"), (CU, "tty")]}
RESET = {f"{model}-{bus}-reset": Display(model, bus, lines=["reset"])
         for model, bus in [(GP1184, "serdev"), (GP1184, "gpio"), (GP1212, "i2c"), (KH402, "gpio")]}
SUPPLY = {f"{model}-{bus}-vcc": Display(model, bus, lines=["vcc"])
          for model, bus in [(GP1184, "serdev"), (GP1212, "i2c"), (M202, "serdev"), (CU, "gpio"),
                             (KH402, "i2c")]}


def sized(model, bus, width, height):
    names = ("width", "height") if model == GP1184 else ("display-width-chars",
                                                         "display-height-chars")
    return Display(model, bus, dict(zip(names, (width, height))))


SIZES = {f"{model}-{bus}-{width}x{height}": sized(model, bus, width, height)
         for model, bus, width, height in [
             (GP1184, "serdev", 128, 32), (GP1184, "tty", 112, 16), (GP1184, "gpio", 256, 64),
             (GP1184, "serdev", 160, 80), (GP1184, "serdev", 280, 16), (CU, "serdev", 20, 4),
             (CU, "tty", 20, 2), (KH402, "i2c", 16, 2), (KH402, "gpio", 20, 2)]}
ROTATED = {f"{model}-{bus}-180": Display(model, bus, {"rotation": 180})
           for model, bus in [(GP1184, "serdev"), (GP1184, "tty"), (GP1212, "i2c")]}
REFUSED = {
    "too-wide": Display(GP1184, "serdev", {"width": 513}, start=False),
    "part-of-a-byte": Display(GP1184, "serdev", {"height": 20}, start=False),
    "too-many-dots": Display(GP1184, "serdev", {"width": 512, "height": 128}, start=False),
    "too-many-cells": Display(CU, "serdev", {"display-height-chars": 4}, start=False),
    "no-columns": Display(KH402, "i2c", {"display-width-chars": 0}, start=False),
    "three-rows": Display(KH402, "gpio", {"display-height-chars": 3}, start=False),
    "quarter-turn": Display(GP1212, "serdev", {"rotation": 90}, start=False),
    "four-bits": Display(KH402, "gpio", {"compatible": f"futaba,{M202}"}, bits=4, strobe="wr",
                         start=False),
    "no-strobe": Display(CU, "gpio", {"wr-gpios": None}, start=False),
    "no-register-line": Display(KH402, "gpio", {"rs-gpios": None}, start=False),
}
PACE = {
    "115200": Display(GP1184, "serdev", FAST),
    "115200-tty": Display(GP1184, "tty", FAST),
    "115200-busy": Display(GP1184, "serdev", FAST, lines=["busy"], busy_us=150),
    "gpio-fixed": Display(GP1184, "gpio"),
    "gpio-quick-busy": Display(GP1184, "gpio", lines=["busy"], busy_us=5),
}


def history(display, line):
    """The times and new levels of a line's changes, after its level at boot."""
    runs = itertools.groupby(display.link.pins.edges, lambda edge: edge[1][line])
    return [(next(edges)[0], level) for level, edges in runs][1:]


def rebind(display):
    display.unbind()
    display.bind()
    display.set("repair_seconds", 0)
    display.sync()


class TestWiring(Rig):
    displays = PARALLEL | BUSY | SBUSY | FLOW | RESET | SUPPLY | SIZES | ROTATED | REFUSED | PACE

    @pytest.mark.parametrize("name", PARALLEL)
    def test_order_of_edges(self, vm, name):
        """Everything is set up before the strobe's latching edge, and held until after it."""
        display = vm[name]
        edges = display.link.pins.edges
        start = len(edges) - 1
        shows_content(display)
        strobe, active = ("enable", 1) if "enable" in edges[0][1] else ("wr", 0)
        strobes = 0
        for (_, before), (_, after) in itertools.pairwise(edges[start:]):
            moved = {line for line in after if after[line] != before[line]}
            if active in (before[strobe], after[strobe]):
                assert moved <= {strobe, "data"}
                assert (after.get("cs", 0), after.get("rw", 0), after.get("rd", 1)) == (0, 0, 1)
            if before[strobe] == active != after[strobe]:
                assert moved == {strobe}
                strobes += 1
        assert strobes >= display.module.width
        assert edges[-1][1][strobe] != active and edges[-1][1].get("cs", 1)

    @pytest.mark.parametrize("name", ["kh402-m68-4", "kh402-i80-4"])
    def test_stray_pulse_on_four_bits(self, vm, name):
        display = vm[name]
        display.unbind()
        display.expect()  # the first nibbles complete an instruction that nobody chose
        with display.lock:
            display.module.write(0, 0x80, None)
        display.bind()
        display.set("repair_seconds", 0)  # a repair passes through 8-bit mode
        shows_content(display, seed=1)

    @pytest.mark.parametrize("name", BUSY)
    def test_slow_busy_line_is_obeyed(self, vm, name):
        """The simulator refuses a byte that comes while the line is active."""
        shows_text(vm[name])

    @pytest.mark.parametrize("name", SBUSY)
    def test_sbusy_of_either_polarity(self, vm, name):
        shows_content(vm[name])

    @pytest.mark.parametrize("name, low", [("sbusy-low", 0), ("sbusy-high", 1)])
    def test_the_wrong_polarity_is_named(self, vm, name, low):
        display = vm[name]
        vm.expect("cannot reach the module")
        with display.fault(busy_low=low), pytest.raises(OSError) as caught:
            display.write("\finverted")
        assert caught.value.errno == errno.ETIMEDOUT
        assert any("polarity" in line for line in vm.log(4))
        vm.wait_for(lambda: vm.pull() or display.module.text()[0].rstrip() == "inverted", "a retry")

    def test_sbusy_gets_time_to_answer(self, vm):
        """At ten times the real lag, since the debug kernel's own slowness would cover 60 us."""
        display = vm["sbusy-low"]
        with display.fault(busy_lag_ns=600_000, busy_ns=5_000_000):
            display.write("\ftoo soon")
            assert "byte while busy" in display.verdict()[0]
            display.set("wait_percent", 1000)
            shows_text(display)
        display.set("wait_percent", 100)

    def test_a_write_keeps_its_gap_after_busy_falls(self, vm):
        """The debug kernel's own slowness would cover the 2 us, so see them grow to 20."""
        display = vm[f"{CU}-gpio-busy"]

        def least_gap(percent):
            display.set("wait_percent", percent)
            return display.link.pins.least_gap(lambda: shows_text(display, percent))

        assert least_gap(1000) - least_gap(100) == pytest.approx(20e-6 - 2e-6, abs=1e-6)

    @pytest.mark.parametrize("name", [f"{CU}-serdev-busy", f"{M202}-gpio-busy"])
    def test_stuck_busy_line_times_out(self, vm, name):
        display = vm[name]
        vm.expect("vfd")
        with display.fault(busy_stuck=1), pytest.raises(OSError) as caught:
            display.write("\fstuck")
        assert caught.value.errno == errno.ETIMEDOUT
        vm.wait_for(lambda: vm.pull() or display.module.text()[0].rstrip() == "stuck", "the retry")
        vm.sleep(2)  # for the repair that follows a fault, in which an M202SD01LJ blinks
        shows_content(display, seed=1)

    def test_busy_line_beats_fixed_waits(self, vm):
        """On the guest's counted clock, so the host's speed has no say."""
        def frame_time(display):
            shows_content(display)
            (first, _), *_, (last, _) = history(display, "wr")[-400:]
            return last - first

        assert frame_time(vm["gpio-quick-busy"]) < frame_time(vm["gpio-fixed"])

    @pytest.mark.parametrize("name", ["115200", "115200-tty", "115200-busy"])
    def test_115200_loses_no_byte(self, vm, name):
        for seed in range(3):
            shows_content(vm[name], seed)
            vm[name].set("brightness", seed + 1)
            shows_text(vm[name], seed)

    @pytest.mark.parametrize("name", FLOW)
    def test_cts_holds_bytes_back(self, vm, name):
        display = vm[name]
        shows_text(display)
        assert display.link.rtscts
        vm.expect("vfd")  # the fast clock may run past the driver's limit
        with display.fault(cts_stuck=1):
            sent = len(display.wire.log)
            vm.write(display.node, "\fheld")
            vm.sleep(0.1)
            assert len(display.wire.log) == sent
        vm.wait_for(lambda: vm.pull() or display.module.text()[0].rstrip() == "held", "the text")
        shows_content(display, seed=1)

    @pytest.mark.parametrize("name", RESET)
    def test_reset_is_pulsed_before_the_first_byte(self, vm, name):
        """The simulator checks the pulse's length, and the wait after it."""
        display = vm[name]
        shows_content(display)
        before = len(history(display, "reset"))
        rebind(display)
        assert [level for _, level in history(display, "reset")[before:]] == [0, 1]
        shows_content(display, seed=1)

    @pytest.mark.parametrize("name", SUPPLY)
    def test_supply_is_on_only_while_bound(self, vm, name):
        """The simulator checks the wait after power-up, and that nothing is driven while off."""
        display = vm[name]
        shows_content(display)
        display.unbind()
        assert not display.module.powered
        display.bind()
        shows_content(display, seed=1)
        assert [level for _, level in history(display, "vcc")] == [1, 0, 1]

    @pytest.mark.parametrize("name", SIZES)
    def test_other_size(self, vm, name):
        display = vm[name]
        width, height = display.props.values()
        grid = (width // 7, height // 8) if display.model == GP1184 else (width, height)
        assert (int(display.get("columns")), int(display.get("rows"))) == grid
        shows_text(display)
        shows_content(display, seed=1)

    @pytest.mark.parametrize("name", ROTATED)
    def test_rotation(self, vm, name):
        display = vm[name]
        picture = noise(display.module.width, display.module.height, name)
        display.draw(picture)
        assert display.module.dots() == [row[::-1] for row in picture[::-1]]
        assert vm.get(display.fb) == pack(picture)

    @pytest.mark.parametrize("name", REFUSED)
    def test_impossible_wiring_is_refused_with_a_reason(self, vm, name):
        vm.expect("vfd")
        with pytest.raises(OSError) as caught:
            vm[name].bind()
        assert caught.value.errno in (errno.EINVAL, errno.ENOENT)
        assert any("failed with error" not in line for line in vm.log(3))
        assert not vm[name].present and not vm[name].module.commands
