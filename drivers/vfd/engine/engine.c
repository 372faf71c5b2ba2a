// SPDX-License-Identifier: GPL-2.0
/* What the core calls: starting and stopping the worker, telling it of changes, waiting for it. */

#include <linux/delay.h>
#include <linux/slab.h>

#include "leftover.h"
#include "state.h"

/* Added to the model's time between two switchings of the supply */
#define GAP_MARGIN_MS	200

static void free_command(struct kref *ref)
{
	kvfree(container_of(ref, struct vfd_raw_command, ref));
}

void vfd_raw_command_put(struct vfd_raw_command *command)
{
	kref_put(&command->ref, free_command);
}

/* Free it with kvfree(), after vfd_engine_stop(). */
struct vfd_engine *vfd_engine_alloc(struct vfd_bus *bus, const struct vfd_owner *owner)
{
	const struct vfd_model *model = owner->spec->model;
	struct vfd_leftover leftover;
	struct vfd_engine *engine;
	struct vfd_saver *saver;
	struct vfd_link *link;

	engine = kvzalloc(struct_size(engine, model_state, model->state_size), GFP_KERNEL);
	if (!engine)
		return NULL;
	engine->owner = *owner;
	INIT_DELAYED_WORK(&engine->work, vfd_work);
	init_waitqueue_head(&engine->wait);
	engine->schedule.repair_at = KTIME_MAX;
	engine->repair.extra_at = KTIME_MAX;

	link = &engine->link;
	link->wire.dev = owner->dev;
	link->wire.index = owner->index;
	link->wire.bus = bus;
	link->wire.model = model;
	link->wire.counts = owner->counts;
	link->wire.settings = &engine->wish.settings;
	link->glass.spec = owner->spec;
	link->glass.state = engine->model_state;
	link->plan.held_back = bus->holds_back;
	link->plan.packet = bus->packets ? VFD_WRITE_MAX : 0;
	link->replies.index = owner->index;
	link->replies.model = model;
	init_waitqueue_head(&link->replies.wait);
	spin_lock_init(&link->replies.lock);
	vfd_replies_connect(bus, &link->replies);

	leftover = vfd_leftover_take(bus->place);
	if (leftover.filler_owed && leftover.model == model)
		vfd_link_tear(link, leftover.filler_owed);

	saver = &engine->saver;
	saver->saving_since = KTIME_MAX;
	if (model->supply_gap_ms) {
		saver->gap_ms = model->supply_gap_ms + GAP_MARGIN_MS;
		saver->switch_at = leftover.switch_at;
	}

	/* A tube that the last display here has just switched off must stay off until its time. */
	link->frame.supply = saver->switch_at == 0;
	return engine;
}

static void signal_event(struct vfd_engine *engine, enum vfd_event event)
{
	engine->wanted++;
	vfd_schedule_event(&engine->schedule, event);
	vfd_reschedule(engine);
}

/* At the start and after a suspend, when the module may have been switched on just now. */
void vfd_engine_run(struct vfd_engine *engine)
{
	mutex_lock(engine->owner.lock);
	if (engine->schedule.pace == VFD_PARKED) {
		vfd_link_forget(&engine->link);
		engine->link.powered_at = ktime_get();
		engine->saver.restarted = true;
		engine->end_idle = true;
		signal_event(engine, VFD_ON_RUN);
	}
	mutex_unlock(engine->owner.lock);
}

/* Ends the work item, and reads the wish once more. Returns whether the engine was running. */
static bool end_work(struct vfd_engine *engine, enum vfd_event event, enum vfd_cut cut, int error)
{
	struct vfd_link *link = &engine->link;
	bool running;

	mutex_lock(engine->owner.lock);
	running = engine->schedule.pace != VFD_PARKED && engine->schedule.pace != VFD_STOPPED;
	vfd_schedule_event(&engine->schedule, event);
	WRITE_ONCE(link->wire.cut, cut);
	mutex_unlock(engine->owner.lock);
	wake_up_all(&engine->wait);

	cancel_delayed_work_sync(&engine->work);
	WRITE_ONCE(link->wire.cut, VFD_CUT_NOTHING);

	mutex_lock(engine->owner.lock);
	if (engine->command)
		vfd_finish_command(engine, error);
	vfd_read_wish(engine);
	mutex_unlock(engine->owner.lock);
	return running;
}

/*
 * Leaves the glass dark, unless raw commands have drawn on it.
 *
 * A raw command that is being sent is finished first, unless that would take too long. One that has
 * not begun goes back to its sender, since it would be sent once from memory and once from a
 * hibernation's image.
 */
void vfd_engine_park(struct vfd_engine *engine)
{
	if (end_work(engine, VFD_ON_PARK, VFD_CUT_LONG, -ECANCELED) && !engine->wish.raw)
		vfd_link_darken(&engine->link);
}

/* The same, but it leaves the wanted content lit, however the display was darkened. */
void vfd_engine_park_lit(struct vfd_engine *engine)
{
	struct vfd_frame *frame = &engine->link.frame;

	if (!end_work(engine, VFD_ON_PARK, VFD_CUT_LONG, -ECANCELED))
		return;
	if (!frame->supply)
		msleep(vfd_saver_ms_until_switch(&engine->saver, ktime_get_boottime()));
	frame->content = engine->content;
	frame->level = engine->wish.level ?: 1;
	frame->supply = true;
	vfd_link_draw_last(&engine->link);
}

/* Lets go of the bus. All waits end with -ENODEV. */
void vfd_engine_stop(struct vfd_engine *engine)
{
	struct vfd_link *link = &engine->link;
	struct vfd_leftover leftover = { .model = link->wire.model };

	if (end_work(engine, VFD_ON_STOP, VFD_CUT_ALL, -ENODEV) && !engine->wish.raw)
		vfd_link_darken(link);
	vfd_replies_connect(link->wire.bus, NULL);

	vfd_saver_sent(&engine->saver, ktime_get_boottime());
	if (!link->frame.supply)
		leftover.switch_at = engine->saver.switch_at;
	if (vfd_link_owes_much(link))
		leftover.filler_owed = link->filler_owed;
	vfd_leftover_put(link->wire.bus->place, leftover);
}

/* With @hold_ms, the change waits that long for another, unless someone syncs. */
void vfd_engine_change(struct vfd_engine *engine, unsigned int hold_ms)
{
	engine->wanted++;
	if (hold_ms)
		vfd_schedule_hold(&engine->schedule, ktime_get_boottime(), hold_ms);
	else
		vfd_schedule_event(&engine->schedule, VFD_ON_CHANGE);
	vfd_reschedule(engine);
}

/* The next change ends idleness, even if the content stays the same. */
void vfd_engine_end_idle(struct vfd_engine *engine)
{
	engine->end_idle = true;
}

void vfd_engine_repaint(struct vfd_engine *engine)
{
	/* A raw command can keep a module busy for hours. */
	if (engine->command && !READ_ONCE(engine->link.wire.cut))
		WRITE_ONCE(engine->link.wire.cut, VFD_CUT_WAITS);
	engine->end_idle = true;
	engine->repaint = true;
	signal_event(engine, VFD_ON_DEMAND);
}

/* It goes out before any other change. Returns false if there is a command already. */
bool vfd_engine_queue(struct vfd_engine *engine, struct vfd_raw_command *command)
{
	if (engine->command)
		return false;
	kref_get(&command->ref);
	engine->command = command;
	engine->schedule.command = true;
	signal_event(engine, VFD_ON_DEMAND);
	return true;
}

static bool has_shown(const struct vfd_engine *engine, unsigned long wanted)
{
	return (long)(READ_ONCE(engine->shown) - wanted) >= 0;
}

/* Waits until the module has @wanted changes, or more than @errors tasks have failed. */
static int wait_shown(struct vfd_engine *engine, unsigned long wanted, unsigned long errors)
{
	int ret;

	ret = wait_event_interruptible(engine->wait, has_shown(engine, wanted) ||
				       READ_ONCE(engine->owner.counts->errors) != errors ||
				       READ_ONCE(engine->schedule.pace) == VFD_STOPPED);
	if (ret)
		return ret;

	mutex_lock(engine->owner.lock);
	if (engine->schedule.pace == VFD_STOPPED)
		ret = -ENODEV;
	else if (!has_shown(engine, wanted))
		ret = engine->error ?: -EIO;
	mutex_unlock(engine->owner.lock);
	return ret;
}

/* Waits until the module has all that is wanted now, or a transfer fails. Each has a limit. */
int vfd_engine_sync(struct vfd_engine *engine)
{
	unsigned long wanted, errors;

	mutex_lock(engine->owner.lock);
	if (engine->shown != engine->wanted)
		signal_event(engine, VFD_ON_DEMAND);
	wanted = engine->wanted;
	errors = engine->owner.counts->errors;
	mutex_unlock(engine->owner.lock);
	return wait_shown(engine, wanted, errors);
}

/* The start is the first change that the module gets. An error before then ends the wait. */
static int wait_for_first_start(struct vfd_engine *engine)
{
	bool started = READ_ONCE(engine->shown) != 0;

	if (started)
		return READ_ONCE(engine->schedule.pace) == VFD_STOPPED ? -ENODEV : 0;
	return wait_shown(engine, 1, 0);
}

/* Sends nothing: the module is asked when it is started, and in repairs until it has answered. */
int vfd_engine_version(struct vfd_engine *engine, char *version)
{
	int ret = wait_for_first_start(engine);

	if (vfd_replies_version(&engine->link.replies, version))
		return 0;
	return ret ?: -ETIMEDOUT;
}

/* With NULL, the last listener is not called once this returns. */
void vfd_engine_listen(struct vfd_engine *engine, struct vfd_listener *listener)
{
	vfd_replies_listen(&engine->link.replies, listener);
}
