# SPDX-License-Identifier: GPL-2.0
"""What scripts/vm runs for make demo and make shell."""

import os
import sys

from .demo import demo
from .guest import CommandError
from .host import MachineError
from .shell import shell

if len(sys.argv) != 4 or sys.argv[1] not in ("demo", "shell"):
    sys.exit("usage: python3 -m vfdvm demo|shell KERNEL MODULE")
try:
    if sys.argv[1] == "demo":
        demo(sys.argv[2])
    else:
        shell(sys.argv[2], sys.argv[3], os.environ.get("VFD_FOLDER") or os.getcwd())
except (MachineError, CommandError) as error:
    sys.exit(f"vfd: {error}")
except KeyboardInterrupt:
    sys.exit(130)
