# SPDX-License-Identifier: GPL-2.0
"""The simulated modules, by class and by model name."""

from .cu40026 import CU40026
from .gp1184 import GP1184
from .gp1212 import GP1212
from .kh402 import KH402
from .m202 import M202
from .module import Command, Module

__all__ = ["CU40026", "GP1184", "GP1212", "KH402", "M202", "MODELS", "Command", "Module"]

_CLASSES: list[type[Module]] = [GP1184, GP1212, M202, CU40026, KH402]
MODELS = {model.model: model for model in _CLASSES}
