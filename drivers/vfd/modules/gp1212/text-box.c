// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: scrolls text up by line feeds in a text box that covers all cells (4-2).
 *
 * This is the short cut "text-box". It is right only on a unit whose box moves all of its dots,
 * those of bit images too. The box stays selected from one scroll to the next, and any other change
 * leaves it, since text by address costs less there.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "gp1212.h"
#include "text.h"

#define GP1212_LINE_FEED	0x0a
#define GP1212_RETURN		0x0d
#define GP1212_TEXT_BOX		0x31
#define GP1212_TEXT_MODIFY	0x4d
#define GP1212_TEXT_DEFINE	0x54

/* To define the box, select it, set its position and its style, and leave it again */
#define GP1212_TEXT_BOX_COST	(10 + 4 + 6 + 5 + 4 + 5)

static void gp1212_box_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	unsigned int column = pos % glass->content.columns + 1, row = pos / glass->content.columns;

	vfd_command(plan, GP1212_ESC, GP1212_TEXT_BOXES, '1' + row, ';');
	if (column >= 10)
		vfd_plan_byte(plan, '0' + column / 10);
	vfd_plan_byte(plan, '0' + column % 10);
	vfd_plan_byte(plan, 'H');
	gp1212_state(glass)->text_box.row = row;
}

static void gp1212_box_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos,
			   u64 cell)
{
	bool reverse = cell & VFD_CELL_REVERSE;

	if (vfd_glass_set(&glass->reverse, reverse))
		vfd_command(plan, GP1212_ESC, GP1212_TEXT_BOXES, GP1212_TEXT_MODIFY, '0' + reverse,
			    '0');
	gp1212_add_character(plan, cell);
}

static void gp1212_enter_text_box(struct vfd_glass *glass, struct vfd_plan *plan)
{
	const struct vfd_content *content = &glass->content;

	vfd_command(plan, GP1212_ESC, GP1212_TEXT_BOXES, GP1212_TEXT_DEFINE, GP1212_TEXT_BOX, 0, 0,
		    '0', '0' + (content->font - gp1212_fonts), content->columns, content->rows);
	vfd_command(plan, GP1212_ESC, GP1212_TEXT_BOXES, GP1212_BOX_SELECT, GP1212_TEXT_BOX);
	gp1212_state(glass)->text_box = (struct gp1212_text_box){ true, VFD_UNKNOWN };
	glass->reverse = VFD_UNKNOWN;
}

void gp1212_leave_text_box(struct vfd_glass *glass, struct vfd_plan *plan)
{
	if (!gp1212_state(glass)->text_box.selected)
		return;
	vfd_command(plan, GP1212_ESC, GP1212_TEXT_BOXES, GP1212_BOX_SELECT, GP1212_BOX_NONE);
	gp1212_state(glass)->text_box.selected = false;
	glass->reverse = VFD_UNKNOWN;
	glass->at = VFD_UNKNOWN;
}

/* How many cells before @end would have to be written once the glass has moved up by @lines. */
static unsigned int gp1212_misfits(const struct vfd_glass *glass, const struct vfd_content *content,
				   unsigned int lines, unsigned int end)
{
	unsigned int count = vfd_cell_count(content), from = lines * content->columns, misfits = 0;

	for (unsigned int pos = 0; pos < end; pos++, from++)
		misfits += content->cells[pos] !=
			   (from < count ? glass->content.cells[from] : VFD_CELL_BLANK);
	return misfits;
}

/*
 * By how many lines the text has moved up, or 0 if scrolling would not pay. All rows that stay must
 * move unchanged, or they would blink. The last is excused, since a log writes its new line there.
 */
static unsigned int gp1212_find_scroll(const struct vfd_glass *glass,
				       const struct vfd_content *content)
{
	unsigned int count = vfd_cell_count(content), best = 0;
	unsigned int least = gp1212_misfits(glass, content, 0, count);

	for (unsigned int lines = 1; lines < content->rows; lines++) {
		unsigned int cost = gp1212_misfits(glass, content, lines, count) + lines +
				    GP1212_TEXT_BOX_COST;
		unsigned int staying = count - (lines + 1) * content->columns;

		if (cost < least && !gp1212_misfits(glass, content, lines, staying)) {
			least = cost;
			best = lines;
		}
	}
	return best;
}

/* The marks of a repair that is under way move with the dots. */
static void gp1212_record_scroll(struct vfd_glass *glass, unsigned int lines)
{
	struct vfd_content *shown = &glass->content;
	unsigned int depth = shown->font->height / 8, gone = lines * shown->columns;
	unsigned int kept = vfd_cell_count(shown) - gone;
	u8 *unsure = gp1212_state(glass)->unsure, box_rows = GENMASK(shown->rows * depth - 1, 0);

	memmove(shown->cells, &shown->cells[gone], kept * sizeof(*shown->cells));
	memset64(&shown->cells[kept], VFD_CELL_BLANK, gone);
	for (unsigned int x = 0; x < shown->columns * shown->font->width; x++)
		unsure[x] |= (unsure[x] & box_rows) >> lines * depth;
}

/* Returns whether the glass now shows @frame. If not, nothing has been added to the plan. */
bool gp1212_scroll_text(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan)
{
	const struct vfd_content *content = &frame->content;
	unsigned int count = vfd_cell_count(content), lines = gp1212_find_scroll(glass, content);
	struct gp1212_text_box *box = &gp1212_state(glass)->text_box;
	struct vfd_cell_ops cells = gp1212_cells;

	if (!lines)
		return !gp1212_misfits(glass, content, 0, count);

	if (!box->selected)
		gp1212_enter_text_box(glass, plan);
	if (box->row != content->rows - 1)
		gp1212_box_move(glass, plan, count - content->columns);
	else
		gp1212_add_character(plan, GP1212_RETURN);
	for (unsigned int i = 0; i < lines; i++)
		gp1212_add_character(plan, GP1212_LINE_FEED);
	gp1212_pause(plan);
	gp1212_record_scroll(glass, lines);
	glass->at = count - content->columns;

	cells.move = gp1212_box_move;
	cells.put = gp1212_box_put;
	cells.clear = NULL;
	vfd_cells_draw(&cells, glass, frame, plan);
	return true;
}
