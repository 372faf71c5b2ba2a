/* SPDX-License-Identifier: GPL-2.0 */
/* What the worker does now, and when it runs next. Pure functions; times count through suspend. */
#ifndef VFD_SCHEDULE_H
#define VFD_SCHEDULE_H

#include <linux/ktime.h>

enum vfd_pace {
	VFD_PARKED,		/* before the start, and during suspend */
	VFD_READY,		/* runs whenever something is due */
	VFD_HOLDING,		/* waits for the rest of a change */
	VFD_BACKING_OFF,	/* waits after an error */
	VFD_URGENT,		/* someone waits, so it neither holds nor backs off */
	VFD_STOPPED,		/* for good */
};

enum vfd_event {
	VFD_ON_RUN,
	VFD_ON_PARK,
	VFD_ON_STOP,
	VFD_ON_CHANGE,
	VFD_ON_DEMAND,		/* a change for which someone waits */
	VFD_ON_SNAPSHOT,
};

enum vfd_task {
	VFD_TASK_NONE,
	VFD_TASK_COMMAND,
	VFD_TASK_UPDATE,
	VFD_TASK_REPAIR,
};

/**
 * struct vfd_schedule - starts zeroed, which is parked
 * @pace: whether the worker may run
 * @until: the end of holding or backing off
 * @hold_limit: the latest end of holding
 * @backoff_ms: the last wait after an error, or 0 if the last task went well
 * @last: the last task, if it went well
 * @changed: the wanted state has changed since the last snapshot
 * @command: a raw command is queued
 * @light_at: when the light is to change by itself
 * @repair_at: when the next piece of a repair may go
 * @overdue_at: from when it takes turns with updates
 */
struct vfd_schedule {
	enum vfd_pace pace;
	ktime_t until;
	ktime_t hold_limit;
	unsigned int backoff_ms;
	enum vfd_task last;
	bool changed;
	bool command;
	ktime_t light_at;
	ktime_t repair_at;
	ktime_t overdue_at;
};

void vfd_schedule_event(struct vfd_schedule *schedule, enum vfd_event event);
void vfd_schedule_hold(struct vfd_schedule *schedule, ktime_t now, unsigned int ms);
void vfd_schedule_result(struct vfd_schedule *schedule, ktime_t now, enum vfd_task task, bool ok);
ktime_t vfd_next_run(const struct vfd_schedule *schedule);
enum vfd_task vfd_next_task(const struct vfd_schedule *schedule, ktime_t now);

#endif
