// SPDX-License-Identifier: GPL-2.0
/* The schedule's transitions, and the two decisions that follow from it. */

#include <linux/minmax.h>

#include "schedule.h"

#define HOLD_LIMIT_MS	100
#define SHORT_HOLD_MS	25
#define BACKOFF_MIN_MS	50U
#define BACKOFF_MAX_MS	2000U

static enum vfd_pace pace_after(enum vfd_pace pace, enum vfd_event event)
{
	if (pace == VFD_STOPPED || event == VFD_ON_STOP)
		return VFD_STOPPED;
	if (event == VFD_ON_PARK || (pace == VFD_PARKED && event != VFD_ON_RUN))
		return VFD_PARKED;
	if (event == VFD_ON_RUN || event == VFD_ON_DEMAND)
		return VFD_URGENT;
	if (event == VFD_ON_SNAPSHOT || pace == VFD_HOLDING)
		return VFD_READY;
	return pace;
}

void vfd_schedule_event(struct vfd_schedule *schedule, enum vfd_event event)
{
	schedule->pace = pace_after(schedule->pace, event);
	schedule->changed = event != VFD_ON_SNAPSHOT;

	/* The module has to be started before anything else. */
	if (event == VFD_ON_RUN)
		schedule->last = VFD_TASK_NONE;
}

/*
 * Notes a change, and holds it back for @ms or until the next. Short holds in a row have a limit.
 * A long one is for a cleared screen, which is the worst moment to end a row of holds.
 */
void vfd_schedule_hold(struct vfd_schedule *schedule, ktime_t now, unsigned int ms)
{
	schedule->changed = true;
	if (schedule->pace == VFD_READY) {
		schedule->pace = VFD_HOLDING;
		schedule->hold_limit = ktime_add_ms(now, HOLD_LIMIT_MS);
	}
	if (schedule->pace != VFD_HOLDING)
		return;
	schedule->until = ktime_add_ms(now, ms);
	if (ms <= SHORT_HOLD_MS)
		schedule->until = min(schedule->until, schedule->hold_limit);
}

/* After a failure the next task is an update, which brings the module back in step. */
void vfd_schedule_result(struct vfd_schedule *schedule, ktime_t now, enum vfd_task task, bool ok)
{
	if (ok) {
		schedule->last = task;
		schedule->backoff_ms = 0;
		return;
	}
	schedule->last = VFD_TASK_NONE;
	schedule->changed = true;
	schedule->backoff_ms = clamp(2 * schedule->backoff_ms, BACKOFF_MIN_MS, BACKOFF_MAX_MS);
	if (schedule->pace == VFD_READY || schedule->pace == VFD_HOLDING) {
		schedule->pace = VFD_BACKING_OFF;
		schedule->until = ktime_add_ms(now, schedule->backoff_ms);
	}
}

/* Returns KTIME_MAX if there is nothing to wait for. */
ktime_t vfd_next_run(const struct vfd_schedule *schedule)
{
	if (schedule->pace == VFD_PARKED || schedule->pace == VFD_STOPPED)
		return KTIME_MAX;
	if (schedule->pace == VFD_HOLDING || schedule->pace == VFD_BACKING_OFF)
		return schedule->until;
	if (schedule->changed || schedule->command)
		return 0;
	return min(schedule->light_at, schedule->repair_at);
}

enum vfd_task vfd_next_task(const struct vfd_schedule *schedule, ktime_t now)
{
	if (now < vfd_next_run(schedule))
		return VFD_TASK_NONE;
	if (schedule->command)
		return VFD_TASK_COMMAND;
	if (!schedule->changed && now < schedule->light_at)
		return VFD_TASK_REPAIR;
	if (schedule->last == VFD_TASK_UPDATE &&
	    now >= max(schedule->repair_at, schedule->overdue_at))
		return VFD_TASK_REPAIR;
	return VFD_TASK_UPDATE;
}
