# SPDX-License-Identifier: GPL-2.0
"""What turns bus traffic into a module's input. Times are in seconds, and None is untimed."""

import math
from collections.abc import Mapping

from .canvas import REVERSED
from .kh402 import KH402
from .module import SLACK, Module, check

ESC = 0x1b
REPORT_SIZE = 64
CONTINUED = 64  # the size byte of each report of a command but the last
SPI_MAX_HZ = 1_380_000  # at which the clock rests long enough between bytes with no gap
IDLE_LINES = {"data": 0, "wr": 1, "enable": 0, "rs": 0, "rw": 0, "rd": 1, "cs": 0}


class Wire:
    """With handshake set, the line that control("busy") reports replaces the fixed busy times."""

    def __init__(self, module: Module, handshake: bool = False) -> None:
        self.module = module
        self.handshake = handshake
        self.free_at = -math.inf  # when the wire has carried all that it was given
        self._busy_from = self._busy_to = math.inf
        self._reset_from: float | None = None

    def control(self, name: str, level: int, t: float | None = None) -> None:
        """A pin's new level: "reset" is active low; the others are active high."""
        check("the control line", name, ("reset", "supply", "busy", "filament"))
        if name == "filament":
            self.module.filament = bool(level)
        elif name == "supply":
            self.module.power(bool(level), t)
        elif name == "reset":
            self._reset(not level, t)
        elif not level:
            self._busy_to = -math.inf if t is None else t
        else:
            if t is None or not self._busy_from <= t < self._busy_to:
                self._busy_from = -math.inf if t is None else t
            self._busy_to = math.inf

    def _reset(self, held: bool, t: float | None) -> None:
        module = self.module
        if held == module.in_reset:
            return
        module.in_reset = held
        module.reset(t)
        if held:
            self._reset_from = t
        elif t is not None and self._reset_from is not None and module.powered:
            if t - self._reset_from < module.reset_pulse - SLACK:
                module.error(f"a reset pulse of {(t - self._reset_from) * 1e6:.1f} us is too short")

    def _occupy(self, t: float | None, seconds: float) -> float | None:
        """Take the wire for this long, as soon as it is free. Gives the start."""
        if t is None:
            return None
        start = max(t, self.free_at)
        self.free_at = start + seconds
        return start

    def _deliver(self, data: bytes, start: float | None, step: float) -> None:
        """Each byte takes step on the wire, and meets the module when it is complete."""
        if self.handshake and start is not None and self.module.powered:
            first = max(0, (self._busy_from - SLACK - start) / step) if step else 0
            if (first <= len(data) - 1 and self._busy_from - SLACK <= start + len(data) * step
                    and start + (math.ceil(first) + 1) * step < self._busy_to - SLACK):
                self.module.advance(start)
                self.module.error("byte while busy: the BUSY line is active")
        self.module.feed(data, None if start is None else start + step, step, self.handshake)


class Uart(Wire):
    def __init__(self, module: Module, handshake: bool = False) -> None:
        if not module.speed:
            raise ValueError(f"the {module.model} has no serial port")
        super().__init__(module, handshake)
        self.log = bytearray()

    def receive(self, data: bytes, t: float | None = None, speed: int | None = None,
                parity: str | None = None) -> None:
        """Speed and parity are the sender's, and the module's own if left out."""
        module = self.module
        speed, parity = speed or module.speed, parity or module.parity
        self.log += data
        frame = (10 + (parity != "none")) / speed
        start = self._occupy(t, len(data) * frame)
        if (speed, parity) == (module.speed, module.parity):
            self._deliver(data, start, frame)
        elif data and module.powered:
            module.advance(start)
            module.error(f"wrong line setting: {speed} baud, parity {parity}, to a module set to "
                         f"{module.speed} baud, parity {module.parity}")


class Hid(Wire):
    """With shared set, a report may hold more than one command."""

    def __init__(self, module: Module, shared: bool = False, report_time: float = 50e-6) -> None:
        super().__init__(module)
        self.shared, self.report_time = shared, report_time
        self.log: list[bytes] = []

    def report(self, data: bytes, t: float | None = None) -> None:
        data = bytes(data)
        self.log.append(data)
        start = self._occupy(t, self.report_time)
        self.module.advance(start)
        if fault := self._unpack(data, start):
            self.module.error(f"badly framed report: {fault}")

    def _unpack(self, data: bytes, start: float | None) -> str | None:
        module = self.module
        if len(data) != REPORT_SIZE:
            return f"{len(data)} bytes, not {REPORT_SIZE}"
        size = data[0]
        if not 1 <= size <= CONTINUED - module.whole_reports:
            return f"its size byte is {size}"
        payload = data[1:1 + size]
        commands = list(module.unfinished[:1])
        self._deliver(payload, start, self.report_time / REPORT_SIZE)
        if any(data[1 + size:]):
            return "its padding is not zero"
        if module.whole_reports:
            return "a command goes on beyond it" if module.unfinished and not self.shared else None
        if not payload.strip(module.grammar.filler):
            return None
        commands += [code for code in module.begun if code not in module.grammar.filler]
        if ESC not in commands:
            return None
        if len(commands) > 1 and not self.shared:
            return "a command shares it with another"
        if module.unfinished and size != CONTINUED:
            return f"its command goes on, but its size byte is {size}"
        if not module.unfinished and size == CONTINUED and not self.shared:
            return f"its command ends, but its size byte is {size}"
        return None


class Spi(Wire):
    def __init__(self, module: Module) -> None:
        super().__init__(module)
        self.log: list[bytes] = []  # each pulse of the chip select, as the module reads it
        self.hz = 0

    def transfer(self, data: bytes, mode: int, lsb_first: bool, hz: int,
                 t: float | None = None) -> None:
        """The bytes of one pulse, as the controller was given them."""
        self.hz = hz
        self.log.append(data if lsb_first else data.translate(REVERSED))
        start = self._occupy(t, 8 * len(data) / hz)
        if mode not in (0, 3) or hz > SPI_MAX_HZ:
            self.module.error(f"wrong line setting: SPI mode {mode} at {hz} Hz")
        else:
            self._deliver(self.log[-1], start, 8 / hz)
            self.module.end_of_command()


class I2cWire(Wire):
    def __init__(self, module: Module, hz: int, handshake: bool = False) -> None:
        super().__init__(module, handshake)
        self.hz = hz
        self.log: list[bytes] = []

    def _message(self, data: bytes, t: float | None) -> tuple[float | None, float]:
        """When the data begins, after START and the address, and how long each byte takes."""
        self.log.append(bytes(data))
        start = self._occupy(t, (9 * len(data) + 11) / self.hz)
        return None if start is None else start + 10 / self.hz, 9 / self.hz


class I2c(I2cWire):
    """The GP1212A02A's own port."""

    def __init__(self, module: Module, hz: int = 100_000, handshake: bool = False) -> None:
        super().__init__(module, hz, handshake)

    def write(self, data: bytes, t: float | None = None) -> None:
        self._deliver(data, *self._message(data, t))
        if self.module.longest_message and len(data) > self.module.longest_message:
            self.module.error(f"an I2C message of {len(data)} bytes is too long")


class Parallel(Wire):
    """The strobe is "wr", which latches as it rises, or "enable" (M68), which does as it falls."""

    def __init__(self, module: Module, bits: int = 8, strobe: str | None = None,
                 handshake: bool = False, unwired: int = 0) -> None:
        """With four bits, DB3 to DB0 are tied to the value unwired."""
        super().__init__(module, handshake)
        registers = isinstance(module, KH402)
        self.strobe = strobe or ("enable" if registers else "wr")
        check("bits", bits, (4, 8) if registers else (8,))
        check("strobe", self.strobe, ("wr", "enable") if registers else ("wr",))
        self.bits, self.unwired = bits, unwired
        self.levels = dict(IDLE_LINES)
        self.log: list[tuple[float | None, dict[str, int]]] = []  # the lines that changed
        self.writes: list[tuple[int, int]] = []  # RS and the data lines at each write
        self._pulse_from: float | None = None
        self._judged = False  # the strobe's pulse began with an edge that was seen

    def lines(self, levels: Mapping[str, int], t: float | None = None) -> None:
        """
        New electrical levels, all at once, for any of IDLE_LINES. "data" is a number whose bit 0
        is the lowest data line that is wired.
        """
        for name in levels:
            check("a line", name, list(IDLE_LINES))
        old = self.levels
        changed = {name: int(level) for name, level in levels.items() if level != old[name]}
        if not changed:
            return
        self.log.append((t, changed))
        self.levels = old | changed
        active = int(self.strobe == "enable")
        if changed.get("cs") == 0 or changed.get(self.strobe) == active:
            self._keep_gap(t)
        if self.strobe not in changed:
            if old[self.strobe] == active:
                self._steady(changed, ("rs", "rw"), "during the strobe", t)
        elif changed[self.strobe] == active:
            self._judged, self._pulse_from = True, t
            self._steady(changed, ("rs", "rw"), "as the strobe began", t)
        else:
            self._steady(changed, ("data", "rs", "rw", "cs"), "as the strobe ended", t)
            self._latch(old, t)

    def _fault(self, message: str, t: float | None) -> None:
        if self._judged and self.module.powered:
            self.module.advance(t)
            self.module.error(f"wrong edge order: {message}")

    def _keep_gap(self, t: float | None) -> None:
        if self.handshake and t is not None and 0 <= t - self._busy_to < self.module.busy_gap:
            self._fault(f"a write began {(t - self._busy_to) * 1e6:.1f} us after BUSY fell", t)

    def _steady(self, changed: Mapping[str, int], names: tuple[str, ...], when: str,
                t: float | None) -> None:
        if moved := [name for name in names if name in changed]:
            self._fault(f"{' and '.join(moved)} changed {when}", t)

    def _latch(self, levels: Mapping[str, int], t: float | None) -> None:
        module = self.module
        if t is not None and self._pulse_from is not None:
            if t - self._pulse_from < module.strobe_pulse - 1e-9:
                self._fault("the strobe is too short", t)
        if levels["cs"]:
            self._fault("a strobe while the module is not selected", t)
        elif levels["rw"] or not levels["rd"]:
            self._fault("a strobe while the module drives the data lines", t)
            if isinstance(module, KH402):
                module.read(levels["rs"], t)
        else:
            self.writes.append((levels["rs"], levels["data"]))
            value = levels["data"] << 4 | self.unwired if self.bits == 4 else levels["data"]
            if isinstance(module, KH402):
                module.write(levels["rs"], value, t)
            else:
                self._deliver(bytes([value]), t, 0)


class Backpack(I2cWire):
    """A PCF8574, whose pins start high: P0 is RS, P1 R/W, P2 E, and P4 to P7 are DB4 to DB7."""

    def __init__(self, module: Module, hz: int = 100_000, unwired: int = 0) -> None:
        super().__init__(module, hz)
        self.pins = Parallel(module, bits=4, strobe="enable", unwired=unwired)
        self.pins.levels |= self._levels(0xff)

    @staticmethod
    def _levels(port: int) -> dict[str, int]:
        return {"rs": port & 1, "rw": port >> 1 & 1, "enable": port >> 2 & 1, "data": port >> 4}

    def write(self, data: bytes, t: float | None = None) -> None:
        start, step = self._message(data, t)
        for count, port in enumerate(data, 1):
            self.pins.lines(self._levels(port), None if start is None else start + count * step)
