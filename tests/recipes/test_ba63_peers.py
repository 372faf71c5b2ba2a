# SPDX-License-Identifier: GPL-2.0
"""Debian's LCDproc and lcd4linux drive the simulated BA63, on a pty of this machine."""

import os
import select
import socket
import subprocess

from test_recipes import unpacked

from vfdsim.modules import BA63
from vfdvm.host import poll

LCDD = """[server]
DriverPath={root}/usr/lib/x86_64-linux-gnu/lcdproc/
Driver=serialVFD
Bind=127.0.0.1
Port={port}
Foreground=yes
Hello="First row"
Hello="Second row"
[serialVFD]
Type=8
Size=20x2
Device={tty}
"""
LCD4LINUX = """Display Pole {{
    Driver 'WincorNixdorf'
    Model 'BA63'
    Port '{tty}'
    Speed 9600
}}
Widget One {{
    class 'Text'
    expression 'First row'
    width 9
}}
Widget Two {{
    class 'Text'
    expression 'Second row'
    width 10
}}
Layout Rows {{
    Row1.Col1 'One'
    Row2.Col1 'Two'
}}
Display 'Pole'
Layout 'Rows'
"""


def drive(tmp_path, program, options, configuration):
    root, module = unpacked("lcd-programs", "lcdproc", "lcd4linux"), BA63()
    master, slave = os.openpty()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    path = tmp_path / "conf"
    path.write_text(configuration.format(root=root, port=port, tty=os.ttyname(slave)))
    path.chmod(0o600)

    def is_shown():
        while select.select([master], [], [], 0)[0]:
            module.feed(os.read(master, 4096))
        return [row.rstrip() for row in module.text()] == ["First row", "Second row"]

    with subprocess.Popen([root / "usr/sbin" / program, *options, path]) as process:
        shown = poll(is_shown, 30)
        process.terminate()
    os.close(master)
    os.close(slave)
    assert shown and not module.errors, (module.text(), module.errors)


def test_lcdproc(tmp_path):
    drive(tmp_path, "LCDd", ["-c"], LCDD)


def test_lcd4linux(tmp_path):
    drive(tmp_path, "lcd4linux", ["-F", "-q", "-f"], LCD4LINUX)
