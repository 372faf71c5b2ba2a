# SPDX-License-Identifier: GPL-2.0
"""A host that cannot run the demo gets one sentence on why, and on what to do."""

import os
import shutil
import subprocess

import pytest

from vfdvm.host import TOP, need, tool
from vfdvm.initramfs import uncompressed

TOOLS = "apt-get bash dirname dpkg dpkg-query find id mkdir sed sort tr uname".split()


@pytest.mark.parametrize("programs, kernel, cache, sentence", [
    ({"uname": "echo aarch64"}, "", "cache", "so run this on an x86-64 machine"),
    ({"apt-get": None}, "", "cache", "so run it on Debian or Ubuntu"),
    ({"dpkg-query": "true", "id": "echo 1000"}, "", "cache", "as root first: apt install python3"),
    ({"dpkg": "false"}, "", "cache", "need Python 3.11"),
    ({"uname": '[ "$1" = -m ] && echo x86_64 || echo 6.6-wsl', "find": "true"}, "host", "cache",
     "no kernel in /boot for QEMU to boot, so install one"),
    ({}, "5.4", "cache", "there is no KERNEL=5.4; choose"),
    ({}, "6.12", "my cache", "so set VFD_CACHE"),
])
def test_the_demo_says_why_not(tmp_path, programs, kernel, cache, sentence):
    for name in TOOLS:
        if name not in programs:
            (tmp_path / name).symlink_to(shutil.which(name))
        elif programs[name]:
            (tmp_path / name).write_text(f"#!/bin/sh\n{programs[name]}\n")
            (tmp_path / name).chmod(0o755)
    done = subprocess.run([TOP / "scripts/vm", "demo", kernel], capture_output=True, text=True,
                          env=os.environ | {"PATH": tmp_path, "VFD_CACHE": tmp_path / cache})
    assert done.returncode == 1 and sentence in done.stderr
    assert done.stderr.startswith("vfd: ") and done.stderr.count("\n") == 1


@pytest.mark.parametrize("program", ["gzip", "xz", "zstd"])
def test_a_hosts_modules_may_be_compressed_in_any_way(tmp_path, program):
    need("xz-utils", "zstd")
    (tmp_path / "9p.ko").write_bytes(b"\x7fELF")
    tool(program, tmp_path / "9p.ko")
    (module,) = tmp_path.glob("9p.ko.*")
    assert uncompressed(module) == b"\x7fELF"
