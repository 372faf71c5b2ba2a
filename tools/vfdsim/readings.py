# SPDX-License-Identifier: GPL-2.0
"""
The readings that the datasheets leave open, as keywords of the simulators.

The driver has to be right under each. Where one reading is harder on it than all the others, the
strictest has that one, and where readings exclude each other it has any of them.
"""

from collections.abc import Mapping

from .modules import BA63, BA66, CU40026, GP1184, GP1212, GP1287, GP1294, M202, MDM166A, EscPos

Keywords = Mapping[str, object]

STRICTEST: dict[str, Keywords] = {
    GP1184.model: {"sibling_times": True, "serial_busy_lag": 60e-6},
    CU40026.model: {"clears_line": False},
    EscPos.model: {"national_set": 2, "page": 17, "keeps_page": True, "euro_at_80": True},
    MDM166A.model: {"clear_ends_clock": False},
}

# Each is a change to the strictest, for the models that it concerns.
READINGS: dict[str, dict[str, Keywords]] = {
    "strictest": {},
    "lenient": {
        GP1184.model: {"sibling_times": False, "buffer": 12, "serial_busy_lag": 0},
        GP1212.model: {"deselect_removes": False},
        M202.model: {"first_cell_erases": "never", "cursor_after_reset": False},
        CU40026.model: {"clears_line": True},
        EscPos.model: {"clear_homes": True},
        MDM166A.model: {"clear_ends_clock": True, "longest_write": 192},
        **{tube.model: {"reset_clears": True} for tube in (GP1287, GP1294)},
    },
    "second": {
        GP1184.model: {"cursor_follows_view": True, "serial_busy_level": 1},
        GP1212.model: {"stray_backspace": "moves"},
        M202.model: {"first_cell_erases": "wrap"},
        CU40026.model: {"table": 1, "overwrite_renews": True},
        EscPos.model: {"full_row": "stays", "selects_by_bits": True},
        **{pole.model: {"full_row": "returns", "page_numbers": "decimal"} for pole in (BA63, BA66)},
        **{tube.model: {"exact_rows": False} for tube in (GP1287, GP1294)},
    },
    "third": {
        GP1212.model: {"stray_backspace": "prints", "box_scrolls": False},
        M202.model: {"first_cell_erases": "unmoved"},
        CU40026.model: {"user_glyphs": 8},
    },
    "two-glyphs": {
        CU40026.model: {"user_glyphs": 2},
    },
}

# The reading under which each word of the setting "proven" is true
PROVEN: dict[str, Keywords] = {
    "scroll": {"cursor_follows_view": True},
    "first-cell": {"first_cell_erases": "never"},
    "text-box": {"box_scrolls": True},
}


def keywords(model: str, reading: str = "strictest") -> dict[str, object]:
    if reading not in READINGS:
        raise ValueError(f"no reading {reading!r}; there are {', '.join(READINGS)}")
    return {**STRICTEST.get(model, {}), **READINGS[reading].get(model, {})}
