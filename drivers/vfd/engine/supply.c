// SPDX-License-Identifier: GPL-2.0
/* Remembers tubes that went off just before their display was removed, for whoever binds next. */

#include <linux/delay.h>
#include <linux/slab.h>

#include "saver.h"

struct resting_tube {
	struct list_head list;
	char place[VFD_PLACE_SIZE];
	ktime_t switch_at;
};

static DEFINE_MUTEX(resting_lock);
static LIST_HEAD(resting_tubes);

static void wait_until(ktime_t when)
{
	s64 ms = ktime_ms_delta(when, ktime_get_boottime());

	if (ms > 0)
		msleep_interruptible(ms);
}

void vfd_supply_remember(const char *place, ktime_t switch_at)
{
	struct resting_tube *tube = kzalloc(sizeof(*tube), GFP_KERNEL);

	if (!tube) {
		wait_until(switch_at);
		return;
	}
	strscpy(tube->place, place, sizeof(tube->place));
	tube->switch_at = switch_at;
	mutex_lock(&resting_lock);
	list_add(&tube->list, &resting_tubes);
	mutex_unlock(&resting_lock);
}

/* Returns when the tube at @place, or with NULL the last of all, may come on; 0 if it may now. */
ktime_t vfd_supply_recall(const char *place)
{
	ktime_t now = ktime_get_boottime(), switch_at = 0;
	struct resting_tube *tube, *next;

	mutex_lock(&resting_lock);
	list_for_each_entry_safe(tube, next, &resting_tubes, list) {
		if (now < tube->switch_at) {
			if (place && strcmp(place, tube->place))
				continue;
			switch_at = max(switch_at, tube->switch_at);
		}
		list_del(&tube->list);
		kfree(tube);
	}
	mutex_unlock(&resting_lock);
	return switch_at;
}

/* A driver that is loaded again knows nothing of these tubes, so their time must have run out. */
void vfd_engine_exit(void)
{
	wait_until(vfd_supply_recall(NULL));
}
