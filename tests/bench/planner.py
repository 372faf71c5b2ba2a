# SPDX-License-Identifier: GPL-2.0
"""The driver's planner for the GP1212A02A, built for the host and wired to a simulator."""

import ctypes
import functools
import itertools
import re
import subprocess
from collections.abc import Iterator, Sequence

from vfdsim.modules import GP1212
from vfdsim.wires import CONTINUED, Hid
from vfdvm.host import need, prepared

from .plain import REPORT_PAYLOAD

MAX_BURSTS = 4096


@functools.cache
def library() -> ctypes.CDLL:
    return ctypes.CDLL(str(prepared("bench", "planner") / "planner.so"))


def instructions(images: Sequence[bytes]) -> float:
    """The mean for planning one image after another, as callgrind counts them."""
    need("valgrind")
    done = subprocess.run(["valgrind", "--tool=callgrind", "--toggle-collect=planner_draw",
                           "--callgrind-out-file=/dev/null",
                           prepared("bench", "planner") / "profile"],
                          input=b"".join(images), capture_output=True, check=True)
    return int(re.findall(rb"Collected : (\d+)", done.stderr)[0]) / len(images)


class Planner:
    """Costs are in reports on USB, and else in bytes."""

    def __init__(self, module: GP1212, usb: bool = False) -> None:
        self.module, self.plain = module, False
        self._hid = Hid(module) if usb else None
        self._state = ctypes.create_string_buffer(library().planner_size())
        library().planner_init(self._state, REPORT_PAYLOAD if usb else 0)

    def draw(self, image: bytes) -> int:
        library().planner_draw(self._state, image, self.plain)
        return self._send()

    def repair(self, piece: int) -> Iterator[int]:
        """Send one piece at a time, and yield its cost."""
        for step in itertools.count():
            if not library().planner_repair(self._state, step, piece) & 0xff:
                return
            yield self._send()

    def _send(self) -> int:
        start, lengths = ctypes.c_void_p(), (ctypes.c_uint16 * MAX_BURSTS)()
        count = library().planner_result(self._state, ctypes.byref(start), lengths)
        if count < 0:
            raise OverflowError("the commands do not fit in a plan")
        data = ctypes.string_at(start, sum(lengths[:count]))
        if not self._hid:
            self.module.feed(data)
            return len(data)
        reports = 0
        for first, end in itertools.pairwise(itertools.accumulate(lengths[:count], initial=0)):
            for at in range(first, end, REPORT_PAYLOAD):
                size = min(end - at, CONTINUED)
                payload = data[at:at + min(size, REPORT_PAYLOAD)]
                self._hid.report(bytes([size]) + payload.ljust(REPORT_PAYLOAD, b"\0"))
                reports += 1
        return reports
