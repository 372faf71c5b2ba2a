// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: sends a picture or a screen of text again, a piece at a time.
 *
 * A repair starts by marking every byte as unsure, and ends when none is and no view is unshown.
 * Frames that are drawn meanwhile do a part of its work, and the marks move with whatever moves.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../text/font.h"
#include "gp1212.h"
#include "gp1212-text.h"

#define GP1212_MODIFY_LEN	5

/* Up to @len columns of a row of @area, from the first mark in it. Empty if there is no mark. */
static struct vfd_area first_run(const u8 *marks, struct vfd_area area, unsigned int len)
{
	area = vfd_marks_trim(marks, area);
	if (!area.rows)
		return area;
	area.rows = BIT(vfd_area_top(area));
	area = vfd_marks_trim(marks, area);
	area.right = min_t(unsigned int, area.right, area.left + len);
	return area;
}

/* A loaded view is repaired in the data memory, and one copy then does the glass. */
static bool repair_view(struct vfd_glass *glass, const struct gp1212_job *job,
			struct vfd_view *view)
{
	struct vfd_area run;

	if (job->plan->plain)
		gp1212_view_unload(glass, view);
	if (!view->loaded)
		return false;

	run = first_run(glass->unsure, view->area, job->plan->room);
	if (run.rows) {
		gp1212_view_write(job, view, run, true);
		vfd_marks_clear(glass->unsure, run);
		view->unshown = true;
		return true;
	}
	if (!view->unshown)
		return false;
	gp1212_view_show(job, view, true);
	view->unshown = false;
	return true;
}

/* The blank area with its top left at @x in @row, if clearing it beats writing its dirty bytes. */
static struct vfd_area blank_at(const struct gp1212_job *job, unsigned int x, unsigned int row)
{
	struct vfd_area area = { x, x, BIT(row) };
	struct vfd_plan *plan = job->plan;

	while (area.right < GP1212_WIDTH && !job->dots[area.right * GP1212_ROWS + row])
		area.right++;
	if (area.right == x || plan->plain)
		return (struct vfd_area){};
	while (++row < GP1212_ROWS &&
	       vfd_area_is_blank(job->dots, (struct vfd_area){ x, area.right, BIT(row) }))
		area.rows |= BIT(row);

	/* Each run that it cuts in two needs another header. */
	if (gp1212_box_fill(job, area, false) +
	    vfd_area_height(area) * vfd_plan_price(plan, GP1212_HEADER_LEN) >=
	    vfd_plan_price(plan, vfd_marks_count(job->dirty, area)))
		area.rows = 0;
	return area;
}

/* Ends @run where a blank area starts that is to be cleared. */
static struct vfd_area before_blank(const struct gp1212_job *job, struct vfd_area run)
{
	unsigned int row = vfd_area_top(run);

	for (unsigned int x = run.left + 1; x < run.right; x++)
		if (job->dots[(x - 1) * GP1212_ROWS + row] && blank_at(job, x, row).rows)
			run.right = x;
	return run;
}

static bool repair_glass(struct vfd_glass *glass, const struct gp1212_job *job)
{
	struct vfd_area done, run = first_run(glass->unsure, VFD_AREA_ALL, job->plan->room);

	if (!run.rows)
		return false;
	done = blank_at(job, run.left, vfd_area_top(run));
	if (done.rows) {
		gp1212_box_fill(job, done, true);
	} else {
		done = before_blank(job, run);
		gp1212_runs(job, done, true);
	}
	vfd_marks_clear(glass->unsure, done);
	return true;
}

/* Step 0 starts a repair. The steps may differ in size. */
bool gp1212_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step)
{
	const struct gp1212_job job = {
		.plan = plan,
		.boxes = &glass->boxes,
		.dots = glass->content.dots,
		.dirty = glass->unsure,
		.spare = gp1212_box_oldest(&glass->boxes),
	};

	if (!step)
		vfd_marks_set(glass->unsure, VFD_AREA_ALL);
	for (unsigned int i = 0; i < VFD_VIEWS; i++)
		if (repair_view(glass, &job, &glass->views[i]))
			return true;
	return repair_glass(glass, &job);
}

/* The cell that has a byte of the glass, or -1 in the margin to the right and below. */
static int cell_at(const struct vfd_content *content, unsigned int x, unsigned int row)
{
	unsigned int column = x / content->font->width, line = row * 8 / content->font->height;

	return column < content->columns && line < content->rows ?
	       line * content->columns + column : -1;
}

static bool is_from_rom(const struct vfd_content *content, int pos)
{
	return pos >= 0 && !(content->cells[pos] & VFD_CELL_GLYPH);
}

/* Writes characters of the ROM again, from the cell where @run starts up to the first drawing. */
static void repair_characters(struct vfd_glass *glass, const struct vfd_frame *frame,
			      struct vfd_plan *plan, struct vfd_area run, unsigned int room)
{
	const struct vfd_content *content = &frame->content;
	unsigned int width = content->font->width, rows = content->font->height / 8, len = 0;
	unsigned int left = run.left / width * width, row = vfd_area_top(run) / rows * rows;
	struct vfd_area done = { left, left, GENMASK(row + rows - 1, row) };
	int reverse = glass->reverse;

	for (int pos = cell_at(content, done.right, row); is_from_rom(content, pos);
	     pos = cell_at(content, done.right, row)) {
		len++;
		if (vfd_glass_set(&reverse, !!(content->cells[pos] & VFD_CELL_REVERSE)))
			len += GP1212_MODIFY_LEN;
		if (len > room && done.right > done.left)
			break;
		vfd_cells_spoil(glass, pos, 1);
		done.right += width;
	}
	vfd_cells_draw(&gp1212_cells, glass, frame, plan);
	vfd_marks_clear(glass->unsure, done);
}

/* Writes the drawings and the margin in @run again, up to the first character of the ROM. */
static void repair_drawings(struct vfd_glass *glass, const struct vfd_content *content,
			    struct vfd_plan *plan, struct vfd_area run)
{
	const struct vfd_font *font = content->font;
	unsigned int row = vfd_area_top(run);
	struct vfd_tile tile;

	for (unsigned int x = run.left; x < run.right; x++)
		if (is_from_rom(content, cell_at(content, x, row)))
			run.right = x;

	gp1212_header(plan, false, run.left * GP1212_ROWS + row, GP1212_ACROSS,
		      run.right - run.left);
	vfd_plan_risk(plan, GP1212_WIDTH);
	for (unsigned int x = run.left; x < run.right; x++) {
		int pos = cell_at(content, x, row);
		u8 byte = 0;

		if (pos >= 0) {
			if (x == run.left || x % font->width == 0)
				vfd_font_draw(font, content->cells[pos], &tile);
			byte = vfd_tile_byte(&tile, x % font->width, row % (font->height / 8));
			if (content->cells[pos] & VFD_CELL_REVERSE)
				byte = ~byte;
		}
		vfd_plan_byte(plan, byte);
	}
	glass->at = VFD_UNKNOWN;
	vfd_marks_clear(glass->unsure, run);
}

/* Step 0 starts a repair. A step takes on further runs as long as it is less than half full. */
bool gp1212_repair_text(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, unsigned int step)
{
	const struct vfd_content *content = &frame->content;

	if (!step)
		vfd_marks_set(glass->unsure, VFD_AREA_ALL);
	while (plan->len < plan->room / 2) {
		unsigned int room = plan->room - plan->len;
		struct vfd_area run = first_run(glass->unsure, VFD_AREA_ALL, room);

		if (!run.rows)
			break;
		if (is_from_rom(content, cell_at(content, run.left, vfd_area_top(run))))
			repair_characters(glass, frame, plan, run, room);
		else
			repair_drawings(glass, content, plan, run);
	}
	return plan->len;
}
