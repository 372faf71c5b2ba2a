# SPDX-License-Identifier: GPL-2.0
"""Debian's LCDproc and lcd4linux on the modules with glyphs, with the files of extras/."""

import contextlib

import pytest
from music import mpd, play, put_library
from test_recipes import RECIPES, SECONDS, unpacked
from vfdctl_program import MEMBER, admit_the_group_video, cropped, lines, lit, program

from glass_text import until
from rigs import CU, GP1184, GP1212, GRAPHIC, KH402, LEVELS, M202, WITH_GLYPHS
from vfdvm import Display, Machine
from vfdvm.host import TOP, need, tool

PORT = "/run/vfd-bridge/port"
# For each module: the driver's font, LCDproc's size, and lcd4linux's model.
SETTINGS = {GP1212: ("12x24", "21x2", "VFD2021"), GP1184: ("7x8", "20x2", "VFD2021"),
            M202: (None, "20x2", "VFD2021"), CU: (None, "40x2", "VFD4021"),
            KH402: (None, "40x2", "VFD4021")}
# Top, middle and bottom; upper left and right; lower left and right.
SEGMENTS = {0: "#-#####", 2: "###-##-", 3: "###-#-#", 4: "-#-##-#", 5: "####--#", 7: "#---#-#",
            8: "#######", 9: "#####-#"}
DIAMOND = [[0, 0, 1, 0, 0], [0, 1, 1, 1, 0], [1, 1, 1, 1, 1], [0, 1, 1, 1, 0], [0, 0, 1, 0, 0]]
BOX = [[1] * 5, *[[1, 0, 0, 0, 1]] * 3, [1] * 5]
CLIENT = 'exec 3<>/dev/tcp/127.0.0.1/13666 && printf "%s\\n" "$@" >&3 && cat <&3'


@pytest.fixture(scope="module")
def vm(tmp_path_factory):
    need("systemd")
    packages = unpacked("lcd-programs", "lcdproc", "lcd4linux")
    ours = tmp_path_factory.mktemp("installed")
    tool("make", "-C", TOP / "tools/vfdctl", f"O={program().parent}", f"DESTDIR={ours}", "install")
    tool("make", "-C", TOP / "extras", f"O={ours}/build", f"DESTDIR={ours}", "install")
    displays = {GP1212: Display(GP1212, "usb"), GP1184: Display(GP1184, "serdev"),
                M202: Display(M202, "serdev", {"label": "till"}), CU: Display(CU, "tty"),
                KH402: Display(KH402, "i2c")}
    with Machine("6.12", displays, modules=["overlay"]) as machine:
        machine.run(f"""set -e
            mount -t overlay -o lowerdir=/host{ours}/usr:/host{packages}/usr:/host/usr usr /usr
            rm -f /etc/systemd /etc/vfd /etc/LCDd.conf /etc/lcd4linux.conf /etc/init.d
            mkdir -p /run/lock /etc/vfd /etc/systemd/system
            cp $(find /host{packages} -name '*.service') /etc/systemd/system
            chmod 666 /dev/ptmx""")
        admit_the_group_video(machine)
        yield machine


def cell(display, column, row):
    """The dots of a cell, and on a graphic module the gap beside it."""
    dots = display.module.dots()
    width, height = (map(int, display.get("font").split("x")) if display.model in GRAPHIC
                     else (5, len(dots) // 2))
    return [line[column * width:][:width] for line in dots[row * height:][:height]]


def dot_size(display):
    return (2, 3) if display.model == GP1212 else (1, 1)


def segments(display, column):
    """Reads a digit of three cells by two as if it had seven segments."""
    _, down = dot_size(display)
    upper, lower = ([cell(display, column + x, y) for x in range(3)] for y in (0, 1))
    places = [(upper[1], 0), (upper[1], 6), (lower[1], 6), (upper[0], 3), (upper[2], 3),
              (lower[0], 3), (lower[2], 3)]
    return "".join("-#"[any(dots[y * down + down // 2])] for dots, y in places)


def shape(display, column, row):
    """A cell's lit dots at the scale of a glyph."""
    across, down = dot_size(display)
    dots = [line[::across] for line in cell(display, column, row)[::down]]
    return cropped(dots) if lit(dots) else []


def bar_ends(display, column):
    """Whether the second row has a full cell, then three columns of dots, then nothing."""
    full, part, empty = (shape(display, column + x, 1) for x in (-1, 0, 1))
    return full and all(map(all, full)) and part[:7] == [[1] * 3] * 7 and not empty


@contextlib.contextmanager
def running(vm, command):
    with vm.spawn(command) as process:
        try:
            yield process
            process.kill()
            process.wait()
        finally:
            print(process.output())


@contextlib.contextmanager
def bridge(vm, model, *options):
    font = SETTINGS[model][0]
    vm.run(f"mkdir -p -m 777 /run/vfd-bridge; rm -f {PORT}")
    with running(vm, [*MEMBER, "/usr/local/bin/vfdctl", "bridge", *options,
                      *["--font", font] * bool(font), model, PORT]) as process:
        vm.wait_for(lambda: vm.exists(PORT), "the port")
        yield vm[model]
    assert process.wait().status == 0 and not vm.exists(PORT)


def configure(vm, name, changes):
    text = vm.read(f"/usr/local/share/vfd/{name}")
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    vm.put(f"/tmp/{name}", text)
    vm.run(["chmod", "600", f"/tmp/{name}"])


def screen(vm, *widgets, backlight="on"):
    """An LCDproc client."""
    commands = ["hello", "screen_add s",
                f"screen_set s -priority foreground -backlight {backlight}"]
    for number, widget in enumerate(widgets):
        kind, values = widget.split(" ", 1)
        commands += [f"widget_add s w{number} {kind}", f"widget_set s w{number} {values}"]
    return running(vm, ["bash", "-c", CLIENT, "client", *commands])


@pytest.mark.parametrize("model", WITH_GLYPHS)
def test_lcdproc(vm, model):
    configure(vm, "LCDd.conf", {"Size=20x2": f"Size={SETTINGS[model][1]}",
                                "Brightness=1000": "Brightness=750"})
    with bridge(vm, model) as display, running(vm, "exec LCDd -f -s 0 -c /tmp/LCDd.conf"):
        until(display, lambda: "LCDproc Server" in lines(display)[0]
              and display.module.level == round(0.75 * LEVELS[model]), "LCDproc server")

        digits = 2, 0, 4, 7, 9
        with screen(vm, *(f"num {1 + 4 * at} {digit}" for at, digit in enumerate(digits))):
            until(display, lambda: [segments(display, 4 * at) for at in range(5)]
                  == [SEGMENTS[digit] for digit in digits], "LCDproc digits")

        with screen(vm, "string 1 1 Volume", "hbar 1 2 33", backlight="off"):
            until(display, lambda: "Volume" in lines(display)[0] and bar_ends(display, 6)
                  and display.module.level == round(0.25 * LEVELS[model]), "LCDproc bar")

        with screen(vm, "icon 9 1 CHECKBOX_OFF", "icon 11 1 ARROW_UP"):
            until(display, lambda: shape(display, 8, 0) == BOX
                  and shape(display, 10, 0)[:2] == DIAMOND[:2], "LCDproc icons")

        with screen(vm, *(f"vbar {height} 2 {height}" for height in range(1, 9))):
            def rising():
                heights = [len(shape(display, x, 1)) for x in range(8)]
                return heights == sorted(heights) and heights[0] and len(set(heights)) >= 5

            until(display, rising, "LCDproc columns")


@pytest.mark.parametrize("model", WITH_GLYPHS)
def test_lcd4linux(vm, model):
    command = "exec lcd4linux -F -q -f /tmp/lcd4linux.conf"
    changes = {"Model 'VFD2021'": f"Model '{SETTINGS[model][2]}'", "Backlight 255": "Backlight 1"}
    with bridge(vm, model) as display:
        configure(vm, "lcd4linux.conf", changes | {
            "100 - 100 * meminfo('MemAvailable') / meminfo('MemTotal')": "46"})
        with running(vm, command):
            until(display, lambda: "RAM 46%" in "".join(lines(display))
                  and shape(display, 19, 0) == DIAMOND and bar_ends(display, 12),
                  "lcd4linux status")
            assert display.module.level == 1

        configure(vm, "lcd4linux.conf", changes | {"\nLayout 'Status'": "\nLayout 'Clock'",
                                                   "Backlight 1": "Backlight 255"})
        vm.run(["date", "-s", "2031-01-02 23:58:00"])
        with running(vm, command):
            until(display, lambda: [segments(display, 2 + 4 * at) for at in range(4)]
                  == [SEGMENTS[digit] for digit in (2, 3, 5, 8)], "lcd4linux digits")
            assert display.module.level == LEVELS[model]


def test_no_byte_from_the_port_becomes_an_escape(vm):
    with bridge(vm, CU) as display:
        vm.write(PORT, b"\xfeX\x1b[Lda\x9b2J\xfeV\xfeG\x01\x02\xfeW\x01\xfeG\xff\xfflost"
                       b"\xfeN\xc8" + bytes(8) + b"\xfeG\x01\x0221\xb0C")
        until(display, lambda: lines(display)[1] == "21°C", "bytes")
        assert lines(display)[0].startswith("a") and not display.module.dark


def test_the_screen_comes_back_after_a_replug(vm):
    display = vm[GP1212]
    display.unplug()
    with bridge(vm, GP1212, "--wait"):
        vm.write(PORT, b"\xfeXstill here\xfe\x99\x66")
        for replug in True, False:
            display.plug()
            admit_the_group_video(vm)
            until(display, lambda: lines(display)[0] == "still here" and display.module.level == 2,
                  "replug")
            if replug:
                display.unplug()


def test_a_file_in_the_link_s_place_is_kept(vm):
    vm.put("/tmp/precious", "kept")
    result = vm.run(["/usr/local/bin/vfdctl", "bridge", "till", "/tmp/precious"], check=False)
    assert result.status == 1 and "File exists" in result.err
    assert vm.read("/tmp/precious") == "kept"


@pytest.fixture(scope="module")
def systemd(vm):
    """Runs commands beside a systemd that knows only our units and those of the two programs."""
    vm.put("/etc/vfd/bridge.conf", 'OPTIONS="till"\n')
    for target in "default", "sysinit", "basic", "shutdown":
        vm.put(f"/etc/systemd/system/{target}.target", "[Unit]\n")
    # Unless /run is a mount already, systemd makes one that only it can see.
    vm.run("mount -t tmpfs run /run && mkdir /run/lock && mount -t cgroup2 cgroup /sys/fs/cgroup")
    # A dynamic user needs to write these, which lead to the host's.
    vm.run("rm -f /var /etc/.pwd.lock && mkdir -p -m 1777 /var/tmp && ln -s /run /run/lock /var")
    with vm.spawn(["unshare", "--pid", "--kill-child", "--mount-proc", "env", "container=test",
                   "SYSTEMD_UNIT_PATH=/etc/systemd/system:/usr/local/lib/systemd/system",
                   "SYSTEMD_GENERATOR_PATH=/none", "/lib/systemd/systemd", "--system"]):
        vm.wait_for(lambda: vm.exists("/run/systemd/private"), "systemd", timeout=SECONDS)
        pid = vm.run("pgrep -x systemd").out.split()[0]
        yield lambda script: vm.run(["nsenter", "-p", "-m", "-t", pid, "sh", "-ec", script],
                                    timeout=SECONDS)


@pytest.mark.parametrize("title, first, again", [("LCDproc", "CPU", "LCDproc Server"),
                                                 ("lcd4linux", "CPU", "CPU")])
def test_the_recipe_under_systemd(vm, systemd, title, first, again):
    display = vm[M202]
    for script, text in (RECIPES[title], first), ("systemctl restart vfd-bridge", again):
        systemd(script)
        display.write("\f")
        until(display, lambda: text in "".join(lines(display)), f"{title} unit", timeout=SECONDS)
    systemd(f"systemctl stop vfd-bridge; ! systemctl is-active {title.lower()}")


def test_the_screens_under_systemd(vm, systemd):
    display = vm[M202]
    display.write("\033c")
    put_library(vm)
    vm.put("/etc/vfd/status.conf", "DISPLAY=till\nPAGES=load\n")
    vm.put("/etc/vfd/playing.conf", "DISPLAY=till\nMPD_HOST=127.0.0.1\nMPD_PORT=6600\n")
    systemd("! systemctl is-enabled vfd-status vfd-playing")
    systemd("systemctl enable --now vfd-status vfd-playing")
    with mpd(vm):
        until(display, lambda: "Load" in lines(display)[0], "status unit")
        play(vm, "short/song.flac")
        until(display, lambda: "Aubade" in lines(display)[0], "playing unit", timeout=SECONDS)
    until(display, lambda: "Load" in lines(display)[0], "status unit again")
    systemd("systemctl stop vfd-status vfd-playing")
    until(display, lambda: not lit(display.module.dots()), "units stopped")
