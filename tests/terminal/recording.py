# SPDX-License-Identifier: GPL-2.0
"""What a program writes to a terminal of some size."""

import contextlib
import os
import subprocess
import termios


def record(command, columns, rows, environment):
    master, slave = os.openpty()
    termios.tcsetwinsize(slave, (rows, columns))
    output = b""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=slave,
                          env=environment) as program, open(master, "rb", 0) as pty:
        os.close(slave)
        with contextlib.suppress(OSError):  # EIO is a pseudo-terminal's end of file
            while data := pty.read(4096):
                output += data
    assert program.returncode == 0
    return output
