/* SPDX-License-Identifier: GPL-2.0 */
/* Shows on a display what a program sends to a pseudo-terminal. */
#ifndef VFDCTL_BRIDGE_H
#define VFDCTL_BRIDGE_H

#include <getopt.h>
#include <stdbool.h>

/**
 * struct bridge_request - what the command line or the file asks for
 * @name: of the display, or NULL for the only one
 * @font: to choose on the display, or NULL
 * @protocol: what the program speaks, or NULL for Matrix Orbital's
 * @wait: start even if the display is not there yet
 */
struct bridge_request {
	const char *name, *font;
	const struct protocol *protocol;
	bool wait;
};

extern const struct option bridge_options[];

void bridge_take_option(void *request, int option, const char *argument);
void bridge_read_file(struct bridge_request *request);
void bridge_run(const struct bridge_request *request, const char *link);

#endif
