# SPDX-License-Identifier: GPL-2.0
"""Runs in a tmux pane. Replaces each input in a JSON file with the screen that it gives."""

import json
import os
import subprocess
import sys
import tty
from pathlib import Path


def show(text):
    os.write(1, b"\033[?1049l\033c" + text.encode() + b"\033[6n")
    cursor = b""
    while not cursor.endswith(b"R"):
        cursor += os.read(0, 1)
    pane = subprocess.check_output(["tmux", "-u", "capture-pane", "-p"])
    return pane.decode().splitlines(), cursor.decode()


try:
    tty.setraw(0)
    job = Path(sys.argv[1])
    job.write_text(json.dumps([show(text) for text in json.loads(job.read_text())]))
finally:
    subprocess.run(["tmux", "wait-for", "-S", "done"])
