# SPDX-License-Identifier: GPL-2.0
"""Five VFD modules, simulated from their datasheets. See Documentation/simulator.md."""
