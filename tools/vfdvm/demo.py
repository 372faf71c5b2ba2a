# SPDX-License-Identifier: GPL-2.0
"""All five modules on a stock kernel, driven by the commands that a user would type."""

import shutil
import sys

from vfdsim import render
from vfdsim.modules import Module

from .display import Display
from .host import TOP, prepared
from .machine import Machine

PICTURE = TOP / "build/demo.png"
FONTS = "/usr/share/fonts/X11/misc"
FFMPEG_SECONDS = 300
BUSES = {"usb": "USB", "serdev": "a serial port", "usb-serial": "a USB-serial adapter",
         "i2c": "I2C"}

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


def showroom() -> Machine:
    """The machine of the demo and the shell. The CU40026 binds first, and so is /dev/lcd."""
    print("vfd: building the driver, and booting Debian's Linux 6.12 under QEMU", file=sys.stderr)
    return Machine("6.12", {
        "gp1212": Display("gp1212a02a", "usb"),
        "gp1184": Display("gp1184a01a", "serdev"),
        "cu": Display("cu40026-tw200a", "serdev"),
        "m202": Display("m202sd01lj", "usb-serial"),
        "kh402": Display("kh402md58r1", "i2c"),
    }, programs=[prepared("vm", "vfdctl") / "vfdctl"])


def captioned(vm: Machine) -> dict[str, Module]:
    return {f"{each.node}: {each.model.upper()} on {BUSES[each.bus]}": each.module
            for each in vm.displays.values()}


def demo() -> None:
    with showroom() as vm:
        vm.put("/tmp/news.txt", "Any text file can go to /dev/lcd:\n"
                                "Zürich 21°C, Málaga 30°C, a café €2.50\n")
        for name, scene in SCENES.items():
            vm.put(f"/tmp/{name}.lavfi", scene)
        for command in [
            "vfdctl list",
            "cat news.txt >/dev/lcd",
            f"printf 'Espresso x2     5.00\\nTOTAL       EUR 5.00' >{vm['m202'].node}",
            f"(uname -sr; echo 'Volume ▁▂▃▄▅▆▇█ at half brightness') >{vm['kh402'].node}",
            f"echo 2 >{vm['kh402'].backlight}/brightness",
            *(f"ffmpeg -v error -filter_complex_script {scene}.lavfi -frames 1 -pix_fmt bgra "
              f"-f fbdev {vm[name].fb}" for name, scene in zip(["gp1212", "gp1184"], SCENES)),
        ]:
            print("guest#", command, flush=True)
            print(vm.run(command, timeout=FFMPEG_SECONDS).out, end="")
        vm.sync()
        modules = captioned(vm)
    print()
    print(render.terminal(modules, sys.stdout.isatty(), shutil.get_terminal_size((132, 0)).columns))
    PICTURE.parent.mkdir(exist_ok=True)
    render.png(modules, PICTURE)
    print(f"The same as a picture: {PICTURE.relative_to(TOP)}. For a prompt there: make shell")
