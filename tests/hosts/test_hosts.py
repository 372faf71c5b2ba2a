# SPDX-License-Identifier: GPL-2.0
"""make demo works for a new user, on other systems. This tests the last commit."""

import re
import subprocess

import pytest

from vfdvm.host import TOP

CHECK = "test -s build/demo.png; test -z \"$(git status --short)\""


def on_host(host, command):
    done = subprocess.run([TOP / "scripts/on-host", host, "HEAD", command], text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout[-8000:]
    return done.stdout


@pytest.mark.parametrize("host, options, release", [
    ("debian12", "", r"6\.12\.\d+\+deb12"),
    ("no-mirror", "", r"6\.1\.0"),
    ("debian13", "", r"6\.12\.\d+\+deb12"),
    ("debian13", "KERNEL=host", r"6\.12\.\d+\+deb13"),
])
def test_the_demo(host, options, release):
    output = on_host(host, f"ls /lib/modules/*/modules.dep; make demo {options}; {CHECK}")
    assert output.count("shows 'Hello' at brightness 1") == 9
    assert re.search(f"│Linux {release}", output)
    assert "│Zürich 21°C" in output and "│Espresso x2" in output
    for model in "GP1212A02A", "GP1184A01A":
        picture = re.search(f"(?s)/dev/vfd.: {model} on .*?┘", output)[0]
        assert len(re.findall("[\u2801-\u28ff]", picture)) > 100
