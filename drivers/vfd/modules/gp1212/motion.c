// SPDX-License-Identifier: GPL-2.0
/*
 * Finds a rectangle that has moved: takes a short sample of what has changed, looks for it nearby
 * in the old picture, and grows it for as long as its surroundings have moved with it.
 */

#include <linux/kernel.h>

#include "motion.h"

/* A sample lies along a byte row. It is wider than a letter, since letters recur. */
#define SAMPLE_LEN	12
#define SAMPLE_PITCH	24

/* A slow wire drops frames, so what moves a dot at a time can seem to move in leaps. */
#define MAX_COLUMNS	192

/* Fewer bytes than this are not worth the commands that would move them. */
#define MIN_BYTES	16

/* Whether all of @area in the new picture was @shift away from there in the old one. */
static bool area_has_moved(const struct gp1212_change *change, struct gp1212_area area,
			   struct gp1212_shift shift)
{
	int top = gp1212_area_top(area), bottom = fls(area.rows);
	int distance = shift.columns * GP1212_ROWS + shift.rows;

	if (area.left + shift.columns < 0 || area.right + shift.columns > GP1212_WIDTH ||
	    top + shift.rows < 0 || bottom + shift.rows > GP1212_ROWS)
		return false;
	for (int x = area.left; x < area.right; x++)
		for (int i = x * GP1212_ROWS + top; i < x * GP1212_ROWS + bottom; i++)
			if (change->new[i] != change->old[i + distance])
				return false;
	return true;
}

/* Counts 1, -1, 2, -2 and so on. */
static int next_distance(int distance)
{
	return distance > 0 ? -distance : 1 - distance;
}

static bool same_sample(const u8 *a, const u8 *b)
{
	for (unsigned int i = 0; i < SAMPLE_LEN * GP1212_ROWS; i += GP1212_ROWS)
		if (a[i] != b[i])
			return false;
	return true;
}

/* Finds the shortest shift for a sample: up or down if there is one, and else sideways. */
static bool find_shift(const struct gp1212_change *change, int x, int row,
		       struct gp1212_shift *shift)
{
	const u8 *sample = &change->new[x * GP1212_ROWS + row];
	const u8 *old = &change->old[x * GP1212_ROWS + row];

	for (int n = 1; n < GP1212_ROWS; n = next_distance(n)) {
		if (row + n >= 0 && row + n < GP1212_ROWS && same_sample(sample, old + n)) {
			*shift = (struct gp1212_shift){ .rows = n };
			return true;
		}
	}
	for (int n = 1; n <= MAX_COLUMNS; n = next_distance(n)) {
		if (x + n >= 0 && x + n + SAMPLE_LEN <= GP1212_WIDTH &&
		    same_sample(sample, old + n * GP1212_ROWS)) {
			*shift = (struct gp1212_shift){ .columns = n };
			return true;
		}
	}
	return false;
}

/* Blank edges match any shift, so this takes off what has not changed. The sample always has. */
static struct gp1212_area trim_area(const struct gp1212_change *change, struct gp1212_area area)
{
	return gp1212_area_solid(gp1212_marks_trim(change->unexplained, area));
}

static struct gp1212_area widen_area(const struct gp1212_change *change, struct gp1212_area area,
				     struct gp1212_shift shift)
{
	while (area.left > 0 &&
	       area_has_moved(change, (struct gp1212_area){ area.left - 1, area.left, area.rows },
			      shift))
		area.left--;
	while (area.right < GP1212_WIDTH &&
	       area_has_moved(change, (struct gp1212_area){ area.right, area.right + 1, area.rows },
			      shift))
		area.right++;
	return trim_area(change, area);
}

static struct gp1212_area heighten_area(const struct gp1212_change *change, struct gp1212_area area,
					struct gp1212_shift shift)
{
	for (int row = gp1212_area_top(area) - 1;
	     row >= 0 &&
	     area_has_moved(change, (struct gp1212_area){ area.left, area.right, BIT(row) }, shift);
	     row--)
		area.rows |= BIT(row);
	for (int row = fls(area.rows);
	     row < GP1212_ROWS &&
	     area_has_moved(change, (struct gp1212_area){ area.left, area.right, BIT(row) }, shift);
	     row++)
		area.rows |= BIT(row);
	return trim_area(change, area);
}

/* The sample's row may have changed over less of the width than the others, so it widens twice. */
static struct gp1212_area grow_sample(const struct gp1212_change *change, struct gp1212_area sample,
				      struct gp1212_shift shift)
{
	struct gp1212_area row = widen_area(change, sample, shift);

	return widen_area(change, heighten_area(change, row, shift), shift);
}

static struct gp1212_area source_of(struct gp1212_area area, struct gp1212_shift shift)
{
	area.left += shift.columns;
	area.right += shift.columns;
	area.rows = shift.rows > 0 ? area.rows << shift.rows : area.rows >> -shift.rows;
	return area;
}

/* A sample that is all one byte could have come from anywhere. */
static bool is_flat(const u8 *sample)
{
	for (unsigned int i = 1; i < SAMPLE_LEN; i++)
		if (sample[i * GP1212_ROWS] != sample[0])
			return false;
	return true;
}

/* The first column from @x on in which @row is marked, or one beyond the last. */
static unsigned int next_mark(const u8 *marks, unsigned int x, unsigned int row)
{
	while (x < GP1212_WIDTH && !(marks[x] & BIT(row)))
		x++;
	return x;
}

/* Finds the motion that explains the most bytes. Returns false if none explains enough. */
bool gp1212_find_motion(const struct gp1212_change *change, struct gp1212_motion *motion)
{
	unsigned int most = MIN_BYTES - 1;
	struct gp1212_area best = {};

	for (unsigned int row = 0; row < GP1212_ROWS; row++) {
		for (unsigned int x = next_mark(change->unexplained, 0, row);
		     x + SAMPLE_LEN <= GP1212_WIDTH;
		     x = next_mark(change->unexplained, x + SAMPLE_PITCH, row)) {
			struct gp1212_area area = { x, x + SAMPLE_LEN, BIT(row) };
			struct gp1212_shift shift;
			unsigned int bytes;

			if (is_flat(&change->new[x * GP1212_ROWS + row]) ||
			    gp1212_area_overlap(area, best) || !find_shift(change, x, row, &shift))
				continue;

			area = grow_sample(change, area, shift);
			bytes = gp1212_marks_count(change->unexplained, area);
			if (bytes > most) {
				most = bytes;
				best = area;
				motion->shift = shift;
			}
		}
	}
	if (!best.rows)
		return false;

	/* Where it came from is part of it too. */
	motion->area = trim_area(change, gp1212_area_hull(best, source_of(best, motion->shift)));
	return true;
}
