# SPDX-License-Identifier: GPL-2.0
"""The two kinds of machine: a PC for stock kernels, and an arm64 board for the debug one."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import firmware, initramfs
from .board import Board
from .host import MachineError, prepared
from .testbed import RAM_MEGABYTES, Log

KERNELS = "6.1", "6.12", "7.3", "host", "debug", "debug-charlcd", "debug-bare"
CLOCKS = {
    "real": ["-smp", "2"],
    "counted": ["-icount", "shift=0,sleep=on"],
    "fast": ["-icount", "shift=0,sleep=off"],
}
CODE_PAGES = [f"nls_cp{page}" for page in (437, 850, 852, 866, 932)]
CMDLINE = "loglevel=5 panic=-1 oops=panic consoleblank=0 printk.devkmsg=on log_buf_len=1M"
# The PC logs to a bare I/O port, which works from first to last and leaves the UARTs free.
PC_CMDLINE = "earlycon=uart8250,io,0x4e8 keep_bootcon console=hvc1 8250.nr_uarts=32"
PC_HASTE = ("mitigations=off cryptomgr.notests no_timer_check tsc=reliable init_on_alloc=0 "
            "nowatchdog audit=0 lsm=capability noreplace-smp acpi=noirq initcall_blacklist="
            "crypto_kdf108_init,init_encrypted,jent_mod_init,"
            "bpf_tcp_ca_kfunc_init,cubictcp_register,init_kprobe_trace")
NO_TRACING = ",trace_eval_init,tracer_init_tracefs"  # for the end of either blacklist
HOST_FILES = "local,path=/,security_model=none,readonly=on,multidevs=remap"
# The first mount caches for ever. It goes on serving /usr, where speed matters and nothing changes.
MOUNT_LIVE = [initramfs.BUSYBOX, "mount", "-t", "9p", "-o",
              "ro,trans=virtio,version=9p2000.L,cache=none,msize=512000", "live", "/host"]
DEBUG_CMDLINE = "console=ttyAMA0 kunit.enable=0 suspend.pm_test_delay=0"
DEBUG_HASTE = "pty.legacy_count=0 8250.nr_uarts=0 initcall_blacklist=slab_late_init"


@dataclass
class Setup:
    kernel: str
    wanted_clock: str | None
    leaks: bool
    cmdline: str
    modules: Sequence[str]
    programs: Sequence[Path]
    tracing: bool
    live: bool

    def __post_init__(self) -> None:
        if self.kernel not in KERNELS:
            raise MachineError(f"no kernel {self.kernel!r}; there are {', '.join(KERNELS)}")
        self.debug = self.kernel.startswith("debug")
        self.clock = self.wanted_clock or ("counted" if self.debug else "real")
        if self.clock not in CLOCKS:
            raise MachineError(f"no clock {self.clock!r}; there are {', '.join(CLOCKS)}")
        if not self.debug and (self.leaks or self.clock != "real"):
            raise MachineError("only the debug machine has kmemleak and a choice of clocks")


def assemble(board: Board, setup: Setup, ours: list[Path]) -> None:
    """Complete QEMU's command line, once the displays have added their devices."""
    qemu = board.qemu
    kernel = prepared("kernel", "debug" if setup.debug else setup.kernel)
    archive = initramfs.base(prepared("vm", "guest", "arm64" if setup.debug else "amd64"),
                             setup.programs)
    if setup.debug:
        cmdline = debug_board(board, setup, kernel)
        ours = [*ours, prepared("vm", "testbed") / "vfd-testbed.ko"]
    else:
        cmdline = pc(board, setup, kernel)
        initramfs.add_host(archive)
        if "port-spi" in board.modules:
            ours = [*ours, prepared("vm", "spi", setup.kernel) / "port-spi.ko"]
    initramfs.add_modules(archive, qemu.folder, kernel,
                          [*board.modules, *board.spare_modules, *CODE_PAGES, *setup.modules], ours)
    archive.save(qemu.folder / "initramfs")
    modules = " ".join(dict.fromkeys(board.modules))
    qemu.args += ["-device", "virtserialport,chardev=agent,nr=1",
                  "-initrd", str(qemu.folder / "initramfs"),
                  "-append", f'{CMDLINE} {cmdline} {setup.cmdline} MODULES="{modules}"']


def pc(board: Board, setup: Setup, kernel: Path) -> str:
    # Debian's kernels boot sooner without their compressed wrapper. Not every kernel can.
    image = (kernel / "image" if setup.kernel == "host"
             else prepared("vm", "image", setup.kernel) / "vmlinux")
    board.modules[:0] = ["virtio_pci", "virtio_console", "9pnet_virtio", "9p"]
    board.console = board.qemu.channel("terminal")
    board.qemu.args += [
        "-machine", "pc,i8042=off,smm=off,vmport=off", "-m", "512",
        "-kernel", str(image),
        "-device", "virtio-serial-pci,max_ports=2", "-device", "virtconsole,chardev=terminal",
        "-device", "isa-debugcon,iobase=0x4e8,chardev=console",
        "-virtfs", f"{HOST_FILES},mount_tag=host"]
    if setup.live:
        board.qemu.args += ["-virtfs", f"{HOST_FILES},mount_tag=live"]
        board.after_boot.append(lambda: board.guest.run(MOUNT_LIVE))
    return f"{PC_CMDLINE} {PC_HASTE}{NO_TRACING * (not setup.tracing)}"


def debug_board(board: Board, setup: Setup, kernel: Path) -> str:
    qemu = board.qemu
    log = board.shared(Log)
    machine = ["-machine", "virt", "-cpu", "cortex-a53", "-m", str(RAM_MEGABYTES),
               *CLOCKS[setup.clock]]
    tree = firmware.device_tree(qemu.folder, [qemu.program, "-nodefaults", "-display", "none",
                                              *machine], board.nodes)
    qemu.inherited.append(os.dup(log.ram))
    qemu.args += [
        *machine, "-machine", "memory-backend=ram", "-object",
        f"memory-backend-file,id=ram,size={RAM_MEGABYTES}M,share=on,"
        f"mem-path=/proc/self/fd/{qemu.inherited[-1]}",
        "-kernel", str(kernel / "image"), "-dtb", str(tree), "-serial", "chardev:console",
        "-device", "virtio-serial-device,max_ports=2"]
    board.modules.insert(0, "vfd-testbed")

    def let_allocations_fail() -> None:
        for path in board.guest.glob("/sys/kernel/debug/fail*/{ignore-gfp-*,verbose,min-order}"):
            board.guest.write(path, 0)

    board.after_boot.append(let_allocations_fail)
    return (f"{DEBUG_CMDLINE} {DEBUG_HASTE}{NO_TRACING * (not setup.tracing)}"
            + ("" if setup.leaks else " kmemleak=off"))
