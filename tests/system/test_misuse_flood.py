# SPDX-License-Identifier: GPL-2.0
"""A huge file on a text node takes constant memory, and a signal ends the write."""

import re
import signal

from rigs import CU, Rig
from survival import THOROUGH
from vfdvm import Display

SIZES = [1, 10, 100] if THOROUGH else [4]  # in MB
LINE = "2031-04-05 06:07:08 till 3: Café crème, 2 x 3.20 € \x1b[1;32mpaid\x1b[0m"


def kernel_kilobytes(vm):
    counts = re.findall(r"^(?:SUnreclaim|VmallocUsed): +(\d+)", vm.read("/proc/meminfo"), re.M)
    return sum(map(int, counts))


class TestFlood(Rig):
    kernel = "6.12"
    clock = None
    displays = {"cu": Display(CU, "serdev")}

    def test_memory_does_not_grow_with_the_file(self, vm):
        """It is read while the node is still open, since closing might free a backlog."""
        display = vm["cu"]
        block = (f"{LINE}\n".encode() * 20000)[:1_000_000].rpartition(b"\n")[0]
        vm.put("/tmp/block", block.ljust(999_999) + b"\n")
        vm.run(f"cat /tmp/block >{display.node}")
        before = kernel_kilobytes(vm)
        for size in SIZES:
            script = (f"exec 3>{display.node}; cut -d' ' -f1 /proc/uptime;"
                      f"cat {'/tmp/block ' * size} >&3; cut -d' ' -f1 /proc/uptime;"
                      f"printf '\\n{size} MB\\ndone' >&3; touch /tmp/{size}; exec sleep 600")
            with vm.spawn(script) as writer:
                vm.wait_for(lambda: vm.exists(f"/tmp/{size}"), "cat", timeout=60 + 10 * size)
                assert kernel_kilobytes(vm) - before < 1024
                start, end = map(float, writer.output().split())
            print(f"\n{size} MB: {end - start:.2f} s", end="")
            display.sync()
            assert [row.rstrip() for row in display.module.text()] == [f"{size} MB", "done"]

    def test_signal_ends_one_huge_write(self, vm):
        display = vm["cu"]
        display.write("\f")
        sent = len(display.wire.log)
        vm.run("echo begun >/tmp/huge; truncate -s 100MB /tmp/huge")
        with vm.spawn(["dd", "if=/tmp/huge", f"of={display.node}", "bs=100MB", "count=1"]) as dd:
            vm.wait_for(lambda: len(display.wire.log) > sent, "the write to start")
            dd.kill(signal.SIGINT)
            written = re.search(r"(\d+) bytes", dd.wait().err)
        assert int(written[1]) < 100_000_000  # dd counts a block only once all of it is taken
        display.write("\fafter")
        assert display.module.text()[0].rstrip() == "after"
