# SPDX-License-Identifier: GPL-2.0
"""The parts of the packaging that need no machine."""

import os
import subprocess

import pytest

from vfdvm.host import TOP

BUSES = {"SERIAL_DEV_BUS": "vfd-serdev", "TTY": "vfd-tty", "I2C": "vfd-i2c", "USB_HID": "vfd-hid",
         "GPIOLIB": "vfd-gpio", "SPI_MASTER": "vfd-spi"}
DRM = ["DRM", "DRM_KMS_HELPER", "DRM_GEM_SHMEM_HELPER"]


def dkms_modules(headers):
    script = '. ./dkms.conf; echo "${BUILT_MODULE_NAME[@]}"; echo "${!DEST_MODULE_LOCATION[@]}"'
    names, slots = subprocess.check_output(
        ["bash", "-c", script], cwd=TOP, text=True,
        env=os.environ | {"kernel_source_dir": str(headers), "kernelver": "none"}).splitlines()
    assert slots.split() == [str(slot) for slot in range(len(names.split()))]
    return names.split()


@pytest.mark.parametrize("missing", BUSES)
def test_dkms_lists_the_buses_that_the_kernel_has(tmp_path, missing):
    others = [option for option in BUSES if option != missing]
    (tmp_path / ".config").write_text(
        f"CONFIG_MODULES=y\n# CONFIG_{missing} is not set\nCONFIG_{missing}_OTHER=y\n"
        + "".join(f"CONFIG_{option}={'ym'[i % 2]}\n" for i, option in enumerate(others)))
    assert dkms_modules(tmp_path) == ["vfd", *(BUSES[option] for option in others)]


@pytest.mark.parametrize("missing", [None, *DRM])
def test_dkms_lists_the_drm_module_only_with_all_its_helpers(tmp_path, missing):
    (tmp_path / ".config").write_text("".join(f"CONFIG_{option}=m\n" for option in ["MODULES", *DRM]
                                              if option != missing))
    assert dkms_modules(tmp_path) == (["vfd"] if missing else ["vfd", "vfd-drm"])


def test_dkms_lists_every_module_of_a_kernel_that_is_gone(tmp_path):
    assert dkms_modules(tmp_path) == ["vfd", *BUSES.values(), "vfd-drm"]


@pytest.mark.parametrize("bus, device, label, name", [
    ("tty", "tty/ttyS1", "", "model-ttyS1"),
    ("tty", "tty/ttyACM3", "", "model-path"),
    ("tty", "ttyUSB7/tty/ttyUSB7", "", "model-path-port1"),
    ("i2c", "i2c-11/11-0027", "", "model-path-i2c-27"),
    ("serdev", "serial3/serial3-0", "", "model-serial@7e201000"),
    ("gpio", "display-kh402", "", "model-display-kh402"),
    ("gpio", "display-kh402", "Küche/$1 *", "Küche__1__"),
    ("gpio", "display-kh402", "..", "_."),
])
def test_names_hold_no_probe_order(tmp_path, bus, device, label, name):
    folder, device = tmp_path / "vfd0", tmp_path / device
    node = tmp_path / "serial@7e201000/display"
    for path in folder, device, node:
        path.mkdir(parents=True)
    (folder / "device").symlink_to(device)
    (device / "of_node").symlink_to(node)
    if "USB" in device.name:
        (device / "device").symlink_to("../..")
        (device / "device/port_number").write_text("1\n")
    for attribute, value in ("bus", bus), ("label", label), ("model", "model"):
        (folder / attribute).write_text(value + "\n")
    assert subprocess.check_output([TOP / "packaging/name-display", folder], text=True,
                                   env=os.environ | {"ID_PATH": "path"}) == f"VFD_NAME={name}\n"


def test_the_changelog_is_for_this_version():
    version = subprocess.check_output(["make", "-s", "-C", TOP / "packaging", "version"], text=True)
    assert (TOP / "debian/changelog").read_text().startswith(f"vfd ({version.strip()}) ")
