# SPDX-License-Identifier: GPL-2.0
"""Writers, layers, DRM clients, changes of mode and light, faults and replugging, all at once."""

import collections
import contextlib
import errno
import os
import random
import string
import threading

import layers
from kms import DPMS_OFF, DPMS_ON, Card
from rigs import CU, GP1184, GP1212, GRAPHIC, KH402, M202, shows_content
from survival import FASTEST_GP1212, FBIOBLANK, PAGE, THOROUGH, UNREACHABLE, Survival, set_depth
from vfdvm import Display, Fault
from vfdvm.pictures import pack

CYCLES = int(os.environ.get("VFD_CYCLES", 1000 if THOROUGH else 16))
SEED = os.environ.get("VFD_SEED", "0")

DISPLAYS = {
    "gp1212-usb": Display(GP1212, "usb"),
    "gp1212-i2c": Display(GP1212, "i2c", i2c_hz=400_000),
    "gp1212-serdev": Display(GP1212, "serdev", FASTEST_GP1212),
    "gp1212-tty": Display(GP1212, "tty", FASTEST_GP1212),
    "gp1184-serdev": Display(GP1184, "serdev", {"flow-control": True}),
    "gp1184-tty": Display(GP1184, "tty"),
    "gp1184-reset": Display(GP1184, "serdev", lines=["reset"]),
    "m202-serdev": Display(M202, "serdev"),
    "m202-usb-serial": Display(M202, "usb-serial"),
    "m202-gpio": Display(M202, "gpio", lines=["busy"]),
    "cu-serdev": Display(CU, "serdev", lines=["vcc"]),
    "cu-tty": Display(CU, "tty", {"flow-control": True}),
    "cu-gpio": Display(CU, "gpio", sleeping=True),
    "kh402-i2c": Display(KH402, "i2c", new_device=True),
    "kh402-gpio4": Display(KH402, "gpio", bits=4),
    "kh402-gpio8": Display(KH402, "gpio", strobe="wr"),
}
FRAMEBUFFERS = sum(display.model in GRAPHIC for display in DISPLAYS.values())

# A display that has gone; a bus's error; a font or a level that this module lacks.
REFUSALS = {errno.ENOENT, errno.ENODEV, errno.ENXIO, errno.EIO, errno.ETIMEDOUT, errno.EPIPE,
            errno.EPROTO, errno.ESHUTDOWN, errno.EREMOTEIO, errno.EINVAL}


def faults_of(display, source):
    if display.bus == "usb":
        return [{"stall": 1}, {"stall_after": source.randrange(40)}]
    if display.bus == "i2c":
        return [{"absent": 1}, {"nak_after": source.randrange(300)}]
    if "busy" in display.wiring.lines:
        return [{"busy_stuck": 1}]
    if display.bus not in ("serdev", "tty"):
        return []
    stuck = [{"cts_stuck": 1}] if display.props.get("flow-control") else []
    return [{"error": errno.EIO}, {"limit": 0}, {"limit": 5}, *stuck]


class Storm:
    """Programs pick nodes by number, as they find them. Each display has a thread to replug it."""

    def __init__(self, vm):
        self.vm = vm
        self.over = threading.Event()
        self.counts = collections.Counter()
        self._counting = threading.Lock()

    def note(self, what):
        with self._counting:
            self.counts[what] += 1
            if what == "bind cycles" and not self.counts[what] % 100:
                print(dict(self.counts), flush=True)

    def text(self, source):
        path = source.choice(["/dev/lcd", *(f"/dev/vfd{n}" for n in range(len(DISPLAYS)))])
        with self.vm.open(path, os.O_WRONLY) as node:
            for _ in range(source.randint(1, 3)):
                node.write(source.choice(["", "\f", "\n", "\x1b[H", "\x1b[K"]) +
                           "".join(source.choices(string.ascii_letters, k=source.randint(1, 90))))
            if source.random() < 0.2:
                node.fsync()

    def layer(self, source):
        """Its display may go, and the driver may be asked to unload, while it is open."""
        node = source.choice(["top", "bottom"])
        with self.vm.open(f"/dev/vfd{source.randrange(len(DISPLAYS))}-{node}") as layer:
            flags = source.choice([0, layers.STANDS_IN, layers.UNDERMOST]) * (node == "bottom")
            layers.set_up(layer, flags | layers.WATCH_BASE, source.choice([b"", b"shared"]))
            for _ in range(source.randint(1, 4)):
                layer.write("\f" + "".join(source.choices(string.ascii_letters, k=12)))
                self.over.wait(source.uniform(0, 0.2))
                layer.poll()
                layers.news(layer)
            if source.random() < 0.1:
                assert self.vm.run("/sbin/rmmod vfd", check=False).status
            layer.read()

    def _framebuffer(self, source):
        return self.vm.open(f"/dev/fb{source.randrange(FRAMEBUFFERS)}")

    def picture(self, source):
        """The bytes make black and white pixels at any depth."""
        data = b"".join(source.choices([bytes(4), b"\xff" * 4], k=64))
        with self._framebuffer(source) as fb:
            fb.write(data)
            with fb.mmap(2 * PAGE) as memory:
                fb.close()
                for _ in range(3):
                    memory.store(4 * source.randrange((2 * PAGE - len(data)) // 4), data)

    def card(self, source):
        """There is one client at a time, so between two the module can be unloaded."""
        if source.random() < 0.03:
            self.vm.run("/sbin/rmmod vfd_drm && /sbin/modprobe vfd-drm")
            self.note("DRM reloads")
        with Card(self.vm, f"/dev/dri/card{source.randrange(FRAMEBUFFERS)}") as card:
            stripes = [[source.getrandbits(1)] * card.width for _ in range(card.height)]
            buffer = card.show(card.buffer(stripes))
            try:
                card.flip(buffer)
            except OSError as error:
                if error.errno != errno.EBUSY:  # an unplugging has taken its buffer
                    raise
            card.damage(buffer, (0, 0, 8, 8))
            card.dpms(source.choice([DPMS_ON, DPMS_OFF]))

    def mode(self, source):
        if source.random() < 0.5:
            with self._framebuffer(source) as fb:
                set_depth(fb, source.choice([1, 16, 32]))
            return
        name, value = source.choice([
            ("font", "6x8"), ("font", "8x16"), ("font", "14x16"), ("dither", 1), ("repaint", 1),
            ("threshold", source.randint(1, 255)), ("invert", source.getrandbits(1)),
            ("rotation", source.choice([0, 180])), ("label", source.choice("abc")),
            ("repair_seconds", 1), ("message", "a message that is too long for any row " * 2)])
        self.vm.write(f"/sys/class/vfd/vfd{source.randrange(len(DISPLAYS))}/{name}", value)

    def light(self, source):
        if source.random() < 0.2:
            with self._framebuffer(source) as fb:
                fb.ioctl(FBIOBLANK, source.choice([0, 0, 4]))
            return
        name, value = source.choice([("brightness", source.randrange(6))] * 3 +
                                    [("bl_power", source.choice([0, 0, 4]))])
        self.vm.write(f"/sys/class/backlight/vfd{source.randrange(len(DISPLAYS))}/{name}", value)

    def use(self, action, seed):
        source = random.Random(seed)
        while not self.over.wait(source.uniform(0, 0.1)):
            try:
                action(source)
                self.note(action.__name__)
            except Fault:
                self.note("signals")
            except OSError as error:
                if error.errno not in REFUSALS:
                    raise
                self.note("refusals")

    def replug(self, display, source):
        rebind = display.bus == "usb" and source.random() < 0.5
        with self.perhaps_a_fault(display, source) as fault:
            if display.bus == "tty" and source.random() < 0.5:
                display.fault(hangup=1)
            display.unbind() if rebind else display.unplug()
            if display.bus == "tty":
                fault.close()  # the tty core drains a port before it changes the discipline
            display.bind() if rebind else display.plug()
        self.note("bind cycles")

    def perhaps_a_fault(self, display, source):
        faults = faults_of(display, source)
        if not faults or source.random() < 0.6:
            return display.fault()
        self.note("faults")
        return display.fault(**source.choice(faults))

    def torment(self, display, cycles):
        source = random.Random(f"{SEED} {display.name}")
        for _ in range(cycles):
            self.replug(display, source)
            self.over.wait(source.uniform(0, 2))  # so that faults meet every stage of the start
            with self.perhaps_a_fault(display, source):
                self.over.wait(source.choice([0.2, 0.5, 2.5]))
            if self.over.is_set():
                return

    def run(self):
        actions = [self.text, self.text, self.picture, self.card, self.mode, self.light,
                   self.layer, self.layer]
        users = [self.vm.start(self.use, action, f"{SEED} {n}") for n, action in enumerate(actions)]
        cycles = -(-CYCLES // len(DISPLAYS))
        try:
            tormentors = [self.vm.start(self.torment, each, cycles) for each in DISPLAYS.values()]
            for tormentor in tormentors:
                tormentor.result(timeout=120 * cycles)
        finally:
            self.over.set()
        for user in users:
            user.result()


def calm(vm, display):
    """End all that would change the glass by itself, or hide it. The content stays."""
    for name in "repair_seconds", "scroll_step_ms", "bl_power":
        display.set(name, 0)
    if display.get("brightness") == "0":
        display.set("brightness", 1)
    if display.model in GRAPHIC:
        display.set("invert", 0)
        display.set("rotation", 0)
        with vm.open(display.fb) as fb:
            fb.ioctl(FBIOBLANK, 0)


def shows_what_is_wanted(vm, display):
    """The driver's nodes give the wanted text and picture; it shows the one written last."""
    with contextlib.suppress(OSError):  # a transfer that began during the last fault
        display.sync()
    display.sync()
    module = display.module
    text = [row.rstrip() for row in vm.read(display.node).splitlines()]
    pixels = vm.get(display.fb) if display.model in GRAPHIC else None
    brightness = int(display.get("brightness"))
    with display.lock:
        if module.level != brightness:
            return False
        if pixels is None:
            return [row.rstrip() for row in module.text()] == text
        if module.text_only() and [row.rstrip() for row in module.text()] == text:
            return True
        dots = module.dots()
    bits = len(pixels) * 8 // (module.width * module.height)
    if bits == 32:
        pixels = pixels.replace(b"\xff" * 4, b"\xff\xff\xff\0")
    if bits == 1:  # a row's padding is not on the glass
        stride = len(pixels) // module.height
        mask = pack([[1] * module.width], 1)
        pixels = bytes(byte & mask[at % stride] for at, byte in enumerate(pixels))
    return pixels == pack(dots, bits)


class TestSoak(Survival):
    clock = "real" if THOROUGH else "counted"  # a second CPU finds races, at twice the cost
    leaks = True
    long_messages = True
    displays = DISPLAYS

    def test_every_glass_ends_as_wanted(self, vm):
        vm.expect(f"{UNREACHABLE}|callbacks suppressed|ftdi_sio|usb 1-")
        vm.expect("xhci_hcd .* Set TR Deq Ptr cmd failed")  # as it skips a cut or stalled transfer
        for display in DISPLAYS.values():
            if display.bus == "usb-serial" or faults_of(display, random.Random()):
                display.expect("^(?!power switched)")  # a fault cuts commands short
        vm.modprobe("vfd-drm")
        storm = Storm(vm)
        storm.run()
        print(dict(storm.counts))
        assert storm.counts["bind cycles"] >= CYCLES
        assert all(storm.counts[what]
                   for what in ("text", "picture", "card", "mode", "light", "layer", "faults"))

        for display in DISPLAYS.values():
            calm(vm, display)
        assert [name for name, display in DISPLAYS.items()
                if not shows_what_is_wanted(vm, display)] == []
        for display in DISPLAYS.values():
            if display.model in GRAPHIC:
                with vm.open(display.fb) as fb:
                    set_depth(fb, 32)
            shows_content(display)
