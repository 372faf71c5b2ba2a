# SPDX-License-Identifier: GPL-2.0
"""A QEMU process, its channels, and the thread that serves its devices."""

import fcntl
import json
import os
import selectors
import socket
import subprocess
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path

from .host import MachineError

POLL_SECONDS = 0.01
PIPE_BYTES = 1 << 20
TAIL_LINES = 60


class Qemu:
    """Devices add to .args and register their channels; then it is started."""

    def __init__(self, program: str) -> None:
        self.program = program
        self.args = ["-nodefaults", "-no-user-config", "-display", "none", "-no-reboot"]
        self.cleanup = ExitStack()
        self.folder = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory(prefix="vfdvm")))
        self.lock = threading.RLock()  # held while the simulators are fed
        self.polls: list[Callable[[], None]] = []
        self.inherited: list[int] = []
        self._epoch = time.time()
        self._console = self.folder / "console"
        self._console.touch()
        self._selector = self.cleanup.enter_context(selectors.DefaultSelector())
        self._timers: list[tuple[float, Callable[[], None]]] = []
        self._process: subprocess.Popen[bytes] | None = None
        self._crash: BaseException | None = None
        self._monitor = self.channel("monitor")
        self._monitor.settimeout(60)
        self._answers = self.cleanup.enter_context(self._monitor.makefile("rb"))
        self._asking = threading.Lock()
        self.args += ["-mon", "monitor,mode=control",
                      "-chardev", f"file,id=console,path={self._console},append=on"]

    def seconds(self, stamp: float) -> float:
        """A time of day as the simulators get it, small enough to keep its microseconds."""
        return stamp - self._epoch

    def channel(self, name: str) -> socket.socket:
        """Add a character device, and return its other end."""
        ours, theirs = socket.socketpair()
        self.inherited.append(theirs.detach())
        self.args += ["-chardev", f"socket,id={name},fd={self.inherited[-1]}"]
        return self.cleanup.enter_context(ours)

    def fifo(self, name: str) -> int:
        """Make a named pipe in the folder, and open it so that neither side waits for the other."""
        os.mkfifo(self.folder / name)
        fd = os.open(self.folder / name, os.O_RDWR | os.O_NONBLOCK)
        self.cleanup.callback(os.close, fd)
        fcntl.fcntl(fd, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
        return fd

    def follow(self, name: str, consume: Callable[[bytes], None]) -> Path:
        """Return a path for QEMU to log to. It is polled: waking for each line would be slow."""
        fd = self.fifo(name)

        def pull() -> None:
            try:
                data = os.read(fd, PIPE_BYTES)
            except BlockingIOError:
                return
            consume(data)

        self.polls.append(pull)
        return self.folder / name

    def watch(self, channel: socket.socket, consume: Callable[[bytes], None]) -> None:
        """Serve a socket as soon as data comes."""
        self._selector.register(channel, selectors.EVENT_READ, consume)

    def later(self, delay: float, action: Callable[[], None]) -> None:
        """From a device's handler: act after a delay."""
        self._timers.append((time.monotonic() + delay, action))

    def start(self) -> None:
        # QEMU dies with the thread that starts it, so it cannot outlive this program.
        started = threading.Event()
        thread = threading.Thread(target=self._serve, args=[started], daemon=True)
        thread.start()
        started.wait()
        self.cleanup.callback(thread.join)
        self.command("qmp_capabilities")

    def _serve(self, started: threading.Event) -> None:
        try:
            with self._console.open("ab") as console:
                self._process = subprocess.Popen(
                    ["setpriv", "--pdeathsig", "KILL", self.program, *self.args],
                    stdin=subprocess.DEVNULL, stdout=console, stderr=console,
                    pass_fds=self.inherited, start_new_session=True)
            while self.inherited:
                os.close(self.inherited.pop())
            started.set()
            due = 0.0
            while self._process.poll() is None:
                self._dispatch(min([due] + [when for when, _ in self._timers]))
                if time.monotonic() >= due:
                    self.pull()
                    due = time.monotonic() + POLL_SECONDS
        except Exception as error:
            self._crash = error
        finally:
            started.set()

    def _dispatch(self, until: float) -> None:
        events = self._selector.select(until - time.monotonic())
        with self.lock:
            for key, _ in events:
                try:
                    if data := os.read(key.fd, 65536):
                        key.data(data)
                        continue
                except ConnectionError:
                    pass  # QEMU is on its way out
                self._selector.unregister(key.fileobj)
            for timer in [timer for timer in self._timers if timer[0] <= time.monotonic()]:
                self._timers.remove(timer)
                with suppress(ConnectionError):
                    timer[1]()

    def pull(self) -> None:
        """Feed the simulators all that has been logged."""
        if self._crash:
            raise self.failure("the machine has stopped")
        with self.lock:
            for pull in self.polls:
                pull()

    def command(self, name: str, arguments: dict[str, object] | None = None) -> object:
        """Run a QMP command."""
        with self._asking:
            try:
                self._monitor.sendall(
                    json.dumps({"execute": name, "arguments": arguments or {}}).encode())
                for line in self._answers:
                    answer = json.loads(line)
                    if "error" in answer:
                        raise self.failure(f"{name}: {answer['error']['desc']}")
                    if "return" in answer:
                        return answer["return"]
            except OSError as error:
                raise self.failure(f"{name}: {error}") from None
        raise self.failure(f"{name}: QEMU has ended")

    @property
    def running(self) -> bool:
        return self._process is not None and self._process.poll() is None

    def console(self) -> str:
        return self._console.read_text(errors="replace")

    def failure(self, what: str) -> MachineError:
        """An exception that shows the end of the console."""
        if self._crash:
            what += " (a device or simulator raised an exception)\n"
            what += "".join(traceback.format_exception(self._crash))
        lines = self.console().splitlines() if self._console.exists() else ["(closed)"]
        return MachineError("\n".join([what, "--- console ---", *lines[-TAIL_LINES:]]))

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()
        while self.inherited:
            os.close(self.inherited.pop())
        self.cleanup.close()
