# SPDX-License-Identifier: GPL-2.0
"""vfdctl status and playing on every module, with Debian's mpd and with mpv as an MPRIS player."""

import contextlib
import re

import pytest
from music import mpc, mpd, play, put_library
from vfdctl_program import (MEMBER, admit_the_group_video, cropped, lines, lit, programs, refusal,
                            vfdctl)

from glass_text import find, is_graphic, shows, small_text, until
from rigs import (CU, GP1184, GP1212, KH402, LEVELS, M202, WITH_GLYPHS, every_module,
                  room_for_all_glyphs)
from vfdvm import Machine
from vfdvm.host import need

BUS = "DBUS_SESSION_BUS_ADDRESS=unix:path=/tmp/bus"
BUS_CONFIG = """<busconfig><listen>unix:path=/tmp/bus</listen><policy context="default">
<allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
</policy></busconfig>"""
# An endless stream with a station's name and a title.
RADIO = r"""
import socket
sound = open("/tmp/music/radio.mp3", "rb").read()[1000:]
title = b"StreamTitle='Caf\xc3\xa9 News';"
client = socket.create_server(("127.0.0.1", 8000)).accept()[0]
client.recv(4096)
client.sendall(b"HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\nicy-name: Radio\r\n"
               b"icy-metaint: 1000\r\n\r\n")
for start in range(0, len(sound) - 1000, 1000):
    client.sendall(sound[start:start + 1000] + b"\2" + title.ljust(32, b"\0"))
client.recv(1)
"""


@pytest.fixture(scope="module")
def vm():
    need("mpv", "mpv-mpris", "dbus-daemon", "dbus-bin", "fonts-dejavu-core", "fonts-nanum")
    with Machine("6.12", every_module(), programs=programs(), modules=["dummy", "fuse"]) as machine:
        admit_the_group_video(machine)
        put_library(machine)
        machine.run("""set -e; PATH=$PATH:/vfdvm/bin
            hostname shelf.example.org
            modprobe dummy; ip link set dummy0 name eth0 up; ip addr add 192.168.1.20/24 dev eth0
            mkdir -p /sys/class/hwmon; mount -t tmpfs none /sys/class/hwmon; cd /sys/class/hwmon
            mkdir hwmon0; echo cpu_thermal >hwmon0/name
            echo 47600 >hwmon0/temp1_input; echo -128000 >hwmon0/temp2_input""")
        with room_for_all_glyphs(machine[CU]):
            yield machine


@pytest.fixture(scope="module")
def server(vm):
    with mpd(vm):
        yield


@contextlib.contextmanager
def screen(vm, command, model, *options, env=()):
    with vm.spawn([*MEMBER, "env", *env, "/sbin/vfdctl", command, *options, model]) as process:
        try:
            yield process
        finally:
            process.kill()
            print(process.output())
        assert process.wait().status == 0


def is_large(display):
    return is_graphic(display) and display.module.height >= 32


def typeset(vm, text, bold=False):
    """The dots of a line in the system's font, as "vfdctl text" draws it."""
    vfdctl(vm, "text", GP1212, *(["--font=Bold", "--size=13"] if bold else ["--size=12"]), text)
    dots = cropped(vm[GP1212].module.dots())
    vfdctl(vm, "clear", GP1212)
    return dots


def heading(vm, display, text):
    """A condition: the glass has these words, which a large module shows in bold."""
    if not is_large(display):
        return lambda: shows(display, text)
    dots = typeset(vm, text, bold=True)
    return lambda: find(display.module.dots(), dots)


def has_cover(display):
    """The sun is lit, the hills are nearly dark, and the sky is dithered."""
    side, dots = display.module.height - 1, display.module.dots()

    def share(x, y):
        x, y = round(x * side), round(y * side)
        return lit([row[x:x + 6] for row in dots[y:y + 6]]) / 36

    return share(0.46, 0.36) > 0.9 and share(0.3, 0.85) < 0.2 < share(0.82, 0.42) < 0.6


def is_blank(display):
    return not lit(display.module.dots())


def wake_ups(vm, seconds=6):
    """Of all the threads of all vfdctl's processes, in a second."""
    def count():
        status = vm.run("for p in $(pgrep -x vfdctl); do cat /proc/$p/task/*/status; done").out
        return sum(map(int, re.findall(r"(?m)^voluntary_ctxt_switches:\s*(\d+)", status)))

    before = count()
    vm.sleep(seconds)
    return (count() - before) / seconds


@pytest.mark.parametrize("model", LEVELS)
def test_status(vm, model):
    display = vm[model]
    name = heading(vm, display, "shelf")
    used = vm.run("df --output=pcent /host").out.split()[-1]
    with screen(vm, "status", model, "--seconds=1"):
        until(display, lambda: name() and shows(display, "up ", "192.168.1.20"), "status 1")
        until(display, lambda: shows(display, "Load", "Memory", "%"), "status 2")
        until(display, lambda: shows(display, "usr", used, "CPU", "48"), "status 3")
        display.write("Hello\n")
        assert not name() and not shows(display, "%")
        vfdctl(vm, "clear", model)
        until(display, name, "status back")
    until(display, lambda: is_blank(display), "status gone")


def test_pages_are_chosen_and_what_is_lacking_is_left_out(vm):
    display = vm[M202]
    with screen(vm, "status", M202, "--pages", "Temperatures,network"):
        until(display, lambda: re.fullmatch(r"CPU .* 48°C\neth0 +192.168.1.20",
                                            "\n".join(lines(display))), "chosen")
    vm.run("mount -t tmpfs none /sys/class/hwmon")
    with screen(vm, "status", M202, "--pages", "temperatures,network"):
        until(display, lambda: lines(display) == ["eth0    192.168.1.20", ""], "lacking")
    vm.run("mount -t tmpfs none /sys/class/thermal; cd /sys/class/thermal; mkdir thermal_zone0;"
           "echo soc-thermal >thermal_zone0/type; echo 61000 >thermal_zone0/temp")
    with screen(vm, "status", M202, "--pages", "temperatures"):
        until(display, lambda: shows(display, "CPU", "61°C"), "zone")
    vm.run("umount /sys/class/thermal /sys/class/hwmon")


def test_a_long_address_is_broken_between_its_groups(vm):
    address = "2001:db8:1234:5678:9abc:def0:1234:5678"
    vm.run(f"/vfdvm/bin/ip addr add {address}/64 dev eth0")
    with screen(vm, "status", M202, "--pages=network", "--seconds=1"):
        until(vm[M202], lambda: lines(vm[M202]) == [address[:19], address[19:]], "IPv6")
    vm.run(f"/vfdvm/bin/ip addr del {address}/64 dev eth0")


def test_a_hung_mount_freezes_nothing(vm):
    """A FUSE mount whose server never answers hangs as a dead NFS server does."""
    display = vm[CU]
    with vm.spawn("modprobe fuse; mkdir -p /tmp/nas; exec 3<>/dev/fuse; mount -i -t fuse -o "
                  "fd=3,rootmode=40000,user_id=0,group_id=0,allow_other nas:/ /tmp/nas; "
                  "exec sleep 600"):
        vm.wait_for(lambda: "nas:/" in vm.read("/proc/mounts"), "the mount")
        with screen(vm, "status", CU, "--pages=disks"):
            until(display, lambda: shows(display, "usr", "nas", "no answer"), "hung")
        until(display, lambda: is_blank(display), "hung gone")
    vm.run("umount -l /tmp/nas")


def test_a_screen_waits_through_a_replug_and_drifts(vm):
    display = vm[GP1212]
    wanted, places = small_text("192.168.1.20"), set()
    display.unplug()
    vm.run(["date", "-s", "2031-01-02 12:01"])
    assert "no display" in refusal(vm, "status", GP1212)
    with screen(vm, "status", GP1212, "--wait", "--pages=network"):
        for replug in True, False:
            display.plug()
            admit_the_group_video(vm)
            until(display, lambda: shows(display, "192.168.1.20"), "replug")
            if replug:
                display.unplug()
        for minute in 1, 6, 11, 16:
            vm.run(["date", "-s", f"2031-01-02 12:{minute}"])
            places.add(until(display, lambda: {find(display.module.dots(), wanted)}
                             - places - {None}, "drift").pop())
        assert wake_ups(vm) < 1.5
    left, top = min(places)
    assert places == {(left + x, top + y) for x in (0, 1) for y in (0, 1)}


def test_a_player_is_found_when_it_starts_and_when_it_restarts(vm):
    display = vm[CU]
    with screen(vm, "status", CU, "--pages=host"), screen(vm, "playing", CU) as process:
        for _ in range(2):
            until(display, lambda: shows(display, "shelf"), "aside")
            with mpd(vm):
                play(vm, "short/song.flac")
                until(display, lambda: shows(display, "Aubade"), "found")
        assert "waiting for MPD" in "".join(process.output())


@pytest.mark.parametrize("model", LEVELS)
def test_mpd(vm, server, model):
    display = vm[model]
    title = heading(vm, display, "Aubade")
    play(vm, "short/song.flac")
    mpc(vm, "volume", 100)
    with screen(vm, "playing", model, env=["MPD_HOST=127.0.0.1", "MPD_PORT=6600"]):
        mpc(vm, "seek", "1:23")
        until(display, lambda: title() and shows(display, "1:2", "4:56")
              and (not is_large(display) or has_cover(display)), "playing")
        mpc(vm, "pause")
        mpc(vm, "seek", "2:28")
        until(display, lambda: title() and shows(display, "2:28")
              and (not is_graphic(display) or shows(display, "⏸")), "paused")
        paused = display.module.dots()
        mpc(vm, "volume", 42)
        until(display, lambda: not title() and lit(display.module.dots())
              and (is_large(display) or shows(display, "Volume", "42%")), "volume")
        until(display, lambda: title() and shows(display, "2:28"), "after the volume")
        assert lit(display.module.dots()) == lit(paused)
        mpc(vm, "stop")
        until(display, lambda: is_blank(display), "stopped")


@pytest.mark.parametrize("model", [GP1212, GP1184, M202, CU])
def test_a_long_line_scrolls_and_the_others_stand_still(vm, server, model):
    display = vm[model]
    later = heading(vm, display, "minor") if model != GP1184 else heading(vm, display, "Violins")
    play(vm, "long/song.flac")
    with screen(vm, "playing", model):
        until(display, lambda: shows(display, "4:56") and not later(), "long")
        until(display, lambda: later() and shows(display, "4:56"), "scrolled")
        assert model != CU or lines(display)[1].startswith("J. S. Bach ")


def test_odd_songs(vm, server):
    text, panel, low = vm[KH402], vm[GP1212], vm[GP1184]
    korean, small = typeset(vm, "아침", bold=True), typeset(vm, "아침")
    plain = heading(vm, panel, "Plain")
    with contextlib.ExitStack() as screens:
        for model in KH402, GP1212, GP1184:
            screens.enter_context(screen(vm, "playing", model))
        play(vm, "short/song.flac")
        until(panel, lambda: has_cover(panel), "cover")
        play(vm, "broken/song.flac")
        until(text, lambda: shows(text, "<b>Plain</b>", "%s $x"), "escapes")
        until(panel, lambda: plain() and plain()[0] < 64, "bad cover")
        play(vm, "bare/No tags here.flac")
        until(text, lambda: lines(text)[0].startswith("No tags here  "), "no tags")
        play(vm, "scripts/song.flac")
        until(panel, lambda: find(panel.module.dots(), korean), "scripts")
        until(low, lambda: find(low.module.dots(), small), "scripts")
        with vm.spawn(["/usr/bin/python3", "-c", RADIO]):
            vm.wait_for(lambda: ":1F40 " in vm.read("/proc/net/tcp"), "the radio")
            play(vm, "http://127.0.0.1:8000/")
            until(text, lambda: re.fullmatch(r"Caf. News +. 0:\d\d\nRadio", "\n".join(lines(text))),
                  "radio")
            until(low, lambda: shows(low, "Radio - Café News"), "radio")
            mpc(vm, "stop")


def test_a_still_picture_wakes_about_once_a_second(vm, server):
    play(vm, "short/song.flac")
    with screen(vm, "playing", CU):
        until(vm[CU], lambda: shows(vm[CU], "Aubade"), "still")
        assert wake_ups(vm) < 2
        mpc(vm, "stop")
        until(vm[CU], lambda: is_blank(vm[CU]), "still gone")
        assert wake_ups(vm, 3) < 0.5


def tell_mpv(vm, method, *arguments):
    vm.run(["env", BUS, "dbus-send", "--print-reply", "--dest=org.mpris.MediaPlayer2.mpv",
            "/org/mpris/MediaPlayer2", method, *arguments])


def test_mpris(vm):
    player = "org.mpris.MediaPlayer2.Player"
    titles = {model: heading(vm, vm[model], "Aubade") for model in LEVELS}
    vm.put("/tmp/bus.conf", BUS_CONFIG)
    with contextlib.ExitStack() as running:
        running.enter_context(vm.spawn(["dbus-daemon", "--config-file=/tmp/bus.conf"]))
        vm.wait_for(lambda: vm.exists("/tmp/bus"), "the bus")
        for model in LEVELS:
            # One screen takes the same bus for the system's.
            variable = BUS.replace("SESSION", "SYSTEM") if model == KH402 else BUS
            running.enter_context(screen(vm, "playing", model, "--source=mpris", env=[variable]))
        with vm.spawn(["env", BUS, "mpv", "--no-video", "--ao=null", "--osc=no", "--ytdl=no",
                       "--pause", "--start=83", "/tmp/music/short/song.flac"]):
            for model, title in titles.items():
                display = vm[model]
                until(display, lambda: title() and shows(display, "1:2", "4:56")
                      and (not is_large(display) or has_cover(display)), "MPRIS", timeout=120)
            tell_mpv(vm, f"{player}.Seek", "int64:60000000")
            tell_mpv(vm, f"{player}.Play")
            until(vm[CU], lambda: shows(vm[CU], "2:26"), "MPRIS plays")
            tell_mpv(vm, "org.freedesktop.DBus.Properties.Set", f"string:{player}",
                     "string:Volume", "variant:double:0.3")
            until(vm[CU], lambda: shows(vm[CU], "Volume", "30%"), "MPRIS volume")
        for display in vm.displays.values():
            until(display, lambda: is_blank(display), "MPRIS gone")


@pytest.mark.parametrize("model", LEVELS)
def test_clocks_and_bars(vm, model):
    display = vm[model]
    vm.run(["date", "-s", "2031-01-02 20:47:00"])
    second = typeset(vm, "week 01")
    for name, words, condition in [
        ("clock", [], lambda: not is_blank(display)),
        ("clock date", ["--date", "--weekday"], lambda: is_large(display) or shows(display, "Thu")),
        ("clock 12", ["--12-hour", "--date"], lambda: is_large(display) or shows(display, "PM")),
        ("clock format", ["--format=%T%nweek %V"], lambda: find(display.module.dots(), second)
         if is_large(display) else shows(display, "20:4", "week 01")),
    ]:
        vfdctl(vm, "clock", model, *words, prefix=MEMBER)
        until(display, condition, name)
    for name, label in ("bar", []), ("bar label", ["A label that is too long for any of them"]):
        vfdctl(vm, "bar", model, 42, *label, prefix=MEMBER)
        until(display, lambda: not label or is_large(display) or shows(display, "A l", "42%"), name)
    vfdctl(vm, "clear", model)


@pytest.mark.parametrize("model", sorted(set(LEVELS) - set(WITH_GLYPHS)))
def test_vfdctl_test_suits_the_later_modules(vm, model):
    """tests/system/test_vfdctl_test.py has the others. The simulator objects to a wrong command."""
    display = vm[model]
    display.write("\fbefore")
    before = len(display.module.commands)
    report = vfdctl(vm, "test", "--no-input", "--delay=20", model).out
    display.sync()
    assert model in report and len(display.module.commands) > before + 20
    assert display.module.level == LEVELS[model]
    vfdctl(vm, "clear", model)
