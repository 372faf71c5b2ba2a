// SPDX-License-Identifier: GPL-2.0
/*
 * A display on one of a PC's own serial ports. With this table loaded, the driver binds at boot
 * and the port no longer appears as /dev/ttySn.
 *
 * Set the values below, then compile the table and put it in front of the initramfs (the kernel
 * needs CONFIG_ACPI_TABLE_UPGRADE, and ignores such tables under Secure Boot):
 *
 *	mkdir -p kernel/firmware/acpi
 *	iasl -p kernel/firmware/acpi/vfd-serial vfd-serial.asl
 *	find kernel | cpio -o -H newc >/boot/vfd-acpi.cpio
 *	echo 'GRUB_EARLY_INITRD_LINUX_CUSTOM=vfd-acpi.cpio' >>/etc/default/grub
 *	update-grub
 */

/*
 * The port's ACPI path, with each backslash doubled. This is the first port of QEMU's PC.
 * "grep . /sys/bus/acpi/devices/PNP0501:??/path" lists those of yours.
 */
#ifndef VFD_PORT
#define VFD_PORT "\\_SB.PCI0.S08.COM1"
#endif

/* The last four characters must differ for each display. */
#ifndef VFD_NAME
#define VFD_NAME \_SB.VFD0
#endif

#ifndef VFD_COMPATIBLE
#define VFD_COMPATIBLE "noritake,cu40026-tw200a"
#endif

/*
 * Any other properties of the device-tree binding, each followed by a comma. A factory-set
 * module needs none. Give a boolean such as "flow-control" the value 1.
 */
#ifndef VFD_PROPERTIES
#define VFD_PROPERTIES Package () { "current-speed", 19200 }, Package () { "parity", "even" },
#endif

DefinitionBlock ("", "SSDT", 2, "VFD", "SERIAL", 1)
{
    Device (VFD_NAME)
    {
        /* This ID tells Linux to match the "compatible" property, as in a device tree. */
        Name (_HID, "PRP0001")

        /* Only the port matters here: the driver sets the line from the properties. */
        Name (_CRS, ResourceTemplate ()
        {
            UartSerialBusV2 (9600, DataBitsEight, StopBitsOne, 0, LittleEndian,
                ParityTypeNone, FlowControlNone, 16, 16, VFD_PORT)
        })

        Name (_DSD, Package ()
        {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package ()
            {
                VFD_PROPERTIES
                Package () { "compatible", VFD_COMPATIBLE }
            }
        })
    }
}
