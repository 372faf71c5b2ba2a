# SPDX-License-Identifier: GPL-2.0
"""Picture files, decoded on the host by the code of "vfdctl show"."""

import struct
import subprocess

import pytest
from PIL import Image, ImageDraw
from vfdctl_program import animation, box, ink, lit, program, saved

from vfdvm.host import TOP, tool

SOURCES = TOP / "tools/vfdctl"
WIDTH, HEIGHT = 256, 64
EXIF_ORIENTATION, TURN_CLOCKWISE = 0x112, 6


def build(path, *flags):
    """Only the limits are compiled anew, so that a flag can shorten the time."""
    built = program().parent
    objects = [built / f"{name}.o" for name in (
        "cli/cli", "draw/picture", "draw/tone", "draw/plugin/decode", "draw/plugin/container")]
    tool("cc", "-D_GNU_SOURCE", *flags, f"-I{SOURCES}", f"-I{TOP}/drivers/vfd", "-o", path,
         TOP / "tests/vfdctl/decode.c", SOURCES / "draw/plugin/limits.c", *objects, "-lpng",
         *tool("pkg-config", "--cflags", "--libs", "gdk-pixbuf-2.0").split())
    return path


@pytest.fixture(scope="module")
def decoder(tmp_path_factory):
    return build(tmp_path_factory.mktemp("decode") / "decode")


def run(decoder, data):
    decoder.with_name("picture").write_bytes(data)
    return subprocess.run([decoder, decoder.with_name("picture"), str(WIDTH), str(HEIGHT)],
                          capture_output=True, text=True)


def film(decoder, data):
    """The number of passes, and each frame's time and dots."""
    result = run(decoder, data)
    assert (result.returncode, result.stderr) == (0, "")
    passes, *frames = result.stdout.splitlines()
    return int(passes), [(int(ms), [list(map(int, dots[at:at + WIDTH]))
                                    for at in range(0, len(dots), WIDTH)])
                         for ms, dots in map(str.split, frames)]


def still(decoder, data):
    ((_, dots),) = film(decoder, data)[1]
    return dots


def refusal(decoder, data):
    result = run(decoder, data)
    assert result.returncode == 1, result.stderr
    return result.stderr


def outline(mode):
    image = Image.new("1", (WIDTH, HEIGHT))
    ImageDraw.Draw(image).rectangle((10, 5, 109, 44), outline=1)
    return image.convert(mode)


@pytest.mark.parametrize("mode, kind", [("1", "bmp"), ("RGB", "bmp"), ("1", "xbm"), ("RGB", "tiff"),
                                        ("RGB", "tga"), ("L", "ppm")])
def test_any_format_with_a_loader_is_shown(decoder, mode, kind):
    dots = still(decoder, saved(outline(mode), kind))
    assert ink(dots) == (10, 5, 100, 40) and lit(dots) == 2 * 100 + 2 * 38


@pytest.mark.parametrize("light, dark", [("orange", "black"), ("white", "#c00000")])
def test_a_logo_keeps_its_dark_parts(decoder, light, dark):
    image = box((WIDTH, HEIGHT), (0, 0, 0, 0), light, (0, 8, 47, 55), "RGBA")
    ImageDraw.Draw(image).rectangle((64, 24, 199, 39), dark)
    assert lit(still(decoder, saved(image, "png"))) == 48 * 48 + 136 * 16


def test_a_png_is_turned_upright(decoder):
    exif = Image.Exif()
    exif[EXIF_ORIENTATION] = TURN_CLOCKWISE
    image = box((64, 256), "black", "white", (0, 0, 31, 63))
    assert ink(still(decoder, saved(image, "png", exif=exif))) == (192, 0, 64, 32)


@pytest.mark.parametrize("options, passes", [({}, 1), ({"loop": 0}, 0), ({"loop": 2}, 3)])
def test_an_animation_has_its_frames_their_times_and_its_passes(decoder, options, passes):
    found, frames = film(decoder, animation(duration=[600, 900, 100], **options))
    assert found == passes
    assert [(ms, ink(dots)[0]) for ms, dots in frames] == [(600, 0), (900, 100), (100, 200)]


def gif(frames, side=1, delay=0):
    frame = (b"!\xf9\x04\0" + struct.pack("<H", delay) + b"\0\0,"
             + struct.pack("<4HB", 0, 0, 1, 1, 0) + b"\x02\x02\x44\x01\x00")
    return (b"GIF89a" + struct.pack("<2H3B", side, side, 0x80, 0, 0) + bytes(6) + frame * frames
            + b";")


def test_a_gif_whose_delays_overflow_is_refused(decoder):
    assert "the limit is 2000 frames" in refusal(decoder, gif(3277, delay=65535))


def test_a_sound_picture_that_needs_too_much_memory_names_the_limit(decoder):
    """A progressive JPEG keeps two bytes for each of its four colours at every pixel."""
    whole = bytearray(saved(Image.new("CMYK", (8, 8)), "jpeg", progressive=True))
    struct.pack_into(">2H", whole, whole.index(b"\xff\xc2") + 5, 7992, 8008)
    padded = whole + bytes(30 << 20)
    assert "too much memory to decode: the limit is 512 MB" in refusal(decoder, padded)


def test_a_picture_that_takes_too_long_is_given_up(tmp_path):
    """Each of these frames is a few bytes, and has to be scaled from a million pixels."""
    hasty = build(tmp_path / "decode", "-DSECONDS_MAX=0.01")
    assert "takes too long to decode" in refusal(hasty, gif(240, side=1000, delay=10))
