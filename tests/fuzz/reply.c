// SPDX-License-Identifier: GPL-2.0
/* Fuzzes the reply parsers: any bytes, in any pieces, give a version that they contain, or none. */

#include <assert.h>

#include "../../drivers/vfd/modules/rows.h"

static void parse_both_ways(const struct vfd_model *model, struct vfd_reply *whole, const u8 *data,
			    size_t size)
{
	struct vfd_reply pieces = {};

	model->parse_reply(whole, data, size);
	for (size_t at = 0, len; at < size; at += len) {
		len = min(size - at, 1UL + data[at] % 7);
		model->parse_reply(&pieces, &data[at], len);
	}
	assert(!strcmp(whole->version, pieces.version));
	assert(memmem(data, size, whole->version, strlen(whole->version)));
}

static void check_gp1212(struct vfd_reply *whole, const u8 *data, size_t size)
{
	char framed[VFD_VERSION_LEN + 2] = { 0x02 };

	if (*whole->version) {
		memcpy(&framed[1], whole->version, VFD_VERSION_LEN);
		framed[VFD_VERSION_LEN + 1] = 0x03;
		assert(strlen(whole->version) == VFD_VERSION_LEN);
		assert(memmem(data, size, framed, sizeof(framed)));
	}

	/* Whatever came before, the next good reply is understood. */
	vfd_gp1212.parse_reply(whole, (const u8 *)"\00212.34\003", VFD_VERSION_LEN + 2);
	assert(!strcmp(whole->version, "12.34"));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	for (const struct vfd_row *row = vfd_rows; row < &vfd_rows[VFD_ROWS]; row++) {
		struct vfd_reply whole = {};

		if (row->model->parse_reply)
			parse_both_ways(row->model, &whole, data, size);
		if (row->model == &vfd_gp1212)
			check_gp1212(&whole, data, size);
	}
	return 0;
}
