/* SPDX-License-Identifier: GPL-2.0 */
/* The plain data that users give the engine, and get from it. */
#ifndef VFD_SETTINGS_H
#define VFD_SETTINGS_H

#include <linux/types.h>

/* Documentation/ABI describes each of them, as an attribute or as a file in debugfs. */
struct vfd_settings {
	unsigned int repair_seconds;
	unsigned int idle_seconds;
	unsigned int wait_percent;
	bool plain;
	bool proven;
};

struct vfd_counts {
	unsigned long bytes;
	unsigned long commands;
	unsigned long errors;
	unsigned long transfers;
	unsigned long repairs;
};

/* Takes the module's replies to raw commands, in any context. */
struct vfd_listener {
	void (*receive)(struct vfd_listener *listener, const u8 *data, size_t len);
};

#endif
