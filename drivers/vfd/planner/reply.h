/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the firmware's version among the bytes that a module sends. */
#ifndef VFD_REPLY_H
#define VFD_REPLY_H

#include <linux/types.h>

#define VFD_VERSION_LEN		5

/* Starts zeroed. @version is empty until one has arrived whole. */
struct vfd_reply {
	bool started;
	u8 len;
	char partial[VFD_VERSION_LEN];
	char version[VFD_VERSION_LEN + 1];
};

bool vfd_reply_parse(struct vfd_reply *reply, const u8 *data, size_t len);

#endif
