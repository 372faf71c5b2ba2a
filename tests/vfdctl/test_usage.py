# SPDX-License-Identifier: GPL-2.0
"""What vfdctl does before it needs a display: help, pictures, and refusals of bad input."""

import ctypes
import re
import subprocess

import pytest
from vfdctl_program import encoded, program

from vfdvm.host import TOP
from vfdvm.pictures import noise

COMMANDS = ("list", "attach", "test", "send", "clock", "marquee", "splash", "text", "show",
            "bar", "brightness", "clear", "screenshot", "bridge", "get", "set", "add", "remove",
            "status", "playing")
SHARED_OPTIONS = {"attach": "display/attachment.c", "bridge": "bridge/request.c",
                  "status": "screens/status/status.c", "playing": "screens/playing/playing.c"}
ABSENT = "no-such-display"
DOTS = noise(256, 64, 3)


def run(*words, **keywords):
    return subprocess.run([program(), *words], capture_output=True, text=True, errors="replace",
                          **keywords)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_is_in_the_help_and_the_man_page(command):
    source = (TOP / f"tools/vfdctl/commands/{command}.c").read_text()
    for shared, path in SHARED_OPTIONS.items():
        if f"{shared}_options" in source:
            source += (TOP / "tools/vfdctl" / path).read_text()
    source = source.replace("FOR_OPTION", '{ "for", required_argument')
    options = re.findall(r'\{ "([\w-]+)", \w+_argument', source)
    man = (TOP / "tools/vfdctl/vfdctl.1").read_text().replace("\\-", "-")
    assert f"  {command} " in run("help", check=True).stdout
    assert run("help", command).stdout == run(command, "--help").stdout
    for text in (run(command, "--help", check=True).stdout,
                 man.split(f".SS {command}\n")[1].split("\n.S")[0]):
        assert [option for option in options if f"--{option}" not in text] == []


def test_the_version_is_the_driver_s():
    version = run("--version").stdout.split()[1]
    assert f'PACKAGE_VERSION="{version}"' in (TOP / "dkms.conf").read_text()


@pytest.mark.parametrize("line, message", [
    ("", "no command given"),
    ("draw", 'unknown command "draw"'),
    ("lsit", 'did you mean "list"?'),
    ("marque", 'did you mean "marquee"?'),
    ("Brigthnes", 'did you mean "brightness"?'),
    ("screen", 'did you mean "screenshot"?'),
    ("help cloak", 'did you mean "clock"?'),
    ("list --xml", "unknown option --xml"),
    ("list -xy", "unknown option -x"),
    ("list extra", "too many arguments"),
    ("attach m202sd01lj", "too few arguments; expected attach [OPTION...] MODEL TTY"),
    ("attach m t --speed", "--speed needs a value"),
    ("attach --speed fast m t", "--speed must be a number"),
    ("attach --speed -9600 m t", "--speed must be a number"),
    ("attach --speed 4294976896 m t", "--speed must be a number"),
    ("attach --parity mark m t", '--parity must be none, even or odd, not "mark"'),
    ("attach --size 20 m t", "WIDTHxHEIGHT"),
    ("attach --size 20x0 m t", "the height must be a number"),
    ("attach --rotation 90 m t", "must be 0 or 180"),
    (f"attach --label {'x' * 64} m t", "at most 63 bytes"),
    (f"attach {'x' * 32} t", "at most 31 bytes"),
    (f"test {ABSENT} colours", "STEP must be wiring, orientation"),
    (f"clock --font 5x7 {ABSENT}", "6x8, 8x16, 12x24 or 16x32"),
    (f"marquee --repeat 256 {ABSENT} a", "from 0 to 255"),
    (f"marquee --stop {ABSENT} a", "too many arguments"),
    (f"bar {ABSENT} 101", "PERCENT must be a number from 0 to 100"),
    (f"bar {ABSENT} -1", "PERCENT must be"),
    (f"bar {ABSENT} nan", "PERCENT must be"),
    (f"bar {ABSENT} 1e1", "PERCENT must be"),
    (f"text --align up {ABSENT} a", "left, centre or right"),
    (f"text {ABSENT} two words", "too many arguments"),
    (f"show --dither --threshold 9 {ABSENT} a", "exclude each other"),
    (f"screenshot --scale 0 {ABSENT} a", "from 1 to 16"),
    (f"status --pages host,weather {ABSENT}", "each of --pages must be host, network"),
    (f"playing --source radio {ABSENT}", "mpd or mpris"),
    (f"splash --sector 5 {ABSENT} a", "from 1 to 4"),
])
def test_a_wrong_command_line(line, message):
    result = run(*line.split())
    assert result.returncode == 2 and message in result.stderr and "--help" in result.stderr


@pytest.mark.parametrize("command, words, message", [
    ("marquee", ["ok", "a\x1bb"], "line 2 has a control character"),
    ("marquee", ["x" * 101, "5 €"], f'no display "{ABSENT}"'),
])
def test_text_is_judged_first(command, words, message):
    result = run(command, ABSENT, *words)
    assert result.returncode == 1 and message in result.stderr


def test_the_program_builds_and_runs_without_the_optional_libraries(tmp_path):
    subprocess.run(["make", "-s", "-C", TOP / "tools/vfdctl", f"O={tmp_path}", "PKG_CONFIG=false",
                    "CFLAGS=-O0 -Werror"], check=True)
    assert not list(tmp_path.glob("*.so"))
    assert subprocess.check_output([tmp_path / "vfdctl", "list", "--json"]).startswith(b"[")
    libraries = subprocess.check_output(["ldd", program()])
    assert not re.search(b"pango|pixbuf|glib|mpd|systemd", libraries)


@pytest.mark.parametrize("line, offers", [
    ("vfdctl cl", ["clock", "clear"]),
    ("vfdctl help br", ["brightness", "bridge"]),
    ("vfdctl show --n", ["--no-dither"]),
    ("vfdctl show --scale fi", ["fit", "fill"]),
    ("vfdctl attach --speed 9600 --force gp", ["gp1184a01a", "gp1212a02a"]),
    ("vfdctl attach --label ", []),
    ("vfdctl test vfd0 wi", ["wiring"]),
])
def test_completion(line, offers):
    script = """. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                _vfdctl "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
    out = subprocess.check_output(["bash", "-c", script, TOP / "extras/vfdctl.bash", program(),
                                   *line.split(" ")[1:]], text=True)
    assert out.split() == offers


BAD_PICTURES = {
    "empty": (b"", "neither PNG nor PBM"),
    "pgm": (b"P5 256 64 255\n" + bytes(16384), "neither PNG nor PBM"),
    "small png": (encoded(noise(128, 64, 3), "1", 0, 1), "is 128x64 dots; scale it to 256x64"),
    "cut png": (encoded(DOTS, "1", 0, 1)[:300], "damaged PNG"),
    "false png": (b"\x89HDF\r\n\x1a\n", "damaged PNG"),
    "tall pbm": (b"P4 64 256\n" + bytes(2048), "is 64x256 dots"),
    "huge pbm": (b"P4 4294967552 64\n" + bytes(2048), "size is unreadable"),
    "sizeless pbm": (b"P1 # nothing", "size is unreadable"),
    "cut pbm": (b"P4 256 64\n" + bytes(2047), "ends early"),
    "grey pbm": (b"P1 256 64\n0 1 2", "neither 0 nor 1"),
}


@pytest.mark.parametrize("name", BAD_PICTURES)
def test_a_picture_is_judged_first(tmp_path, name):
    data, message = BAD_PICTURES[name]
    (tmp_path / "picture").write_bytes(data)
    result = run("splash", ABSENT, tmp_path / "picture")
    assert result.returncode == 1 and message in result.stderr


def test_an_unreadable_picture(tmp_path):
    assert "No such file" in run("splash", ABSENT, tmp_path / "none").stderr
    assert "Is a directory" in run("splash", ABSENT, tmp_path).stderr


class Picture(ctypes.Structure):
    _fields_ = [("width", ctypes.c_uint), ("height", ctypes.c_uint), ("dots", ctypes.c_char_p)]


@pytest.fixture(scope="module")
def loader(tmp_path_factory):
    """The program's own reader, since each picture that goes to flash takes many seconds."""
    library = tmp_path_factory.mktemp("loader") / "picture.so"
    program()
    subprocess.run(["cc", "-shared", "-fPIC", "-I.", "-o", library, "draw/picture.c", "cli/cli.c",
                    "-lpng"], cwd=TOP / "tools/vfdctl", check=True)
    return ctypes.CDLL(library)


PICTURES = {
    "1 bit": encoded(DOTS, "1", 0, 255),
    "grey": encoded(DOTS, "L", 127, 128),
    "16 bits": encoded(DOTS, "I", 0x7000, 0x9000),
    "colour": encoded(DOTS, "RGB", (255, 0, 255), (0, 255, 0)),
    "transparent": encoded(DOTS, "RGBA", (255, 255, 255, 0), (255, 255, 255, 255)),
    "packed PBM": encoded(DOTS, "1", 0, 255, "ppm"),
    "plain PBM": b"P1\n# note\n256 64\n" + b"\n".join(
        b"".join(b"%d" % (not dot) for dot in row) for row in DOTS),
}


@pytest.mark.parametrize("kind", PICTURES)
def test_light_pixels_are_lit(loader, tmp_path, kind):
    (tmp_path / "picture").write_bytes(PICTURES[kind])
    dots = ctypes.create_string_buffer(256 * 64)
    picture = Picture(256, 64, ctypes.cast(dots, ctypes.c_char_p))
    loader.picture_load(ctypes.byref(picture), bytes(tmp_path / "picture"))
    assert dots.raw == b"".join(map(bytes, DOTS))
