// SPDX-License-Identifier: GPL-2.0
/* Rectangles and sets of a picture's bytes. */

#include <linux/minmax.h>

#include "area.h"

/* The smallest solid area that has both. @a is not empty. */
struct gp1212_area gp1212_area_hull(struct gp1212_area a, struct gp1212_area b)
{
	if (b.rows) {
		a.left = min(a.left, b.left);
		a.right = max(a.right, b.right);
		a.rows |= b.rows;
	}
	return gp1212_area_solid(a);
}

/* How many bytes are in both. */
unsigned int gp1212_area_overlap(struct gp1212_area a, struct gp1212_area b)
{
	int left = max(a.left, b.left), right = min(a.right, b.right);

	return left < right ? (right - left) * hweight8(a.rows & b.rows) : 0;
}

/* By how many rows a shift turns the ring of an area's rows. */
unsigned int gp1212_area_turn(struct gp1212_area area, struct gp1212_shift shift)
{
	int height = gp1212_area_height(area);

	return (shift.rows % height + height) % height;
}

/* Whether no dot is lit from the first row of @area to its last. */
bool gp1212_area_is_blank(const u8 *dots, struct gp1212_area area)
{
	unsigned int top = gp1212_area_top(area), bottom = fls(area.rows);

	for (unsigned int x = area.left; x < area.right; x++)
		for (unsigned int row = top; row < bottom; row++)
			if (dots[x * GP1212_ROWS + row])
				return false;
	return true;
}

void gp1212_marks_set(u8 *marks, struct gp1212_area area)
{
	for (unsigned int x = area.left; x < area.right; x++)
		marks[x] |= area.rows;
}

void gp1212_marks_clear(u8 *marks, struct gp1212_area area)
{
	for (unsigned int x = area.left; x < area.right; x++)
		marks[x] &= ~area.rows;
}

unsigned int gp1212_marks_count(const u8 *marks, struct gp1212_area area)
{
	unsigned int count = 0;

	for (unsigned int x = area.left; x < area.right; x++)
		if (marks[x] & area.rows)
			count += hweight8(marks[x] & area.rows);
	return count;
}

/* Shrinks @area to the columns and rows in which it has marks. */
struct gp1212_area gp1212_marks_trim(const u8 *marks, struct gp1212_area area)
{
	struct gp1212_area marked = {};

	for (unsigned int x = area.left; x < area.right; x++) {
		if (!(marks[x] & area.rows))
			continue;
		if (!marked.rows)
			marked.left = x;
		marked.right = x + 1;
		marked.rows |= marks[x] & area.rows;
	}
	return marked;
}
