// SPDX-License-Identifier: GPL-2.0
/* Takes bytes from the module. Those that nobody waits for are dropped. */

#include <linux/export.h>
#include <linux/sched.h>

#include "replies.h"
#include "trace.h"

/* May be called in any context. */
void vfd_receive(struct vfd_bus *bus, const u8 *data, size_t len)
{
	struct vfd_replies *replies;
	unsigned long flags;

	spin_lock_irqsave(&bus->lock, flags);
	replies = bus->replies;
	if (replies) {
		if (trace_vfd_reply_enabled())
			vfd_trace_reply(replies->index, data, len);
		spin_lock(&replies->lock);
		if (replies->expected)
			WRITE_ONCE(replies->expected,
				   !replies->model->parse_reply(&replies->parser, data, len));
		else if (replies->listener)
			replies->listener->receive(replies->listener, data, len);
		spin_unlock(&replies->lock);
		wake_up(&replies->wait);
	}
	spin_unlock_irqrestore(&bus->lock, flags);
}
EXPORT_SYMBOL_GPL(vfd_receive);

/* With NULL, the bus delivers no more once this returns. */
void vfd_replies_connect(struct vfd_bus *bus, struct vfd_replies *replies)
{
	spin_lock_irq(&bus->lock);
	bus->replies = replies;
	spin_unlock_irq(&bus->lock);
}

void vfd_replies_listen(struct vfd_replies *replies, struct vfd_listener *listener)
{
	spin_lock_irq(&replies->lock);
	replies->listener = listener;
	spin_unlock_irq(&replies->lock);
}

/* Starts or ends the wait for an answer. Returns whether one was still missing. */
bool vfd_replies_expect(struct vfd_replies *replies, bool expected)
{
	bool missing;

	spin_lock_irq(&replies->lock);
	missing = replies->expected;
	WRITE_ONCE(replies->expected, expected);
	spin_unlock_irq(&replies->lock);
	return missing;
}

void vfd_replies_wait(struct vfd_replies *replies)
{
	wait_event_idle_timeout(replies->wait, !READ_ONCE(replies->expected),
				msecs_to_jiffies(VFD_REPLY_MS));
}

/* Copies VFD_VERSION_LEN characters and a NUL. Returns false if the module has never answered. */
bool vfd_replies_version(struct vfd_replies *replies, char *version)
{
	spin_lock_irq(&replies->lock);
	memcpy(version, replies->parser.version, sizeof(replies->parser.version));
	spin_unlock_irq(&replies->lock);
	return *version;
}
