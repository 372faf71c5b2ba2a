// SPDX-License-Identifier: GPL-2.0
/* Bars that show a share of a whole, with a step for each column of dots. */

#include <stdlib.h>

#include "cli/cli.h"
#include "draw/bar.h"
#include "draw/letters.h"

#define CELL_DOTS	5
/* The frame and the gap inside it */
#define BORDER		2
#define LARGE_BAR	20
#define LARGE_MARGIN	4

/* Only none is empty, and only all is full. */
static unsigned int lit_steps(double share, unsigned int steps)
{
	unsigned int lit = MIN(MAX(share, 0), 1) * steps + 0.5;

	if (share > 0 && share < 1)
		return MIN(MAX(lit, 1), steps - 1);
	return lit;
}

/* These are characters and not user glyphs, so that the driver can serve letters first. */
static void draw_in_cells(struct canvas *canvas, struct box box, double share)
{
	static const char *const blocks[CELL_DOTS + 1] = {
		"·", "▎", "▍", "▋", "▊", "█",
	};
	unsigned int lit = lit_steps(share, box.width * CELL_DOTS);

	for (unsigned int y = box.y; y < box.y + box.height; y++) {
		fprintf(canvas->out, "\033[%u;%uH", y + 1, box.x + 1);
		for (unsigned int x = 0; x < box.width * CELL_DOTS; x += CELL_DOTS)
			fputs(blocks[x < lit ? MIN(lit - x, CELL_DOTS) : 0], canvas->out);
	}
}

/* The frame's corners are left dark, which makes them look round. */
static void draw_in_dots(struct picture *picture, struct box box, double share)
{
	picture_fill(picture, box.x + 1, box.y, box.width - 2, 1);
	picture_fill(picture, box.x + 1, box.y + box.height - 1, box.width - 2, 1);
	picture_fill(picture, box.x, box.y + 1, 1, box.height - 2);
	picture_fill(picture, box.x + box.width - 1, box.y + 1, 1, box.height - 2);
	picture_fill(picture, box.x + BORDER, box.y + BORDER,
		     lit_steps(share, box.width - 2 * BORDER), box.height - 2 * BORDER);
}

void bar_draw(struct canvas *canvas, struct box box, double share)
{
	if (!canvas->dots)
		draw_in_cells(canvas, box, share);
	else if (MIN(box.width, box.height) > 2 * BORDER)
		draw_in_dots(&canvas->picture, box, share);
}

static const struct type *heading_for(const struct canvas *canvas, const char *label)
{
	static const struct type large = { .height = 24, .baseline = 19, .size = 19, .bold = true };
	static const struct type low = { .height = 10, .baseline = 9, .size = 10 };

	if (canvas->large)
		return canvas->height >= 2 * large.height ? &large : &heading_type;
	return canvas->dots && !letters_suffice(label) ? &low : NULL;
}

/* Draws at the top of @room, and cuts the label to leave room for the number. */
static void draw_heading(struct canvas *canvas, struct box room, const char *label, double share)
{
	char *percentage = formatted("%u%%", lit_steps(share, 100));
	const struct type *type = heading_for(canvas, label);
	struct line number = line_new(canvas, percentage, type),
		words = line_new(canvas, label, type);
	struct box left = room, right = room;

	right.width = MIN(number.length, room.width);
	right.x += room.width - right.width;
	left.width -= MIN(room.width, right.width + canvas->letter);
	if (type)
		canvas_line(canvas, &words, left, 0);
	else
		canvas_text(canvas, label, left, ALIGN_LEFT);
	canvas_line(canvas, &number, right, 0);
	line_free(&words);
	line_free(&number);
	free(percentage);
}

void bar_show(struct layer *layer, double share, const char *label)
{
	unsigned int heading = 0;
	struct canvas canvas;
	struct box box;

	canvas_start(&canvas, layer, false);
	box = (struct box){ 0, 0, canvas.width, canvas.height };
	if (label && canvas.height > canvas.line) {
		const struct type *type = heading_for(&canvas, label);

		heading = type ? type->height + 1 : canvas.line + canvas.dots;
	}
	if (canvas.large) {
		box.height = MIN(heading + LARGE_BAR, canvas.height);
		box.y = (canvas.height - box.height) / 2;
		box.x = LARGE_MARGIN;
		box.width -= 2 * LARGE_MARGIN;
	}
	if (heading)
		draw_heading(&canvas, box, label, share);
	box.y += heading;
	box.height -= heading;
	bar_draw(&canvas, box, share);
	canvas_show(&canvas);
}
