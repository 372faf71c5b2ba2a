# SPDX-License-Identifier: GPL-2.0
"""The conformance suite on each kernel, and what is special about each bus."""

import errno
import os
import re
import statistics

import pytest

from bench.player import tapped
from conformance.suite import Conformance, can_lose_bytes, lost_bytes_heal, rows_on
from rigs import CU, GP1184, GP1212, KH402, M202, Rig, shows_content, shows_text
from survival import TIOCVHANGUP, UNREACHABLE
from vfdvm import Display
from vfdvm.host import TOP
from vfdvm.table import KERNEL_MODULES

FACTORY = {GP1184: (38400, "none"), GP1212: (9600, "none"), M202: (9600, "none"),
           CU: (19200, "even")}
SPEEDS = {GP1184: [9600, 19200, 38400, 115200], GP1212: [9600, 19200, 38400], M202: [1200, 9600],
          CU: [600, 1200, 2400, 4800, 9600, 19200]}
PARITIES = {GP1184: ["none"], GP1212: ["none", "even", "odd"], M202: ["none"],
            CU: ["none", "even", "odd"]}
LONG_MESSAGES = "/sys/module/vfd_i2c/parameters/long_messages"
BED_BUSES = "serdev", "tty", "i2c", "gpio", "spi"
SMBUS_WRITE_BYTE = 0x0004_0000


def i2c(suffix="", **options):
    return {f"{model}-i2c{suffix}": Display(model, "i2c", **options) for model in (GP1212, KH402)}


def jumpered(model, bus, speed, parity):
    return {f"{model}-{bus}-{speed}-{parity}":
            Display(model, bus, {"current-speed": speed, "parity": parity})}


def pc():
    return {**rows_on("serdev", "tty", "usb-serial", "usb", "i2c", "spi"),
            **jumpered(GP1184, "serdev", 115200, "none"), **jumpered(CU, "serdev", 4800, "odd"),
            **jumpered(M202, "tty", 1200, "none"), **jumpered(GP1212, "usb-serial", 38400, "even"),
            "bad-speed": Display(M202, "serdev", {"current-speed": 19200}, start=False)}


def refused(vm, display):
    """Probe it, and return what the driver had to say."""
    vm.expect("vfd")
    before = len(vm.log(3))
    with pytest.raises(OSError) as caught:
        display.bind()
    assert caught.value.errno == errno.EINVAL
    assert not display.present
    return caught.value.strerror if display.bus == "tty" else "\n".join(vm.log(3)[before:])


class Stock(Conformance):
    clock = "real"

    def test_acpi_speed_that_the_module_lacks(self, vm):
        assert re.search(r"1200\D+9600", refused(vm, vm["bad-speed"]))

    def test_modules_load_by_alias(self, vm):
        devices = {"vfd_serdev": f"{CU}-serdev", "vfd_hid": "usb-1015", "vfd_i2c": f"{KH402}-i2c"}
        vm.expect(vm["bad-speed"].device.split("/")[-1])
        loads_by_alias(vm, devices)

    def test_the_driver_tells_its_version(self, vm):
        version = vm.read("/sys/module/vfd/version").strip()
        assert f'PACKAGE_VERSION="{version}"' in (TOP / "dkms.conf").read_text()

    def test_line_discipline_loads_on_demand(self, vm):
        vm.unload()
        vm[f"{M202}-tty"].plug()
        shows_content(vm[f"{M202}-tty"], seed=1)


def loads_by_alias(vm, devices):
    """Do as udev does with a new device's event."""
    vm.unload()
    assert not any(vm.exists("/sys/module/" + name.replace("-", "_")) for name in KERNEL_MODULES)
    for module, name in devices.items():
        display = vm[name]
        vm.modprobe(re.search("MODALIAS=(.*)", vm.read(display.device + "/uevent"))[1])
        assert vm.exists(f"/sys/module/{module}")
        vm.wait_for(lambda: display.present, name)
        shows_content(display, seed=1)


def rebind_uart(vm, display):
    card = display.device.split("/")[5]
    for action in "unbind", "bind":
        vm.write(f"/sys/bus/pci/drivers/serial/{action}", card)


class TestDebian61(Stock):
    kernel = "6.1"
    displays = pc()


class TestDebian612(Stock):
    kernel = "6.12"
    displays = pc()

    def test_a_uart_is_unbound_under_its_display(self, vm):
        display = vm[f"{M202}-tty"]
        display.bind()
        shows_content(display)
        vm.expect(UNREACHABLE)
        node = display.node
        rebind_uart(vm, display)
        assert not vm.exists(node)
        display.bind()
        shows_content(display, seed=2)

    def test_a_discipline_that_a_hung_up_file_keeps_outlasts_its_uart(self, vm):
        display = vm[f"{M202}-tty"]
        vm.expect(UNREACHABLE)
        display.unbind()
        with vm.open(display.tty, os.O_RDWR | os.O_NONBLOCK) as stale:
            stale.ioctl(TIOCVHANGUP, 0)
            display.bind()
            display.unbind()
            rebind_uart(vm, display)
            display.bind()
            node, = vm.glob("/sys/devices/virtual/vfd/vfd*")
            vm.run(f"printf '\\fback' >/dev/{os.path.basename(node)};"
                   f"sync /dev/{os.path.basename(node)}")
            vm.pull()
            assert display.module.text()[0].rstrip() == "back"


class TestDebugUsb(Conformance):
    clock = "counted"
    displays = rows_on("usb-serial", "usb")


class TestDebug(Conformance):
    displays = {
        **rows_on(*BED_BUSES), **i2c("-new-device", new_device=True),
        **i2c("-400k", i2c_hz=400_000), **i2c("-quirk-1", max_write=1),
        **i2c("-quirk-7", max_write=7), **i2c("-quirk-32", max_write=32),
        **i2c("-smbus", functionality=SMBUS_WRITE_BYTE),
        "backpack-3f": Display(KH402, "i2c", address=0x3f),
        **{f"{KH402}-gpio-{bits}-{mode}": Display(KH402, "gpio", bits=bits, strobe=strobe)
           for bits in (4, 8) for mode, strobe in [("m68", "enable"), ("i80", "wr")]
           if (bits, mode) != (8, "m68")},
    }

    @pytest.mark.parametrize("name", [name for name, display in rows_on(*BED_BUSES).items()
                                      if can_lose_bytes(display)])
    def test_lost_bytes_heal(self, vm, name):
        lost_bytes_heal(vm, vm[name])

    @pytest.mark.parametrize("model", [GP1212, KH402])
    @pytest.mark.parametrize("limit", [1, 7, 32])
    def test_i2c_messages_use_the_adapters_limit(self, vm, model, limit):
        display = vm[f"{model}-i2c-quirk-{limit}"]
        if model == GP1212:
            assert max(map(len, display.wire.log)) == min(limit, 8)
            display.module.longest_message = None
        vm.write(LONG_MESSAGES, 1)
        shows_content(display, seed=2)
        vm.write(LONG_MESSAGES, 0)
        assert limit // 2 < max(map(len, display.wire.log)) <= limit

    def test_delete_device_and_new_device(self, vm):
        display = vm[f"{KH402}-i2c-new-device"]
        display.unplug()
        assert not display.present and display.module.dark
        display.plug()
        shows_content(display, seed=2)

    def test_modules_load_by_alias(self, vm):
        loads_by_alias(vm, {"vfd_serdev": f"{GP1184}-serdev", "vfd_i2c": f"{GP1212}-i2c",
                            "vfd_gpio": f"{M202}-gpio", "vfd_spi": "gp1287-spi"})


# The properties, and what the message must name.
INVALID = [
    *((model, {"current-speed": 57600}, SPEEDS[model]) for model in FACTORY),
    (GP1212, {"current-speed": 115200}, SPEEDS[GP1212]),
    (GP1184, {"parity": "even"}, ["none"]),
    (M202, {"parity": "odd"}, ["none"]),
]


class TestLineSettings(Rig):
    displays = {
        **{name: display for model in FACTORY for speed in SPEEDS[model]
           for parity in PARITIES[model]
           for name, display in jumpered(model, "serdev", speed, parity).items()},
        **{name: display for model in FACTORY for turn, speed in enumerate(SPEEDS[model])
           for name, display in jumpered(model, "tty", speed,
                                         PARITIES[model][turn % len(PARITIES[model])]).items()},
        **{f"invalid-{bus}-{number}": Display(model, bus, props, start=False)
           for number, (model, props, _) in enumerate(INVALID) for bus in ("serdev", "tty")},
        "cts": Display(GP1184, "serdev", {"current-speed": 115200, "parity": "none",
                                          "flow-control": True}),
        "mark": Display(CU, "serdev", {"parity": "mark"}, start=False),
    }

    def test_line(self, each):
        shows_text(each)
        assert [each.link.speed, each.link.parity] == list(each.props.values())[:2]

    def test_a_faster_line_is_never_slower(self, vm):
        """At 115200 baud the GP1184A01A is paced. The times are the test bed's own."""
        def byte_time(display):
            with tapped(display, lambda: None) as pieces:
                shows_content(display)
            assert len(pieces) > 280
            median = statistics.median(b.start - a.start for a, b in zip(pieces, pieces[1:]))
            print(f"{display.name}: {median * 1e6:.0f} us a byte")
            return median

        for bus in "serdev", "tty":
            assert byte_time(vm[f"{GP1184}-{bus}-115200-none"]) < 10 / 38400
        assert byte_time(vm["cts"]) < 10 / 38400

    @pytest.mark.parametrize("bus", ["serdev", "tty"])
    @pytest.mark.parametrize("number", range(len(INVALID)))
    def test_invalid_value_lists_the_valid_ones(self, vm, bus, number):
        display = vm[f"invalid-{bus}-{number}"]
        words = re.findall(r"\w+", refused(vm, display))
        assert set(map(str, INVALID[number][2])) <= set(words)
        assert not display.wire.log

    def test_unknown_parity_lists_the_valid_ones(self, vm):
        assert set(PARITIES[CU]) <= set(re.findall(r"\w+", refused(vm, vm["mark"])))
