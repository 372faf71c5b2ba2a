# SPDX-License-Identifier: GPL-2.0
"""A virtual machine with the driver loaded and displays wired to it."""

import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import ClassVar, Self

from . import platforms
from .agent import Agent, Op
from .board import Board
from .buses import connect
from .display import Display
from .guest import Guest
from .host import MachineError, prepared
from .initramfs import module_name
from .kernel_log import REPORT, KernelLog
from .table import KERNEL_MODULES
from .testbed import Log

BOOT_SECONDS = 300
REBOOT_MAGIC = 0xfee1dead, 0x28121969
# For each way to end: the command of reboot(2), and the kernel's last words.
ENDINGS = {"poweroff": (0x4321fedc, "Power down"), "halt": (0xcdef0123, "System halted"),
           "reboot": (0x01234567, "Restarting system")}
KMEMLEAK = "/sys/kernel/debug/kmemleak"
KMEMLEAK_AGE_SECONDS = 5


class Machine(Guest):
    """Boots on entry to a with block. Documentation/testing.md describes the arguments."""

    running: ClassVar[list["Machine"]] = []

    def __init__(self, kernel: str, displays: Mapping[str, Display] | None = None, *,
                 params: str = "", load: bool = True, modules: Sequence[str] = (),
                 programs: Sequence[Path] = (), cmdline: str = "", clock: str | None = None,
                 leaks: bool = False, tracing: bool = False, live: bool = False) -> None:
        self.kernel = kernel
        self.displays = dict(displays or {})
        self._setup = platforms.Setup(kernel, clock, leaks, cmdline, modules, programs, tracing,
                                      live)
        self._params = params
        self._load = load
        self._diagnosing = threading.Lock()

    def __getitem__(self, name: str) -> Display:
        return self.displays[name]

    def __enter__(self) -> Self:
        self.board = Board(self, self._setup.debug, self._setup.clock)
        self.qemu = self.board.qemu
        try:
            self._boot()
        except BaseException:
            self.qemu.close()
            raise
        self.running.append(self)
        return self

    def __exit__(self, kind: object, *exception: object) -> None:
        self.running.remove(self)
        try:
            if kind is None:
                self.check()
        finally:
            self.qemu.close()

    def _boot(self) -> None:
        for name, display in self.displays.items():
            display.install(name, self.board, connect)
        self._ours = sorted(prepared("build", self.kernel).glob("*.ko"))
        self.agent = Agent(self.qemu.channel("agent"), self._failure)
        platforms.assemble(self.board, self._setup, self._ours)
        self.qemu.start()
        self.agent.wait_for_boot(BOOT_SECONDS)
        if REPORT.search(self.qemu.console()):
            raise self.qemu.failure("the kernel complained while booting")
        for action in self.board.after_boot:
            action()
        self._log = KernelLog(self)
        if self._load:
            self.load(self._params)

    def _failure(self, what: str) -> MachineError:
        """A wait has failed, so say what the guest is waiting for, if it can still tell."""
        if self.agent.alive and self._diagnosing.acquire(blocking=False):
            try:
                with suppress(MachineError, OSError):
                    what += f"\n--- blocked tasks ---\n{self.blocked_tasks()}"
            finally:
                self._diagnosing.release()
        return self.qemu.failure(what)

    def _drivers(self) -> list[str]:
        built = {module_name(path) for path in self._ours}
        return [name for name in KERNEL_MODULES if name != "vfd-drm" and module_name(name) in built]

    def load(self, params: str = "") -> None:
        """Load the driver with parameters for vfd.ko, and bring up the displays that start."""
        core, *buses = self._drivers()
        self.modprobe(core, *params.split())
        self.modprobe("-a", *buses)
        starting = [display for display in self.displays.values() if display.start]
        for display in starting:
            display.link.insert()
        for display in starting:
            display.plug()
            if self._setup.clock == "fast" and display.bus != "hd44780":
                display.set("repair_seconds", 0)
        if starting:
            self.sync(*starting)
        for display in self.displays.values():
            if not display.start and self.exists(display.link.pattern):  # it may be refused
                self.expect(re.escape(display.device.split("/")[-1]))

    def unload(self) -> None:
        """Detach the ttys, which hold their module, and unload the driver."""
        for display in self.displays.values():
            display.link.release()
        loaded = re.findall(r"^\S+", self.read("/proc/modules"), re.MULTILINE)
        ours = map(module_name, ["vfd-drm", *reversed(self._drivers())])
        self.run(["/sbin/rmmod", *(name for name in ours if name in loaded)])
        self.pull()

    def pull(self) -> None:
        """Feed the simulators all that has reached the wires, without waiting for the driver."""
        self.qemu.pull()

    def sync(self, *displays: Display) -> None:
        """Wait for these displays, or for all that are present."""
        for display in displays or [each for each in self.displays.values() if each.present]:
            display.sync()

    def sleep(self, seconds: float) -> None:
        """Let so much time pass on the guest's clock."""
        self.pause(seconds)
        self.pull()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """For long work on the host: an idle guest on the fast clock keeps a processor busy."""
        self.qemu.command("stop")
        try:
            yield
        finally:
            self.qemu.command("cont")

    def log(self, level: int = 7) -> list[str]:
        """The kernel's messages since the last check(), down to a level: 4 is warnings."""
        self._log.update()
        return [message.text for message in self._log.recent() if message.level <= level]

    def dmesg(self) -> list[str]:
        """The kernel's messages since just before the driver was first loaded."""
        self._log.update()
        return [message.text for message in self._log.messages]

    def expect(self, pattern: str = "") -> None:
        """Excuse the kernel's errors and warnings that match, until the next check()."""
        self._log.expected.append(pattern)

    def check(self) -> None:
        """Raise for what the kernel or a simulator has objected to since the last check."""
        if self.agent.alive:
            self._log.update()
        self.pull()
        wrong = [f"kernel: {line}" for line in self._log.verdict()]
        wrong += [line for display in self.displays.values() for line in display.verdict()]
        if wrong:
            raise MachineError("\n".join([f"on {self.kernel}:", *wrong[:200]]))

    def leaks(self) -> str:
        """Scan with kmemleak, and return its report of new leaks: empty if there are none."""
        if not self._setup.leaks:
            raise MachineError("kmemleak is off: pass leaks=True")
        self.write(KMEMLEAK, "scan", timeout=BOOT_SECONDS)
        self.sleep(KMEMLEAK_AGE_SECONDS)
        self.expect("kmemleak")
        self.write(KMEMLEAK, "scan", timeout=BOOT_SECONDS)
        if self.read(KMEMLEAK):  # a pointer in flight can hide from one scan
            self.write(KMEMLEAK, "scan", timeout=BOOT_SECONDS)
        report = self.read(KMEMLEAK)
        self.write(KMEMLEAK, "clear")
        return report

    def kunit(self) -> dict[str, str]:
        """Each KUnit suite that has run, with its results in KTAP."""
        return {path.split("/")[-2]: self.read(path)
                for path in self.glob("/sys/kernel/debug/kunit/*/results")}

    @contextmanager
    def suspended(self) -> Iterator[None]:
        """Hold the debug machine with every device suspended. The guest takes no calls inside."""
        if not self.board.debug:
            raise MachineError("only the debug machine suspends")
        log = self.board.shared(Log)
        self.write("/sys/power/pm_test", "platform")
        log.hold(True)
        sleeper = self.start(self.write, "/sys/power/state", "freeze", timeout=BOOT_SECONDS)
        try:
            self.wait_for(lambda: log.asleep() or sleeper.done(), "the suspend")
            if sleeper.done():
                sleeper.result()
            self.pull()
            yield
        finally:
            log.hold(False)
            sleeper.result()

    def _start_to_end(self, ending: str) -> None:
        self.agent.send(Op.REBOOT, *REBOOT_MAGIC, ENDINGS[ending][0])

    def power_off(self, ending: str = "poweroff") -> None:
        """Shut the devices down, and end in one of ENDINGS. The simulators stay as they are."""
        self._log.update()
        before = len(self.qemu.console())
        self._start_to_end(ending)
        self.wait_for(lambda: ENDINGS[ending][1] in self.qemu.console()[before:], ending, 300)
        if ending == "halt":
            self.pull()
            self.qemu.command("quit")
        self.wait_for(lambda: not self.qemu.running and not self.agent.alive, "QEMU to end")
        if REPORT.search(self.qemu.console()[before:]):
            raise self.qemu.failure("the kernel did not end cleanly")
        self.pull()
