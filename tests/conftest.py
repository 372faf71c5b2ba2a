# SPDX-License-Identifier: GPL-2.0
"""A test fails if a running machine's kernel, or one of its simulators, has objected."""

import contextlib

import pytest

import terminal.glass  # noqa: F401 (it gives the simulators an alphabet)
from vfdvm import Machine, MachineError

pytest.register_assert_rewrite("install.living", "conformance.suite")


def pytest_collection_modifyitems(items):
    """The longest file goes first, or one processor would be idle while it runs at the end."""
    items.sort(key=lambda item: item.path.name != "test_screens.py")


@pytest.hookimpl(hookwrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    test = pyfuncitem.obj

    def checked(**arguments):
        __tracebackhide__ = True
        try:
            test(**arguments)
        except Exception:
            # The objections may explain the failure, and must not be laid on the next test.
            for vm in Machine.running:
                try:
                    vm.check()
                except MachineError as error:
                    print(error)
            raise
        with contextlib.ExitStack() as checks:
            for vm in Machine.running:
                checks.callback(vm.check)

    pyfuncitem.obj = checked
    yield
    pyfuncitem.obj = test
