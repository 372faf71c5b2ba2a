# SPDX-License-Identifier: GPL-2.0
"""The driver's terminal against terminals that others wrote. No virtual machine is needed."""
