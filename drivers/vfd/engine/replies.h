/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes from the module: the answer to the engine's query, or else a listener's. */
#ifndef VFD_REPLIES_H
#define VFD_REPLIES_H

#include <linux/wait.h>

#include "bus.h"
#include "settings.h"

/* How long a module gets to answer */
#define VFD_REPLY_MS	250

/**
 * struct vfd_replies - may be used in interrupt context
 * @index: the display's number, for the trace
 * @model: knows an answer when it sees one
 * @wait: for the answer
 * @lock: guards the members below
 * @expected: a query has gone out, and has no answer yet
 * @parser: has the version, once the module has answered
 * @listener: may be NULL
 */
struct vfd_replies {
	unsigned int index;
	const struct vfd_model *model;
	wait_queue_head_t wait;
	spinlock_t lock;	/* see above */
	bool expected;
	struct vfd_reply parser;
	struct vfd_listener *listener;
};

void vfd_replies_connect(struct vfd_bus *bus, struct vfd_replies *replies);
void vfd_replies_listen(struct vfd_replies *replies, struct vfd_listener *listener);
bool vfd_replies_expect(struct vfd_replies *replies, bool expected);
void vfd_replies_wait(struct vfd_replies *replies);
bool vfd_replies_version(struct vfd_replies *replies, char *version);

#endif
