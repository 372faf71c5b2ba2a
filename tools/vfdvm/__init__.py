# SPDX-License-Identifier: GPL-2.0
"""Virtual machines in which the real driver talks to simulated modules.

    with Machine("6.12", {"till": Display("m202sd01lj", "serdev")}) as vm:
        vm.write(vm["till"].node, "hello")
        vm["till"].sync()
        print(vm["till"].module.text())
"""

from .display import Display
from .guest import CommandError, Fault
from .host import MachineError
from .machine import Machine

__all__ = ["CommandError", "Display", "Fault", "Machine", "MachineError"]
