/* SPDX-License-Identifier: GPL-2.0 */
/* The engine brings one module to what its owner, the core, wishes. Only it uses the bus. */
#ifndef VFD_ENGINE_H
#define VFD_ENGINE_H

#include <linux/completion.h>
#include <linux/kref.h>

#include "bus.h"
#include "settings.h"

/* All that is wanted but the content. With @raw, the content is left as raw commands made it. */
struct vfd_wish {
	struct vfd_settings settings;
	bool raw;
	bool blanked;
	u8 level;
};

/**
 * struct vfd_owner - what the engine gets from the display, which outlives it
 * @dev: for messages, and for the hooks
 * @index: the display's number, for the trace
 * @lock: guards the wanted state and the engine's schedule. The hooks are called with it held.
 * @spec: the module
 * @counts: the engine keeps them
 * @snapshot: copies the wanted state. @content starts zeroed, and gets what raw content covers.
 * @drawing: returns whether a newer picture is about to be committed
 */
struct vfd_owner {
	struct device *dev;
	unsigned int index;
	struct mutex *lock;	/* see above */
	const struct vfd_spec *spec;
	struct vfd_counts *counts;
	void (*snapshot)(struct device *dev, struct vfd_wish *wish, struct vfd_content *content);
	bool (*drawing)(struct device *dev);
};

/*
 * A raw command. Its sender and the engine each hold a reference. @result is valid once @done, and
 * -ECANCELED means that none of it was sent.
 */
struct vfd_raw_command {
	struct kref ref;
	struct completion done;
	int result;
	unsigned int flags;
	size_t len;
	u8 data[];
};

void vfd_raw_command_put(struct vfd_raw_command *command);
void vfd_engine_exit(void);

/* Only one of these at a time. An engine starts parked. */
struct vfd_engine *vfd_engine_alloc(struct vfd_bus *bus, const struct vfd_owner *owner);
void vfd_engine_run(struct vfd_engine *engine);
void vfd_engine_park(struct vfd_engine *engine);
void vfd_engine_park_lit(struct vfd_engine *engine);
void vfd_engine_stop(struct vfd_engine *engine);

/* With the owner's lock held */
void vfd_engine_change(struct vfd_engine *engine, unsigned int hold_ms);
void vfd_engine_end_idle(struct vfd_engine *engine);
void vfd_engine_repaint(struct vfd_engine *engine);
bool vfd_engine_queue(struct vfd_engine *engine, struct vfd_raw_command *command);

/* Without it */
int vfd_engine_sync(struct vfd_engine *engine);
int vfd_engine_version(struct vfd_engine *engine, char *version);
void vfd_engine_listen(struct vfd_engine *engine, struct vfd_listener *listener);

#endif
