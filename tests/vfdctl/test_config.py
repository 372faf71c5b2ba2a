# SPDX-License-Identifier: GPL-2.0
"""The files in /etc/vfd are read as people type them."""

import os
import re
import subprocess

import pytest
from vfdctl_program import program

RIGHT = 'model=m202sd01lj\noptions="--label front"\n'


def run(folder, *words):
    return subprocess.run([program(), *words], capture_output=True, text=True,
                          env=os.environ | {"VFD_CONFIG_DIR": str(folder)})


def entries(folder, content):
    (folder / "file").write_bytes(content if isinstance(content, bytes) else content.encode())
    result = run(folder, "service", "read", folder / "file")
    assert result.returncode == 0
    return result.stdout, result.stderr


@pytest.mark.parametrize("content", [
    "MODEL=m202sd01lj\nOPTIONS=--label front\n",
    "\ufeffMODEL=m202sd01lj\r\nOptions=--label front",
    "model = m202sd01lj \rOPTIONS\t=\t'--label front'\r",
    'export MODEL="m202sd01lj"  # the small one\n\n; old\n  OPTIONS=--label front # by the door\n',
    "MODEL=“m202sd01lj”\nOPTIONS=--label \\\nfront\n",
    "Model:\u00a0m202sd01lj\nOPTIONS=--label front\n\x1a",
    RIGHT.encode("utf-16"), RIGHT.encode("utf-16-be"), b"# caf\xe9\n" + RIGHT.encode()])
def test_every_spelling_reads_the_same(tmp_path, content):
    assert entries(tmp_path, content) == (RIGHT, "")


@pytest.mark.parametrize("line, cure", [("just words", "write NAME=VALUE"), ("=1", "NAME=VALUE"),
                                        ('label="open', "closing quote")])
def test_a_broken_line_is_named_and_costs_only_itself(tmp_path, line, cure):
    out, err = entries(tmp_path, f"MODEL=m202sd01lj\n{line}\nOPTIONS=--label front\n")
    assert out == RIGHT and f"{tmp_path}/file, line 2: " in err and cure in err


@pytest.mark.parametrize("line, cure", [
    ("SPEDE=1200", 'no setting "spede"'), ("SPEED=fast", "a number"), ("parity=dunno", "even"),
    ("OPTIONS=--sped 1", "no option --sped"), ("MODEL=m303", "write one of")])
def test_list_names_a_ports_mistake_and_why_its_display_is_missing(tmp_path, line, cure):
    (tmp_path / "ttyAbsent.conf").write_text(f"MODEL=m202\n{line}\nSpeed=1200\n")
    err = run(tmp_path, "list").stderr
    (mistake,) = [text for text in err.splitlines() if ", line " in text]
    assert "ttyAbsent.conf, line 2: " in mistake and cure in mistake
    assert "there is no port /dev/ttyAbsent" in err


def test_options_may_be_copied_from_a_web_page(tmp_path):
    line = "OPTIONS=--label front door --speed 1200 --parity dunno".replace(" ", "\u00a0")
    (tmp_path / "ttyAbsent.conf").write_text(f"MODEL=m202\n{line}\n")
    assert re.search(r"line 2: --parity must be .*\"dunno\"", run(tmp_path, "list").stderr)


def test_a_file_with_no_model_does_not_restart_its_unit(tmp_path):
    (tmp_path / "ttyAbsent.conf").write_text("SPEED=1200\n")
    result = run(tmp_path, "service", "attach", "ttyAbsent")
    assert result.returncode == 2 and "add a line MODEL=" in result.stderr


def test_list_names_a_mistake_in_the_bridges_file(tmp_path):
    (tmp_path / "bridge.conf").write_text("display=till\nfont=big\n")
    assert "bridge.conf, line 2: --font must be" in run(tmp_path, "list").stderr
