// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: sends a picture or a screen of text again, a piece at a time.
 *
 * A repair starts by marking every byte as unsure, and ends when none is and no view is unshown.
 * Frames that are drawn meanwhile do a part of its work, and the marks move with whatever moves.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../text/font/font.h"
#include "gp1212.h"
#include "text.h"

#define GP1212_MODIFY_LEN	5

/* Up to @len columns of a row of @area, from the first mark in it. Empty if there is no mark. */
static struct gp1212_area first_run(const u8 *marks, struct gp1212_area area, unsigned int len)
{
	area = gp1212_marks_trim(marks, area);
	if (!area.rows)
		return area;
	area.rows = BIT(gp1212_area_top(area));
	area = gp1212_marks_trim(marks, area);
	area.right = min_t(unsigned int, area.right, area.left + len);
	return area;
}

/* A loaded view is repaired in the data memory, and one copy then does the glass. */
static bool repair_view(struct vfd_glass *glass, const struct gp1212_patch *patch,
			struct gp1212_view *view)
{
	struct gp1212_state *state = gp1212_state(glass);
	struct gp1212_area run;

	if (patch->plan->plain)
		gp1212_view_unload(glass, view);
	if (!view->loaded)
		return false;

	run = first_run(state->unsure, view->area, patch->plan->room);
	if (run.rows) {
		gp1212_view_write(patch, view, run, true);
		gp1212_marks_clear(state->unsure, run);
		view->unshown = true;
		return true;
	}
	if (!view->unshown)
		return false;
	gp1212_view_show(patch, view, true);
	view->unshown = false;
	return true;
}

/* The blank area with its top left at @x in @row, if clearing it beats writing its dirty bytes. */
static struct gp1212_area blank_at(const struct gp1212_patch *patch, unsigned int x,
				   unsigned int row)
{
	struct gp1212_area area = { x, x, BIT(row) };
	struct vfd_plan *plan = patch->plan;

	while (area.right < GP1212_WIDTH && !patch->dots[area.right * GP1212_ROWS + row])
		area.right++;
	if (area.right == x || plan->plain)
		return (struct gp1212_area){};
	while (++row < GP1212_ROWS &&
	       gp1212_area_is_blank(patch->dots, (struct gp1212_area){ x, area.right, BIT(row) }))
		area.rows |= BIT(row);

	/* Each run that it cuts in two needs another header. */
	if (gp1212_box_fill(patch, area, false) +
	    gp1212_area_height(area) * vfd_plan_price(plan, GP1212_HEADER_LEN) >=
	    vfd_plan_price(plan, gp1212_marks_count(patch->dirty, area)))
		area.rows = 0;
	return area;
}

/* Ends @run where a blank area starts that is to be cleared. */
static struct gp1212_area before_blank(const struct gp1212_patch *patch, struct gp1212_area run)
{
	unsigned int row = gp1212_area_top(run);

	for (unsigned int x = run.left + 1; x < run.right; x++)
		if (patch->dots[(x - 1) * GP1212_ROWS + row] && blank_at(patch, x, row).rows)
			run.right = x;
	return run;
}

static bool repair_glass(struct vfd_glass *glass, const struct gp1212_patch *patch)
{
	struct gp1212_state *state = gp1212_state(glass);
	struct gp1212_area done, run = first_run(state->unsure, GP1212_WHOLE, patch->plan->room);

	if (!run.rows)
		return false;
	done = blank_at(patch, run.left, gp1212_area_top(run));
	if (done.rows) {
		gp1212_box_fill(patch, done, true);
	} else {
		done = before_blank(patch, run);
		gp1212_runs(patch, done, true);
	}
	gp1212_marks_clear(state->unsure, done);
	return true;
}

/* Step 0 starts a repair. The steps may differ in size. */
bool gp1212_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step)
{
	struct gp1212_state *state = gp1212_state(glass);
	const struct gp1212_patch patch = {
		.plan = plan,
		.boxes = &state->boxes,
		.dots = glass->content.dots,
		.dirty = state->unsure,
		.spare = gp1212_box_oldest(&state->boxes),
	};

	if (!step)
		gp1212_marks_set(state->unsure, GP1212_WHOLE);
	for (unsigned int i = 0; i < GP1212_VIEW_COUNT; i++)
		if (repair_view(glass, &patch, &state->views[i]))
			return true;
	return repair_glass(glass, &patch);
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
			      struct vfd_plan *plan, struct gp1212_area run, unsigned int room)
{
	const struct vfd_content *content = &frame->content;
	unsigned int width = content->font->width, rows = content->font->height / 8, len = 0;
	unsigned int left = run.left / width * width, row = gp1212_area_top(run) / rows * rows;
	struct gp1212_area done = { left, left, GENMASK(row + rows - 1, row) };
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
	gp1212_marks_clear(gp1212_state(glass)->unsure, done);
}

/* Writes the drawings and the margin in @run again, up to the first character of the ROM. */
static void repair_drawings(struct vfd_glass *glass, const struct vfd_content *content,
			    struct vfd_plan *plan, struct gp1212_area run)
{
	const struct vfd_font *font = content->font;
	unsigned int row = gp1212_area_top(run);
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
	gp1212_marks_clear(gp1212_state(glass)->unsure, run);
}

/* Step 0 starts a repair. A step takes on further runs as long as it is less than half full. */
bool gp1212_repair_text(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, unsigned int step)
{
	struct gp1212_state *state = gp1212_state(glass);
	const struct vfd_content *content = &frame->content;

	if (!step)
		gp1212_marks_set(state->unsure, GP1212_WHOLE);
	while (plan->len < plan->room / 2) {
		unsigned int room = plan->room - plan->len;
		struct gp1212_area run = first_run(state->unsure, GP1212_WHOLE, room);

		if (!run.rows)
			break;
		gp1212_leave_text_box(glass, plan);
		if (is_from_rom(content, cell_at(content, run.left, gp1212_area_top(run))))
			repair_characters(glass, frame, plan, run, room);
		else
			repair_drawings(glass, content, plan, run);
	}
	return plan->len;
}
