// SPDX-License-Identifier: GPL-2.0
/* The status screen: its options, and its turning of pages. */

#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "config/file.h"
#include "screens/stage.h"
#include "screens/status/pages.h"
#include "screens/status/status.h"

#define PAGE_MS		5000
#define REFRESH_MS	2500

const struct option status_options[] = {
	{ "pages", required_argument, NULL, 'p' },
	{ "seconds", required_argument, NULL, 's' },
	{ "wait", no_argument, NULL, 'w' },
	HELP_OPTION,
	{ }
};

static void parse_topics(struct status_request *request, const char *list)
{
	static const char *const names[TOPICS + 1] = {
		[TOPIC_HOST] = "host", [TOPIC_NETWORK] = "network", [TOPIC_LOAD] = "load",
		[TOPIC_MEMORY] = "memory", [TOPIC_DISKS] = "disks",
		[TOPIC_TEMPERATURES] = "temperatures",
	};
	char *copy = must(strdup(list));
	bool taken[TOPICS] = { };

	request->topic_count = 0;
	for (char *word = strtok(copy, ", "); word; word = strtok(NULL, ", ")) {
		enum topic topic = parse_choice("each of --pages", word, names);

		if (!taken[topic])
			request->topics[request->topic_count++] = topic;
		taken[topic] = true;
	}
	free(copy);
	if (!request->topic_count)
		bad_usage("--pages needs a list, such as host,disks");
}

/* Takes one of status_options, or with 0 the display's name. */
void status_take_option(void *data, int option, const char *argument)
{
	struct status_request *request = data;

	if (option == 'p')
		parse_topics(request, argument);
	else if (option == 's')
		request->page_ms = parse_seconds("--seconds", argument);
	else if (option == 'w')
		request->wait = true;
	else
		take_display_name(&request->name, argument);
}

void status_read_file(struct status_request *request)
{
	config_take_file("status.conf", status_options, status_take_option, request,
			 sizeof(*request));
}

struct status {
	const struct status_request *request;
	int64_t start;
};

static int64_t draw_status(struct layer *layer, void *data)
{
	struct status *status = data;
	const struct status_request *request = status->request;
	unsigned int page_ms = request->page_ms ?: PAGE_MS;
	struct readings readings = { };
	int64_t now, turns;

	for (size_t i = 0; i < (request->topic_count ?: TOPICS); i++)
		readings_take(&readings, request->topic_count ? request->topics[i] : i);
	now = monotonic_ms();
	status->start = status->start ?: now;
	turns = (now - status->start) / page_ms;
	pages_show(layer, &readings, turns);
	free(readings.all);
	return MIN(now + REFRESH_MS, status->start + (turns + 1) * page_ms);
}

void status_run(const struct status_request *request)
{
	struct status status = { .request = request };
	struct stage stage = {
		.display_name = request->name,
		.layer_name = "vfdctl status",
		.flags = VFD_SETUP_UNDERMOST,
		.draw = draw_status,
		.data = &status,
	};
	int64_t next;

	stage_start(&stage, request->wait);
	do {
		next = stage_show(&stage);
	} while (stage_wait(&stage, next, NULL, 0));
}
