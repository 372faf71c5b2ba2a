# SPDX-License-Identifier: GPL-2.0
"""Makes the manual's pictures of the glass. scripts/manual-pictures starts it."""

from collections.abc import Callable

from music import mpc, mpd, play, put_library
from PIL import Image
from vfdctl_program import programs

from glass_text import shows, until
from rigs import BA66, GP1212, GP1294, every_module, room_for_all_glyphs
from vfdsim import render
from vfdvm import Display, Machine
from vfdvm.host import TOP

FOLDER = TOP / "Documentation/glass"
WIDTH_MAX, COLOURS = 540, 24
SAME_PAGE = BA66, GP1294  # as another module
A_SERVER = """set -e; PATH=$PATH:/vfdvm/bin
    hostname shelf; modprobe dummy
    ip link set dummy0 name eth0 up; ip addr add 192.168.1.20/24 dev eth0
    ip link add wlan0 type dummy; ip link set wlan0 up; ip addr add 10.0.0.7/24 dev wlan0
    mkdir -p /sys/class/hwmon; mount -t tmpfs none /sys/class/hwmon; cd /sys/class/hwmon
    mkdir hwmon0; echo cpu_thermal >hwmon0/name; echo 47600 >hwmon0/temp1_input
    mkdir hwmon1; echo nvme >hwmon1/name; echo 36000 >hwmon1/temp1_input"""


def save(display: Display, name: str) -> None:
    path = FOLDER / f"{name}.png"
    picture = render.glass(display.module)
    picture.thumbnail((WIDTH_MAX, WIDTH_MAX), Image.Resampling.BOX)
    picture.quantize(COLOURS, dither=Image.Dither.NONE).save(path, optimize=True)
    print(path.relative_to(TOP))


def photograph(vm: Machine, display: Display, words: list[str], name: str,
               is_ready: Callable[[], bool]) -> None:
    with room_for_all_glyphs(display), vm.spawn(["/sbin/vfdctl", *words, display.node]):
        until(display, is_ready, name)
        vm.sleep(4)  # for the cover
        display.sync()
        save(display, name)


def main() -> None:
    displays = {model: each for model, each in every_module().items() if model not in SAME_PAGE}
    FOLDER.mkdir(exist_ok=True)
    with Machine("6.12", displays, programs=programs(), modules=["dummy"]) as vm:
        vm.run(A_SERVER)
        photograph(vm, vm[GP1212], ["status"], "status", lambda: shows(vm[GP1212], "Memory"))
        put_library(vm)
        with mpd(vm):
            play(vm, "short/song.flac")
            for model, display in displays.items():
                mpc(vm, "seek", "1:40")
                photograph(vm, display, ["playing"], model, lambda: shows(display, "4:56"))


main()
