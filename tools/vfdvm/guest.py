# SPDX-License-Identifier: GPL-2.0
"""Files, mappings and processes in the guest. A failure raises OSError with the guest's errno."""

import mmap
import os
import select
import shlex
import signal
import struct
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ParamSpec, Self, TypeVar

from .agent import TIMEOUT, Agent, Background, Buffer, Op, Reply
from .host import MachineError, poll

AT_FDCWD = -100
MS_SYNC = 4
PATH_MAX = 4096
BLOCKED_TASKS = """
    for status in $(grep -ls '^State:.D' /proc/[0-9]*/task/*/status); do
        cat ${status%/*}/comm ${status%/*}/stack
    done"""

P = ParamSpec("P")
T = TypeVar("T")


def encode(data: str | bytes | int) -> bytes:
    return str(data).encode() if isinstance(data, (str, int)) else bytes(data)


class Fault(Exception):
    """Touching a mapping raised SIGBUS or SIGSEGV."""

    def __init__(self, number: int) -> None:
        self.signal = signal.Signals(number)
        super().__init__(self.signal.name)


@dataclass
class Result:
    """An ended process. Its status is minus the signal, if one ended it."""

    command: str
    status: int
    data: bytes
    err: str

    @property
    def out(self) -> str:
        return self.data.decode(errors="replace")


class CommandError(Exception):
    def __init__(self, result: Result) -> None:
        self.result = result
        super().__init__(f"{result.command}: status {result.status}\n"
                         f"{result.out[-2000:]}{result.err[-2000:]}")


class Mapping:
    """Shared memory from mmap(), which may outlive its descriptor."""

    def __init__(self, agent: Agent, address: int, length: int) -> None:
        self._agent = agent
        self._address: int | None = address
        self.length = length

    def _at(self, offset: int, size: int) -> int:
        if self._address is None or not 0 <= offset <= self.length - size:
            raise ValueError("outside the mapping")
        return self._address + offset

    @property
    def address(self) -> int:
        """In the guest, for the pointers in an ioctl's argument."""
        return self._at(0, 0)

    def store(self, offset: int, data: bytes) -> None:
        reply = self._agent.call(Op.STORE, self._at(offset, len(data)), data=bytes(data))
        if reply.result:
            raise Fault(reply.result)

    def load(self, offset: int, size: int) -> bytes:
        reply = self._agent.call(Op.LOAD, self._at(offset, size), room=size)
        if reply.result:
            raise Fault(reply.result)
        return reply.data

    def msync(self) -> None:
        self._agent.call(Op.MSYNC, self._at(0, 0), self.length, MS_SYNC)

    def unmap(self) -> None:
        address, self._address = self._address, None
        if address is not None:
            self._agent.call(Op.MUNMAP, address, self.length)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.unmap()


class File:
    """A descriptor. Each method is one system call, so a write may be short."""

    def __init__(self, agent: Agent, path: str, fd: int, timeout: float) -> None:
        self._agent = agent
        self.path = path
        self.fd = fd
        self.timeout = timeout

    def _call(self, op: Op, *args: int, data: bytes = b"", room: int = 0,
              fail_nth: int = 0) -> Reply:
        return self._agent.call(op, self.fd, *args, data=data, room=room, fail_nth=fail_nth,
                                about=self.path, timeout=self.timeout)

    def write(self, data: str | bytes, fail_nth: int = 0) -> int:
        raw = encode(data)
        return self._call(Op.WRITE, Buffer(), len(raw), data=raw, fail_nth=fail_nth).result

    def pwrite(self, data: str | bytes, offset: int) -> int:
        raw = encode(data)
        return self._call(Op.PWRITE, Buffer(), len(raw), offset, data=raw).result

    def read(self, size: int = 65536) -> bytes:
        return self._call(Op.READ, Buffer(), size, room=size).data

    def pread(self, size: int, offset: int) -> bytes:
        return self._call(Op.PREAD, Buffer(), size, offset, room=size).data

    def drain(self) -> bytes:
        """Read to the end, or until a non-blocking file has no more."""
        return self._call(Op.DRAIN).data

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self._call(Op.LSEEK, offset, whence).result

    def ioctl(self, request: int, argument: bytes | int = 0, fail_nth: int = 0) -> bytes:
        """Pass a number, or a pointer to bytes; returns the bytes as the kernel left them."""
        if isinstance(argument, int):
            return self._call(Op.IOCTL, request, argument, fail_nth=fail_nth).data
        return self._call(Op.IOCTL, request, Buffer(), data=bytes(argument), room=len(argument),
                          fail_nth=fail_nth).data

    def fsync(self) -> None:
        self._call(Op.FSYNC)

    def poll(self, events: int = select.POLLIN, timeout: float = 0) -> int:
        """Return the events that came within the timeout."""
        data = struct.pack("<ihhqq", self.fd, events, 0, *divmod(int(timeout * 1e9), 10**9))
        reply = self._agent.call(Op.PPOLL, Buffer(), 1, Buffer(8), data=data, room=8,
                                 about=self.path, timeout=timeout + self.timeout)
        return int.from_bytes(reply.data[6:], "little")

    def mmap(self, length: int, offset: int = 0, flags: int = mmap.MAP_SHARED) -> Mapping:
        reply = self._agent.call(Op.MMAP, 0, length, mmap.PROT_READ | mmap.PROT_WRITE, flags,
                                 self.fd, offset, about=self.path)
        return Mapping(self._agent, reply.result, length)

    def close(self) -> None:
        if self.fd >= 0:
            try:
                self._call(Op.CLOSE)
            finally:
                self.fd = -1

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class Process:
    """A program with a session of its own. As a context manager, it is killed on the way out."""

    def __init__(self, agent: Agent, command: str | Sequence[str], stdin: bytes) -> None:
        argv = ["/bin/sh", "-c", command] if isinstance(command, str) else command
        self.command = command if isinstance(command, str) else shlex.join(command)
        self._agent = agent
        self._result: Result | None = None
        reply = agent.call(Op.SPAWN, len(argv), about=self.command,
                           data=b"".join(word.encode() + b"\0" for word in argv) + stdin)
        self.pid = reply.result
        self._fds = struct.unpack("<ii", reply.data)

    def _so_far(self) -> tuple[bytes, str]:
        out, err = (self._agent.call(Op.READ_FILE, data=b"/proc/self/fd/%d" % fd).data
                    for fd in self._fds)
        return out, err.decode(errors="replace")

    def _reap(self, options: int, timeout: float) -> Result | None:
        if self._result is None:
            reply = self._agent.call(Op.WAIT4, self.pid, Buffer(), options, room=4,
                                     about=self.command, timeout=timeout)
            if reply.result:
                status = os.waitstatus_to_exitcode(int.from_bytes(reply.data, "little"))
                self._result = Result(self.command, status, *self._so_far())
                for fd in self._fds:
                    self._agent.send(Op.CLOSE, fd)
        return self._result

    def output(self) -> str:
        """What it has printed so far, and then its errors."""
        out, err = (self._result.data, self._result.err) if self._result else self._so_far()
        return out.decode(errors="replace") + err

    def poll(self) -> Result | None:
        """The result, if it has ended."""
        return self._reap(os.WNOHANG, TIMEOUT)

    def wait(self, timeout: float = TIMEOUT) -> Result:
        try:
            result = self._reap(0, timeout)
        except MachineError:
            if self._agent.alive:
                self._agent.send(Op.KILL, -self.pid, signal.SIGKILL)
            raise
        assert result
        return result

    def kill(self, number: int = signal.SIGTERM) -> None:
        """Signal the whole process group."""
        if self._result is None:
            self._agent.call(Op.KILL, -self.pid, number, about=self.command)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if not self.poll():
            self.kill(signal.SIGKILL)
            self.wait()


class Guest:
    """What root can do in a machine."""

    agent: Agent

    @property
    def last(self) -> Reply:
        """This thread's last call, failed or not: .seconds in the guest, .injected, .result."""
        return self.agent.last[threading.get_ident()]

    def spawn(self, command: str | Sequence[str], stdin: str | bytes = b"") -> Process:
        """Start a shell command, or a program given as a list of words."""
        return Process(self.agent, command, encode(stdin))

    def run(self, command: str | Sequence[str], check: bool = True, timeout: float = TIMEOUT,
            stdin: str | bytes = b"") -> Result:
        result = self.spawn(command, stdin).wait(timeout)
        if check and result.status:
            raise CommandError(result)
        return result

    def start(self, function: Callable[P, T], *args: P.args, **keywords: P.kwargs) -> Background[T]:
        """Make any call in the background."""
        return Background(self.agent, lambda: function(*args, **keywords))

    def open(self, path: str, flags: int = os.O_RDWR, timeout: float = TIMEOUT,
             fail_nth: int = 0) -> File:
        """The timeout holds for every call on the file."""
        reply = self.agent.call(Op.OPENAT, AT_FDCWD, Buffer(), flags | os.O_CLOEXEC | os.O_NOCTTY,
                                0o644, data=path.encode(), about=path, timeout=timeout,
                                fail_nth=fail_nth)
        return File(self.agent, path, reply.result, timeout)

    def get(self, path: str, timeout: float = TIMEOUT) -> bytes:
        return self.agent.call(Op.READ_FILE, data=path.encode(), about=path, timeout=timeout).data

    def read(self, path: str, timeout: float = TIMEOUT) -> str:
        """A file's text, with its last newline."""
        return self.get(path, timeout).decode()

    def write(self, path: str, data: str | bytes | int, timeout: float = TIMEOUT,
              fail_nth: int = 0) -> int:
        """Open a file that exists, write until all is taken, and close it."""
        return self.agent.call(Op.WRITE_FILE, data=path.encode() + b"\0" + encode(data),
                               about=path, timeout=timeout, fail_nth=fail_nth).result

    def put(self, path: str, data: str | bytes, mode: int = 0o644) -> None:
        """Create or replace a file."""
        self.agent.call(Op.WRITE_FILE, os.O_CREAT | os.O_TRUNC, mode, about=path,
                        data=path.encode() + b"\0" + encode(data))

    def glob(self, pattern: str) -> list[str]:
        """The sorted paths that match a shell pattern, braces included."""
        return self.agent.call(Op.GLOB, data=pattern.encode()).data.decode().splitlines()

    def exists(self, pattern: str) -> bool:
        return bool(self.glob(pattern))

    def readlink(self, path: str) -> str:
        return self.agent.call(Op.READLINKAT, AT_FDCWD, Buffer(), Buffer(), PATH_MAX,
                               data=path.encode(), room=PATH_MAX, about=path).data.decode()

    def pause(self, seconds: float) -> None:
        data = struct.pack("<qq", *divmod(int(seconds * 1e9), 10**9))
        self.agent.call(Op.PPOLL, 0, 0, Buffer(), data=data, timeout=2 * seconds + TIMEOUT)

    def modprobe(self, *words: str) -> None:
        self.run(["/sbin/modprobe", *words])

    def wait_for(self, condition: Callable[[], T | None], what: str = "a condition",
                 timeout: float = 30) -> T:
        """Return the condition's first true value."""
        value = poll(condition, timeout)
        if value is None:
            raise self.agent.failure(f"waited {timeout:g} s for {what}")
        return value

    def wait_for_usb(self, condition: Callable[[], T | None], what: str) -> T:
        """Wait for a USB device to come or go. One thread of the kernel's does this for all.

        QEMU never ends a transfer that unplugging cuts, so it runs into the kernel's timeout.
        That is 5 s on the guest's clock, which in a busy guest can be a minute on the host's.
        """
        return self.wait_for(condition, what, timeout=180)

    def wait_for_usb_removal(self, pattern: str) -> None:
        self.wait_for_usb(lambda: not self.exists(pattern), f"{pattern} to go")

    def blocked_tasks(self) -> str:
        """The kernel's stack of each thread that sleeps beyond the reach of signals."""
        return self.run(BLOCKED_TASKS, check=False, timeout=TIMEOUT / 2).out
