# SPDX-License-Identifier: GPL-2.0
"""Each kind of error is caught, legal traffic passes, and no input stops a simulator."""

import copy
import pickle
import random

import pytest
from test_sim_characters import rows, send

from vfdsim.modules import CU40026, GP1184, GP1212, KH402, M202, MODELS
from vfdsim.readings import READINGS, keywords
from vfdsim.wires import Backpack, Hid, I2c, Parallel, Uart

SERIAL = GP1184, GP1212, M202, CU40026


def objects(module, to):
    return bool(module.errors) and to in module.errors[0]


@pytest.mark.parametrize("model, stream, error", [
    (M202, "0a", "undefined"), (M202, "04 41", "range"), (M202, "10 28", "range"),
    (CU40026, "07", "undefined"), (CU40026, "1b 50", "undefined"), (CU40026, "1b 48 50", "range"),
    (GP1184, "1f 43", "undefined"), (GP1184, "1f 28 66 10", "undefined"),
    (GP1184, "1f 58 00", "range"), (GP1184, "1f 24 0000 0200", "range"),
    (GP1212, "1b 5c 3f", "undefined"), (GP1212, "1b4a30 0008 30 0100", "range"),
    (GP1212, "1b4a30 0000 31 0101", "range"), (GP1212, "1b5c42 31 0800 00 08", "range"),
    (GP1212, "1b5c44 0000", "no BMP box"), (GP1212, "1b6a5331010000" * 2, "not erased")])
def test_bad_commands_are_logged_and_the_parser_goes_on(model, stream, error):
    module = model()
    module.feed(bytes.fromhex(stream) + b"ok")
    assert objects(module, error) and rows(module)[0] == "ok"


@pytest.mark.parametrize("values, error", [
    ((0x0c,), "must come first"), ((0x38, 0x00), "undefined"), ((0x38, 0xa8), "range")])
def test_bad_instructions(values, error):
    kh = KH402()
    for value in values:
        kh.write(0, value)
    assert objects(kh, error)


@pytest.mark.parametrize("model, settings", [
    (M202, {"speed": 19200}), (GP1184, {"parity": "even"}), (GP1184, {"height": 20}),
    (CU40026, {"height": 4}), (GP1212, {"stray_backspace": "some"}), (KH402, {"width": 41})])
def test_impossible_modules_are_refused(model, settings):
    with pytest.raises(ValueError):
        model(**settings)


@pytest.mark.parametrize("line", [(9600, "even"), (19200, "none")])
def test_wrong_line_setting(line):
    wire = Uart(CU40026())
    wire.receive(b"x", 0, *line)
    assert objects(wire.module, "wrong line setting") and rows(wire.module)[0] == ""


@pytest.mark.parametrize("model, command, seconds", [
    (GP1184, "1b40", 0.12), (GP1184, "0c", 1e-3), (GP1184, "1f5801", 1e-3),
    (GP1184, "1f28610102", 1), (GP1184, "1f286110 0200 0a00 01", 0.14), (GP1212, "1b4a5253", 0.5),
    (CU40026, "0e", 900e-6), (CU40026, "1b49", 1400e-6)])
def test_busy_times(model, command, seconds):
    for early in 0, 20e-6:
        wire = Uart(model())
        frame = (10 + (wire.module.parity != "none")) / wire.module.speed
        wire.receive(bytes.fromhex(command), 1)
        assert wire.module.busy_until == pytest.approx(wire.free_at + seconds)
        wire.receive(b"x", wire.free_at + seconds - frame - early)
        assert objects(wire.module, "while busy") == bool(early)
        assert (wire.module.commands[-1].name == "character") != bool(early)


@pytest.mark.parametrize("before, command, seconds", [
    ("", "0c", 2.6e-3), ("", "1b40", 0.12), ("1f28614000", "1b40", 0.256), ("", "41", 170e-6),
    ("1f2867400201", "41", 6.2e-3), ("1f2867400102", "41", 6.2e-3)])
def test_the_gp1184_with_its_siblings_times(before, command, seconds):
    wire = Uart(GP1184(sibling_times=True))
    wire.receive(bytes.fromhex(before))
    wire.receive(bytes.fromhex(command), 1)
    assert wire.module.busy_until == pytest.approx(wire.free_at + seconds)


def test_a_cu40026_without_0f_keeps_the_row():
    cu = CU40026(clears_line=False)
    cu.feed(b"old\x0f")
    assert objects(cu, "undefined") and rows(cu)[0] == "old"


@pytest.mark.parametrize("renews, evicted", [(False, "A"), (True, "B")])
def test_which_glyph_is_the_oldest(renews, evicted):
    cu = CU40026(user_glyphs=2, overwrite_renews=renews)
    send(cu, *(f"1b43 {code:x} ffffffff07" for code in b"ABAC"), b"ABC")
    assert [char for char in rows(cu)[0] if char.isascii()] == [evicted]


@pytest.mark.parametrize("reading", READINGS)
def test_every_reading_makes_each_module(reading):
    for name, model in MODELS.items():
        settings = keywords(name, reading)
        assert {key: getattr(model(**settings), key.replace("table", "first_table"))
                for key in settings} == settings


@pytest.mark.parametrize("settings, size, passes", [
    ({}, 280, True), ({"speed": 115200}, 1, False), ({"speed": 115200, "buffer": 12}, 10, True),
    ({"speed": 115200, "buffer": 12}, 40, False)])
def test_gp1184_needs_pacing_at_115200(settings, size, passes):
    wire = Uart(GP1184(**settings))
    wire.receive(bytes.fromhex("1f286611 8c00 0200 01") + bytes(size), 0)
    assert (wire.module.errors == []) == passes


def test_a_handshake_line_replaces_the_fixed_times():
    wire = Uart(GP1184(speed=115200), handshake=True)
    wire.receive(b"\x1b@fast", 0)
    wire.control("busy", 1, 1)
    wire.control("busy", 0, 2)
    wire.receive(b"!", 2)
    assert wire.module.errors == []
    wire.control("busy", 1, 3)
    wire.receive(b"?", 4)
    assert objects(wire.module, "BUSY")


def test_supply_and_reset_lines():
    wire = Uart(send(GP1184(), b"old"))
    wire.control("supply", 0, 1)
    wire.receive(b"lost", 2)
    wire.control("supply", 1, 3)
    assert (wire.module.dark, wire.module.errors, wire.module.busy_until) == (True, [], 3.5)
    wire.control("reset", 0, 4)
    wire.control("reset", 1, 4.0005)
    assert objects(wire.module, "too short") and wire.module.busy_until == pytest.approx(4.1205)


@pytest.mark.parametrize("on", ["1b4a4231", "1b4a5253"])
@pytest.mark.parametrize("t", [9.9, 10.1])
def test_gp1212_power_rule(on, t):
    wire = I2c(GP1212())
    wire.write(bytes.fromhex("1b4a4230"), 0)
    wire.write(bytes.fromhex(on), t)
    assert objects(wire.module, "power switched") == (t < 10)


def test_i2c_parser_outlasts_stop():
    wire = I2c(GP1212(longest_message=1))
    for value in bytes.fromhex("1b4a4431"):
        wire.write(bytes([value]), 0)
    assert (wire.module.level, wire.module.errors) == (1, [])
    wire.write(b"ab", 0)
    assert objects(wire.module, "too long")


def report(size, payload):
    return bytes([size]) + bytes.fromhex(payload).ljust(63, b"\0")


@pytest.mark.parametrize("reports, good", [
    ([report(4, "1b4a4435")], True), ([report(2, "4142")], True), ([report(64, "08" * 63)], True),
    ([report(64, "1b4a30 0000 30 3800"), report(1, "ff")], True),
    ([report(63, "1b4a30 0000 30 3700")], True), ([report(64, "1b4a30 0000 30 3700")], False),
    ([report(63, "1b4a30 0000 30 3800")], False), ([report(4, "1b4a4435")[:5]], False),
    ([report(8, "1b4a4435" * 2)], False), ([report(4, "1b4a4435 01")], False),
    ([report(0, "")], False), ([report(65, "")], False)])
def test_usb_framing(reports, good):
    wire = Hid(GP1212())
    for data in reports:
        wire.report(data, 0)
    assert wire.module.errors == [] if good else objects(wire.module, "badly framed")


@pytest.mark.parametrize("model, edges, good", [
    (M202, [{"data": 65}, {"wr": 0}, {"wr": 1}], True),
    (M202, [{"wr": 0}, {"wr": 1, "data": 65}], False),
    (M202, [{"cs": 1, "data": 65}, {"wr": 0}, {"wr": 1}], False),
    (GP1184, [{"rd": 0, "data": 65}, {"wr": 0}, {"wr": 1}], False),
    (KH402, [{"data": 0x38, "enable": 1}, {"enable": 0}], True),
    (KH402, [{"rs": 1, "enable": 1}], False), (KH402, [{"enable": 1}, {"rs": 1}], False)])
def test_edge_order(model, edges, good):
    wire = Parallel(model())
    for step, levels in enumerate(edges):
        wire.lines(levels, step * 1e-6)
    if good:
        assert wire.module.errors == [] and len(wire.module.commands) == 1
    else:
        assert objects(wire.module, "edge order")


@pytest.mark.parametrize("line, idle", [("cs", 1), ("wr", 0)])
@pytest.mark.parametrize("gap, good", [(1.5e-6, False), (2.5e-6, True)])
def test_the_cu40026_needs_a_gap_after_busy(line, idle, gap, good):
    wire = Parallel(CU40026(), handshake=True)
    wire.lines({"wr": 0}, 0)
    wire.lines({"data": 65}, 1)
    wire.lines({"wr": 1}, 2)
    wire.lines({"cs": idle}, 3)
    wire.control("busy", 1, 3)
    wire.control("busy", 0, 4)
    wire.lines({line: 0}, 4 + gap)
    assert wire.module.errors == [] if good else objects(wire.module, "after BUSY fell")


def nibbles(rs, digits):
    return bytes([rs] + [int(digit, 16) << 4 | e | rs for digit in digits for e in (4, 0)])


@pytest.mark.parametrize("hz, clear, good", [
    (400_000, "", True), (1_000_000, "", False), (100_000, "01", False)])
def test_backpack_times(hz, clear, good):
    wire = Backpack(KH402(), hz)
    wire.write(nibbles(0, "3332280c80" + clear) + nibbles(1, b"Hi".hex()), 0)
    assert objects(wire.module, "while busy") != good
    assert (rows(wire.module)[0] == "Hi") == good


@pytest.mark.parametrize("model, cut, filler", [
    (GP1184, "1f286611 0002 0200 01", b"\x0b" * 1040), (M202, "03 1b", b"\x09" * 6),
    (GP1212, "1b4a30 0000 30 0008", b"\x08" * 2312 + b"\x1bjd2"), (CU40026, "1b43", b" " * 6)])
def test_filler_is_legal_and_ends_a_cut_command(model, cut, filler):
    wire = Uart(model())
    wire.receive(filler, 0)
    assert wire.module.errors == []
    wire.receive(bytes.fromhex(cut))
    assert wire.module.unfinished
    wire.receive(filler)
    assert not wire.module.unfinished


def babble(model, rng):
    """Mostly the model's own commands with legal parameters, and some junk."""
    stream = bytearray()
    for _ in range(60):
        code, rule = rng.choice(list(model.grammar.rules.items()))
        stream += code
        for size, values in rule.fields:
            stream += rng.choice(values[:rng.choice((2, 4, 300))]).to_bytes(size, "little")
        stream += rng.randbytes(rng.choice((0, 0, 0, 1, 9)))
    return bytes(stream)


@pytest.mark.parametrize("model", SERIAL)
def test_any_stream_gives_the_same_however_it_is_cut_or_copied(model):
    rng = random.Random(1)
    for _ in range(15):
        stream, whole, pieces = babble(model, rng), model(), model()
        whole.feed(stream)
        for at in range(0, len(stream), 7):
            pieces.feed(stream[at:at + 7])
            if at == 70:
                pieces = copy.deepcopy(pickle.loads(pickle.dumps(pieces)))
        assert (pieces.dots(), pieces.text()) == (whole.dots(), whole.text())
        assert pieces.errors == whole.errors
