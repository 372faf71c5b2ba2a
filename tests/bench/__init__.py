# SPDX-License-Identifier: GPL-2.0
"""The benchmark, which Documentation/speed.md describes."""
