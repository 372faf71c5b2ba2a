# SPDX-License-Identifier: GPL-2.0
"""The two plain plans that no frame may cost more than, priced from the datasheets."""

import bisect
import functools
from collections.abc import Sequence

GP1212_HEADER = 8
GP1184_HEADER = 6 + 9  # the cursor, and the bit image
REPORT_PAYLOAD = 63


def in_bytes(places: Sequence[int], header: int, depth: int = 1) -> int:
    """Cover the rising places with runs, each place being so many bytes deep."""
    gaps = (after - before - 1 for before, after in zip(places, places[1:]))
    return (header * bool(places) + depth * len(places)
            + sum(min(header, depth * gap) for gap in gaps))


def in_reports(places: Sequence[int]) -> int:
    """The fewest reports for runs that cover the places, by trying every length of run."""
    @functools.cache
    def fewest(first: int) -> int:
        if first == len(places):
            return 0
        ends = range(places[first] + REPORT_PAYLOAD - GP1212_HEADER,
                     places[-1] + REPORT_PAYLOAD + 1, REPORT_PAYLOAD)
        return min(reports + fewest(bisect.bisect_left(places, end))
                   for reports, end in enumerate(ends, 1))

    return fewest(0)


def cheaper(model: str, usb: bool, rows: int, old: bytes, new: bytes) -> int:
    """Runs along the byte rows, or runs down the columns: in reports on USB, and else in bytes."""
    changed = [at for at, (one, other) in enumerate(zip(old, new)) if one != other]
    along = [[at // rows for at in changed if at % rows == row] for row in range(rows)]
    if usb:
        return min(sum(map(in_reports, along)), in_reports(changed))
    if model == "gp1212a02a":
        return min(sum(in_bytes(row, GP1212_HEADER) for row in along),
                   in_bytes(changed, GP1212_HEADER))
    return min(sum(in_bytes(row, GP1184_HEADER) for row in along),
               in_bytes(sorted({at // rows for at in changed}), GP1184_HEADER, rows))
