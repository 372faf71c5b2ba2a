// SPDX-License-Identifier: GPL-2.0
/* Keeps what removed displays have left, for whoever binds next. */

#include <linux/delay.h>
#include <linux/slab.h>

#include "engine.h"
#include "leftover.h"

struct entry {
	struct list_head list;
	char place[VFD_PLACE_SIZE];
	struct vfd_leftover leftover;
};

static DEFINE_MUTEX(entries_lock);
static LIST_HEAD(entries);

/* No signal ends this, since the tube would pay for it. It is 10 s at most. */
static void wait_until(ktime_t when)
{
	s64 ms = ktime_ms_delta(when, ktime_get_boottime());

	if (ms > 0)
		msleep(ms);
}

void vfd_leftover_put(const char *place, struct vfd_leftover leftover)
{
	struct entry *entry;

	if (!leftover.switch_at && !leftover.filler_owed)
		return;
	entry = kzalloc(sizeof(*entry), GFP_KERNEL);
	if (!entry) {
		wait_until(leftover.switch_at);
		return;
	}
	strscpy(entry->place, place, sizeof(entry->place));
	entry->leftover = leftover;
	mutex_lock(&entries_lock);
	list_add(&entry->list, &entries);
	mutex_unlock(&entries_lock);
}

/* This also drops the entries that have run out. */
struct vfd_leftover vfd_leftover_take(const char *place)
{
	struct vfd_leftover found = {};
	struct entry *entry, *next;

	mutex_lock(&entries_lock);
	list_for_each_entry_safe(entry, next, &entries, list) {
		if (entry->leftover.switch_at <= ktime_get_boottime())
			entry->leftover.switch_at = 0;
		if (!strcmp(place, entry->place))
			found = entry->leftover;
		else if (entry->leftover.switch_at || entry->leftover.filler_owed)
			continue;
		list_del(&entry->list);
		kfree(entry);
	}
	mutex_unlock(&entries_lock);
	return found;
}

/* A driver that is loaded again knows nothing of these tubes, so their time must have run out. */
void vfd_engine_exit(void)
{
	struct entry *entry, *next;

	list_for_each_entry_safe(entry, next, &entries, list) {
		wait_until(entry->leftover.switch_at);
		kfree(entry);
	}
}
