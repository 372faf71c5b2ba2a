/* SPDX-License-Identifier: GPL-2.0 */
/* Tracepoints for all that goes to a module and comes from it. "vfdctl trace" prints them. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM vfd

#if !defined(VFD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define VFD_TRACE_H

#include <linux/tracepoint.h>

#include "../planner/plan.h"

TRACE_EVENT(vfd_send,
	TP_PROTO(unsigned int index, const u8 *data, size_t len, unsigned int flags, int result),
	TP_ARGS(index, data, len, flags, result),
	TP_STRUCT__entry(
		__field(unsigned int, index)
		__field(unsigned int, flags)
		__field(int, result)
		__dynamic_array(u8, data, len)
	),
	TP_fast_assign(
		__entry->index = index;
		__entry->flags = flags;
		__entry->result = result;
		memcpy(__get_dynamic_array(data), data, len);
	),
	TP_printk("vfd%u send %s%s%s%s result=%d", __entry->index,
		  __entry->flags & VFD_CMD_DATA ? "register " : "",
		  __entry->flags & VFD_CMD_NIBBLE ? "nibble " : "",
		  __entry->flags & VFD_CMD_MORE ? "more " : "",
		  __print_hex(__get_dynamic_array(data), __get_dynamic_array_len(data)),
		  __entry->result)
);

TRACE_EVENT(vfd_reply,
	TP_PROTO(unsigned int index, const u8 *data, size_t len),
	TP_ARGS(index, data, len),
	TP_STRUCT__entry(
		__field(unsigned int, index)
		__dynamic_array(u8, data, len)
	),
	TP_fast_assign(
		__entry->index = index;
		memcpy(__get_dynamic_array(data), data, len);
	),
	TP_printk("vfd%u reply %s", __entry->index,
		  __print_hex(__get_dynamic_array(data), __get_dynamic_array_len(data)))
);

TRACE_EVENT(vfd_reset,
	TP_PROTO(unsigned int index),
	TP_ARGS(index),
	TP_STRUCT__entry(
		__field(unsigned int, index)
	),
	TP_fast_assign(
		__entry->index = index;
	),
	TP_printk("vfd%u reset", __entry->index)
);

void vfd_trace_command(unsigned int index, const u8 *data, size_t len, unsigned int flags,
		       int result);
void vfd_trace_burst(unsigned int index, const struct vfd_plan *plan,
		     const struct vfd_burst *burst, unsigned int offset, int result);
void vfd_trace_reply(unsigned int index, const u8 *data, size_t len);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
