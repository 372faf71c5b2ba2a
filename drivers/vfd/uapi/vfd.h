/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What programs need to attach a display to a tty, and to use its layers and its raw node. */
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
#define VFD_ATTACH_EURO		0x4	/* use the code page with the euro sign */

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

/* How many files may have a display's -top node open for writing, and how many its -bottom node */
#define VFD_MAX_LAYERS		16

/*
 * For a bottom layer. STANDS_IN: its first write clears the base, it lies above all other bottom
 * layers, and it ends when the base is next written. UNDERMOST: it lies below those without this.
 */
#define VFD_SETUP_STANDS_IN	0x1
#define VFD_SETUP_UNDERMOST	0x2
/* Report VFD_LAYER_BASE_WRITTEN. */
#define VFD_SETUP_WATCH_BASE	0x4

/**
 * struct vfd_layer_setup - how a layer is to behave
 * @flags: VFD_SETUP_*
 * @name: unless this is empty, the layer ends when a newer one of the same name is first written
 */
struct vfd_layer_setup {
	__u32 flags;
	char name[28];
};

/**
 * struct vfd_layer_picture - a picture that fills a graphic module
 * @dots: the address of its columns, from the left. A column is whole bytes, with bit 7 of the
 *	first on top. A set bit is a lit dot.
 * @width: in dots, which must be the module's
 * @height: in dots, which must be the module's
 */
struct vfd_layer_picture {
	__u64 dots;
	__u32 width;
	__u32 height;
};

/* What holds now */
#define VFD_LAYER_SEEN		0x01	/* the layer is on the glass */
#define VFD_LAYER_ENDED		0x02	/* it has been replaced, and will never be seen again */
#define VFD_LAYER_RAW		0x04	/* the glass shows what raw commands have drawn */
/* What has happened since the last VFD_IOC_LAYER_NEWS */
#define VFD_LAYER_BASE_WRITTEN	0x10
#define VFD_LAYER_NEW_FONT	0x20	/* the text has another size, and has been cleared */

/* For /dev/vfdN-top and /dev/vfdN-bottom. Documentation/ABI/testing/dev-vfd describes them. */
#define VFD_IOC_LAYER_SETUP	_IOW('v', 0xfa, struct vfd_layer_setup)
#define VFD_IOC_LAYER_PICTURE	_IOW('v', 0xfb, struct vfd_layer_picture)
#define VFD_IOC_LAYER_NEWS	_IOR('v', 0xfc, __u32)

#endif
