# SPDX-License-Identifier: GPL-2.0
"""The guest's root file system: busybox, the agent, kernel modules, and links to the host's."""

import gzip
import lzma
import os
import stat
import subprocess
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from .host import TOP, MachineError, need, tool

BUSYBOX = "/vfdvm/busybox"
FSTAB = """\
host /host 9p ro,trans=virtio,version=9p2000.L,cache=loose,msize=512000 0 0
/host/usr /usr none bind 0 0
"""
# What describes the host's own kernel, mounts and displays.
HOST_ONLY = {"/lib/modules", "/lib/modprobe.d", "/etc/modprobe.d", "/etc/modprobe.conf",
             "/etc/modules", "/etc/fstab", "/etc/mtab", "/etc/udev", "/etc/vfd"}


class Archive:
    """A cpio archive in the kernel's format. The first entry for a path wins."""

    def __init__(self) -> None:
        self._entries: dict[str, bytes] = {}

    def add(self, path: str, mode: int, data: bytes = b"",
            device: tuple[int, int] = (0, 0)) -> None:
        if path == "/" or path in self._entries:
            return
        self.folder(str(PurePosixPath(path).parent))
        name = path[1:].encode() + b"\0"
        fields = [len(self._entries), mode, 0, 0, 1, 0, len(data), 0, 0, *device, len(name), 0]
        header = b"070701" + b"".join(b"%08x" % field for field in fields) + name
        self._entries[path] = header + bytes(-len(header) % 4) + data + bytes(-len(data) % 4)

    def folder(self, path: str, mode: int = 0o755) -> None:
        self.add(path, stat.S_IFDIR | mode)

    def file(self, path: str, data: bytes) -> None:
        self.add(path, stat.S_IFREG | 0o755, data)

    def link(self, path: str, target: str) -> None:
        self.add(path, stat.S_IFLNK | 0o777, target.encode())

    def save(self, path: Path) -> None:
        self.add("/TRAILER!!!", 0)
        path.write_bytes(b"".join(self._entries.values()))


def module_name(path: str | Path) -> str:
    return Path(path).name.split(".")[0].replace("-", "_")


def uncompressed(module: Path) -> bytes:
    if module.suffix == ".xz":
        return lzma.decompress(module.read_bytes())
    if module.suffix == ".gz":
        return gzip.decompress(module.read_bytes())
    if module.suffix == ".zst":
        need("zstd")
        return subprocess.check_output(["zstd", "-dcq", module])
    return module.read_bytes()


def add_modules(archive: Archive, stage: Path, kernel: Path, wanted: Iterable[str],
                ours: list[Path]) -> None:
    """Add our modules, and those of the kernel's that are wanted or needed, indexed together."""
    (source,) = (kernel / "lib/modules").iterdir()
    target = stage / "lib/modules" / source.name
    target.mkdir(parents=True)
    needs = {module_name(line.split(":")[0]): line.replace(":", "").split()
             for line in (source / "modules.dep").read_text().splitlines()}
    builtin = (source / "modules.builtin").read_text().split()
    present = {*map(module_name, builtin), *map(module_name, ours)}
    names = list(wanted)
    for path in ours:
        (target / path.name).write_bytes(path.read_bytes())
        names += filter(None, tool("modinfo", "-F", "depends", path).strip().split(","))
    files = set()
    for name in map(module_name, names):
        if name not in needs and name not in present:
            raise MachineError(
                f"Linux {source.name} has no module {name}, so install a general-purpose kernel "
                "with all its modules (on Ubuntu: sudo apt install linux-generic), and boot that.")
        files.update(needs.get(name, []))
    for file in files:
        name = Path(file).name.split(".")[0]
        (target / f"{name}.ko").write_bytes(uncompressed(source / file))
    for index in "modules.order", "modules.builtin", "modules.builtin.modinfo":
        (target / index).write_bytes((source / index).read_bytes())
    (stage / "usr").symlink_to(".")  # some builds of depmod look in /usr/lib/modules
    tool("depmod", "-b", stage, source.name)
    for path in target.iterdir():
        archive.file(f"/{path.relative_to(stage)}", path.read_bytes())


def add_host(archive: Archive) -> None:
    """Link whatever the guest lacks to the host's, which is mounted read-only on /host."""
    archive.folder("/host")
    archive.folder("/usr")
    archive.file("/vfdvm/fstab", FSTAB.encode())
    archive.link("/etc/mtab", "/proc/mounts")
    for folder in "/sbin", "/lib", "/etc", "/":
        for path in Path(folder).iterdir():
            if str(path) not in HOST_ONLY:
                real = os.path.realpath(path)
                archive.link(str(path), real if real.startswith("/usr/") else f"/host{real}")
    if TOP.parts[1] in ("tmp", "run"):
        archive.link(str(TOP), f"/host{TOP}")


def base(guest: Path, programs: Iterable[Path]) -> Archive:
    """What every machine has."""
    archive = Archive()
    for folder in "/proc", "/sys", "/run":
        archive.folder(folder)
    archive.folder("/tmp", 0o1777)
    archive.add("/dev/console", stat.S_IFCHR | 0o600, device=(5, 1))
    archive.file("/init", (Path(__file__).parent / "guest/init").read_bytes())
    archive.file(BUSYBOX, (guest / "busybox").read_bytes())
    archive.file("/vfdvm/agent", (guest / "agent").read_bytes())
    for applet in "modprobe", "rmmod":
        archive.link(f"/sbin/{applet}", BUSYBOX)
    for program in programs:
        archive.file(f"/sbin/{program.name}", program.read_bytes())
    return archive
