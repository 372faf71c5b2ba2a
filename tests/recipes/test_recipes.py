# SPDX-License-Identifier: GPL-2.0
"""The recipes of Documentation/recipes.md, as they are written."""

import contextlib
import re
from pathlib import Path

import pytest
from vfdctl_program import lit, programs

from rigs import CU, GP1212
from vfdvm import Display, Machine
from vfdvm.host import TOP, need, tool

RECIPES = dict(re.findall(r"(?ms)^## ([^\n]*)\n.*?^```sh\n(.*?)^```",
                          (TOP / "Documentation/recipes.md").read_text()))
SECONDS = 150
CAVA = "[input]\nmethod = fifo\nsource = /tmp/sound\n[general]\nframerate = 5\n"


def unpacked(name, *packages):
    """Installing these would start their services on this machine."""
    need(*re.findall(r" Depends: (lib\S+)", tool("apt-cache", "depends", *packages)))
    script = f""". "$0"
                 fill() {{ (cd "$1" && apt-get download -qq {' '.join(packages)} &&
                            for deb in *.deb; do dpkg -x "$deb" .; done); }}
                 cached vm/{name} "$(cat /etc/debian_version)" fill"""
    return Path(tool("bash", "-c", script, TOP / "scripts/lib.sh").strip())


@pytest.fixture(scope="module")
def vm():
    need("mosquitto-clients", "alsa-utils", "cava", "tmux", "python3-luma.core")
    servers = unpacked("servers", "mosquitto", "cron")
    with Machine("6.12", {"text": Display(CU, "serdev"), "panel": Display(GP1212, "usb")},
                 programs=programs(), modules=["snd-dummy"]) as vm:
        vm.run(f"""set -e
            ln -s /host{servers}/usr/sbin/cron /host{servers}/usr/sbin/mosquitto /tmp
            mount -t tmpfs none /usr/local/bin; ln -s /sbin/vfdctl /usr/local/bin
            rm -f /etc/cron.d /etc/crontab /etc/pam.d /var
            mkdir -p /etc/cron.d /etc/pam.d /var/spool/cron/crontabs; ln -s /run /var
            printf '%s required pam_permit.so\\n' auth account session >/etc/pam.d/cron""")
        yield vm


@contextlib.contextmanager
def recipe(vm, title, name):
    """Runs it with one display, which is therefore vfd0. Gives a way to wait for the glass."""
    for display in vm.displays.values():
        if display.present:
            display.unbind()
    display = vm[name]
    display.bind()

    def until(condition):
        def holds():
            result = process.poll()
            assert not result or result.status == 0, result.err
            vm.pull()
            return condition("".join(display.module.text()), display.module.dots())

        vm.wait_for(holds, title, timeout=SECONDS)

    with vm.spawn("cd /tmp; set -e\n" + RECIPES[title]) as process:
        try:
            yield until
        finally:
            print(process.output(), display.module.text())
    vm.run("pkill 'vfdctl|tmux|cava'", check=False)


@contextlib.contextmanager
def cron(vm, time, table):
    vm.wait_for(lambda: vm.exists(table), table)
    vm.run(["date", "-s", f"2031-01-02 {time}"])
    with vm.spawn(["/tmp/cron", "-f"]):
        yield


def test_each_recipe_has_a_test():
    source = "".join(path.read_text() for path in Path(__file__).parent.glob("*.py"))
    assert [title for title in RECIPES if f'"{title}"' not in source] == []


def test_mqtt(vm):
    def publish_and_look(text, dots):
        vm.run(["mosquitto_pub", "-h", "localhost", "-t", "home/display", "-m", "--help 21°C"])
        return text.startswith("--help 21°C ")

    with vm.spawn(["/tmp/mosquitto"]):
        vm.wait_for(lambda: ":075B " in vm.read("/proc/net/tcp"), "the broker")
        with recipe(vm, "An MQTT topic", "text") as until:
            until(publish_and_look)


def test_an_alert_from_cron(vm):
    vm.put("/usr/local/bin/df", "#!/bin/sh\necho '/dev/root 100 93 7 93% /'\n")
    vm.run("chmod +x /usr/local/bin/df")
    with recipe(vm, "An alert from cron", "text") as until:
        with cron(vm, "12:04:55", "/etc/cron.d/vfd-alert"):
            until(lambda text, dots: "Disk nearly full" in text)
    vm.run("rm /usr/local/bin/df /etc/cron.d/vfd-alert")


def test_dimming_at_night(vm):
    with recipe(vm, "Dimming at night", "text") as until:
        vm["text"].write("lit")
        for time, level in ("21:59:55", 1), ("06:59:55", 4):
            with cron(vm, time, "/etc/cron.d/vfd-night"):
                until(lambda *_: vm["text"].module.level == level)


def test_a_volume_key(vm):
    vm.run("modprobe snd-dummy; amixer -M set Master 40%")
    with recipe(vm, "A volume key", "text") as until:
        until(lambda text, dots: re.match(r"Volume +\d+%", text))
        shown = int(re.search(r"\d+", vm["text"].module.text()[0])[0])
        assert shown > 40 and f"[{shown}%]" in vm.run("amixer -M get Master").out
        until(lambda text, dots: not lit(dots))


def test_cava(vm):
    vm.run("mkdir -p /tmp/.config/cava; mkfifo /tmp/sound")
    vm.put("/tmp/.config/cava/config", CAVA)
    with vm.spawn("while :; do head -c 8000 /dev/urandom; sleep 0.05; done >/tmp/sound"):
        with recipe(vm, "A spectrum from cava", "text") as until:
            until(lambda text, dots: text.strip() and not re.search("[A-Za-z]", text))


def test_a_till(vm):
    with recipe(vm, "A till's program", "text") as until:
        vm.wait_for(lambda: vm.exists("/tmp/pole"), "the port")
        vm.write("/tmp/pole", b"\x1b@\x0cTOTAL\x1f$\x11\x017.10")
        until(lambda text, dots: text.startswith("TOTAL           7.10"))


def test_tmux(vm):
    with recipe(vm, "tmux", "panel") as until:
        until(lambda text, dots: "[glass]" in text)


def test_luma(vm):
    with recipe(vm, "luma", "panel") as until:
        until(lambda text, dots: lit(dots) == 100 * 10)


def test_a_status_line(vm):
    with recipe(vm, "A status line from a shell script", "text") as until:
        until(lambda text, dots: re.fullmatch(r"\d\d:\d\d:\d\d +load \d+\.\d\d +", text))


def test_the_kernel_console(vm):
    with recipe(vm, "The kernel console", "panel") as until:
        until(lambda text, dots: lit(dots) > 150 and not lit(dots[48:]))
