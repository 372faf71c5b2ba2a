# SPDX-License-Identifier: GPL-2.0
"""A simulated serial module on a pty, drawn in the terminal while it runs."""

import errno
import os
import select
import shutil
import sys
import time
import tty
from collections.abc import Callable

from . import render
from .module import Module
from .modules import MODELS

FRAME_SECONDS = 0.1


def factory_set(model: str) -> Module:
    make: Callable[..., Module] = MODELS[model]
    return make()


SERIAL_MODELS = [model for model in MODELS if factory_set(model).speed]


class Port:
    """It leaves the pty's other end closed, since "vfdctl attach" refuses a port that is open."""

    def __init__(self, module: Module) -> None:
        self._module = module
        self._master, slave = os.openpty()
        tty.setraw(slave)
        os.set_blocking(self._master, False)
        self.path = os.ttyname(slave)
        os.close(slave)

    def _receive(self, seconds: float) -> bytes:
        if not select.select([self._master], [], [], seconds)[0]:
            return b""
        try:
            return os.read(self._master, 4096)
        except OSError as error:
            if error.errno not in (errno.EIO, errno.EAGAIN):
                raise
        time.sleep(seconds)  # no program has the port, or one has opened it only just now
        return b""

    def serve(self, seconds: float) -> None:
        """A pty does not tell when each byte was sent, so the busy times are not judged."""
        module, end = self._module, time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            module.feed(self._receive(left))
            if module.replies and select.select([], [self._master], [], 0)[1]:
                os.write(self._master, b"".join(module.replies))
            module.replies.clear()
        module.commands.clear()
        del module.errors[:-1]


def run(model: str) -> None:
    module, start, shown = factory_set(model), time.monotonic(), ""
    port, is_terminal = Port(module), sys.stdout.isatty()
    while True:
        module.advance(time.monotonic() - start)
        screen = (f"In another terminal, run: sudo vfdctl attach {model} {port.path}\n"
                  + render.terminal([module], is_terminal, shutil.get_terminal_size().columns)
                  + "".join(f"The module objects: {error}\n" for error in module.errors))
        if screen != shown:
            shown = screen
            print("\033[H" + screen.replace("\n", "\033[K\n") + "\033[J" if is_terminal else screen,
                  end="", flush=True)
        port.serve(FRAME_SECONDS)
