# SPDX-License-Identifier: GPL-2.0
"""Replays what the driver has sent into copies of a simulator, with one byte left out."""

import collections
import copy
import pickle
import random
import string

from rigs import GP1212, LEVELS
from survival import CURSOR_ON, GLYPH, dress, look, repair_once
from vfdsim.readings import READINGS
from vfdsim.wires import Backpack, Parallel
from vfdvm.pictures import noise

RECORDED = "as recorded"

# Whether the glass is right: at once; after one repair, and two; after a repaint in their place.
Loss = collections.namedtuple("Loss", "at harmless once twice repainted")

# A GP1212A02A that has answered gets this first: stop any macro, and tell the version.
QUERY = bytes.fromhex("1b6a6432 1b6a4944")
UNFINISHED = bytes.fromhex("1b4a30 0000 30 0008")
LONGEST_COMMAND = 0x10000


def update_text(display, source):
    """Whole screens, ticks, accents, a user's glyph, the cursor and the brightness."""
    columns, rows = int(display.get("columns")), int(display.get("rows"))
    letters = string.ascii_letters + string.digits + "     éüñ°Ж"
    for _ in range(2):
        display.write("\f" + "".join(source.choices(letters, k=columns * rows)))
        for _ in range(3):
            display.write(f"\x1b[Lx{source.randrange(columns - 6)}y{source.randrange(rows)};"
                          + "".join(source.choices(letters, k=source.randint(1, 5))))
        display.set("brightness", source.randint(1, LEVELS[display.model] - 1 or 1))
        display.write(f"{GLYPH}\x1b[Lx{source.randrange(columns - 1)}y1;\0{CURSOR_ON}")


def update_picture(display, source):
    """A whole frame, patches, a band that moves sideways, and the brightness."""
    width, height = display.module.width, display.module.height
    dots = noise(width, height, source.random())
    display.draw(dots)
    for _ in range(4):
        x, y = source.randrange(width - 24), source.randrange(height - 12)
        for row, patch in zip(dots[y:], noise(24, 12, source.random())):
            row[x:x + 24] = patch
        display.draw(dots)
    display.set("brightness", source.randint(1, LEVELS[display.model] - 1 or 1))
    for _ in range(5):
        dots[:8] = [row[1:] + [source.getrandbits(1)] for row in dots[:8]]
        display.draw(dots)


def clone(module):
    return pickle.loads(pickle.dumps(module))


def repaint(vm, display):
    """It may leave some of its filler to a repair, which needs no period."""
    display.set("repaint", 1)
    vm.sleep(100)


class Recording:
    """Updates, then three repairs; and after the same updates again, a repaint."""

    def __init__(self, vm, display, content):
        self._display = display
        self._pins = display.wire.pins if isinstance(display.wire, Backpack) else display.wire
        update = update_picture if content == "picture" else update_text
        self._retry = self._record_retry(vm) if display.model == GP1212 else b""
        self._prelude = [self._record(repaint, vm, display), self._record(dress, display),
                         self._record(repair_once, vm, display)]
        with display.lock:
            self._start = clone(display.module)
        self._start.commands.clear()

        self.updates = self._record(update, display, random.Random(display.name))
        self._wanted = look(display.module)
        self.repairs = [self._record(repair_once, vm, display) for _ in range(3)]
        self._record(update, display, random.Random(display.name))
        assert look(display.module) == self._wanted
        self._repaint = self._record(repaint, vm, display)

    def under_each_reading(self):
        """This recording, and a copy for each reading that concerns its model, by name."""
        model = self._display.model
        return {RECORDED: self} | {name: self._under(changes[model])
                                   for name, changes in READINGS.items() if model in changes}

    def _under(self, changes):
        """A copy that replays into another simulator, on which no loss must mean no fault."""
        other = copy.copy(self)
        other._start = type(self._start)(**self._display.sim | changes)
        for stream in self._prelude:
            self._play(other._start, stream)
        other._start.commands.clear()
        module = clone(other._start)
        for stream in self.updates, self.repairs[0], self._repaint:
            assert self._play(module, stream), changes
        assert module.errors == [], changes
        return other

    def _record(self, action, *args):
        """The KH402 gets write cycles, a tube on SPI whole commands, and the others bytes."""
        log = self._pins.writes if isinstance(self._pins, Parallel) else self._pins.log
        before = len(log)
        action(*args)
        if self._display.bus == "gpio" and not self._display.module.two_registers:
            return bytes(value for _, value in log[before:])
        return log[before:]

    def _record_retry(self, vm):
        """What the driver sends each time that its query gets no answer: filler, and the query."""
        with self._display.lock:
            self._display.module.feed(UNFINISHED)
        stream = bytes(self._record(repair_once, vm, self._display))
        return stream.split(QUERY)[1] + QUERY if stream.startswith(QUERY) else b""

    def _ask(self, module, query):
        """What follows a query depends on the answer, so the copy's own decides."""
        replies = len(module.replies)
        module.feed(query)
        for _ in range(LONGEST_COMMAND // (len(self._retry) - len(QUERY)) + 1):
            if len(module.replies) == replies:
                module.feed(self._retry)

    def _play(self, module, stream, lost=None):
        """Leaves out the byte at an index. Gives whether the glass is then right."""
        asked = len(QUERY) if self._retry and bytes(stream[:len(QUERY)]) == QUERY else 0
        if lost is not None:
            stream = stream[:lost] + stream[lost + 1:]
            asked -= lost < asked
        if asked:
            self._ask(module, stream[:asked])
            stream = stream[asked:]
        if self._display.module.two_registers:
            for register, value in stream:
                module.write(register, value << 8 - self._pins.bits)
        elif module.framed:
            for command in stream:
                module.feed(command)
                module.end_of_command()
        else:
            module.feed(stream)
        return look(module) == self._wanted

    def lose(self, at):
        """Counts through the updates, and on through the first repair."""
        in_repair = at >= len(self.updates)
        module = clone(self._start)
        harmless = self._play(module, self.updates, None if in_repair else at)
        if in_repair:
            harmless = self._play(module, self.repairs[0], at - len(self.updates))
        repainted = self._play(clone(module), self._repaint)
        once, twice = [self._play(module, repair) for repair in self.repairs[in_repair:][:2]]
        return Loss(at, harmless, once, twice, repainted)

    def losses(self, where, most):
        """A seeded sample. The filler that starts a repair is left out: its loss is harmless."""
        first, repair = len(self.updates), self.repairs[0]
        if where == "update":
            places = range(first)
        else:
            filled = self._display.module.grammar.filler and not self._retry
            filler = len(repair) - len(repair.lstrip(repair[:1])) if filled else 0
            places = range(first + filler, first + len(repair))
        chosen = random.Random(where).sample(places, min(most, len(places)))
        return [self.lose(at) for at in sorted(chosen)]

    def around(self, at):
        """For a report: the lost byte, in brackets, with its neighbours."""
        stream = [unit if isinstance(unit, int) else unit[isinstance(unit, tuple)]
                  for unit in self.updates + self.repairs[0]]
        return (f"{bytes(stream[max(at - 8, 0):at]).hex(' ')} [{stream[at]:02x}] "
                f"{bytes(stream[at + 1:at + 7]).hex(' ')}")
