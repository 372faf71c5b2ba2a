# SPDX-License-Identifier: GPL-2.0
"""A machine that boots a Debian system from a disk. Only udev loads modules in it."""

import subprocess

from install.living import MONITOR
from vfdvm import Machine
from vfdvm.agent import Agent
from vfdvm.buses import connect
from vfdvm.host import prepared, tool
from vfdvm.kernel_log import KernelLog
from vfdvm.machine import BOOT_SECONDS

CMDLINE = ("root=/dev/vda rw console=ttyS3 quiet panic=-1 oops=panic mitigations=off "
           "cryptomgr.notests no_timer_check tsc=reliable systemd.mask=serial-getty@ttyS3.service "
           "systemd.mask=getty@tty1.service modprobe.blacklist=bochs")
UNIT = """\
[Unit]
After=multi-user.target
[Service]
Environment=HOME=/root LANG=C.UTF-8
ExecStart=/bin/sh -c 'udevadm settle; exec /srv/agent /dev/virtio-ports/agent'
"""


def make_disk(folder, payload):
    """Put a disk with the agent and the payload in the folder, and its kernel next to it."""
    system = prepared("debian-root")
    tool("cp", "--sparse=always", system / "root.img", folder / "disk")
    (folder / "unit").write_text(UNIT)
    # mmdebstrap's policy-rc.d would keep the packages' scripts from stopping any service.
    (folder / "commands").write_text(f"""
        rm /usr/sbin/policy-rc.d
        cd /srv
        write {prepared("vm", "guest", "amd64") / "agent"} agent
        write {payload} payload.tar
        cd /etc/systemd/system
        write {folder / "unit"} agent.service
        symlink multi-user.target.wants/agent.service ../agent.service
    """)
    tool("debugfs", "-w", "-f", folder / "commands", folder / "disk")
    for name in "vmlinuz", "initrd.img":
        (path,) = (system / "tree/boot").glob(f"{name}-*")
        subprocess.run(["cp", path, folder / name], check=True)


class Debian(Machine):
    def __init__(self, folder, displays):
        super().__init__("6.1", displays)
        self._folder = folder

    def _boot(self):
        for name, display in self.displays.items():
            display.install(name, self.board, connect)
        self.agent = Agent(self.qemu.channel("agent"), self.qemu.failure)
        self.qemu.args += [
            "-machine", "pc,i8042=off,smm=off,vmport=off", "-m", "1024", "-append", CMDLINE,
            "-kernel", str(self._folder / "vmlinuz"), "-initrd", str(self._folder / "initrd.img"),
            "-drive", f"file={self._folder / 'disk'},format=raw,if=virtio,cache=unsafe",
            "-device", "isa-serial,index=3,irq=5,chardev=console", "-device", "virtio-serial-pci",
            "-device", "virtserialport,chardev=agent,name=agent", *MONITOR]
        self.qemu.start()
        self.agent.wait_for_boot(BOOT_SECONDS)
        for action in self.board.after_boot:
            action()
        self._log = KernelLog(self)

    def _start_to_end(self, ending):
        self.run("systemd-run --on-active=1 --timer-property=AccuracySec=1ms "
                 f"systemctl {ending}")

    def as_user(self, name, command, **keywords):
        return self.run(["setpriv", f"--reuid={name}", f"--regid={name}", "--init-groups",
                         "--reset-env", "sh", "-ec", f"cd; {command}"], **keywords)

    def settle(self):
        self.run(["udevadm", "settle"])

    def choose_kernel(self, series):
        """Do a boot loader's job for the next boot, and leave the disk in order."""
        for name in "vmlinuz", "initrd.img":
            (path,) = self.glob(f"/boot/{name}-{series}.*")
            (self._folder / name).write_bytes(self.get(path))
        self.run("journalctl --relinquish-var; sync")
