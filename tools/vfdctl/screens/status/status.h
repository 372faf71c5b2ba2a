/* SPDX-License-Identifier: GPL-2.0 */
/* The status screen. */
#ifndef VFDCTL_STATUS_H
#define VFDCTL_STATUS_H

#include <getopt.h>

#include "screens/status/readings.h"

/**
 * struct status_request - what the command line or the file asks for
 * @name: of the display, or NULL for the only one
 * @topics: what to show, in order
 * @topic_count: of @topics, or 0 for all
 * @page_ms: how long a page stays, or 0 for the default
 * @wait: start even if the display is not there yet
 */
struct status_request {
	const char *name;
	enum topic topics[TOPICS];
	size_t topic_count;
	unsigned int page_ms;
	bool wait;
};

extern const struct option status_options[];

void status_take_option(void *request, int option, const char *argument);
void status_read_file(struct status_request *request);
void status_run(const struct status_request *request);

#endif
