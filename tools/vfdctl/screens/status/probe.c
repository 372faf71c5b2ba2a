// SPDX-License-Identifier: GPL-2.0
/* Readings that a device or a server may take for ever to give. */

#include <poll.h>
#include <stdlib.h>

#include "screens/status/readings.h"

#define PERIOD_MS	15000
/* Only the first readings are waited for, so that the first page is whole. */
#define FIRST_WAIT_MS	300
#define HUNG_MS		5000

static void collect_readings(struct probe *probe, int64_t until)
{
	while (probe->errand.pid) {
		struct pollfd news = { probe->errand.fd, POLLIN, 0 };
		int64_t left = until - monotonic_ms();
		struct reading reading;

		if (left > 0)
			poll(&news, 1, left);
		switch (errand_receive(&probe->errand, &reading, sizeof(reading))) {
		case ERRAND_BUSY:
			return;
		case ERRAND_MESSAGE:
			readings_add(&probe->coming, reading);
			break;
		case ERRAND_OVER:
			free(probe->known.all);
			probe->known = probe->coming;
			probe->coming = (struct readings){ };
			break;
		}
	}
}

/* A probe that hangs is not started again, so there is never more than one process for it. */
bool probe_take(struct probe *probe, struct readings *readings, void (*measure)(const void *data),
		const void *data)
{
	int64_t now = monotonic_ms();
	bool first = !probe->started;

	collect_readings(probe, now);
	if (!probe->errand.pid && (first || now - probe->started >= PERIOD_MS)) {
		errand_start(&probe->errand, measure, data);
		probe->started = now;
	}
	if (first)
		collect_readings(probe, now + FIRST_WAIT_MS);
	if (probe->errand.pid && now - probe->started >= HUNG_MS)
		return false;
	for (size_t i = 0; i < probe->known.count; i++)
		readings_add(readings, probe->known.all[i]);
	return true;
}

void probe_free(struct probe *probe)
{
	errand_stop(&probe->errand);
	free(probe->coming.all);
	free(probe->known.all);
}
