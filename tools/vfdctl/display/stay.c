// SPDX-License-Identifier: GPL-2.0
/* Keeping the program running for as long as its layer is wanted. */

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <time.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/signals.h"
#include "display/layer.h"

int64_t monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000) + now.tv_nsec / 1000000;
}

/*
 * Unless the program is to stay in the @foreground, its caller gets control back: at once for a
 * pop-up, and else when the module shows the first frame. A pop-up's time counts from then.
 */
void layer_stay(struct layer *layer, bool foreground)
{
	if (!foreground && !layer->pop_up_ms)
		layer_sync(layer);
	if (!foreground && daemon(0, 0))
		die("cannot go on in the background: %m");
	if (layer->pop_up_ms) {
		layer_sync(layer);
		layer->until = monotonic_ms() + layer->pop_up_ms;
	}
	layer->signals = catch_signals();
}

/*
 * Waits for news of the layer, or until monotonic_ms() is @ms. Returns false if the program is to
 * end, because of a signal, because its time is up, or because its layer has been replaced.
 */
bool layer_wait(struct layer *layer, int64_t ms)
{
	struct pollfd events[] = { { layer->fd, POLLPRI, 0 }, { layer->signals, POLLIN, 0 } };
	const struct pollfd *news = &events[0], *stop = &events[1];
	int64_t left = MIN(ms, layer->until) - monotonic_ms();

	if (poll(events, ARRAY_SIZE(events), MIN(MAX(left, 0), INT_MAX)) < 0 && errno != EINTR)
		die("cannot watch %s: %m", layer->path);
	if (news->revents)
		layer_take_news(layer);
	return !stop->revents && !(layer->news & VFD_LAYER_ENDED) && monotonic_ms() < layer->until;
}

/* The same, but other news does not end the wait. */
bool layer_wait_until(struct layer *layer, int64_t ms)
{
	do {
		if (!layer_wait(layer, ms))
			return false;
	} while (monotonic_ms() < ms);
	return true;
}

/* For what stands still: waits until the module has it, and keeps a pop-up up for its time. */
void layer_finish(struct layer *layer, bool foreground)
{
	if (!layer->pop_up_ms) {
		layer_sync(layer);
		return;
	}
	layer_stay(layer, foreground);
	layer_wait_until(layer, NEVER);
}
