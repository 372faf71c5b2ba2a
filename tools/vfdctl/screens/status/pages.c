// SPDX-License-Identifier: GPL-2.0
/*
 * The looks of the status screen. Readings fill a grid of one or more columns, row by row and page
 * by page. On a large graphic module the host's name stands above each page.
 */

#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/bar.h"
#include "screens/status/pages.h"

/* In letters */
#define COLUMN_MIN	19
#define GUTTER		2
#define BAR_MIN		3
#define LABEL_MAX	8
/* In dots */
#define RULE_Y		16
#define HEADER_HEIGHT	20

/**
 * struct tile - a reading, or a part of one, in its place
 * @reading: what it shows
 * @page: from 0
 * @box: where
 */
struct tile {
	struct reading reading;
	unsigned int page;
	struct box box;
};

/**
 * struct grid - the pages
 * @canvas: gives the units
 * @columns: of a page
 * @rows: of a page
 * @top: of the first row
 * @pitch: from one row to the next
 * @column_width: without the gutter
 * @used: how many places are taken, over all pages
 * @tiles: in order
 * @count: of @tiles
 */
struct grid {
	struct canvas *canvas;
	unsigned int columns, rows, top, pitch, column_width, used;
	struct tile *tiles;
	size_t count;
};

static struct grid grid_below(struct canvas *canvas, unsigned int top)
{
	unsigned int gutter = GUTTER * canvas->letter, height = canvas->height - top;
	struct grid grid = { .canvas = canvas, .top = top };

	grid.columns = MAX((canvas->width + gutter) / (COLUMN_MIN * canvas->letter + gutter), 1);
	grid.column_width = (canvas->width + gutter) / grid.columns - gutter;
	grid.rows = MAX((height + canvas->large) / (canvas->line + canvas->large), 1);
	grid.pitch = (height + canvas->large) / grid.rows;
	return grid;
}

static void place_tile(struct grid *grid, struct reading reading, bool whole_row)
{
	const struct canvas *canvas = grid->canvas;
	unsigned int row, column;

	if (whole_row)
		grid->used = roundup(grid->used, grid->columns);
	row = grid->used / grid->columns;
	column = grid->used % grid->columns;
	grid->used += whole_row ? grid->columns : 1;

	grid->tiles = must(reallocarray(grid->tiles, grid->count + 1, sizeof(*grid->tiles)));
	grid->tiles[grid->count++] = (struct tile){
		.reading = reading,
		.page = row / grid->rows,
		.box.x = column * (grid->column_width + GUTTER * canvas->letter),
		.box.y = grid->top + row % grid->rows * grid->pitch,
		.box.width = whole_row ? canvas->width : grid->column_width,
	};
}

/* Text that needs several rows starts on a new page if that keeps it together. */
static void place_alone(struct grid *grid, enum topic topic, const char *text)
{
	const struct canvas *canvas = grid->canvas;
	unsigned int width = canvas_measure(canvas, text), rows = howmany(width, canvas->width);
	unsigned int row = howmany(grid->used, grid->columns) % grid->rows;

	if (rows > 1 && row + rows > grid->rows)
		grid->used = roundup(grid->used, grid->columns * grid->rows);
	while (*text) {
		size_t length = canvas_prefix(canvas, text, canvas->width) ?: strlen(text);
		const char *colon = memrchr(text, ':', length);
		struct reading part = { .topic = topic, .share = NO_BAR };

		/* Break an address between its groups. */
		if (text[length] && colon &&
		    canvas_measure(canvas, colon + 1) <= canvas->width)
			length = colon + 1 - text;
		memcpy(part.label, text, length);
		place_tile(grid, part, width > grid->column_width);
		text += length;
	}
}

static void place_reading(struct grid *grid, const struct reading *reading)
{
	const struct canvas *canvas = grid->canvas;
	unsigned int width = canvas_measure(canvas, reading->label) + canvas->letter +
			     canvas_measure(canvas, reading->value);
	bool label_may_be_cut = reading->topic != TOPIC_HOST && reading->topic != TOPIC_NETWORK;

	if (width <= grid->column_width || label_may_be_cut) {
		place_tile(grid, *reading, false);
	} else if (width <= canvas->width) {
		place_tile(grid, *reading, true);
	} else {
		if (reading->topic == TOPIC_HOST)
			place_alone(grid, reading->topic, reading->label);
		place_alone(grid, reading->topic, reading->value);
	}
}

/* The bars of one column start and end alike. Its width is 0 if there is no room for them. */
static struct box bar_box(const struct grid *grid, const struct tile *tile)
{
	const struct canvas *canvas = grid->canvas;
	unsigned int label = 0, value = canvas_measure(canvas, "100%");
	unsigned int gap = canvas->dots ? canvas->letter * 2 / 3 : 1;
	struct box box = tile->box;

	for (const struct tile *other = grid->tiles; other < grid->tiles + grid->count; other++) {
		if (other->page != tile->page || other->box.x != box.x || other->reading.share < 0)
			continue;
		label = MAX(label, canvas_measure(canvas, other->reading.label));
		value = MAX(value, canvas_measure(canvas, other->reading.value));
	}
	label = MIN(label, LABEL_MAX * canvas->letter);
	if (label + value + 2 * gap + BAR_MIN * canvas->letter > box.width)
		return (struct box){ };
	box.x += label + gap;
	box.width -= label + value + 2 * gap;
	box.height = canvas->line - canvas->dots;
	return box;
}

static void draw_tile(const struct grid *grid, const struct tile *tile)
{
	struct canvas *canvas = grid->canvas;
	const struct reading *reading = &tile->reading;
	struct box bar = reading->share < 0 ? (struct box){ } : bar_box(grid, tile);
	struct box label = tile->box;

	if (bar.width) {
		bar_draw(canvas, bar, reading->share);
		label.width = bar.x - label.x - 1;
	} else if (*reading->value) {
		label.width -= MIN(label.width,
				   canvas_measure(canvas, reading->value) + canvas->letter);
	}
	canvas_text(canvas, reading->label, label, ALIGN_LEFT);
	canvas_text(canvas, reading->value, tile->box, ALIGN_RIGHT);
}

/* The rule below the name is dotted, and solid where this page lies among the pages. */
static void draw_header(struct canvas *canvas, const struct reading *host, unsigned int page,
			unsigned int pages)
{
	struct box box = { .width = canvas->width, .y = heading_type.baseline + 1 - canvas->line };
	struct line name = line_new(canvas, host->label, &heading_type);

	canvas_text(canvas, host->value, box, ALIGN_RIGHT);
	box.width -= MIN(box.width, canvas_measure(canvas, host->value) + canvas->letter);
	box.y = 0;
	canvas_line(canvas, &name, box, 0);
	line_free(&name);

	for (unsigned int x = 0; x < canvas->width; x++)
		if (!(x % 2) || (pages > 1 && x * pages / canvas->width == page))
			picture_fill(&canvas->picture, x, RULE_Y, 1, 1);
}

void pages_show(struct layer *layer, const struct readings *readings, unsigned int turns)
{
	const struct reading *host = NULL;
	struct canvas canvas;
	unsigned int pages;
	struct grid grid;

	canvas_start(&canvas, layer, true);
	for (size_t i = 0; canvas.large && i < readings->count; i++)
		if (readings->all[i].topic == TOPIC_HOST)
			host = &readings->all[i];
	grid = grid_below(&canvas, host ? HEADER_HEIGHT : 0);
	for (size_t i = 0; i < readings->count; i++)
		if (&readings->all[i] != host)
			place_reading(&grid, &readings->all[i]);
	if (!readings->count)
		place_alone(&grid, TOPIC_HOST, "Nothing to show");

	pages = grid.count ? grid.tiles[grid.count - 1].page + 1 : 1;
	if (host)
		draw_header(&canvas, host, turns % pages, pages);
	for (size_t i = 0; i < grid.count; i++)
		if (grid.tiles[i].page == turns % pages)
			draw_tile(&grid, &grid.tiles[i]);
	free(grid.tiles);
	canvas_show(&canvas);
}
