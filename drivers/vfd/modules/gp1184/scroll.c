// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1184A01A: moves the whole picture to the left by a scroll action (5-1-24).
 *
 * This is the short cut "scroll". It is right only on a unit whose scroll action moves the data, so
 * that positions stay tied to the glass. The columns that are to come in are first written to the
 * hidden area beside the glass, and so a step shows all at once.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "gp1184.h"

#define GP1184_SCROLL_LEN	9
#define GP1184_STEP_MAX		16U	/* columns */

void gp1184_leave_hidden_area(struct vfd_glass *glass, struct vfd_plan *plan)
{
	if (!gp1184_state(glass)->in_hidden_area)
		return;
	gp1184_cursor(plan, 0, 0);
	gp1184_state(glass)->in_hidden_area = false;
	glass->at = 0;
}

/* By how many columns the old picture has moved in @dots, or 0. */
static unsigned int gp1184_find_step(const struct vfd_glass *glass, const u8 *dots)
{
	unsigned int rows = glass->spec->height / 8, size = vfd_picture_size(glass->spec);
	unsigned int most = min(GP1184_STEP_MAX, VFD_MAX_WIDTH - glass->spec->width);

	for (unsigned int step = 1; step <= most; step++)
		if (!memcmp(&glass->content.dots[step * rows], dots, size - step * rows))
			return step;
	return 0;
}

static void gp1184_send_step(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan,
			     unsigned int step)
{
	unsigned int rows = glass->spec->height / 8, size = vfd_picture_size(glass->spec);

	gp1184_reverse(glass, plan, false);
	gp1184_cursor(plan, glass->spec->width, 0);
	gp1184_image(plan, step, rows);
	for (unsigned int i = size - step * rows; i < size; i++)
		vfd_plan_byte(plan, dots[i]);

	/* One shift by that many bytes, at the greatest speed. It is given the time of a clear. */
	vfd_command(plan, GP1184_US, GP1184_GROUP, GP1184_ACTIONS, GP1184_SCROLL);
	vfd_plan_word(plan, step * rows);
	vfd_plan_word(plan, 1);
	vfd_plan_byte(plan, 0);
	vfd_plan_pause(plan, GP1184_CLEAR_US);
}

/* Returns whether the glass now shows @dots. If not, nothing has been added to the plan. */
bool gp1184_scroll_to(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan)
{
	unsigned int rows = glass->spec->height / 8, size = vfd_picture_size(glass->spec), step;
	struct gp1184_state *state = gp1184_state(glass);

	if (!memcmp(glass->content.dots, dots, size))
		return true;
	step = gp1184_find_step(glass, dots);

	/* It has to pay even with the way back from the hidden area. */
	if (!step || gp1184_picture_cost(glass, dots, plan) <=
		     2 * GP1184_CURSOR_LEN + GP1184_IMAGE_LEN + step * rows + GP1184_SCROLL_LEN)
		return false;

	gp1184_send_step(glass, dots, plan, step);
	memcpy(glass->content.dots, dots, size);
	glass->at = VFD_UNKNOWN;
	state->in_hidden_area = true;
	state->unsure_from -= min(state->unsure_from, step);
	state->unsure_to -= min(state->unsure_to, step);
	return true;
}
