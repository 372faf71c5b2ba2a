# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites of kunit/ in the debug kernel."""

import re
from pathlib import Path

import pytest

from vfdvm import Machine

SUITES = [name for path in sorted((Path(__file__).parents[2] / "kunit").glob("*-test.c"))
          for name in re.findall(r'kunit_suite \w+ = \{ \.name = "([^"]+)"', path.read_text())]


@pytest.fixture(scope="module")
def results():
    with Machine("debug-charlcd", {}, cmdline="kunit.enable=1") as vm:
        vm.expect("FAILED")  # the report has it, suite by suite
        return vm.kunit()


@pytest.mark.parametrize("suite", SUITES)
def test_suite(results, suite):
    report = results[suite]
    print(report)
    assert re.search(rf"^ok \d+ {suite}$", report, re.M)
    assert "not ok" not in report and "SKIP" not in report


def test_no_suite_is_overlooked(results):
    assert SUITES and sorted(results) == sorted(SUITES)
