# SPDX-License-Identifier: GPL-2.0
"""What scripts/vm runs for make demo and make shell."""

import sys

from .demo import demo
from .guest import CommandError
from .host import MachineError
from .shell import shell

COMMANDS = {"demo": demo, "shell": shell}

if len(sys.argv) != 3 or sys.argv[1] not in COMMANDS:
    sys.exit(f"usage: python3 -m vfdvm {'|'.join(COMMANDS)} KERNEL")
try:
    COMMANDS[sys.argv[1]](sys.argv[2])
except (MachineError, CommandError) as error:
    sys.exit(f"vfd: {error}")
except KeyboardInterrupt:
    sys.exit(130)
