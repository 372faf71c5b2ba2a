// SPDX-License-Identifier: GPL-2.0
/* Fuzzes the reply parser: any bytes, in any pieces, give a version that they contain, or none. */

#include <assert.h>

#include "../../drivers/vfd/planner/reply.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct vfd_reply whole = {}, pieces = {};
	char framed[VFD_VERSION_LEN + 2] = { 0x02 };

	vfd_reply_parse(&whole, data, size);
	for (size_t at = 0, len; at < size; at += len) {
		len = min(size - at, 1UL + data[at] % 7);
		vfd_reply_parse(&pieces, &data[at], len);
	}
	assert(!strcmp(whole.version, pieces.version));

	if (*whole.version) {
		memcpy(&framed[1], whole.version, VFD_VERSION_LEN);
		framed[VFD_VERSION_LEN + 1] = 0x03;
		assert(strlen(whole.version) == VFD_VERSION_LEN);
		assert(memmem(data, size, framed, sizeof(framed)));
	}

	/* Whatever came before, the next good reply is understood. */
	vfd_reply_parse(&whole, (const u8 *)"\00212.34\003", VFD_VERSION_LEN + 2);
	assert(!strcmp(whole.version, "12.34"));
	return 0;
}
