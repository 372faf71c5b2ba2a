# SPDX-License-Identifier: GPL-2.0
"""The harness notices what the other tests rely on it to notice."""

import errno
import os
import signal

import pytest

from rigs import CU, Rig
from vfdvm import Display, Fault, MachineError


class TestHarness(Rig):
    displays = {"bare": Display(CU, "tty", start=False)}

    def test_kernel_error_fails_unless_expected(self, vm):
        vm.write("/dev/kmsg", "<3>first trouble\n")
        with pytest.raises(MachineError, match="first trouble"):
            vm.check()
        vm.expect("second")
        vm.write("/dev/kmsg", "<3>second trouble\n")
        vm.check()

    def test_kernel_report_cannot_be_expected(self, vm):
        vm.expect()
        vm.write("/dev/kmsg", "<4>WARNING: made up by a test\n")
        with pytest.raises(MachineError, match="made up"):
            vm.check()

    @pytest.mark.parametrize("line, text, complaint", [
        ("9600 parenb", "a", "wrong line setting"),
        ("19200 -parenb", "a", "wrong line setting"),
        ("19200 parenb", r"\033Iabc", "byte while busy"),
    ])
    def test_careless_sender_is_caught(self, vm, line, text, complaint):
        tty = vm["bare"].tty
        vm.run(f"stty -F {tty} raw {line} && printf '{text}' >{tty}")
        with pytest.raises(MachineError, match=complaint):
            vm.check()

    def test_bad_page_is_a_fault(self, vm):
        vm.put("/tmp/empty", "")
        with vm.open("/tmp/empty") as file, file.mmap(4096) as page, pytest.raises(Fault) as caught:
            page.store(0, b"x")
        assert caught.value.signal == signal.SIGBUS

    def test_blocked_call_can_be_interrupted(self, vm):
        with vm.open(vm["bare"].tty) as tty:
            reading = vm.start(tty.read)
            reading.interrupt()
            with pytest.raises(InterruptedError):
                reading.result()

    def test_allocation_can_be_failed(self, vm):
        with pytest.raises(OSError) as caught:
            vm.open("/dev/null", os.O_RDONLY, fail_nth=1)
        assert caught.value.errno == errno.ENOMEM and vm.last.injected
