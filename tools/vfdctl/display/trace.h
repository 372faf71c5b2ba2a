/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's tracepoints, read through an instance of tracefs that is this program's alone. */
#ifndef VFDCTL_TRACE_H
#define VFDCTL_TRACE_H

#include <stdio.h>

#include "display/display.h"

#define TRACE_LINE_MAX	4096

/**
 * struct trace - a running trace
 * @fd: can be polled for events
 * @pending: the start of a line that has not been read whole
 * @length: of that
 */
struct trace {
	int fd;
	char pending[TRACE_LINE_MAX];
	size_t length;
};

/* Only one at a time, which ends with the program. An error ends the program. */
void trace_start(struct trace *trace, const struct display *display);
/* Prints what a replay needs to know of the display, as a comment. */
void trace_print_heading(const struct display *display, FILE *out);
/* Prints the events that have come, and does not wait for more. */
void trace_print(struct trace *trace, FILE *out);

#endif
