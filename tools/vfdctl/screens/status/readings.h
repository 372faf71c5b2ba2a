/* SPDX-License-Identifier: GPL-2.0 */
/* What the status screen knows of the machine. */
#ifndef VFDCTL_READINGS_H
#define VFDCTL_READINGS_H

#include "cli/errand.h"
#include "display/layer.h"

enum topic {
	TOPIC_HOST,
	TOPIC_NETWORK,
	TOPIC_LOAD,
	TOPIC_MEMORY,
	TOPIC_DISKS,
	TOPIC_TEMPERATURES,
	TOPICS
};

#define NO_BAR		(-1)
#define READING_TEXT	80

/**
 * struct reading - one fact
 * @topic: to which it belongs
 * @label: what it is about, such as the host's name or "Load"
 * @value: such as "up 3d 4h" or "52%"
 * @share: of its bar, or NO_BAR
 */
struct reading {
	enum topic topic;
	char label[READING_TEXT], value[READING_TEXT];
	double share;
};

/* Starts zeroed. The caller frees @all. */
struct readings {
	struct reading *all;
	size_t count;
};

/* readings.c. What the machine lacks adds nothing. */
void readings_take(struct readings *readings, enum topic topic);
__printf(4, 5) struct reading reading_new(enum topic topic, const char *label, double share,
					  const char *format, ...);
void readings_add(struct readings *readings, struct reading reading);

/**
 * struct probe - readings that a device or a server may take for ever to give. Starts zeroed.
 * @errand: is taking them
 * @started: when it was last started
 * @coming: what it has sent so far
 * @known: what the last errand that ended has sent
 */
struct probe {
	struct errand errand;
	int64_t started;
	struct readings coming, known;
};

/* probe.c. @measure calls errand_send() for each reading. Returns false if it hangs. */
bool probe_take(struct probe *probe, struct readings *readings, void (*measure)(const void *data),
		const void *data);
void probe_free(struct probe *probe);

/* disks.c and temperatures.c */
void read_disks(struct readings *readings);
void read_temperatures(struct readings *readings);

#endif
