# SPDX-License-Identifier: GPL-2.0
"""One module of each kind on a stock kernel, driven by the commands that a user would type."""

import shutil
import sys

from vfdsim import render

from .host import TOP, MachineError
from .machine import Machine
from .showroom import ON_SHOW, captioned, showroom

PICTURE = TOP / "build/demo.png"
FONTS = "/usr/share/fonts/X11/misc"
FFMPEG_SECONDS = 300

SCENES = {
    "fractal": "mandelbrot=s=96x64:start_scale=2.4:start_x=-0.7:start_y=0:maxiter=24:inner=black"
               ":outer=white,negate,pad=256:64,"
               f"drawtext=fontfile={FONTS}/10x20.pcf.gz:fontsize=20:fontcolor=white:x=106:y=10"
               ":text=Linux on glass,"
               f"drawtext=fontfile={FONTS}/6x13.pcf.gz:fontsize=13:fontcolor=white:x=107:y=38"
               ":text=ffmpeg drew this frame",
    "spectrum": "color=s=140x16,format=gray,"
                "geq='255*lt(mod(X,5),4)*gt(Y,7+5*sin(floor(X/5)/2)+3*sin(floor(X/5)*1.3))'",
}


def type_in(vm: Machine, *commands: str) -> None:
    for command in commands:
        print("guest#", command, flush=True)
        print(vm.run(command, timeout=FFMPEG_SECONDS).out, end="")
    vm.sync()


def greet(vm: Machine) -> None:
    """Every module shows a word at its lowest brightness, or the demo fails."""
    type_in(vm, "vfdctl list", "echo Hello | tee /dev/vfd? >/dev/null",
            "echo 1 | tee /sys/class/backlight/vfd?/brightness >/dev/null")
    for each in vm.displays.values():
        text, level = each.module.text()[0].rstrip(), each.module.level
        print(f"  The simulated {each.model.upper()} shows {text!r} at brightness {level}.")
        if (text, level) != ("Hello", 1):
            raise MachineError("that is not what was written")
    type_in(vm, r"printf '\f' | tee /dev/vfd? >/dev/null",
            "for each in /sys/class/backlight/vfd?; do "
            "cat $each/max_brightness >$each/brightness; done")


def demo(kernel: str) -> None:
    with showroom(kernel, list(ON_SHOW)) as vm:
        vm.put("/tmp/news.txt", "Any text file can go to /dev/lcd:\n"
                                "Zürich 21°C, Málaga 30°C, a café €2.50\n")
        for name, scene in SCENES.items():
            vm.put(f"/tmp/{name}.lavfi", scene)
        greet(vm)
        type_in(
            vm, "cat news.txt >/dev/lcd",
            f"printf 'Espresso x2     5.00\\nTOTAL       EUR 5.00' >{vm['m202sd01lj'].node}",
            f"(uname -sr; echo 'Volume ▁▂▃▄▅▆▇█ at half brightness') >{vm['kh402md58r1'].node}",
            "vfdctl brightness kh402md58r1 50%",
            "vfdctl bar escpos 60 Backup",
            r"printf 'Next train    18:42\nPlatform 3' | vfdctl text ba63 -",
            "vfdctl bar mdm166a 42 Volume",
            r"printf 'A car radio tube\non SPI' | vfdctl text --size=20 gp1287 -",
            *(f'ffmpeg -v error -filter_complex "$(cat {scene}.lavfi)" -frames 1 -pix_fmt bgra '
              f"-f fbdev {vm[name].fb}"
              for name, scene in zip(["gp1212a02a", "gp1184a01a"], SCENES)))
        modules = captioned(vm)
    print()
    print(render.terminal(modules, sys.stdout.isatty(), shutil.get_terminal_size((132, 0)).columns))
    PICTURE.parent.mkdir(exist_ok=True)
    render.png(modules, PICTURE)
    print(f"The same as a picture: {PICTURE.relative_to(TOP)}. For a prompt there: make shell")
