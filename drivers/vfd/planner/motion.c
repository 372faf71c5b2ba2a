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
static bool matches(const struct vfd_change *change, struct vfd_area area, struct vfd_shift shift)
{
	int top = vfd_area_top(area), bottom = fls(area.rows);
	int distance = shift.columns * VFD_AREA_ROWS + shift.rows;

	if (area.left + shift.columns < 0 || area.right + shift.columns > VFD_AREA_COLUMNS ||
	    top + shift.rows < 0 || bottom + shift.rows > VFD_AREA_ROWS)
		return false;
	for (int x = area.left; x < area.right; x++)
		for (int i = x * VFD_AREA_ROWS + top; i < x * VFD_AREA_ROWS + bottom; i++)
			if (change->new[i] != change->old[i + distance])
				return false;
	return true;
}

/* Counts 1, -1, 2, -2 and so on. */
static int farther(int distance)
{
	return distance > 0 ? -distance : 1 - distance;
}

static bool same_sample(const u8 *a, const u8 *b)
{
	for (unsigned int i = 0; i < SAMPLE_LEN * VFD_AREA_ROWS; i += VFD_AREA_ROWS)
		if (a[i] != b[i])
			return false;
	return true;
}

/* Finds the shortest shift for a sample: up or down if there is one, and else sideways. */
static bool find_shift(const struct vfd_change *change, int x, int row, struct vfd_shift *shift)
{
	const u8 *sample = &change->new[x * VFD_AREA_ROWS + row];
	const u8 *old = &change->old[x * VFD_AREA_ROWS + row];

	for (int n = 1; n < VFD_AREA_ROWS; n = farther(n)) {
		if (row + n >= 0 && row + n < VFD_AREA_ROWS && same_sample(sample, old + n)) {
			*shift = (struct vfd_shift){ .rows = n };
			return true;
		}
	}
	for (int n = 1; n <= MAX_COLUMNS; n = farther(n)) {
		if (x + n >= 0 && x + n + SAMPLE_LEN <= VFD_AREA_COLUMNS &&
		    same_sample(sample, old + n * VFD_AREA_ROWS)) {
			*shift = (struct vfd_shift){ .columns = n };
			return true;
		}
	}
	return false;
}

/* Blank edges match any shift, so this takes off what has not changed. The sample always has. */
static struct vfd_area trim(const struct vfd_change *change, struct vfd_area area)
{
	return vfd_area_solid(vfd_marks_trim(change->unexplained, area));
}

static struct vfd_area widen(const struct vfd_change *change, struct vfd_area area,
			     struct vfd_shift shift)
{
	while (area.left > 0 &&
	       matches(change, (struct vfd_area){ area.left - 1, area.left, area.rows }, shift))
		area.left--;
	while (area.right < VFD_AREA_COLUMNS &&
	       matches(change, (struct vfd_area){ area.right, area.right + 1, area.rows }, shift))
		area.right++;
	return trim(change, area);
}

static struct vfd_area heighten(const struct vfd_change *change, struct vfd_area area,
				struct vfd_shift shift)
{
	for (int row = vfd_area_top(area) - 1; row >= 0 &&
	     matches(change, (struct vfd_area){ area.left, area.right, BIT(row) }, shift); row--)
		area.rows |= BIT(row);
	for (int row = fls(area.rows); row < VFD_AREA_ROWS &&
	     matches(change, (struct vfd_area){ area.left, area.right, BIT(row) }, shift); row++)
		area.rows |= BIT(row);
	return trim(change, area);
}

/* The sample's row may have changed over less of the width than the others, so it widens twice. */
static struct vfd_area grow(const struct vfd_change *change, struct vfd_area sample,
			    struct vfd_shift shift)
{
	struct vfd_area row = widen(change, sample, shift);

	return widen(change, heighten(change, row, shift), shift);
}

static struct vfd_area source_of(struct vfd_area area, struct vfd_shift shift)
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
		if (sample[i * VFD_AREA_ROWS] != sample[0])
			return false;
	return true;
}

/* The first column from @x on in which @row is marked, or one beyond the last. */
static unsigned int next_mark(const u8 *marks, unsigned int x, unsigned int row)
{
	while (x < VFD_AREA_COLUMNS && !(marks[x] & BIT(row)))
		x++;
	return x;
}

/* Finds the motion that explains the most bytes. Returns false if none explains enough. */
bool vfd_find_motion(const struct vfd_change *change, struct vfd_motion *motion)
{
	unsigned int most = MIN_BYTES - 1;
	struct vfd_area best = {};

	for (unsigned int row = 0; row < VFD_AREA_ROWS; row++) {
		for (unsigned int x = next_mark(change->unexplained, 0, row);
		     x + SAMPLE_LEN <= VFD_AREA_COLUMNS;
		     x = next_mark(change->unexplained, x + SAMPLE_PITCH, row)) {
			struct vfd_area area = { x, x + SAMPLE_LEN, BIT(row) };
			struct vfd_shift shift;
			unsigned int bytes;

			if (is_flat(&change->new[x * VFD_AREA_ROWS + row]) ||
			    vfd_area_overlap(area, best) || !find_shift(change, x, row, &shift))
				continue;

			area = grow(change, area, shift);
			bytes = vfd_marks_count(change->unexplained, area);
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
	motion->area = trim(change, vfd_area_hull(best, source_of(best, motion->shift)));
	return true;
}
