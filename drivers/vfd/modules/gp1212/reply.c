// SPDX-License-Identifier: GPL-2.0
/* Futaba GP1212A02A: the version comes as STX, five characters and ETX (4-5-9). */

#include <linux/string.h>

#include "gp1212.h"

#define STX	0x02
#define ETX	0x03

/* Returns whether a version has arrived whole. */
bool gp1212_parse_reply(struct vfd_reply *reply, const u8 *data, size_t len)
{
	bool whole = false;

	for (size_t i = 0; i < len; i++) {
		u8 byte = data[i];

		if (reply->started && reply->len < VFD_VERSION_LEN && byte > ' ' && byte <= '~') {
			reply->partial[reply->len++] = byte;
			continue;
		}
		if (reply->len == VFD_VERSION_LEN && byte == ETX) {
			memcpy(reply->version, reply->partial, VFD_VERSION_LEN);
			whole = true;
		}
		reply->started = byte == STX;
		reply->len = 0;
	}
	return whole;
}
