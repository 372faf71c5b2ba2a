// SPDX-License-Identifier: GPL-2.0
/* Futaba GP1212A02A: draws a picture, by moving parts of the last one and writing the rest. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "gp1212.h"

#define GP1212_CLEAR		0x43
#define GP1212_CLEAR_LEN	4

void gp1212_clear(struct vfd_glass *glass, struct vfd_plan *plan)
{
	vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_CLEAR, 0x44);
	gp1212_pause(plan);
}

/* Marks where @new differs from @old, or from blank. */
static void mark_changes(u8 *dirty, const u8 *old, const u8 *new)
{
	static const u8 blank[GP1212_ROWS];

	for (unsigned int x = 0; x < GP1212_WIDTH; x++, new += GP1212_ROWS) {
		const u8 *column = old ? &old[x * GP1212_ROWS] : blank;
		u8 rows = 0;

		for (unsigned int row = 0; row < GP1212_ROWS; row++)
			rows |= (new[row] != column[row]) << row;
		dirty[x] = rows;
	}
}

/* Clears the glass if that is cheaper and nothing blinks, and then points @job at what is lit. */
static void clear_if_it_pays(struct vfd_glass *glass, struct gp1212_job *job)
{
	struct gp1212_job cleared = *job;

	if (!vfd_glass_may_clear(glass, job->dots))
		return;
	mark_changes(glass->scratch.missing, NULL, job->dots);
	cleared.dirty = glass->scratch.missing;
	if (vfd_plan_price(job->plan, GP1212_CLEAR_LEN) +
	    gp1212_write(&cleared, VFD_AREA_ALL, false) >= gp1212_write(job, VFD_AREA_ALL, false))
		return;
	gp1212_clear(glass, job->plan);
	*job = cleared;
}

void gp1212_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan)
{
	u8 *dirty = glass->scratch.dirty;
	struct gp1212_job job = {
		.plan = plan,
		.boxes = &glass->boxes,
		.dots = dots,
		.dirty = dirty,
		.spare = gp1212_box_oldest(&glass->boxes),
	};
	unsigned int start = plan->len;

	if (plan->plain)
		gp1212_box_leave(&glass->boxes, plan);
	if (!memcmp(glass->content.dots, dots, GP1212_SIZE))
		return;

	mark_changes(dirty, glass->content.dots, dots);
	gp1212_move_views(glass, &job);
	job.spare = gp1212_box_oldest(&glass->boxes);	/* the views may have used the first */
	if (!plan->plain && plan->len == start)
		clear_if_it_pays(glass, &job);
	gp1212_write(&job, VFD_AREA_ALL, true);

	for (unsigned int x = 0; x < GP1212_WIDTH; x++)
		glass->unsure[x] &= ~dirty[x];
	memcpy(glass->content.dots, dots, GP1212_SIZE);
}
