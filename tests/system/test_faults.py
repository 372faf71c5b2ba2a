# SPDX-License-Identifier: GPL-2.0
"""A bus error reaches fsync(), logs one line, is retried with back-off, and heals by itself."""

import contextlib
import errno

import pytest

from rigs import CU, GP1184, GP1212, GRAPHIC, KH402, M202, shows_content
from survival import (FASTEST_GP1212, LONG_MESSAGES, THOROUGH, UNREACHABLE, Survival, count, dress,
                      error_of, look, repair_once)
from vfdvm import Display
from vfdvm.pictures import noise, pack

LASTING = [
    ("gp1212-i2c", "absent", 1, errno.ENXIO),
    ("kh402-i2c", "absent", 1, errno.ENXIO),
    ("gp1184-serdev", "cts_stuck", 1, errno.ETIMEDOUT),
    ("gp1184-serdev", "error", errno.EIO, errno.EIO),
    ("gp1184-serdev", "error", errno.ETIME, errno.ETIME),
    ("cu-tty", "cts_stuck", 1, errno.ETIMEDOUT),
    ("cu-tty", "limit", 0, errno.ETIMEDOUT),
    ("cu-tty", "error", errno.EPIPE, errno.EPIPE),
    ("m202-gpio", "busy_stuck", 1, errno.ETIMEDOUT),
    ("cu-serdev", "busy_stuck", 1, errno.ETIMEDOUT),
    ("gp1212-serdev", "limit", 0, errno.ETIMEDOUT),
]


def complaints(vm):
    vm.expect(UNREACHABLE)
    return [line for line in vm.log() if UNREACHABLE in line]


def start_change(vm, display, seed):
    """Write without waiting. Gives a function that tells whether the glass shows it."""
    module = display.module
    if display.model in GRAPHIC:
        dots = noise(module.width, module.height, seed)
        vm.write(display.fb, pack(dots))
        return lambda: module.dots() == dots
    rows = [(f"{seed} row {row} " * 9)[:module.width] for row in range(module.height)]
    vm.write(display.node, "\f" + "".join(rows))
    return lambda: module.text() == rows


class TestFaults(Survival):
    long_messages = True
    displays = {
        "gp1212-i2c": Display(GP1212, "i2c"),
        "gp1212-serdev": Display(GP1212, "serdev", FASTEST_GP1212),
        "cu-serdev": Display(CU, "serdev", lines=["busy"]),
        "kh402-i2c": Display(KH402, "i2c"),
        "gp1184-serdev": Display(GP1184, "serdev", {"flow-control": True}),
        "cu-tty": Display(CU, "tty", {"flow-control": True}),
        "m202-gpio": Display(M202, "gpio", lines=["busy"]),
    }

    @pytest.mark.parametrize("name, fault, value, error", LASTING)
    def test_lasting_fault(self, vm, name, fault, value, error):
        display = vm[name]
        display.set("brightness", 2)
        display.sync()
        errors = count(vm, display, "errors")
        with display.fault(**{fault: value}):
            shown = start_change(vm, display, f"{fault} {value}")
            assert error_of(display.sync) == error
            assert error_of(display.sync) == error
            with vm.open(display.raw) as raw:
                assert error_of(raw.write, b"\1x") == error
            if display.model in GRAPHIC:
                with vm.open(display.fb) as fb:
                    fb.write(fb.pread(4, 0))
                    assert error_of(fb.fsync) == error
            vm.sleep(10)
            assert not shown()
        vm.sleep(15)
        assert shown() and display.module.level == 2
        assert len(complaints(vm)) == 1
        assert count(vm, display, "errors") > errors + 4
        display.sync()

    @pytest.mark.parametrize("name, fault, value, limit", [
        ("cu-tty", "cts_stuck", 1, 2), ("cu-tty", "limit", 0, 2),
        ("m202-gpio", "busy_stuck", 1, 1)])
    def test_stuck_line_is_given_up_at_its_limit(self, vm, name, fault, value, limit):
        """On the guest's counted clock, which the host's load does not affect."""
        display = vm[name]
        with display.fault(**{fault: value}), vm.open(display.node) as node:
            node.write(f"\f{fault}")
            assert error_of(node.fsync) == errno.ETIMEDOUT
            assert vm.last.seconds < 1.25 * limit
        assert complaints(vm)
        vm.sleep(15)

    def test_retries_back_off_from_50_ms_to_2_s(self, vm):
        display = vm["kh402-i2c"]
        display.write("\f")
        first, errors = count(vm, display, "errors"), f"cat {display.debugfs}/errors"
        with display.fault(absent=1):
            counts = vm.run(f"echo a >{display.node}; usleep 1100000; {errors}; sleep 3; {errors};"
                            f"for i in 1 2 3 4 5 6 7 8 9 0; do echo $i >{display.node}; done;"
                            f"sleep 40; {errors}").out
        early, settled, late = map(int, counts.split())
        assert early - first == 5  # at 0, 50, 150, 350 and 750 ms
        assert late - settled in (19, 20, 21)
        assert len(complaints(vm)) == 1
        vm.sleep(5)

    @pytest.mark.parametrize("name, size", [("gp1212-i2c", 2048), ("kh402-i2c", 300)])
    def test_nak_in_the_middle_heals_with_no_rebind(self, vm, name, size):
        display = vm[name]
        display.expect("^(?!power switched)")  # the rest of the cut command is filler
        errors = count(vm, display, "errors")
        cuts = [*range(24 if THOROUGH else 8), size // 2, size - 1]
        for cut in cuts:
            display.write("\f")
            display.fault(nak_after=cut)
            shown = start_change(vm, display, f"cut{cut}")
            with contextlib.suppress(OSError):  # the retry may have come first
                display.sync()
            display.sync()
            assert shown(), f"after {cut} bytes"
            vm.sleep(3)
        assert count(vm, display, "errors") == errors + len(cuts)
        assert len(complaints(vm)) == len(cuts)

    def test_nak_heals_with_short_messages(self, vm):
        display = vm["gp1212-i2c"]
        vm.write(LONG_MESSAGES, 0)
        try:
            with display.fault(nak_after=100):
                shown = start_change(vm, display, "bytes")
                vm.sleep(5)
        finally:
            vm.write(LONG_MESSAGES, 1)
        assert shown() and len(complaints(vm)) == 1

    @pytest.mark.parametrize("name", ["gp1184-serdev", "cu-tty"])
    def test_port_that_takes_a_few_bytes_at_a_time_is_no_error(self, vm, name):
        errors = count(vm, vm[name], "errors")
        with vm[name].fault(limit=3):
            shows_content(vm[name], "short")
        assert count(vm, vm[name], "errors") == errors

    @pytest.mark.parametrize("name", ["gp1212-i2c", "kh402-i2c"])
    def test_module_that_answers_late_comes_up_without_repairs(self, vm, name):
        display = vm[name]
        display.unbind()
        with display.fault(absent=1):
            display.bind()
            display.set("repair_seconds", 0)
            shown = start_change(vm, display, "late")
            vm.sleep(30)
            with display.lock:
                display.module.power_cycle()
        vm.sleep(5)
        assert shown() and display.module.level == int(display.get("max_brightness"))
        assert len(complaints(vm)) == 1

    @pytest.mark.parametrize("name", ["gp1212-serdev", "gp1184-serdev", "cu-tty", "m202-gpio"])
    def test_silent_module_that_is_switched_on_late_comes_up_by_default(self, vm, name):
        display = vm[name]
        display.expect("^(?!power switched)")  # it may wake within a command
        wanted, dots = dress(display), display.module.dots()
        display.unbind()
        with display.lock:
            display.module.power(False)
        display.bind()
        display.set("brightness", 2)
        if display.model in GRAPHIC:
            display.draw(dots)
        else:
            display.write("\flate")
        with display.lock:
            display.module.power(True)
        vm.run(f"sleep 130; echo 0 >{display.sysfs}/repair_seconds; sleep 10")
        vm.pull()
        if display.model in GRAPHIC:
            assert look(display.module) == wanted
        else:
            assert (display.module.text()[0].rstrip(), display.module.level) == ("late", 2)

    def test_debugfs_counts_what_the_module_gets(self, vm):
        display = vm["cu-tty"]

        def counts():
            names = "bytes", "commands", "errors", "transfers", "repairs"
            return {name: count(vm, display, name) for name in names}

        def growth(action):
            before, sent, commands = counts(), len(display.wire.log), len(display.module.commands)
            action()
            return ({name: value - before[name] for name, value in counts().items()},
                    len(display.wire.log) - sent, len(display.module.commands) - commands)

        display.write("\f")
        grown, sent, commands = growth(lambda: display.write("\x1b[Lx20y1;abc"))
        assert sent and grown == {"bytes": sent, "commands": commands, "errors": 0,
                                  "transfers": 1, "repairs": 0}
        grown, sent, _ = growth(lambda: repair_once(vm, display))
        assert sent and (grown["bytes"], grown["transfers"], grown["repairs"]) == (sent, 0, 1)
