# SPDX-License-Identifier: GPL-2.0
"""Each allocation of a probe, an attach, an open or a write fails in turn, and all unwinds."""

import errno
import itertools
import os
import re
import struct

import pytest

from rigs import CU, GP1184, GP1212, KH402, M202, shows_content
from survival import N_TTY, THOROUGH, Survival
from vfdvm import Display, MachineError
from vfdvm.serial import TIOCSETD, VFD_LDISC

# Most allocations come in long runs of one kind, such as sysfs files.
STRIDE = 1 if THOROUGH else 5

# Reports that are the kernel's own. Its allocators tell of a failure; and when the tty core
# cannot give a serdev port its discipline, it frees the port without the lock that it checks for.
KERNELS_OWN = r" warn_alloc\+| release_tty\+.*\n tty_init_dev.*\n(.*\n)? ttyport_open\+"


def excuse_reports_of_no_memory(vm):
    """Error messages are what a failed probe should give. No other kind of report is."""
    log = "\n".join(vm.log())
    assert not re.search(r"BUG|Oops|KASAN|UBSAN|ODEBUG|INFO: |corruption", log)
    assert all("release_tty" in line for line in re.findall(r"WARNING:.*", log)), log
    assert all(re.search(KERNELS_OWN, trace) for trace in log.split("Call trace:")[1:]), log
    objections = [line for display in vm.displays.values() for line in display.verdict()]
    assert objections == []
    vm.expect()
    try:
        vm.check()
    except MachineError:
        assert "Call trace:" in log


def fail_each_probe(vm, display, stride=STRIDE):
    """Gives the number of probes that failed. The kernel does without some of its allocations."""
    driver = vm.glob(f"/sys/bus/{display.link.subsystem}/drivers/vfd*")[0]
    device = display.device.split("/")[-1]
    everything = "/{dev/{vfd,fb,lcd}*,sys/class/{vfd,vfd-raw,backlight}/*,sys/kernel/debug/vfd/*}"
    display.unbind()
    others, failed = vm.glob(everything), 0
    for nth in itertools.count(1, stride):
        try:
            vm.write(f"{driver}/bind", device, fail_nth=nth)
        except OSError:
            assert vm.last.injected
            failed += 1
        else:
            if not vm.last.injected:
                break
            vm.write(f"{driver}/unbind", device)
        assert vm.glob(everything) == others, f"after allocation {nth}"
    excuse_reports_of_no_memory(vm)
    return failed


def fail_each(vm, call):
    """Gives the errors. The call takes the number of the allocation, and must say if it failed."""
    errors = []
    for nth in itertools.count(1):
        try:
            if not call(nth):
                return errors
        except OSError as error:
            assert vm.last.injected
            errors.append(error.errno)


class TestNoMemory(Survival):
    long_messages = True
    displays = {
        "gp1212-i2c": Display(GP1212, "i2c"),
        "kh402-gpio": Display(KH402, "gpio", bits=4, lines=["reset", "vcc", "rw"]),
        "gp1184-tty": Display(GP1184, "tty"),
        "m202-serdev": Display(M202, "serdev"),
        "cu-tty": Display(CU, "tty", start=False),
    }

    @pytest.mark.parametrize("name", ["gp1212-i2c", "m202-serdev", "kh402-gpio"])
    def test_probe(self, vm, name):
        if name == "kh402-gpio":  # as the only character module, it also makes /dev/lcd
            vm["m202-serdev"].unbind()
        assert fail_each_probe(vm, vm[name]) > 40 // STRIDE
        vm[name].set("repair_seconds", 0)
        shows_content(vm[name])

    def test_attach(self, vm):
        display = vm["gp1184-tty"]
        display.expect("^(?!power switched)")  # closing the port cuts a command short
        display.unbind()
        others, failed = vm.glob("/dev/{vfd,fb}*"), 0
        for nth in itertools.count(1, STRIDE):
            try:
                display.bind(fail_nth=nth)
            except OSError as error:
                # The backlight class gives EINVAL if it has no memory for a name.
                assert error.errno in (errno.ENOMEM, errno.EINVAL)
                failed += 1
            else:
                if not vm.last.injected:
                    break
                display.unbind()
            assert vm.glob("/dev/{vfd,fb}*") == others, f"after allocation {nth}"
        excuse_reports_of_no_memory(vm)
        assert failed > 40 // STRIDE
        display.set("repair_seconds", 0)
        shows_content(display)

    def test_setting_the_discipline(self, vm):
        def set_discipline(nth):
            tty.ioctl(TIOCSETD, struct.pack("<i", VFD_LDISC), fail_nth=nth)
            injected = vm.last.injected
            tty.ioctl(TIOCSETD, struct.pack("<i", N_TTY))
            return injected

        with vm.open(vm["cu-tty"].tty, os.O_RDWR | os.O_NONBLOCK) as tty:
            assert set(fail_each(vm, set_discipline)) == {errno.ENOMEM}

    def test_open(self, vm):
        def open_it(nth):
            with vm.open(path, fail_nth=nth):
                return vm.last.injected

        display = vm["gp1212-i2c"]
        for path in display.node, display.raw, display.fb, "/dev/lcd":
            assert set(fail_each(vm, open_it)) == {errno.ENOMEM}
        shows_content(display, "open")

    def test_write(self, vm):
        def write(nth):
            vm.write(path, data, fail_nth=nth)
            return vm.last.injected

        display = vm["gp1212-i2c"]
        for path, data in (display.raw, b"\x08"), (f"{display.sysfs}/message", "hello"):
            assert set(fail_each(vm, write)) == {errno.ENOMEM}
        display.sync()
        assert display.module.text()[0].rstrip() == "hello"
