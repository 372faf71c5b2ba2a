# SPDX-License-Identifier: GPL-2.0
"""Programs and folders on the host."""

import functools
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

TOP = Path(__file__).resolve().parents[2]

T = TypeVar("T")


class MachineError(Exception):
    """A machine could not be built, has died, or did not answer in time."""


def tool(*argv: str | Path, cwd: Path | None = None) -> str:
    """Run a program, and return its output."""
    done = subprocess.run(argv, cwd=cwd, capture_output=True, text=True,
                          env=os.environ | {"PATH": os.environ["PATH"] + ":/usr/sbin:/sbin"})
    if done.returncode:
        raise MachineError(f"{' '.join(map(str, argv))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


@functools.cache
def prepared(script: str, *args: str) -> Path:
    """Have one of scripts/ fetch or build something, and return the folder that it prints."""
    done = subprocess.run([TOP / "scripts" / script, *args], stdout=subprocess.PIPE, text=True)
    if done.returncode:
        raise MachineError(f"scripts/{script} {' '.join(args)} failed")
    return Path(done.stdout.splitlines()[-1])


def need(*packages: str) -> None:
    """Install those of the Debian packages that the host lacks."""
    tool("bash", "-c", '. "$0" && need "$@"', TOP / "scripts/lib.sh", *packages)


def poll(condition: Callable[[], T | None], timeout: float) -> T | None:
    """Return the condition's first true value, or None if the time runs out."""
    deadline = time.monotonic() + timeout
    while True:
        late = time.monotonic() > deadline
        if value := condition():
            return value
        if late:
            return None
        time.sleep(0.02)
