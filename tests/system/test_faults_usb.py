# SPDX-License-Identifier: GPL-2.0
"""Faults and nonsense on USB, and waits that a signal ends. Both need a clock that cannot race."""

import contextlib
import errno
import os
import random

import pytest

from rigs import CU, GP1212, M202, shows_content
from survival import THOROUGH, UNREACHABLE, Survival, count, dress, error_of, look
from test_faults import complaints, start_change
from test_faults_memory import fail_each_probe
from vfdvm import Display
from vfdvm.usb import DESCRIPTORS

REPORT = DESCRIPTORS.report
IMPOSTORS = {
    "keyboard": ({"report": bytes.fromhex("0501 0906 a101 7508 9508 8102 c0")}, "not a display"),
    "short": ({"report": REPORT.replace(b"\x95\x3f\x91", b"\x95\x07\x91")}, "not a display"),
    "numbered": ({"report": REPORT.replace(b"\xa1\x01", b"\xa1\x01\x85\x01")}, "not a display"),
    "cut": ({"report": REPORT[:-2]}, "cannot parse the report descriptor"),
    "no-endpoint": ({"endpoints": {}}, "couldn't find an input interrupt endpoint"),
}


def interrupted(vm, function, *args):
    """The error of a call that is still waiting when it gets a signal."""
    call = vm.start(function, *args)
    assert not call.done(0.1)
    call.interrupt()
    return error_of(call.result)


class TestUsb(Survival):
    clock = "counted"
    displays = {
        "usb": Display(GP1212, "usb"),
        "cts": Display(CU, "serdev", {"flow-control": True}),
        "busy": Display(M202, "gpio", lines=["busy"]),
        **{name: Display(GP1212, "usb", start=False, usb=usb)
           for name, (usb, _) in IMPOSTORS.items()},
    }

    def test_lasting_stall(self, vm):
        display = vm["usb"]
        with display.fault(stall=1):
            shown = start_change(vm, display, "stall")
            for _ in range(3):
                assert error_of(display.sync) == errno.EPIPE
        vm.wait_for(shown, "the picture")
        assert len(complaints(vm)) == 1

    @pytest.mark.parametrize("reports", [0, 1, 17, 32])
    def test_stall_in_the_middle_of_a_picture(self, vm, reports):
        display = vm["usb"]
        vm.sleep(1)  # for the repair that follows an error
        errors = count(vm, display, "errors")
        with display.fault(stall_after=reports):
            shown = start_change(vm, display, reports)
            with contextlib.suppress(OSError):  # the retry may have come first
                display.sync()
            display.sync()
        assert shown()
        assert count(vm, display, "errors") == errors + 1
        assert len(complaints(vm)) == 1

    def test_module_that_never_answers(self, vm):
        display = vm["usb"]
        with vm.open(display.node) as node, vm.open(display.raw) as raw:
            assert interrupted(vm, raw.read) == errno.EINTR
            with display.fault(silent=1):
                node.write("\fsilent")
                assert interrupted(vm, node.fsync) == errno.EINTR
                assert interrupted(vm, raw.write, b"\x08") == errno.EINTR
                assert error_of(node.fsync) == errno.ETIMEDOUT
        vm.wait_for(lambda: display.module.text()[0].rstrip() == "silent", "the text")
        assert len(complaints(vm)) == 1

    @pytest.mark.parametrize("name, fault", [("cts", "cts_stuck"), ("busy", "busy_stuck")])
    def test_signal_ends_the_wait_for_a_stuck_line(self, vm, name, fault):
        display = vm[name]
        vm.expect(UNREACHABLE)
        with display.fault(**{fault: 1}), vm.open(display.node) as node:
            node.write("\fstuck")
            status = vm.run(f"sync {display.node} & usleep 200000; kill $!; wait $!", check=False)
            assert (status.status, status.err) in [(128 + 15, ""), (128 + 15, "Terminated\n")]
        vm.wait_for(lambda: display.module.text()[0].rstrip() == "stuck", "the text")

    def test_malformed_reports(self, vm):
        display, source = vm["usb"], random.Random(0)
        reports = [b"\x07", b"\x3f\x02", bytes(64), b"\xff" * 64, b"\x40" + b"\x02" * 63,
                   b"\x07\x0299.99\x03".ljust(64, b"\0"),
                   *(source.randbytes(source.randint(1, 64)) for _ in range(20))]
        wanted = dress(display)
        vm.expect("Event data for report 0 was too short")  # from the HID core
        for report in reports:
            display.inject(report)
        vm.sleep(0.5)
        assert display.get("firmware") == display.module.version

        with vm.open(display.raw, os.O_RDWR | os.O_NONBLOCK) as raw:
            for report in [b"\xff" * 64, b"\x00abc", b"\x3fok", *[b"\x3f" + b"-" * 63] * 12]:
                display.inject(report)
            vm.sleep(0.5)
            assert raw.drain() == b"ok" + b"-" * 510  # what does not fit is dropped
        assert look(display.module) == wanted

    @pytest.mark.parametrize("name", IMPOSTORS)
    def test_right_id_with_wrong_descriptors(self, vm, name):
        display, (_, message) = vm[name], IMPOSTORS[name]
        vm.expect("vfd-hid|usbhid")
        display.link.insert()
        vm.wait_for(lambda: any(message in line for line in vm.log()), message)
        vm.read(f"{display.link.usb.path}/product")  # waits for the probe to end
        assert not display.present and display.wire.log == []
        display.unplug()

    def test_no_memory_in_the_probe(self, vm):
        assert fail_each_probe(vm, vm["usb"], 1 if THOROUGH else 11) > 3
        shows_content(vm["usb"])

    def test_firmware_waits_for_the_start_and_gives_its_error(self, vm):
        display = vm["usb"]
        vm.expect(UNREACHABLE)
        display.unbind()
        with display.fault(stall=1):
            display.bind()
            assert error_of(display.get, "firmware") == errno.EPIPE
        display.sync()
        assert display.get("firmware") == display.module.version

    def test_replug_does_not_wait_for_the_supply(self, vm):
        """It was switched off a moment ago, but unplugging has taken all of its power."""
        display = vm["usb"]
        display.set("bl_power", 4)
        vm.sleep(10)
        vm.wait_for(lambda: not display.module.supply_on, "the supply to go off")
        vm.expect(UNREACHABLE)
        display.unplug()
        with display.lock:
            display.module.power_cycle()
            display.module.commands.clear()
        display.plug()
        shows_content(display)
        assert ("switch_supply", (ord("0"),)) not in display.module.commands

    def test_suspend_and_power_off(self, vm):
        display = vm["usb"]
        dress(display)
        with vm.suspended():
            assert display.module.dark
        vm.sleep(2)  # QEMU's controller forgets its devices, so this one comes back as new
        display.plug()
        dress(display, 1)
        if self.leaks:
            assert vm.leaks() == ""
        vm.power_off()
        assert display.module.dark
