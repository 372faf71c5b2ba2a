# SPDX-License-Identifier: GPL-2.0
"""VFD modules, simulated from their datasheets. See Documentation/simulator.md."""
