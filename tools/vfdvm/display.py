# SPDX-License-Identifier: GPL-2.0
"""One simulated module, and what the driver makes of it in the guest."""

import os
import re
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from typing import Any

from vfdsim import readings
from vfdsim.modules import MODELS, Module

from .board import Board
from .firmware import Properties
from .host import MachineError
from .link import Link, Wiring
from .pictures import Dots, pack

JUMPERS = {"current-speed": "speed", "parity": "parity", "width": "width", "height": "height",
           "display-width-chars": "width", "display-height-chars": "height"}
READING = os.environ.get("VFD_READING", "strictest")


class Display:
    """Documentation/testing.md describes the arguments."""

    def __init__(self, model: str, bus: str, props: Properties | None = None,
                 sim: Mapping[str, object] | None = None, *, start: bool = True,
                 **wiring: Any) -> None:
        if model not in MODELS:
            raise MachineError(f"no model {model!r}; there are {', '.join(MODELS)}")
        self.model = model
        self.bus = bus
        self.props = dict(props or {})
        self.start = start
        self.wiring = Wiring(model, bus, self.props, **wiring)
        jumpers = {JUMPERS[name]: value for name, value in self.props.items()
                   if start and name in JUMPERS}
        self.sim = readings.keywords(model, READING) | jumpers | dict(sim or {})

    def install(self, name: str, board: Board,
                connect: Callable[[Board, Wiring, Module], Link]) -> None:
        """Wire a new module to a machine that is being put together."""
        self.name = name
        model: Callable[..., Module] = MODELS[self.model]
        self.module = model(**self.sim)
        self.link = connect(board, self.wiring, self.module)
        self.wire = self.link.wire
        self.lock = board.qemu.lock
        self._guest = board.guest
        self._qemu = board.qemu
        self._expected: list[str] = []
        self._checked = 0

    @property
    def present(self) -> bool:
        return bool(self.link.nodes())

    @property
    def index(self) -> int:
        """The N of /dev/vfdN, which can change when the display comes back."""
        found = self.link.nodes()
        if not found:
            raise self._qemu.failure(f"the driver has no display for {self.name!r}")
        return int(found[0].rsplit("vfd", 1)[1])

    @property
    def node(self) -> str:
        return f"/dev/vfd{self.index}"

    @property
    def raw(self) -> str:
        return f"{self.node}-raw"

    @property
    def top(self) -> str:
        return f"{self.node}-top"

    @property
    def bottom(self) -> str:
        return f"{self.node}-bottom"

    @property
    def sysfs(self) -> str:
        return f"/sys/class/vfd/vfd{self.index}"

    @property
    def backlight(self) -> str:
        return f"/sys/class/backlight/vfd{self.index}"

    @property
    def debugfs(self) -> str:
        return f"/sys/kernel/debug/vfd/vfd{self.index}"

    @property
    def fb(self) -> str:
        found = self._guest.glob(self.sysfs + "/{graphics/,}fb[0-9]*")
        if not found:
            raise self._qemu.failure(f"{self.name!r} has no framebuffer")
        return "/dev/" + found[0].split("/")[-1]

    @property
    def device(self) -> str:
        """The bus device's folder in sysfs."""
        return self.link.device()

    @property
    def tty(self) -> str:
        return "/dev/" + self.device.split("/")[-1]

    def _attribute(self, name: str) -> str:
        lamp = name in ("brightness", "max_brightness", "actual_brightness", "bl_power")
        return f"{self.backlight if lamp else self.sysfs}/{name}"

    def get(self, name: str) -> str:
        """Read an attribute of the display or of its backlight."""
        return self._guest.read(self._attribute(name)).removesuffix("\n")

    def set(self, name: str, value: str | int) -> None:
        self._guest.write(self._attribute(name), value)

    def write(self, text: str | bytes) -> None:
        """Write to the text node, and sync."""
        self._guest.write("/dev/lcd" if self.bus == "hd44780" else self.node, text)
        self.sync()

    def draw(self, dots: Dots) -> None:
        """Write a picture to the framebuffer in its default format, and sync."""
        self._guest.write(self.fb, pack(dots))
        self.sync()

    def sync(self) -> None:
        """Wait until the simulator has all that was asked for. A bus error raises OSError."""
        try:
            if self.bus != "hd44780":  # whose writes return when they are done
                with self._guest.open(self.node, os.O_WRONLY) as node:
                    node.fsync()
        finally:
            self._qemu.pull()

    def plug(self) -> None:
        self.link.insert()
        self.link.plug()

    def unplug(self) -> None:
        self.link.unplug()
        self._qemu.pull()

    def bind(self, fail_nth: int = 0) -> None:
        """Probe the device, or attach the tty. A failure raises OSError."""
        self.link.bind(fail_nth)

    def unbind(self) -> None:
        self.link.unbind()
        self._qemu.pull()

    def inject(self, data: bytes) -> None:
        """Send serial bytes, or one IN report, to the driver as if from the module."""
        self.link.inject(data)

    def fault(self, **faults: int | None) -> ExitStack:
        """Start faults now. They end with the with block, if there is one, or when set to None."""
        ending = ExitStack()
        for name, value in faults.items():
            self.link.fault(name, value)
            ending.callback(self.link.fault, name, None)
        return ending

    def expect(self, pattern: str = "") -> None:
        """Excuse the simulator's errors that match, until the machine's next check()."""
        self._expected.append(pattern)

    def verdict(self) -> list[str]:
        """The simulator's new errors. Expectations end here."""
        with self.lock:
            errors = self.module.errors[self._checked:]
            self._checked = len(self.module.errors)
        expected, self._expected = self._expected, []
        return [f"{self.name}: {error}" for error in errors
                if not any(re.search(pattern, error) for pattern in expected)][:10]
