// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: its three boxes, rectangles of the glass that one command fills (4-3).
 *
 * A box stays selected after use. 4-3-2 asks for it to be deselected before a write by address, but
 * real units do without, and it calls deselecting "removing", which may take the definition too.
 */

#include <linux/kernel.h>

#include "gp1212.h"

#define GP1212_BOX_FIRST	0x31
#define GP1212_BOX_SELECT_LEN	4
#define GP1212_BOX_DEFINE	0x42
#define GP1212_BOX_DEFINE_LEN	8
#define GP1212_BOX_CLEAR	0x32
#define GP1212_BOX_CLEAR_LEN	4
#define GP1212_BOX_TRANSFER	0x44
#define GP1212_BOX_TRANSFER_LEN	5
#define GP1212_BOX_INPUT	0x5d
#define GP1212_BOX_INPUT_LEN	5

void gp1212_box_select(struct vfd_plan *plan, u8 box)
{
	vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_SELECT, box);
}

/* Deselects the box that is selected, if one is, and counts on no definition after that. */
void gp1212_box_leave(struct gp1212_boxes *boxes, struct vfd_plan *plan)
{
	if (boxes->selected)
		gp1212_box_select(plan, GP1212_BOX_NONE);
	*boxes = (struct gp1212_boxes){};
}

unsigned int gp1212_box_oldest(const struct gp1212_boxes *boxes)
{
	unsigned int oldest = 0;

	for (unsigned int box = 1; box < GP1212_BOX_COUNT; box++)
		if (boxes->used[box] < boxes->used[oldest])
			oldest = box;
	return oldest;
}

/* Leaves @box defined as @area, and selected. */
static void use_box(const struct gp1212_patch *patch, unsigned int box, struct gp1212_area area)
{
	struct gp1212_boxes *boxes = patch->boxes;
	struct vfd_plan *plan = patch->plan;
	u8 number = GP1212_BOX_FIRST + box;
	bool define = !gp1212_areas_equal(boxes->areas[box], area);

	if (define) {
		vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_DEFINE, number);
		vfd_plan_word(plan, area.left * GP1212_ROWS + gp1212_area_top(area));
		vfd_plan_byte(plan, area.right - area.left);	/* 256 is sent as 0: 4-3-1 */
		vfd_plan_byte(plan, gp1212_area_height(area));
	}
	if (define || boxes->selected != number)
		gp1212_box_select(plan, number);
	boxes->areas[box] = area;
	boxes->selected = number;
	boxes->used[box] = ++boxes->uses;
}

/* The selection always counts, since another box may have been used by the time of sending. */
static unsigned int use_price(const struct vfd_plan *plan, bool define)
{
	return vfd_plan_price(plan, GP1212_BOX_SELECT_LEN) +
	       (define ? vfd_plan_price(plan, GP1212_BOX_DEFINE_LEN) : 0);
}

static void send_box_data(const struct gp1212_patch *patch, struct gp1212_area area)
{
	const u8 *dots = &patch->dots[area.left * GP1212_ROWS + gp1212_area_top(area)];
	struct vfd_plan *plan = patch->plan;

	vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_INPUT);
	vfd_plan_word(plan, gp1212_area_size(area));
	gp1212_note_risk(plan, dots[0], U16_MAX);
	for (unsigned int x = area.left; x < area.right; x++, dots += GP1212_ROWS)
		for (unsigned int row = 0; row < gp1212_area_height(area); row++)
			vfd_plan_byte(plan, dots[row]);
}

static unsigned int fill_box(const struct gp1212_patch *patch, unsigned int box,
			     struct gp1212_area area, bool send)
{
	bool blank = gp1212_area_is_blank(patch->dots, area);
	unsigned int len = blank ? GP1212_BOX_CLEAR_LEN :
				   GP1212_BOX_INPUT_LEN + gp1212_area_size(area);

	if (send) {
		use_box(patch, box, area);
		if (blank) {
			vfd_command(patch->plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_CLEAR, 0x4a);
			gp1212_pause(patch->plan);
		} else {
			send_box_data(patch, area);
		}
	}
	return use_price(patch->plan, box == patch->spare) + vfd_plan_price(patch->plan, len);
}

/* Writes all of @area to the glass, through a new box or through an old one that has it. */
unsigned int gp1212_box_fill(const struct gp1212_patch *patch, struct gp1212_area area, bool send)
{
	struct gp1212_area wanted = gp1212_area_solid(area), best_area = wanted;
	unsigned int best = patch->spare, least = fill_box(patch, best, wanted, false);

	for (unsigned int box = 0; box < GP1212_BOX_COUNT; box++) {
		struct gp1212_area old = patch->boxes->areas[box];
		unsigned int price;

		if (box == patch->spare ||
		    gp1212_area_overlap(old, wanted) < gp1212_area_size(wanted))
			continue;
		price = fill_box(patch, box, old, false);
		if (price < least) {
			least = price;
			best = box;
			best_area = old;
		}
	}
	return send ? fill_box(patch, best, best_area, true) : least;
}

/* Copies @area to the glass from where @patch puts it in the data memory: 4-3-5. */
unsigned int gp1212_box_copy(const struct gp1212_patch *patch, struct gp1212_area area, bool send)
{
	struct vfd_plan *plan = patch->plan;
	unsigned int box = 0;

	while (box < GP1212_BOX_COUNT && !gp1212_areas_equal(patch->boxes->areas[box], area))
		box++;
	if (send) {
		use_box(patch, box < GP1212_BOX_COUNT ? box : gp1212_box_oldest(patch->boxes),
			area);
		vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_TRANSFER);
		vfd_plan_word(plan,
			      area.left * GP1212_ROWS + gp1212_area_top(area) + patch->distance);
		gp1212_pause(plan);
	}
	return use_price(plan, box == GP1212_BOX_COUNT) +
	       vfd_plan_price(plan, GP1212_BOX_TRANSFER_LEN);
}
