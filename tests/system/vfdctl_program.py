# SPDX-License-Identifier: GPL-2.0
"""vfdctl, built into the cache, and how the tests run it in a machine."""

import io

from PIL import Image

from vfdvm.host import prepared

NOBODY = "setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"


def program():
    return prepared("vm", "vfdctl") / "vfdctl"


def vfdctl(vm, *words, **keywords):
    result = vm.run(["/sbin/vfdctl", *map(str, words)], **keywords)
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
