# SPDX-License-Identifier: GPL-2.0
"""A prompt in the demo's machine, with the displays drawn live below it."""

import os
import re
import select
import shutil
import socket
import sys
import termios
import time
import tty
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vfdsim import render
from vfdsim.modules import Module

from .host import TOP
from .machine import Machine
from .showroom import ON_SHOW, captioned, let_time_pass, model_named, showroom

HOST = "/host"  # where the guest sees the host's files
CONSOLE = "/dev/hvc0"
PROMPT_ROWS = 5  # at least
FRAME_SECONDS = 0.1
PICTURE = TOP / "build/shell.png"
PROMPT = "PS1='guest# '\n"
HELPERS = ["packaging/name-display", "tools/vfdvm/guest/add-links", "tools/vfdvm/guest/snapshot"]


def hints(vm: Machine) -> list[str]:
    """Commands to try, which fit above the displays in a terminal of 80x24."""
    text, picture = ("", "") if len(vm.displays) == 1 else (" vfd0", " gp1212a02a")
    return ["vfdctl list",
            f"echo hello >/dev/lcd; vfdctl brightness{text} 1",
            f"vfdctl bar{picture} 60 Volume",
            f"snapshot    # saves {PICTURE.relative_to(TOP)}; leave with exit"]


class Camera:
    """Serves the guest's snapshot command, since the guest cannot write the host's files."""

    def __init__(self, vm: Machine) -> None:
        self._vm = vm
        self._modules = captioned(vm)
        vm.run("mkfifo /run/snapshot-request /run/snapshot-answer")
        self._requests = vm.open("/run/snapshot-request", os.O_RDWR | os.O_NONBLOCK)

    def _save(self, path: Path) -> str:
        if path.suffix.lower() != ".png":
            return f"Cannot save {path}: the name must end in .png"
        try:
            if path == PICTURE:
                path.parent.mkdir(exist_ok=True)
            with self._vm.qemu.lock:
                render.png(self._modules, path)
        except OSError as error:
            return f"Cannot save {path}: {error.strerror}"
        return f"Saved on the host: {path}"

    def serve(self) -> None:
        """A request is a line with a path in the guest, or an empty line."""
        if not (request := self._requests.drain()):
            return
        name = re.sub(f"^{HOST}/", "/", os.fsdecode(request).removesuffix("\n"))
        self._vm.pull()
        answer = self._save(Path(name) if name else PICTURE)
        self._vm.spawn("cat >/run/snapshot-answer", os.fsencode(answer))


def width(line: str) -> int:
    return len(re.sub(r"\033\[[0-9;]*m", "", line))


def arrange(panels: list[list[str]], columns: int) -> list[str]:
    """Set panels side by side while they fit, and then start below."""
    lines: list[str] = []
    top = left = 0
    for panel in panels:
        needed = max(map(width, panel))
        if left and left + needed > columns:
            top, left = len(lines), 0
        lines += [""] * (top + len(panel) - len(lines))
        for row, line in enumerate(panel, top):
            lines[row] += " " * (left - width(lines[row])) + line
        left += needed + 2
    return lines


class Gallery:
    """The bottom of the terminal. If the displays do not all fit, the last to change are shown."""

    def __init__(self, vm: Machine) -> None:
        self._vm = vm
        self._modules = captioned(vm)
        # The last to change comes last. At first, those with the lowest numbers do.
        self._panels: dict[str, list[str]] = dict.fromkeys(reversed(self._modules), [])
        self._size = 0, 0
        self._top = 0
        self.drawn: list[str] = []

    def _look(self, caption: str, module: Module, columns: int) -> None:
        with self._vm.qemu.lock:
            panel = render.terminal({caption: module}, columns=columns).splitlines()
        if self._panels[caption] not in ([], panel):
            del self._panels[caption]
        self._panels[caption] = panel

    def _lines(self, columns: int, rows: int) -> list[str]:
        chosen: list[str] = []
        lines: list[str] = []
        for caption in reversed(self._panels):
            more = arrange([self._panels[each] for each in self._modules
                            if each in [*chosen, caption]], columns)
            if len(more) <= rows:
                chosen, lines = [*chosen, caption], more
        return lines

    def draw(self) -> None:
        columns, rows = size = shutil.get_terminal_size()
        for caption, module in self._modules.items():
            self._look(caption, module, columns)
        out = ""
        if size != self._size:
            self._size, self.drawn = size, []
            self._top = max(min(PROMPT_ROWS, rows), rows - len(self._lines(columns, sys.maxsize)))
            self._vm.run(f"stty -F {CONSOLE} rows {self._top} cols {columns}")
            out = "\033[H\033[2J"
        lines = self._lines(columns, rows - self._top)
        if lines != self.drawn or out:
            self.drawn = lines
            out += f"\0337\033[1;{self._top}r\033[{self._top + 1}H\033[J"
            out += "".join(f"\033[{row}H{line}" for row, line in enumerate(lines, self._top + 1))
            print(out + "\0338", end="", flush=True)


@contextmanager
def raw_terminal() -> Iterator[None]:
    saved = termios.tcgetattr(0)
    tty.setraw(0)
    try:
        yield
    finally:
        termios.tcsetattr(0, termios.TCSADRAIN, saved)
        print(f"\033[r\033[{shutil.get_terminal_size().lines}H")


def converse(vm: Machine, console: socket.socket, camera: Camera, folder: str) -> None:
    gallery = Gallery(vm)
    gallery.draw()
    vm.put("/tmp/profile", PROMPT + "".join(f"echo 'Try: {hint}'\n" for hint in hints(vm)))
    bash = vm.spawn(["env", "-C", folder, f"TERM={os.environ.get('TERM', 'xterm')}", "sh", "-c",
                     f"exec bash --rcfile /tmp/profile <>{CONSOLE} >&0 2>&0"])
    due = 0.0
    while True:
        ready = select.select([0, console.fileno()], [], [], FRAME_SECONDS)[0]
        if 0 in ready:
            console.sendall(os.read(0, 4096))
        if console.fileno() in ready:
            output = console.recv(65536)
            sys.stdout.buffer.write(output)
            sys.stdout.flush()
            if b"\033" in output:
                gallery.drawn = []  # it may have cleared the screen
        if time.monotonic() >= due:
            if not vm.agent.alive or bash.poll():
                return
            let_time_pass(vm)
            camera.serve()
            gallery.draw()
            due = time.monotonic() + FRAME_SECONDS


def run_script(vm: Machine, script: bytes, camera: Camera, folder: str) -> None:
    modules = captioned(vm)
    bash = vm.spawn(["env", "-C", folder, "bash"], stdin=script)
    while not (result := bash.poll()):
        let_time_pass(vm)
        camera.serve()
        time.sleep(FRAME_SECONDS)
    vm.sync()
    print(result.out + result.err + render.terminal(modules, colour=False), end="")


def shell(kernel: str, module: str, folder: str) -> None:
    """With no terminal, run the input as a script and then draw the displays once."""
    models = [model_named(module)] if module else list(ON_SHOW)
    folder = HOST + os.path.realpath(folder)
    with showroom(kernel, models, *(TOP / helper for helper in HELPERS)) as vm:
        vm.run(["add-links"])
        camera = Camera(vm)
        if os.isatty(0) and os.isatty(1):
            assert vm.board.console
            with raw_terminal():
                converse(vm, vm.board.console, camera, folder)
        else:
            run_script(vm, sys.stdin.buffer.read(), camera, folder)
        vm.expect()  # the user may have done anything
        for display in vm.displays.values():
            display.expect()
