// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: covers the changed bytes of a picture with runs and boxes.
 *
 * An area is written in the cheapest of four ways: runs across, runs down, one box, or cut at its
 * clean columns or rows into parts that are each written in their own cheapest way.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "gp1212.h"

#define GP1212_BOX_DEFINE	0x42
#define GP1212_BOX_INPUT	0x5d
#define GP1212_BOX_INPUT_LEN	5
#define GP1212_BOX_CLEAR	0x32
#define GP1212_BOX_CLEAR_LEN	4
#define GP1212_PICTURE_BOX	0x31
#define GP1212_SLOW_US		1000

/* Cuts alternate: at wide gaps between columns, between rows, at any gap, and between rows. */
#define CUTS			4

void gp1212_header(struct vfd_plan *plan, bool memory, unsigned int address, u8 direction,
		   unsigned int len)
{
	vfd_command(plan, GP1212_ESC, GP1212_GENERAL, memory ? GP1212_MEMORY : GP1212_WINDOW);
	vfd_plan_word(plan, address);
	vfd_plan_byte(plan, direction);
	vfd_plan_word(plan, len);
}

/* If a byte of a length is lost, the first byte of data becomes the length's high byte. */
static void note_risk(struct vfd_plan *plan, u8 first, unsigned int limit)
{
	vfd_plan_risk(plan, min((first + 1U) << 8, limit));
}

static bool is_dirty(const struct gp1212_job *job, u8 rows, unsigned int i)
{
	return rows & BIT(i % GP1212_ROWS) & (job->dirty ? job->dirty[i / GP1212_ROWS] : rows);
}

static unsigned int run(const struct gp1212_job *job, unsigned int first, unsigned int stride,
			unsigned int len, bool send)
{
	unsigned int columns = job->memory ? GP1212_MEMORY_WIDTH : GP1212_WIDTH;

	if (send) {
		gp1212_header(job->plan, job->memory, job->column * GP1212_ROWS + first,
			      stride == 1 ? GP1212_DOWN : GP1212_ACROSS, len);
		note_risk(job->plan, job->dots[first], columns * GP1212_ROWS / stride);
		for (unsigned int i = 0; i < len; i++)
			vfd_plan_byte(job->plan, job->dots[first + i * stride]);
	}
	return vfd_plan_price(job->plan, GP1212_HEADER_LEN + len);
}

/* How much data fits in the packets that a run of @len bytes needs. */
static unsigned int paid_for(const struct vfd_plan *plan, unsigned int len)
{
	return roundup(GP1212_HEADER_LEN + len, plan->packet ?: 1) - GP1212_HEADER_LEN;
}

/* A run goes on across a gap unless a new header would get further for the same price. */
static unsigned int line(const struct gp1212_job *job, u8 rows, unsigned int from, unsigned int to,
			 unsigned int stride, bool send)
{
	unsigned int price = 0, first = 0, len = 0;

	for (unsigned int i = from; i < to; i += stride) {
		if (!is_dirty(job, rows, i))
			continue;
		if (len && (i - first) / stride >= paid_for(job->plan, len) + GP1212_HEADER_LEN) {
			price += run(job, first, stride, len, send);
			len = 0;
		}
		if (!len)
			first = i;
		len = (i - first) / stride + 1;
	}
	return len ? price + run(job, first, stride, len, send) : price;
}

unsigned int gp1212_across(const struct gp1212_job *job, struct gp1212_area area, bool send)
{
	unsigned int price = 0;

	for (unsigned int row = 0; row < GP1212_ROWS; row++)
		if (area.rows & BIT(row))
			price += line(job, area.rows, area.left * GP1212_ROWS + row,
				      area.right * GP1212_ROWS, GP1212_ROWS, send);
	return price;
}

/* A run down goes on at the top of the next column: 4-1-5. */
unsigned int gp1212_down(const struct gp1212_job *job, struct gp1212_area area, bool send)
{
	return line(job, area.rows, area.left * GP1212_ROWS, area.right * GP1212_ROWS, 1, send);
}

unsigned int gp1212_runs(const struct gp1212_job *job, struct gp1212_area area, bool send)
{
	unsigned int across = gp1212_across(job, area, false);
	unsigned int down = gp1212_down(job, area, false);

	if (!send)
		return min(across, down);
	return down < across ? gp1212_down(job, area, true) : gp1212_across(job, area, true);
}

/* After a command that fills an area. The module cannot receive while it works: 3-1-2. */
void gp1212_pause(struct vfd_plan *plan)
{
	if (!plan->packet)
		vfd_plan_pause(plan, GP1212_SLOW_US);
}

/* A width of 256 is sent as 0: 4-3-1. */
void gp1212_box_define(struct vfd_plan *plan, u8 box, struct gp1212_area area)
{
	unsigned int top = __ffs(area.rows);

	vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_DEFINE, box);
	vfd_plan_word(plan, area.left * GP1212_ROWS + top);
	vfd_plan_byte(plan, area.right - area.left);
	vfd_plan_byte(plan, fls(area.rows) - top);
}

/* 4-3-2 calls deselecting a box removing it, so each use of one starts with its definition. */
void gp1212_box_select(struct vfd_plan *plan, u8 box)
{
	vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_SELECT, box);
}

static unsigned int box(const struct gp1212_job *job, struct gp1212_area area, bool send)
{
	unsigned int top = __ffs(area.rows), rows = fls(area.rows) - top;
	unsigned int len = (area.right - area.left) * rows;
	const u8 *dots = &job->dots[area.left * GP1212_ROWS + top];
	struct vfd_plan *plan = job->plan;
	bool lit = false;

	for (unsigned int i = 0; i < len && !lit; i++)
		lit = dots[i / rows * GP1212_ROWS + i % rows];

	if (send) {
		gp1212_box_define(plan, GP1212_PICTURE_BOX, area);
		gp1212_box_select(plan, GP1212_PICTURE_BOX);
		if (lit) {
			vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_INPUT);
			vfd_plan_word(plan, len);
			note_risk(plan, dots[0], U16_MAX);
			for (unsigned int x = area.left; x < area.right; x++, dots += GP1212_ROWS)
				for (unsigned int row = 0; row < rows; row++)
					vfd_plan_byte(plan, dots[row]);
		} else {
			vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_CLEAR, 0x4a);
			gp1212_pause(plan);
		}
		gp1212_box_select(plan, GP1212_BOX_NONE);
	}
	return vfd_plan_price(plan, GP1212_BOX_DEFINE_LEN) +
	       2 * vfd_plan_price(plan, GP1212_BOX_SELECT_LEN) +
	       vfd_plan_price(plan, lit ? GP1212_BOX_INPUT_LEN + len : GP1212_BOX_CLEAR_LEN);
}

/* Shrinks an area to its dirty bytes. It is left with no rows if it has none. */
static struct gp1212_area trim(const struct gp1212_job *job, struct gp1212_area area)
{
	struct gp1212_area dirty = {};

	for (unsigned int x = area.left; x < area.right; x++) {
		if (!(job->dirty[x] & area.rows))
			continue;
		if (!dirty.rows)
			dirty.left = x;
		dirty.right = x + 1;
		dirty.rows |= job->dirty[x] & area.rows;
	}
	return dirty;
}

/* Takes the first part off a trimmed area. */
static struct gp1212_area take_part(const struct gp1212_job *job, struct gp1212_area *area,
				    unsigned int cut)
{
	unsigned int gap = cut ? 1 : max(job->plan->packet, GP1212_HEADER_LEN + 0U);
	struct gp1212_area part = *area;
	unsigned int x, clean = 0;

	if (cut % 2) {
		/* Adding the lowest bit carries through the lowest stretch of rows. */
		area->rows &= area->rows + BIT(__ffs(area->rows));
		part.rows &= ~area->rows;
		return part;
	}

	for (x = area->left; x < area->right; x++) {
		bool dirty = job->dirty[x] & area->rows;

		if (dirty && clean >= gap)
			break;
		clean = dirty ? 0 : clean + 1;
	}
	part.right = x - clean;
	area->left = x;
	return part;
}

static unsigned int cheapest(const struct gp1212_job *job, struct gp1212_area area,
			     unsigned int cut, bool send);

/* Returns UINT_MAX if no cut from @cut on divides the area. */
static unsigned int in_parts(const struct gp1212_job *job, struct gp1212_area area,
			     unsigned int cut, bool send)
{
	unsigned int price = 0;

	for (; cut < CUTS; cut++) {
		struct gp1212_area rest = area;

		take_part(job, &rest, cut);
		if (rest.rows && rest.left < rest.right)
			break;
	}
	if (cut == CUTS)
		return UINT_MAX;
	while (area.rows && area.left < area.right)
		price += cheapest(job, take_part(job, &area, cut), cut + 1, send);
	return price;
}

/* Recurses no deeper than CUTS. */
static unsigned int cheapest(const struct gp1212_job *job, struct gp1212_area area,
			     unsigned int cut, bool send)
{
	unsigned int runs, boxed, parts;

	area = trim(job, area);
	if (!area.rows)
		return 0;
	if (job->plan->plain)
		return gp1212_runs(job, area, send);

	runs = gp1212_runs(job, area, false);
	boxed = box(job, area, false);
	parts = in_parts(job, area, cut, false);
	if (!send)
		return min3(runs, boxed, parts);
	if (runs <= boxed && runs <= parts)
		return gp1212_runs(job, area, true);
	return boxed < parts ? box(job, area, true) : in_parts(job, area, cut, true);
}

/* Writes the dirty bytes of some rows to the glass. */
unsigned int gp1212_rows(const struct gp1212_job *job, u8 rows, bool send)
{
	return cheapest(job, (struct gp1212_area){ 0, GP1212_WIDTH, rows }, 0, send);
}
