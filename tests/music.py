# SPDX-License-Identifier: GPL-2.0
"""Debian's mpd with a small library, in a virtual machine, for the tests and the benchmark."""

import contextlib
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFilter

from vfdvm.host import need, tool

LONG_TITLE = "Concerto for Two Violins in D minor, BWV 1043: II. Largo ma non tanto"
SECONDS = 296
SONGS = {
    "short/song.flac": {"title": "Aubade", "artist": "Élan", "album": "Early Hours"},
    "long/song.flac": {"title": LONG_TITLE, "artist": "J. S. Bach", "album": "Violin Concertos"},
    "scripts/song.flac": {"title": "아침 노래", "artist": "שלום"},
    "broken/song.flac": {"title": "\x1b[2J<b>Plain</b>\x1b[Ld", "artist": "%s\t$x"},
    "bare/No tags here.flac": {},
}
CONFIG = """
music_directory "/tmp/music"
db_file "/tmp/mpd.db"
bind_to_address "127.0.0.1"
zeroconf_enabled "no"
audio_output {
    type "null"
    name "null"
    mixer_type "null"
}
"""


def cover():
    """A sun that sets behind hills, with greys enough to need dithering."""
    picture = Image.linear_gradient("L").point(lambda tone: tone * 0.7)
    pen = ImageDraw.Draw(picture)
    pen.ellipse((78, 70, 178, 170), 255)
    pen.polygon([(0, 256), (0, 190), (70, 140), (150, 200), (210, 160), (256, 190), (256, 256)], 15)
    return picture.filter(ImageFilter.SMOOTH).convert("RGB")


def encode(path, tags, seconds=SECONDS):
    path.parent.mkdir(exist_ok=True)
    tool("ffmpeg", "-f", "lavfi", "-i", "anullsrc=r=8000:cl=mono", "-t", str(seconds),
         *(word for tag in tags.items() for word in ("-metadata", "=".join(tag))), path)


def put_library(vm):
    need("mpd", "mpc", "ffmpeg")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        for song, tags in SONGS.items():
            encode(work / song, tags)
        encode(work / "radio.mp3", {})
        for album in "short", "long":
            cover().save(work / album / "cover.jpg")
        (work / "broken/cover.jpg").write_bytes((work / "long/cover.jpg").read_bytes()[:900])
        for path in filter(Path.is_file, work.rglob("*")):
            vm.run(["install", "-D", "/dev/stdin", f"/tmp/music/{path.relative_to(work)}"],
                   stdin=path.read_bytes())
    vm.put("/tmp/mpd.conf", CONFIG)


def mpc(vm, *words, **keywords):
    return vm.run(["mpc", "-q", "--host=127.0.0.1", *map(str, words)], **keywords)


@contextlib.contextmanager
def mpd(vm):
    with vm.spawn(["mpd", "--no-daemon", "/tmp/mpd.conf"]) as process:
        vm.wait_for(lambda: not mpc(vm, "--wait", "update", check=False).status, "mpd", timeout=120)
        yield process
        process.kill()
        process.wait()


def play(vm, song):
    for words in ["clear"], ["add", song], ["play"]:
        mpc(vm, *words)
