# SPDX-License-Identifier: GPL-2.0
"""The guest kernel's messages, and which of them fail a test."""

import os
import re
from typing import NamedTuple

from .guest import Guest

WARNING = 4
CONTEXT = 20  # the lines that are shown before a report

# These cannot be excused.
REPORT = re.compile(r"WARNING:|BUG[: ]|Oops|KASAN|UBSAN|ODEBUG|Call [Tt]race|Kernel panic|"
                    r"INFO: (task|possible|trying|rcu)|Unable to handle|list_(add|del) corruption")

# What an out-of-tree module, QEMU or a busy host causes.
HARMLESS = re.compile(r"taints kernel|tainting kernel|hrtimer: interrupt took|clocksource|"
                      r"sched: (RT throttling|DL replenish)|hogged CPU|sched_clock|TSC|"
                      r"xHC error in resume|device has no listeners|^done\.$")


class Message(NamedTuple):
    level: int
    text: str


class KernelLog:
    """All that the kernel has logged since this was made."""

    def __init__(self, guest: Guest) -> None:
        self.messages: list[Message] = []
        self.expected: list[str] = []
        self._checked = 0
        self._file = guest.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        self._file.seek(0, os.SEEK_END)

    def update(self) -> None:
        try:
            records = self._file.drain().decode(errors="replace")
        except BrokenPipeError:
            records = "0,;BUG: a flood of messages overran the kernel's log"
        self.messages += [Message(int(priority) & 7, text) for priority, text
                          in re.findall(r"^(\d+),[^;]*;(.*)", records, re.MULTILINE)]

    def recent(self) -> list[Message]:
        """The messages since the last verdict."""
        return self.messages[self._checked:]

    def verdict(self) -> list[str]:
        """What was wrong since the last call. Expectations end here."""
        recent, self._checked = self.recent(), len(self.messages)
        expected, self.expected = self.expected, []
        for at, (_, text) in enumerate(recent):
            if REPORT.search(text):
                return [text for _, text in recent[max(at - CONTEXT, 0):]]
        return [text for level, text in recent if level <= WARNING and not HARMLESS.search(text)
                and not any(re.search(pattern, text) for pattern in expected)]
