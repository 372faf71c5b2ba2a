# SPDX-License-Identifier: GPL-2.0
"""What real adapters and boards do, and the trace of every bus."""

import errno
import re

import pytest

from conformance.suite import rows_on
from rigs import CU, GP1184, GP1212, KH402, Rig, shows_content, shows_text
from survival import UNREACHABLE, dress, look, repair_once
from vfdsim.replay import Replay
from vfdvm import Display

FLOW = {"current-speed": 115200, "flow-control": True}
TRACEFS = "/sys/kernel/tracing"
FOR_EVER = 2 ** 31
TRACED = rows_on("serdev", "i2c", "gpio", "spi")


def replayed(vm, display, action):
    """Reads the tracepoints without vfdctl, which this machine cannot run."""
    vm.run(f"mount -t tracefs none {TRACEFS}", check=False)  # it may be mounted already
    vm.run(f"cd {TRACEFS}; echo >trace; echo 'index == {display.index}' >events/vfd/filter;"
           "echo 1 >events/vfd/enable")
    display.set("repaint", 1)
    action(display)
    vm.write(f"{TRACEFS}/events/vfd/enable", 0)
    events = re.findall(r"(\d+\.\d+): vfd_\w+: (.*?)(?: result=0)?$", vm.read(f"{TRACEFS}/trace"),
                        re.MULTILINE)
    module, replay = display.module, Replay()
    heading = f"# vfd0 model={display.model} size={module.width}x{module.height}"
    return replay, list(replay.play([heading, *map(" ".join, events)]))


class TestAdapters(Rig):
    """The simulators object to a byte that comes too soon, and to a strobe that is too short."""

    tracing = True
    displays = {
        "ignores CTS": Display(GP1184, "tty", FLOW, cts_slack=FOR_EVER),
        "sends 16 more": Display(GP1184, "serdev", FLOW, cts_slack=16),
        "61 bytes": Display(KH402, "i2c", hidden_limit=61),
        "EREMOTEIO": Display(GP1212, "i2c", absent_error=errno.EREMOTEIO),
        "packed writes": Display(KH402, "gpio", packs=True),
        "slow bytes": Display(CU, "gpio", sim={"slowest_byte": 550e-6}),
        "reset line": Display(GP1184, "gpio", lines=["reset"]),
        **TRACED}

    @pytest.mark.parametrize("name", ["ignores CTS", "sends 16 more", "61 bytes", "packed writes",
                                      "slow bytes"])
    def test_no_byte_is_lost(self, vm, name):
        shows_text(vm[name])
        shows_content(vm[name], 1)
        repair_once(vm, vm[name])

    def test_a_message_is_not_cut_by_an_adapter_that_counts_in_a_byte(self, vm):
        display = vm["61 bytes"]
        display.unbind()
        display.bind()
        display.write("\f" + "x" * 70)
        assert "".join(display.module.text()).rstrip() == "x" * 70

    def test_a_module_that_was_absent_gets_no_filler(self, vm):
        display = vm["EREMOTEIO"]
        vm.expect(UNREACHABLE)
        display.unbind()
        with display.fault(absent=1):
            display.bind()
            display.set("repair_seconds", 0)
            vm.sleep(3)
            display.module.commands.clear()
        shows_text(display)
        assert "backspace" not in {command.name for command in display.module.commands}

    def test_under_plain_no_second_command_begins_in_a_message(self, vm):
        display = vm[f"{GP1212}-i2c"]
        display.set("plain", 1)
        display.sync()
        before = len(display.wire.log)
        shows_text(display)
        display.set("brightness", 3)
        repair_once(vm, display)
        display.set("plain", 0)
        assert [message for message in display.wire.log[before:] if b"\x1bJ" in message[1:]] == []

    @pytest.mark.parametrize("name", [*TRACED, "reset line"])
    def test_a_replayed_trace_gives_the_same_dots(self, vm, name):
        display = vm[name]
        replay, lines = replayed(vm, display, dress)
        assert look(replay.module) == look(display.module)
        assert [line for line in lines if "WRONG" in line] == []
        assert any("reply" in line for line in lines) == (name == f"{GP1212}-serdev")
