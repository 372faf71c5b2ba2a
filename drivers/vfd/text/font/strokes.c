// SPDX-License-Identifier: GPL-2.0
/*
 * Draws a picture of five dots by nine in a large cell, as a pen would.
 *
 * The picture's dots are spread over the cell, and each is joined to its neighbours. So lines stay
 * as thin as those of the module's own large fonts, and slopes and corners have no steps.
 */

#include <linux/kernel.h>

#include "drawings.h"
#include "tile.h"

/* Positions are in this part of a dot. */
#define FINE		16

/**
 * struct metrics - where the GP1212A02A's fonts put their letters, in dots: its Table 24
 * @height: of the cell
 * @pen: the width of a line
 * @left: of a letter
 * @right: where the pen draws a letter's last column
 * @top: of a capital
 * @baseline: where the pen draws a capital's last row
 * @accent: the step between the rows of an accent, and between those below the baseline
 */
struct metrics {
	u8 height;
	u8 pen;
	u8 left;
	u8 right;
	u8 top;
	u8 baseline;
	u8 accent;
};

static const struct metrics sizes[] = {
	{ 16, 1, 0, 6, 2, 14, 1 },
	{ 24, 2, 1, 9, 2, 20, 2 },
	{ 32, 2, 1, 13, 4, 28, 3 },
};

struct point {
	int x;
	int y;
};

struct pen {
	struct vfd_tile *tile;
	const struct metrics *metrics;
	const u8 *rows;
	u8 y[VFD_DRAWING_ROWS];	/* where each row goes */
};

static bool dot_is_lit(const struct pen *pen, int x, int y)
{
	return x >= 0 && x < VFD_GLYPH_WIDTH && y >= 0 && y < VFD_DRAWING_ROWS &&
	       pen->rows[y] & BIT(VFD_GLYPH_WIDTH - 1 - x);
}

static struct point place_dot(const struct pen *pen, int x, int y)
{
	const struct metrics *m = pen->metrics;

	return (struct point){
		m->left * FINE + x * (m->right - m->left) * FINE / (VFD_GLYPH_WIDTH - 1),
		pen->y[y] * FINE,
	};
}

/* A half is rounded away from the middle, so that a symmetrical letter stays so. */
static int column_of(const struct pen *pen, int x)
{
	bool on_the_left = 2 * x < (pen->metrics->left + pen->metrics->right) * FINE;

	return (x + FINE / 2 - on_the_left) / FINE;
}

static int mix_points(int from, int to, int step, int steps)
{
	return (from * (steps - step) + to * step) / steps;
}

/* Draws from @a to @b, bending sideways towards the column @via. */
static void draw_curve(const struct pen *pen, struct point a, int via, struct point b)
{
	int steps = max(DIV_ROUND_UP(max(abs(b.x - a.x), abs(b.y - a.y)), FINE), 1);
	unsigned int size = pen->metrics->pen;

	for (int i = 0; i <= steps; i++) {
		int x = mix_points(mix_points(a.x, via, i, steps), mix_points(via, b.x, i, steps),
				   i, steps);
		int y = mix_points(a.y, b.y, i, steps);

		vfd_tile_fill(pen->tile, column_of(pen, x), (y + FINE / 2) / FINE, size, size);
	}
}

static void draw_line(const struct pen *pen, struct point a, struct point b)
{
	draw_curve(pen, a, (a.x + b.x) / 2, b);
}

/* Whether the dot at @x, @y touches another by this corner, and by no dot in between. */
static bool dot_slopes(const struct pen *pen, int x, int y, int dx, int dy)
{
	return dot_is_lit(pen, x + dx, y + dy) && !dot_is_lit(pen, x + dx, y) &&
	       !dot_is_lit(pen, x, y + dy);
}

static unsigned int sides_touched(const struct pen *pen, int x, int y)
{
	return dot_is_lit(pen, x - 1, y) + dot_is_lit(pen, x + 1, y) + dot_is_lit(pen, x, y - 1) +
	       dot_is_lit(pen, x, y + 1);
}

/*
 * Whether the dot is where a slope runs into a stem, as in N. The slope then goes straight on, to
 * the dot at @end, and the dot is not joined to the one beside it.
 */
static bool meets_stem(const struct pen *pen, int x, int y, struct point *end)
{
	unsigned int count = 0;
	int dx = 0, dy = 0;

	for (unsigned int i = 0; i < 4; i++) {
		int across = i & 1 ? 1 : -1, down = i & 2 ? 1 : -1;

		if (dot_slopes(pen, x, y, across, down)) {
			dx = across;
			dy = down;
			count++;
		}
	}
	if (count != 1 || sides_touched(pen, x, y) != 1 || !dot_is_lit(pen, x - dx, y - dy))
		return false;
	/* The bowl of Ф crosses its stem. */
	if (dot_is_lit(pen, x - dx, y) && dot_is_lit(pen, x - 2 * dx, y) &&
	    dot_is_lit(pen, x + dx, y + 2 * dy))
		return false;
	*end = place_dot(pen, x - dx, y - dy);
	return true;
}

/* A slope between an upright and a level line is a round corner. It goes down, and @dx across. */
static void draw_slope(const struct pen *pen, int x, int y, int dx)
{
	struct point a = place_dot(pen, x, y), b = place_dot(pen, x + dx, y + 1);
	bool upright_a = dot_is_lit(pen, x, y - 1), level_a = dot_is_lit(pen, x - dx, y);
	bool upright_b = dot_is_lit(pen, x + dx, y + 2),
	     level_b = dot_is_lit(pen, x + 2 * dx, y + 1);

	if (level_a && !upright_a && !level_b && !dot_slopes(pen, x + dx, y + 1, dx, 1))
		draw_curve(pen, a, b.x, b);
	else if (level_b && !upright_b && !level_a && !dot_slopes(pen, x, y, -dx, -1))
		draw_curve(pen, a, a.x, b);
	else
		draw_line(pen, a, b);
}

/* Fills the square or triangle between the lit ones of four dots, from @x, @y at the top left. */
static void fill_between(const struct pen *pen, int x, int y)
{
	bool top_left = dot_is_lit(pen, x, y), top_right = dot_is_lit(pen, x + 1, y);
	bool bottom_left = dot_is_lit(pen, x, y + 1), bottom_right = dot_is_lit(pen, x + 1, y + 1);
	struct point a = place_dot(pen, x, y), b = place_dot(pen, x + 1, y + 1);
	int steps = max((b.y - a.y) / FINE, 1);

	if (top_left + top_right + bottom_left + bottom_right < 3)
		return;
	for (int i = 0; i <= steps; i++) {
		int left = mix_points(top_left ? a.x : b.x, bottom_left ? a.x : b.x, i, steps);
		int right = mix_points(top_right ? b.x : a.x, bottom_right ? b.x : a.x, i, steps);
		int level = mix_points(a.y, b.y, i, steps);

		draw_line(pen, (struct point){ left, level }, (struct point){ right, level });
	}
}

/* A picture with a square of four dots is a solid shape, such as a heart. */
static bool is_solid(const u8 *rows)
{
	for (unsigned int y = 1; y < VFD_DRAWING_ROWS; y++)
		if (rows[y] & rows[y - 1] & (rows[y] & rows[y - 1]) >> 1)
			return true;
	return false;
}

/* A dot that stands alone would be faint if it were no larger than the pen. */
static void draw_lone_dot(const struct pen *pen, struct point at)
{
	unsigned int size = pen->metrics->pen;

	vfd_tile_fill(pen->tile, column_of(pen, at.x), max(at.y / FINE - 1, 0), size, size + 1);
}

/* Joins a dot to those to its right and below it. */
static void join_dots(const struct pen *pen, int x, int y, bool solid)
{
	struct point here = place_dot(pen, x, y), end;
	bool alone = !sides_touched(pen, x, y);

	for (int dx = -1; dx <= 1; dx += 2) {
		if (dot_slopes(pen, x, y, dx, 1))
			draw_slope(pen, x, y, dx);
		if (dot_is_lit(pen, x + dx, y - 1) || dot_is_lit(pen, x + dx, y + 1))
			alone = false;
	}
	if (alone) {
		draw_lone_dot(pen, here);
	} else if (!solid && meets_stem(pen, x, y, &end)) {
		draw_line(pen, here, end);
	} else {
		if (dot_is_lit(pen, x + 1, y) && (solid || !meets_stem(pen, x + 1, y, &end)))
			draw_line(pen, here, place_dot(pen, x + 1, y));
		if (dot_is_lit(pen, x, y + 1) && (solid || !meets_stem(pen, x, y + 1, &end)))
			draw_line(pen, here, place_dot(pen, x, y + 1));
	}
}

static void draw_dots(struct pen *pen, const u8 *rows)
{
	bool solid = is_solid(rows);

	pen->rows = rows;
	for (int y = 0; y < VFD_DRAWING_ROWS; y++) {
		for (int x = 0; x < VFD_GLYPH_WIDTH; x++) {
			if (dot_is_lit(pen, x, y))
				join_dots(pen, x, y, solid);
			if (solid && y + 1 < VFD_DRAWING_ROWS)
				fill_between(pen, x, y);
		}
	}
}

/* Spreads the rows from @first to @last evenly. */
static void spread_lines(struct pen *pen, int first, int last, int top, int bottom)
{
	for (int row = first; row <= last; row++)
		pen->y[row] = (mix_points(2 * top, 2 * bottom, row - first, last - first) + 1) / 2;
}

/* @letter and @accent are drawings, and @accent may be blank. The tile is 16, 24 or 32 high. */
void vfd_draw_strokes(struct vfd_tile *tile, const u8 *letter, const u8 *accent)
{
	const struct metrics *m = &sizes[tile->height / 8 - 2];
	struct pen pen = { .tile = tile, .metrics = m };
	int small_top = m->top + (m->baseline - m->top) / 3, bottom = m->height - m->pen;
	int accent_rows = accent[2] ? 3 : 2, accent_step = accent[2] ? m->pen : m->accent;
	int accent_height = (accent_rows - 1) * accent_step, gap = m->pen + 1;
	int baseline = m->baseline, top = m->top;

	/* Like the module's own p and g, a letter with a long tail stands a little higher. */
	if (letter[VFD_DRAWING_ROWS - 1] || accent[VFD_DRAWING_ROWS - 1])
		baseline = min(baseline, bottom - m->accent - 1);

	if (accent[0] && (letter[0] || letter[1])) {
		top = accent_height + gap + (accent[1] ? 0 : 1);
		spread_lines(&pen, 0, VFD_BASELINE_ROW, top, baseline);
	} else {
		spread_lines(&pen, 0, VFD_SMALL_LETTER_ROW, top, small_top);
		spread_lines(&pen, VFD_SMALL_LETTER_ROW, VFD_BASELINE_ROW, small_top, baseline);
		top = small_top;
	}
	spread_lines(&pen, VFD_BASELINE_ROW, VFD_DRAWING_ROWS - 1, baseline, bottom);
	draw_dots(&pen, letter);

	if (accent[0])
		spread_lines(&pen, 0, accent_rows - 1, top - gap - accent_height, top - gap);
	draw_dots(&pen, accent);
}
