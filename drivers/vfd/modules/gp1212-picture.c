// SPDX-License-Identifier: GPL-2.0
/* Futaba GP1212A02A: chooses among writing a picture's changes, clearing first, and a ticker. */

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

/* Marks where @new differs from @old, or from blank. Returns the rows that do. */
static u8 mark_changes(u8 *dirty, const u8 *old, const u8 *new)
{
	u8 rows = 0;

	for (unsigned int x = 0, i = 0; x < GP1212_WIDTH; x++) {
		dirty[x] = 0;
		for (unsigned int row = 0; row < GP1212_ROWS; row++, i++)
			if (new[i] != (old ? old[i] : 0))
				dirty[x] |= BIT(row);
		rows |= dirty[x];
	}
	return rows;
}

void gp1212_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan)
{
	u8 *dirty = glass->scratch.dirty;
	const struct gp1212_job job = {
		.plan = plan,
		.dots = dots,
		.dirty = dirty,
	};
	unsigned int cleared = UINT_MAX, direct;
	u8 changed, done = 0;

	if (!memcmp(glass->content.dots, dots, GP1212_SIZE))
		return;

	if (!plan->plain && vfd_glass_may_clear(glass, dots)) {
		mark_changes(dirty, NULL, dots);
		cleared = vfd_plan_price(plan, GP1212_CLEAR_LEN) +
			  gp1212_rows(&job, GP1212_ALL_ROWS, false);
	}
	changed = mark_changes(dirty, glass->content.dots, dots);
	direct = gp1212_rows(&job, changed, false);

	if (plan->plain)
		glass->ticker = (struct vfd_ticker){};
	else
		done = gp1212_ticker(glass, &job, changed, min(direct, cleared));
	if (!done && cleared < direct) {
		gp1212_clear(glass, plan);
		changed = mark_changes(dirty, NULL, dots);
	}
	gp1212_rows(&job, changed & ~done, true);
	memcpy(glass->content.dots, dots, GP1212_SIZE);
}

/* The data memory goes first, since a ticker's next step would copy its faults to the glass. */
bool gp1212_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step)
{
	const struct gp1212_job job = { .plan = plan, .dots = glass->content.dots };
	unsigned int per_row = DIV_ROUND_UP(GP1212_WIDTH, plan->piece);
	unsigned int width = DIV_ROUND_UP(plan->piece, GP1212_ROWS);
	struct gp1212_area area = { .rows = GP1212_ALL_ROWS };
	bool memory = step < per_row * GP1212_ROWS;

	if (memory) {
		width = plan->piece;
		area.rows = BIT(step / per_row);
		step %= per_row;
	} else {
		step -= per_row * GP1212_ROWS;
	}
	area.left = step * width;
	area.right = min(area.left + width, GP1212_WIDTH + 0U);
	if (area.left >= GP1212_WIDTH)
		return false;

	if (memory)
		gp1212_ticker_repair(glass, plan, area);
	else
		gp1212_down(&job, area, true);
	return true;
}
