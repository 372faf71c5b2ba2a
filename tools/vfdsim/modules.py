# SPDX-License-Identifier: GPL-2.0
"""The simulated modules, by class and by model name."""

from .ba63 import BA63, BA66
from .cu40026 import CU40026
from .escpos import EscPos
from .gp1184 import GP1184
from .gp1212 import GP1212
from .gp1287 import GP1287, GP1294
from .kh402 import KH402
from .m202 import M202
from .mdm166a import MDM166A
from .module import Command, Module

__all__ = ["BA63", "BA66", "CU40026", "GP1184", "GP1212", "GP1287", "GP1294", "KH402", "M202",
           "MDM166A", "MODELS", "Command", "EscPos", "Module"]

_CLASSES: list[type[Module]] = [GP1184, GP1212, M202, CU40026, KH402, EscPos, BA63, BA66, MDM166A,
                                GP1287, GP1294]
MODELS = {model.model: model for model in _CLASSES}
