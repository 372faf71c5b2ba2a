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

/* Clears the glass if that is cheaper and nothing blinks, and then points @patch at what is lit. */
static void clear_if_it_pays(struct vfd_glass *glass, struct gp1212_patch *patch)
{
	struct gp1212_state *state = gp1212_state(glass);
	struct gp1212_patch cleared = *patch;

	if (!vfd_glass_may_clear(glass, patch->dots))
		return;
	mark_changes(state->missing, NULL, patch->dots);
	cleared.dirty = state->missing;
	if (vfd_plan_price(patch->plan, GP1212_CLEAR_LEN) +
	    gp1212_write(&cleared, GP1212_WHOLE, false) >= gp1212_write(patch, GP1212_WHOLE, false))
		return;
	gp1212_clear(glass, patch->plan);
	*patch = cleared;
}

void gp1212_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan)
{
	struct gp1212_state *state = gp1212_state(glass);
	u8 *dirty = state->dirty;
	struct gp1212_patch patch = {
		.plan = plan,
		.boxes = &state->boxes,
		.dots = dots,
		.dirty = dirty,
		.spare = gp1212_box_oldest(&state->boxes),
	};
	unsigned int start = plan->len;

	if (plan->plain)
		gp1212_box_leave(&state->boxes, plan);
	if (!memcmp(glass->content.dots, dots, GP1212_SIZE))
		return;

	mark_changes(dirty, glass->content.dots, dots);
	gp1212_move_views(glass, &patch);
	patch.spare = gp1212_box_oldest(&state->boxes);	/* the views may have used the first */
	if (!plan->plain && plan->len == start)
		clear_if_it_pays(glass, &patch);
	gp1212_write(&patch, GP1212_WHOLE, true);

	for (unsigned int x = 0; x < GP1212_WIDTH; x++)
		state->unsure[x] &= ~dirty[x];
	memcpy(glass->content.dots, dots, GP1212_SIZE);
}
