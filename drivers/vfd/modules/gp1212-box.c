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
void gp1212_box_leave(struct vfd_boxes *boxes, struct vfd_plan *plan)
{
	if (boxes->selected)
		gp1212_box_select(plan, GP1212_BOX_NONE);
	*boxes = (struct vfd_boxes){};
}

unsigned int gp1212_box_oldest(const struct vfd_boxes *boxes)
{
	unsigned int oldest = 0;

	for (unsigned int box = 1; box < VFD_BOXES; box++)
		if (boxes->used[box] < boxes->used[oldest])
			oldest = box;
	return oldest;
}

/* Leaves @box defined as @area, and selected. */
static void use(const struct gp1212_job *job, unsigned int box, struct vfd_area area)
{
	struct vfd_boxes *boxes = job->boxes;
	struct vfd_plan *plan = job->plan;
	u8 number = GP1212_BOX_FIRST + box;
	bool define = !vfd_areas_equal(boxes->areas[box], area);

	if (define) {
		vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_DEFINE, number);
		vfd_plan_word(plan, area.left * GP1212_ROWS + vfd_area_top(area));
		vfd_plan_byte(plan, area.right - area.left);	/* 256 is sent as 0: 4-3-1 */
		vfd_plan_byte(plan, vfd_area_height(area));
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

static void input(const struct gp1212_job *job, struct vfd_area area)
{
	const u8 *dots = &job->dots[area.left * GP1212_ROWS + vfd_area_top(area)];
	struct vfd_plan *plan = job->plan;

	vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_INPUT);
	vfd_plan_word(plan, vfd_area_size(area));
	gp1212_note_risk(plan, dots[0], U16_MAX);
	for (unsigned int x = area.left; x < area.right; x++, dots += GP1212_ROWS)
		for (unsigned int row = 0; row < vfd_area_height(area); row++)
			vfd_plan_byte(plan, dots[row]);
}

static unsigned int fill(const struct gp1212_job *job, unsigned int box, struct vfd_area area,
			 bool send)
{
	bool blank = vfd_area_is_blank(job->dots, area);
	unsigned int len = blank ? GP1212_BOX_CLEAR_LEN :
				   GP1212_BOX_INPUT_LEN + vfd_area_size(area);

	if (send) {
		use(job, box, area);
		if (blank) {
			vfd_command(job->plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_CLEAR, 0x4a);
			gp1212_pause(job->plan);
		} else {
			input(job, area);
		}
	}
	return use_price(job->plan, box == job->spare) + vfd_plan_price(job->plan, len);
}

/* Writes all of @area to the glass, through a new box or through an old one that has it. */
unsigned int gp1212_box_fill(const struct gp1212_job *job, struct vfd_area area, bool send)
{
	struct vfd_area wanted = vfd_area_solid(area), best_area = wanted;
	unsigned int best = job->spare, least = fill(job, best, wanted, false);

	for (unsigned int box = 0; box < VFD_BOXES; box++) {
		struct vfd_area old = job->boxes->areas[box];
		unsigned int price;

		if (box == job->spare || vfd_area_overlap(old, wanted) < vfd_area_size(wanted))
			continue;
		price = fill(job, box, old, false);
		if (price < least) {
			least = price;
			best = box;
			best_area = old;
		}
	}
	return send ? fill(job, best, best_area, true) : least;
}

/* Copies @area to the glass from where @job puts it in the data memory: 4-3-5. */
unsigned int gp1212_box_copy(const struct gp1212_job *job, struct vfd_area area, bool send)
{
	struct vfd_plan *plan = job->plan;
	unsigned int box = 0;

	while (box < VFD_BOXES && !vfd_areas_equal(job->boxes->areas[box], area))
		box++;
	if (send) {
		use(job, box < VFD_BOXES ? box : gp1212_box_oldest(job->boxes), area);
		vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_TRANSFER);
		vfd_plan_word(plan, area.left * GP1212_ROWS + vfd_area_top(area) + job->distance);
		gp1212_pause(plan);
	}
	return use_price(plan, box == VFD_BOXES) + vfd_plan_price(plan, GP1212_BOX_TRANSFER_LEN);
}
