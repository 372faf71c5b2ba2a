/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What programs need to attach a display to a tty, and to use its raw node. */
#ifndef _UAPI_VFD_H
#define _UAPI_VFD_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The line discipline: N_DEVELOPMENT, which is set aside for out-of-tree drivers. */
#define VFD_LDISC		29

/* The name of the displays' own ttys, which refuse that discipline. */
#define VFD_TTY_NAME		"ttyVFD"

/* The longest write to /dev/vfdN-raw: a 64 KiB flash sector, and room for its header. */
#define VFD_RAW_MAX		66560

#define VFD_PARITY_FACTORY	0
#define VFD_PARITY_NONE		1
#define VFD_PARITY_EVEN		2
#define VFD_PARITY_ODD		3

#define VFD_ATTACH_RTSCTS	0x1	/* use hardware flow control */
#define VFD_ATTACH_GLYPHS	0x2	/* @glyphs is given */

/**
 * struct vfd_attach - the display on a tty. A field left at 0 takes the factory value.
 * @model: the compatible without its vendor, such as "gp1184a01a"
 * @label: the user's name for the display
 * @flags: VFD_ATTACH_*
 * @speed: in baud
 * @parity: VFD_PARITY_*
 * @width: in dots on a graphic module, in characters on the others
 * @height: in dots on a graphic module, in rows on the others
 * @rotation: 0 or 180
 * @glyphs: how many user glyphs the module holds
 * @index: returns the N of /dev/vfdN
 * @error: returns, with EINVAL, a sentence on what is wrong and what would be right
 */
struct vfd_attach {
	char model[32];
	char label[64];
	__u32 flags;
	__u32 speed;
	__u32 parity;
	__u32 width;
	__u32 height;
	__u32 rotation;
	__u32 glyphs;
	__u32 index;
	char error[160];
};

/*
 * Sets up the line and creates the display, which lasts until the tty closes, hangs up or changes
 * its discipline. Needs CAP_SYS_ADMIN. EBUSY if the tty has a display already.
 */
#define VFD_IOC_ATTACH		_IOWR('v', 0xfd, struct vfd_attach)

#endif
