// SPDX-License-Identifier: GPL-2.0
/* Cuts what has been sent into events. These functions are called only while tracing is on. */

#include <linux/minmax.h>

#define CREATE_TRACE_POINTS
#include "trace.h"

/* An event is printed into one page, so a longer command takes several. */
#define EVENT_BYTES	256U

void vfd_trace_command(unsigned int index, const u8 *data, size_t len, unsigned int flags,
		       int result)
{
	for (; len > EVENT_BYTES; len -= EVENT_BYTES, data += EVENT_BYTES)
		trace_vfd_send(index, data, EVENT_BYTES, flags | VFD_CMD_MORE, result);
	trace_vfd_send(index, data, len, flags, result);
}

static unsigned int command_end(const struct vfd_plan *plan, unsigned int start, unsigned int limit)
{
	unsigned int end = start + 1;

	while (end < limit && !vfd_plan_starts_at(plan, end))
		end++;
	return end;
}

/* A run of commands of one byte each, such as the characters of a word, is one event. */
void vfd_trace_burst(unsigned int index, const struct vfd_plan *plan,
		     const struct vfd_burst *burst, unsigned int offset, int result)
{
	unsigned int limit = offset + burst->len;

	while (offset < limit) {
		unsigned int end = command_end(plan, offset, limit);
		bool is_run = end == offset + 1;

		while (is_run && end < limit && command_end(plan, end, limit) == end + 1)
			end++;
		vfd_trace_command(index, &plan->bytes[offset], end - offset, burst->flags, result);
		offset = end;
	}
}

void vfd_trace_reply(unsigned int index, const u8 *data, size_t len)
{
	for (size_t at = 0; at < len; at += EVENT_BYTES)
		trace_vfd_reply(index, &data[at], min_t(size_t, len - at, EVENT_BYTES));
}
