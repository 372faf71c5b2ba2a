// SPDX-License-Identifier: GPL-2.0
/*
 * The work item, which is the one place from which a running display's wire is used.
 *
 * It does one task at a time. An update takes the newest wanted state, so a slow wire drops the
 * frames in between, and a display with nothing to do sets one timer.
 */

#include <linux/string.h>

#include "../compat.h"
#include "state.h"

/* The longest that a newer picture, which is on its way from a mapping, is waited for */
#define DRAWING_MS	20

/* Call it locked. */
void vfd_read_wish(struct vfd_engine *engine)
{
	memset(&engine->content, 0, sizeof(engine->content));
	engine->owner.snapshot(engine->owner.dev, &engine->wish, &engine->content);

	/* A command that was queued but never begun has drawn nothing. */
	if (!engine->link.needs_reset)
		engine->wish.raw = false;
}

static void take_snapshot(struct vfd_engine *engine, ktime_t now)
{
	struct vfd_content *content = &engine->content;
	bool was_proven = engine->wish.settings.proven;
	struct vfd_link *link = &engine->link;

	vfd_schedule_event(&engine->schedule, VFD_ON_SNAPSHOT);
	engine->taken = engine->wanted;
	vfd_read_wish(engine);

	/* A short cut that the unit does not take may have left it in any state. */
	if (was_proven && !engine->wish.settings.proven)
		vfd_link_forget(link);
	if (!engine->wish.raw && memcmp(&link->frame.content, content, sizeof(*content))) {
		memcpy(&link->frame.content, content, sizeof(*content));
		engine->end_idle = true;
	}
	if (engine->end_idle)
		engine->saver.active_at = now;
	engine->end_idle = false;
	engine->schedule.light_at = vfd_saver_apply(&engine->saver, &engine->wish, now,
						    &link->frame);

	if (engine->repaint) {
		/*
		 * A repaint sends only the usual amount of filler, so that it is quick. If a lost
		 * byte could need more than that, start a repair, which sends it in pieces.
		 */
		if (!link->wire.bus->acknowledged && !link->answers &&
		    link->plan.filler_needed > vfd_filler_len(link))
			engine->repair.extra_at = now;
		vfd_link_forget(link);
	}
	engine->repaint = false;
	WRITE_ONCE(link->wire.cut, VFD_CUT_NOTHING);
}

static int send_update(struct vfd_engine *engine)
{
	struct vfd_counts *counts = engine->owner.counts;
	struct vfd_link *link = &engine->link;
	unsigned long bytes = counts->bytes;
	int ret;

	if (link->state != VFD_IN_STEP) {
		engine->repair.phase = VFD_REPAIR_WAITING;
		engine->repair.began_at = ktime_get_boottime();
	}
	ret = engine->wish.raw ? vfd_link_light(link) : vfd_link_draw(link);
	if (ret)
		return ret;
	vfd_saver_sent(&engine->saver, ktime_get_boottime());
	if (counts->bytes != bytes)
		counts->transfers++;
	return 0;
}

static int send_task(struct vfd_engine *engine, enum vfd_task task,
		     const struct vfd_raw_command *command)
{
	if (task == VFD_TASK_COMMAND)
		return vfd_link_command(&engine->link, command->data, command->len, command->flags);
	if (task == VFD_TASK_REPAIR)
		return vfd_repair_piece(engine);
	return send_update(engine);
}

void vfd_finish_command(struct vfd_engine *engine, int result)
{
	engine->command->result = result;
	complete(&engine->command->done);
	vfd_raw_command_put(engine->command);
	engine->command = NULL;
	engine->schedule.command = false;
}

/* A line of the wrong polarity looks like a module that is busy for ever. */
static const char *polarity_hint(const struct vfd_bus *bus, int error)
{
	if (error == -ETIMEDOUT && bus->busy)
		return "; its busy line does not show ready: check the line's polarity";
	if (error == -ETIMEDOUT && bus->flow_control)
		return "; CTS does not show ready: check the line's polarity";
	return "";
}

static void publish_error(struct vfd_engine *engine, int error)
{
	/* Whoever syncs from now on waits for the recovery. */
	engine->wanted++;

	/* The driver's own cut is no fault. Some USB hosts give -ETIME for a silent device too. */
	if (READ_ONCE(engine->link.wire.cut) && (error == -ECANCELED || error == -ETIME))
		return;
	if (!engine->error)
		dev_warn_ratelimited(engine->owner.dev,
				     "cannot reach the module (%pe), retrying%s\n",
				     ERR_PTR(error), polarity_hint(engine->link.wire.bus, error));
	engine->error = error;
	WRITE_ONCE(engine->owner.counts->errors, engine->owner.counts->errors + 1);
}

static void publish_update(struct vfd_engine *engine, ktime_t now)
{
	const struct vfd_link *link = &engine->link;

	/* A display that should be lit may still be waiting for its supply. */
	if (link->frame.supply || !link->frame.level)
		WRITE_ONCE(engine->shown, engine->taken);

	/* A module that has just been switched on may have missed the start. */
	if (engine->error)
		engine->repair.extra_at = ktime_add_ms(now, link->wire.model->power_up_ms);
	engine->error = 0;

	if (engine->schedule.changed && engine->owner.drawing(engine->owner.dev))
		vfd_schedule_hold(&engine->schedule, now, DRAWING_MS);
}

static void publish_result(struct vfd_engine *engine, enum vfd_task task, int result)
{
	ktime_t now = ktime_get_boottime();

	if (engine->schedule.pace == VFD_STOPPED)
		return;
	vfd_schedule_result(&engine->schedule, now, task, !result);
	if (task == VFD_TASK_COMMAND)
		vfd_finish_command(engine, result);
	if (result)
		publish_error(engine, result);
	else if (task == VFD_TASK_UPDATE)
		publish_update(engine, now);
	vfd_repair_times(engine, &engine->schedule);
	wake_up_all(&engine->wait);
}

/* Call it locked, after any change to the schedule. */
void vfd_reschedule(struct vfd_engine *engine)
{
	ktime_t when = vfd_next_run(&engine->schedule);
	s64 ns = ktime_sub(when, ktime_get_boottime());

	lockdep_assert_held(engine->owner.lock);
	if (when != KTIME_MAX)
		mod_delayed_work(system_dfl_wq, &engine->work,
				 ns > 0 ? nsecs_to_jiffies(ns) + 1 : 0);
}

/* Does the task that is due, if any, and returns it. It drops the lock while it sends. */
static enum vfd_task run_task(struct vfd_engine *engine)
{
	const struct vfd_raw_command *command = engine->command;
	ktime_t now = ktime_get_boottime();
	enum vfd_task task = vfd_next_task(&engine->schedule, now);
	int result;

	if (task == VFD_TASK_NONE)
		return task;
	if (task == VFD_TASK_UPDATE)
		take_snapshot(engine, now);
	mutex_unlock(engine->owner.lock);
	result = send_task(engine, task, command);
	mutex_lock(engine->owner.lock);
	publish_result(engine, task, result);
	return task;
}

void vfd_work(struct work_struct *work)
{
	struct vfd_engine *engine = container_of(to_delayed_work(work), struct vfd_engine, work);

	mutex_lock(engine->owner.lock);
	/* Going back to the work queue after each piece of a repair would double its wake-ups. */
	while (run_task(engine) == VFD_TASK_REPAIR)
		cond_resched();
	vfd_reschedule(engine);
	mutex_unlock(engine->owner.lock);
}
