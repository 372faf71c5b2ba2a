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
void gp1212_note_risk(struct vfd_plan *plan, u8 first, unsigned int limit)
{
	vfd_plan_risk(plan, min((first + 1U) << 8, limit));
}

static unsigned int write_run(const struct gp1212_patch *patch, unsigned int first,
			      unsigned int stride, unsigned int len, bool send)
{
	unsigned int columns = patch->memory ? GP1212_MEMORY_WIDTH : GP1212_WIDTH;

	if (send) {
		gp1212_header(patch->plan, patch->memory, first + patch->distance,
			      stride == 1 ? GP1212_DOWN : GP1212_ACROSS, len);
		gp1212_note_risk(patch->plan, patch->dots[first], columns * GP1212_ROWS / stride);
		for (unsigned int i = 0; i < len; i++)
			vfd_plan_byte(patch->plan, patch->dots[first + i * stride]);
	}
	return vfd_plan_price(patch->plan, GP1212_HEADER_LEN + len);
}

/* How much data fits in the packets that a run of @len bytes needs. */
static unsigned int paid_for(const struct vfd_plan *plan, unsigned int len)
{
	return roundup(GP1212_HEADER_LEN + len, plan->packet ?: 1) - GP1212_HEADER_LEN;
}

/* A run goes on across a gap unless a new header would get further for the same price. */
static unsigned int write_line(const struct gp1212_patch *patch, u8 rows, unsigned int from,
			       unsigned int to, unsigned int stride, bool send)
{
	unsigned int price = 0, first = 0, len = 0;

	for (unsigned int i = from; i < to; i += stride) {
		if (!(patch->dirty[i / GP1212_ROWS] & rows & BIT(i % GP1212_ROWS)))
			continue;
		if (len && (i - first) / stride >= paid_for(patch->plan, len) + GP1212_HEADER_LEN) {
			price += write_run(patch, first, stride, len, send);
			len = 0;
		}
		if (!len)
			first = i;
		len = (i - first) / stride + 1;
	}
	return len ? price + write_run(patch, first, stride, len, send) : price;
}

static unsigned int runs_across(const struct gp1212_patch *patch, struct gp1212_area area,
				bool send)
{
	unsigned int price = 0;

	for (unsigned int row = 0; row < GP1212_ROWS; row++)
		if (area.rows & BIT(row))
			price += write_line(patch, area.rows, area.left * GP1212_ROWS + row,
					    area.right * GP1212_ROWS, GP1212_ROWS, send);
	return price;
}

/*
 * A run down goes on at the top of the next column: 4-1-5. In the data memory it must not, unless
 * it has all rows, since the others may belong to another view.
 */
static unsigned int runs_down(const struct gp1212_patch *patch, struct gp1212_area area, bool send)
{
	unsigned int width = area.right - area.left, price = 0;

	if (patch->memory && area.rows != GP1212_WHOLE.rows)
		width = 1;
	for (unsigned int x = area.left; x < area.right; x += width)
		price += write_line(patch, area.rows, x * GP1212_ROWS, (x + width) * GP1212_ROWS, 1,
				    send);
	return price;
}

/* Writes the dirty bytes of @area in runs, which all go across or all go down. */
unsigned int gp1212_runs(const struct gp1212_patch *patch, struct gp1212_area area, bool send)
{
	unsigned int by_rows = runs_across(patch, area, false);
	unsigned int by_columns = runs_down(patch, area, false);

	if (!send)
		return min(by_rows, by_columns);
	return by_columns < by_rows ? runs_down(patch, area, true) : runs_across(patch, area, true);
}

/* After a command that fills an area. The module cannot receive while it works: 3-1-2. */
void gp1212_pause(struct vfd_plan *plan)
{
	if (!plan->held_back)
		vfd_plan_pause(plan, GP1212_SLOW_US);
}

/* Takes the first part off a trimmed area. */
static struct gp1212_area take_part(const struct gp1212_patch *patch, struct gp1212_area *area,
				    unsigned int cut)
{
	unsigned int gap = cut ? 1 : max(patch->plan->packet, GP1212_HEADER_LEN + 0U);
	struct gp1212_area part = *area;
	unsigned int x, clean = 0;

	if (cut % 2) {
		/* Adding the lowest bit carries through the lowest stretch of rows. */
		area->rows &= area->rows + BIT(__ffs(area->rows));
		part.rows &= ~area->rows;
		return part;
	}

	for (x = area->left; x < area->right; x++) {
		bool dirty = patch->dirty[x] & area->rows;

		if (dirty && clean >= gap)
			break;
		clean = dirty ? 0 : clean + 1;
	}
	part.right = x - clean;
	area->left = x;
	return part;
}

static unsigned int write_cheapest(const struct gp1212_patch *patch, struct gp1212_area area,
				   unsigned int cut, bool send);

/* Returns UINT_MAX if no cut from @cut on divides the area. */
static unsigned int in_parts(const struct gp1212_patch *patch, struct gp1212_area area,
			     unsigned int cut, bool send)
{
	unsigned int price = 0;

	for (; cut < CUTS; cut++) {
		struct gp1212_area rest = area;

		take_part(patch, &rest, cut);
		if (rest.rows && rest.left < rest.right)
			break;
	}
	if (cut == CUTS)
		return UINT_MAX;
	while (area.rows && area.left < area.right)
		price += write_cheapest(patch, take_part(patch, &area, cut), cut + 1, send);
	return price;
}

/* Recurses no deeper than CUTS. */
static unsigned int write_cheapest(const struct gp1212_patch *patch, struct gp1212_area area,
				   unsigned int cut, bool send)
{
	unsigned int runs, boxed, parts;

	area = gp1212_marks_trim(patch->dirty, area);
	if (!area.rows)
		return 0;
	if (patch->plan->plain)
		return gp1212_runs(patch, area, send);

	runs = gp1212_runs(patch, area, false);
	boxed = gp1212_box_fill(patch, area, false);
	parts = in_parts(patch, area, cut, false);
	if (!send)
		return min3(runs, boxed, parts);
	if (runs <= boxed && runs <= parts)
		return gp1212_runs(patch, area, true);
	if (boxed < parts)
		return gp1212_box_fill(patch, area, true);
	return in_parts(patch, area, cut, true);
}

/* Writes the dirty bytes of @area to the glass. */
unsigned int gp1212_write(const struct gp1212_patch *patch, struct gp1212_area area, bool send)
{
	return write_cheapest(patch, area, 0, send);
}
