/* SPDX-License-Identifier: GPL-2.0 */
/* The engine's state, for its own files alone. */
#ifndef VFD_STATE_H
#define VFD_STATE_H

#include <linux/workqueue.h>

#include "link.h"
#include "saver.h"
#include "schedule.h"

enum vfd_repair_phase {
	VFD_REPAIR_WAITING,
	VFD_REPAIR_RESYNCING,
	VFD_REPAIR_REDRAWING,
};

/**
 * struct vfd_repair - the background redraw
 * @phase: how far it has got
 * @step: the model's next step
 * @began_at: when the last one began, or the module was initialised
 * @asked_at: when its last query went out
 * @extra_at: when one is to begin whatever the period, or KTIME_MAX
 */
struct vfd_repair {
	enum vfd_repair_phase phase;
	unsigned int step;
	ktime_t began_at;
	ktime_t asked_at;
	ktime_t extra_at;
};

struct vfd_engine {
	struct vfd_owner owner;
	struct delayed_work work;
	wait_queue_head_t wait;		/* for a task's end */

	/* Under the owner's lock */
	struct vfd_schedule schedule;
	unsigned long wanted;		/* counts changes */
	unsigned long shown;		/* how many of them the module has */
	int error;			/* of the last task */
	bool end_idle;			/* the next snapshot ends idleness */
	bool repaint;			/* the next snapshot forgets the shown state */
	struct vfd_raw_command *command;	/* queued, or being sent */

	/* These belong to the work item, or to whoever has parked it. */
	unsigned long taken;		/* @wanted at the last snapshot */
	struct vfd_wish wish;
	struct vfd_content content;
	struct vfd_saver saver;
	struct vfd_repair repair;
	struct vfd_link link;
	u8 model_state[] __aligned(8);
};

/* worker.c */
void vfd_work(struct work_struct *work);
void vfd_read_wish(struct vfd_engine *engine);
void vfd_reschedule(struct vfd_engine *engine);
void vfd_finish_command(struct vfd_engine *engine, int result);

/* repair.c */
void vfd_repair_times(const struct vfd_engine *engine, struct vfd_schedule *schedule);
int vfd_repair_piece(struct vfd_engine *engine);

#endif
