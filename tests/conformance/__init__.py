# SPDX-License-Identifier: GPL-2.0
"""What every row of the table of modules must pass, on each of its buses."""
