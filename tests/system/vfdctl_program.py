# SPDX-License-Identifier: GPL-2.0
"""vfdctl, built into the cache, and how the tests run it in a machine."""

import io

from PIL import Image, ImageDraw

from vfdvm.host import prepared

NOBODY = "setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"
MEMBER = *NOBODY[:-1], "--groups=video"


def program():
    return prepared("vm", "vfdctl") / "vfdctl"


def programs():
    """With its plug-ins."""
    return [program(), *sorted(program().parent.glob("vfdctl-*.so"))]


def released_programs():
    """The vfdctl of the last release, with its plug-in."""
    return [prepared("vm", "released") / name for name in ("vfdctl", "vfdctl-graphics.so")]


def running(vm):
    """Whether a vfdctl is left in the background. Nothing in this machine reaps those that end."""
    return vm.run("pgrep -x -r R,S,D vfdctl", check=False).status == 0


def admit_the_group_video(vm):
    """What the udev rules do. The test machines have no udev."""
    files = vm.glob("/dev/{{vfd,fb}*[0-9],vfd*-top,vfd*-bottom}") + vm.glob(
        "/sys/class/{vfd,backlight}/vfd*/{brightness,font,message,scroll_step_ms,screenshot}")
    vm.run(["chgrp", "video", *files])
    vm.run(["chmod", "g=u", *files])


def vfdctl(vm, *words, prefix=(), **keywords):
    result = vm.run([*prefix, "/sbin/vfdctl", *map(str, words)], **keywords)
    vm.pull()
    return result


def refusal(vm, *words, status=1, prefix=(), **keywords):
    """The message of a command that must fail."""
    result = vm.run([*prefix, "/sbin/vfdctl", *map(str, words)], check=False, **keywords)
    vm.pull()
    assert (result.status, result.out) == (status, ""), result.err
    return result.err


def encoded(dots, mode, dark, lit, kind="png"):
    """A picture file in one of PIL's modes."""
    image, data = Image.new(mode, (len(dots[0]), len(dots))), io.BytesIO()
    image.putdata([lit if dot else dark for row in dots for dot in row])
    image.save(data, kind)
    return data.getvalue()


def lines(display):
    return [row.rstrip() for row in display.module.text()]


def ink(dots):
    """The smallest box that holds the lit dots: left, top, width and height."""
    xs = [x for x, column in enumerate(zip(*dots)) if any(column)]
    ys = [y for y, row in enumerate(dots) if any(row)]
    return xs[0], ys[0], xs[-1] - xs[0] + 1, ys[-1] - ys[0] + 1


def cropped(dots):
    left, top, width, height = ink(dots)
    return [row[left:left + width] for row in dots[top:top + height]]


def lit(dots):
    return sum(map(sum, dots))


def saved(image, kind, **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


def box(size, ground, colour, area, mode="RGB"):
    image = Image.new(mode, size, ground)
    ImageDraw.Draw(image).rectangle(area, colour)
    return image


def animation(**options):
    first, *others = (box((256, 64), 0, 255, (x, 0, x + 9, 63), "L") for x in (0, 100, 200))
    return saved(first, "gif", save_all=True, append_images=others, **options)


def screenshot(vm, model, *options):
    data = vfdctl(vm, "screenshot", *options, vm[model].node, "-", prefix=MEMBER).data
    image = Image.open(io.BytesIO(data))
    return [[int(image.getpixel((x, y)) > 0) for x in range(image.width)]
            for y in range(image.height)]
