# SPDX-License-Identifier: GPL-2.0
"""The host's end of the channel to guest/agent.c."""

import concurrent.futures
import enum
import itertools
import os
import socket
import struct
import threading
import time
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from .host import MachineError

TIMEOUT = 60.0
REQUEST = struct.Struct("<6I6Q")
REPLY = struct.Struct("<IIqQQ")

T = TypeVar("T")


class Op(enum.IntEnum):
    """As enum op in agent.c."""

    (OPENAT, CLOSE, READ, WRITE, PREAD, PWRITE, LSEEK, IOCTL, FSYNC, PPOLL, MMAP, MUNMAP, MSYNC,
     KILL, WAIT4, READLINKAT, REBOOT, DRAIN, READ_FILE, WRITE_FILE, GLOB, SPAWN, LOAD, STORE,
     INTERRUPT) = range(25)


class Buffer(int):
    """An argument that points this far into the request's data."""


class Reply(NamedTuple):
    result: int
    data: bytes
    seconds: float
    injected: bool


class Agent:
    """Sends requests from any thread, and matches the replies to them."""

    def __init__(self, channel: socket.socket, failure: Callable[[str], MachineError]) -> None:
        self.failure = failure
        self.alive = True
        self.last: dict[int, Reply] = {}  # by thread
        self._channel = channel
        self._ids = itertools.count(1)
        self._sending = threading.Lock()
        self._ready: concurrent.futures.Future[Reply | None] = concurrent.futures.Future()
        self._pending = {0: self._ready}
        self._waiting: dict[int, int] = {}  # the request that each thread waits for
        channel.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO,
                           struct.pack("ll", int(TIMEOUT), 0))
        threading.Thread(target=self._receive, daemon=True).start()

    def _receive(self) -> None:
        try:
            with self._channel.makefile("rb") as stream:
                while len(header := stream.read(REPLY.size)) == REPLY.size:
                    number, size, result, nanoseconds, injected = REPLY.unpack(header)
                    reply = Reply(result, stream.read(size), nanoseconds / 1e9, bool(injected))
                    self._pending.pop(number).set_result(reply)
        except ConnectionError:
            pass  # QEMU ended with a request unread
        with self._sending:
            self.alive = False
            for future in self._pending.values():
                future.set_result(None)

    def _wait(self, future: concurrent.futures.Future[Reply | None], what: str,
              timeout: float) -> Reply:
        try:
            reply = future.result(timeout)
        except TimeoutError:
            raise self.failure(f"{what}: no answer in {timeout:g} s") from None
        if reply is None:
            raise self.failure(f"{what}: the machine has stopped")
        return reply

    def wait_for_boot(self, timeout: float) -> None:
        self._wait(self._ready, "boot", timeout)

    def send(self, op: Op, *args: int, data: bytes = b"", room: int = 0,
             fail_nth: int = 0) -> tuple[int, concurrent.futures.Future[Reply | None]]:
        """Make a request without waiting for it."""
        future: concurrent.futures.Future[Reply | None] = concurrent.futures.Future()
        pointers = sum(1 << i for i, arg in enumerate(args) if isinstance(arg, Buffer))
        words = [arg % 2**64 for arg in args] + [0] * (6 - len(args))
        with self._sending:
            number = next(self._ids)
            if not self.alive:
                raise self.failure("the machine has stopped")
            self._pending[number] = future
            try:
                self._channel.sendall(
                    REQUEST.pack(number, op, len(data), room, pointers, fail_nth, *words) + data)
            except OSError as error:
                self.alive = False  # a part of the request may have gone out
                raise self.failure(f"the agent takes no requests ({error})") from None
        return number, future

    def call(self, op: Op, *args: int, data: bytes = b"", room: int = 0, fail_nth: int = 0,
             about: str = "", timeout: float = TIMEOUT) -> Reply:
        """Make a request. A failure raises OSError with the guest's errno."""
        thread = threading.get_ident()
        self._waiting[thread], future = self.send(op, *args, data=data, room=room,
                                                  fail_nth=fail_nth)
        try:
            reply = self._wait(future, f"{op.name.lower()} {about}", timeout)
        finally:
            del self._waiting[thread]
        self.last[thread] = reply
        if reply.result < 0:
            raise OSError(-reply.result, os.strerror(-reply.result), about)
        return reply

    def interrupt(self, thread: int) -> None:
        """Send a signal to the guest thread that serves a host thread, if there is one."""
        if number := self._waiting.get(thread):
            self.call(Op.INTERRUPT, number)


class Background(Generic[T]):
    """A function that uses the guest, running in a thread of its own."""

    def __init__(self, agent: Agent, function: Callable[[], T]) -> None:
        self._agent = agent
        self._future: concurrent.futures.Future[T] = concurrent.futures.Future()
        self._thread = threading.Thread(target=self._run, args=[function], daemon=True)
        self._thread.start()

    def _run(self, function: Callable[[], T]) -> None:
        try:
            self._future.set_result(function())
        except BaseException as error:
            self._future.set_exception(error)

    def done(self, wait: float = 0) -> bool:
        """Whether it has ended, after waiting at most so long."""
        self._thread.join(wait)
        return self._future.done()

    def result(self, timeout: float = TIMEOUT) -> T:
        """Return what the function returned, or raise what it raised."""
        if not self.done(timeout):
            raise self._agent.failure(f"a background call did not end in {timeout:g} s")
        return self._future.result()

    def interrupt(self, timeout: float = 20) -> None:
        """Signal the call until it ends; a first signal may come before it has blocked."""
        deadline = time.monotonic() + timeout
        while not self._future.done():
            if time.monotonic() > deadline:
                raise self._agent.failure(f"signals did not end a call in {timeout:g} s")
            self._agent.interrupt(self._thread.ident or 0)
            self._thread.join(0.1)
