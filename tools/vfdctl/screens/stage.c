// SPDX-License-Identifier: GPL-2.0
/* A running screen's place on a display, which it finds again after a replug. */

#include <err.h>
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "cli/signals.h"
#include "screens/stage.h"

/* A new node is usable only once udev has given it to the group video, so just try again. */
#define RETRY_MS	1000

static void open_layer(struct stage *stage)
{
	struct display display;

	display_find(&display, stage->display_name);
	layer_open_bottom(&stage->layer, &display, stage->layer_name, stage->flags);
	stage->layer.news = VFD_LAYER_NEW_FONT;
}

void stage_start(struct stage *stage, bool wait)
{
	stage->layer.fd = -1;
	stage->signals = catch_signals();
	if (wait)
		return;
	open_layer(stage);
	stage_step_aside(stage);
}

void stage_step_aside(struct stage *stage)
{
	if (stage->layer.fd >= 0)
		layer_close(&stage->layer);
	stage->layer.news = 0;
}

static void try_step(struct stage *stage, void (*step)(void *stage))
{
	char *error = error_of(step, stage);

	if (!error)
		return;
	if (!stage->missing)
		warnx("waiting for the display: %s", error);
	stage->missing = true;
	stage_step_aside(stage);
	stage->next = monotonic_ms() + RETRY_MS;
	free(error);
}

static void draw_step(void *data)
{
	struct stage *stage = data;

	if (stage->layer.fd < 0)
		open_layer(stage);
	stage->next = stage->draw(&stage->layer, stage->data);
	stage->layer.news &= ~VFD_LAYER_NEW_FONT;
	stage->missing = false;
}

int64_t stage_show(struct stage *stage)
{
	try_step(stage, draw_step);
	return stage->next;
}

static void news_step(void *data)
{
	struct stage *stage = data;

	layer_take_news(&stage->layer);
}

bool stage_wait(struct stage *stage, int64_t until, const int *files, size_t count)
{
	enum { NEWS, STOP, OWN_FILES };
	struct pollfd events[OWN_FILES + STAGE_FILES_MAX] = {
		[NEWS] = { stage->layer.fd, POLLPRI, 0 },
		[STOP] = { stage->signals, POLLIN, 0 },
	};
	int64_t left = until - monotonic_ms();

	for (size_t i = 0; i < count; i++)
		events[OWN_FILES + i] = (struct pollfd){ files[i], POLLIN, 0 };
	if (poll(events, OWN_FILES + count, MIN(MAX(left, 0), INT_MAX)) < 0 && errno != EINTR)
		die("cannot wait: %m");
	if (events[NEWS].revents)
		try_step(stage, news_step);
	return !events[STOP].revents && !(stage->layer.news & VFD_LAYER_ENDED);
}
