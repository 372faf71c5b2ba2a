// SPDX-License-Identifier: GPL-2.0
/*
 * Finds rectangles that have moved, in two stages.
 *
 * Short samples of what has changed are looked up in the old picture, and each votes for the
 * nearest shift at which it is found. For a shift that has votes, each byte then gets a score, and
 * the rectangle with the highest sum is the one that has moved.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "motion.h"

/* A sample lies along a byte row. It is wider than a letter, since letters recur. */
#define SAMPLE_LEN	12
#define SAMPLE_PITCH	24

/* A changed byte that the shift explains scores 1. Blank bytes often match by chance. */
#define LOSS_SCORE	(-3)
#define WALL_SCORE	(-VFD_AREA_COLUMNS * VFD_AREA_ROWS)

/* Fewer bytes than this are not worth the commands that would move them. */
#define MIN_SCORE	16

#define ROW_SHIFTS	(2 * (VFD_AREA_ROWS - 1))

/* Those by rows come first. Of each kind the shortest do, in turns forwards and backwards. */
static struct vfd_shift shift_number(unsigned int number)
{
	int sign = number % 2 ? -1 : 1;

	if (number < ROW_SHIFTS)
		return (struct vfd_shift){ .rows = sign * (int)(number / 2 + 1) };
	return (struct vfd_shift){ .columns = sign * (int)((number - ROW_SHIFTS) / 2 + 1) };
}

static bool same_sample(const u8 *a, const u8 *b)
{
	for (unsigned int i = 0; i < SAMPLE_LEN * VFD_AREA_ROWS; i += VFD_AREA_ROWS)
		if (a[i] != b[i])
			return false;
	return true;
}

/* A sample that is all one byte could have come from anywhere. */
static bool is_flat(const u8 *sample)
{
	for (unsigned int i = 1; i < SAMPLE_LEN; i++)
		if (sample[i * VFD_AREA_ROWS] != sample[0])
			return false;
	return true;
}

/* Counts the first shift, in the order of shift_number(), at which a sample is found. */
static void vote(struct vfd_search *search, int x, int row)
{
	const u8 *sample = &search->new[x * VFD_AREA_ROWS + row];
	const u8 *old = &search->old[x * VFD_AREA_ROWS + row];
	int ahead = min(VFD_AREA_COLUMNS - SAMPLE_LEN - x, VFD_MAX_SHIFT);
	int behind = min(x, VFD_MAX_SHIFT);
	u8 *votes = search->votes;

	for (int far = 1; far < VFD_AREA_ROWS; far++, votes += 2) {
		if (row + far < VFD_AREA_ROWS && same_sample(sample, old + far))
			goto forwards;
		if (row - far >= 0 && same_sample(sample, old - far))
			goto backwards;
	}
	for (int far = 1; far <= max(ahead, behind); far++, votes += 2) {
		if (far <= ahead && same_sample(sample, old + far * VFD_AREA_ROWS))
			goto forwards;
		if (far <= behind && same_sample(sample, old - far * VFD_AREA_ROWS))
			goto backwards;
	}
	return;

backwards:
	votes++;
forwards:
	++*votes;
}

/* Takes the votes. @search->dirty has been filled in. */
void vfd_search_start(struct vfd_search *search, const u8 *old, const u8 *new)
{
	struct vfd_area changed = vfd_marks_trim(search->dirty, VFD_AREA_ALL);

	search->old = old;
	search->new = new;
	memset(search->votes, 0, sizeof(search->votes));

	for (unsigned int row = 0; row < VFD_AREA_ROWS; row++) {
		if (!(changed.rows & BIT(row)))
			continue;
		for (unsigned int x = changed.left; x + SAMPLE_LEN <= changed.right; x++) {
			if (!(search->dirty[x] & BIT(row)))
				continue;
			if (!is_flat(&new[x * VFD_AREA_ROWS + row]))
				vote(search, x, row);
			x += SAMPLE_PITCH - 1;
		}
	}
}

/* Gives each shift that has votes once, the likeliest first. Returns false if none is left. */
bool vfd_search_next_shift(struct vfd_search *search, struct vfd_shift *shift)
{
	unsigned int best = 0, most = 0;

	for (unsigned int number = 0; number < VFD_SHIFTS; number++) {
		if (search->votes[number] > most) {
			most = search->votes[number];
			best = number;
		}
	}
	search->votes[best] = 0;
	*shift = shift_number(best);
	return most;
}

/* @area moved against @shift, which is where its content was. It may be cut off at the edges. */
static struct vfd_area source_of(struct vfd_area area, struct vfd_shift shift)
{
	return (struct vfd_area){
		.left = clamp_t(int, area.left + shift.columns, 0, VFD_AREA_COLUMNS),
		.right = clamp_t(int, area.right + shift.columns, 0, VFD_AREA_COLUMNS),
		.rows = shift.rows > 0 ? area.rows << shift.rows : area.rows >> -shift.rows,
	};
}

/* The part of @area whose content comes from inside it. */
static struct vfd_area target_in(struct vfd_area area, struct vfd_shift shift)
{
	struct vfd_area to = source_of(area, (struct vfd_shift){ -shift.columns, -shift.rows });

	to.left = max(to.left, area.left);
	to.right = min(to.right, area.right);
	to.rows &= area.rows;
	return to.left < to.right ? to : (struct vfd_area){};
}

/* Marks the gains and the losses in @target, all of whose content comes from inside the picture. */
static void compare(struct vfd_search *search, struct vfd_area target, struct vfd_shift shift)
{
	int distance = shift.columns * VFD_AREA_ROWS + shift.rows;
	int top = vfd_area_top(target), bottom = fls(target.rows);

	for (int x = target.left; x < target.right; x++) {
		u8 wrong = 0;

		for (int row = top, i = x * VFD_AREA_ROWS + top; row < bottom; row++, i++)
			wrong |= (search->new[i] != search->old[i + distance]) << row;
		search->losses[x] = wrong;
		search->gains[x] = search->dirty[x] & ~search->walls[x] & ~wrong;
	}
}

/* How many bytes of @area come from inside it by @shift, but are not what was there. */
unsigned int vfd_search_misfits(struct vfd_search *search, struct vfd_area area,
				struct vfd_shift shift)
{
	struct vfd_area target = target_in(area, shift);

	if (!target.rows)
		return 0;
	compare(search, target, shift);
	return vfd_marks_count(search->losses, target);
}

/* Marks the bytes of @area that are not got by moving its old content, with rows in a ring. */
void vfd_search_mark_new(const struct vfd_search *search, u8 *marks, struct vfd_area area,
			 struct vfd_shift shift)
{
	unsigned int top = vfd_area_top(area), bottom = fls(area.rows);
	unsigned int first = top + vfd_area_turn(area, shift);

	for (int x = area.left, source = x + shift.columns; x < area.right; x++, source++) {
		u8 rows = area.rows;

		for (unsigned int row = top, from = first;
		     row < bottom && source >= area.left && source < area.right; row++) {
			if (search->new[x * VFD_AREA_ROWS + row] ==
			    search->old[source * VFD_AREA_ROWS + from])
				rows &= ~BIT(row);
			if (++from == bottom)
				from = top;
		}
		marks[x] = rows;
	}
}

/* Adds the last of the rows of @band to the scores, and looks for a better stretch of columns. */
static void add_row(struct vfd_search *search, struct vfd_area band, struct vfd_area *best,
		    int *most)
{
	u8 row = BIT(fls(band.rows) - 1);
	unsigned int left = band.left;
	int sum = 0;

	for (unsigned int x = band.left; x < band.right; x++) {
		if (search->gains[x] & row)
			search->scores[x]++;
		else if (search->walls[x] & row)
			search->scores[x] += WALL_SCORE;
		else if (search->losses[x] & row)
			search->scores[x] += LOSS_SCORE;

		sum += search->scores[x];
		if (sum <= 0) {
			sum = 0;
			left = x + 1;
		} else if (sum > *most) {
			*most = sum;
			*best = (struct vfd_area){ left, x + 1, band.rows };
		}
	}
}

/* The rectangle in @bounds with the highest score, if that is high enough. */
static struct vfd_area best_target(struct vfd_search *search, struct vfd_area bounds)
{
	struct vfd_area best = {}, band = bounds;
	unsigned int bottom = fls(bounds.rows);
	int most = MIN_SCORE - 1;

	for (unsigned int top = 0; top < bottom; top++) {
		band.rows = GENMASK(bottom - 1, top);
		if (!(bounds.rows & BIT(top)))
			continue;
		if ((int)vfd_marks_count(search->gains, band) <= most)
			break;
		memset(search->scores, 0, sizeof(search->scores));
		for (unsigned int row = top; row < bottom; row++) {
			band.rows = GENMASK(row, top);
			add_row(search, band, &best, &most);
		}
	}
	return best;
}

/**
 * vfd_search_area - find the rectangle in which most has moved by a shift
 * @search: has been started
 * @shift: the move
 *
 * Return: the rectangle, which has both where its content was and where that is now, as far as
 * these have changed. It is empty if there is none.
 */
struct vfd_area vfd_search_area(struct vfd_search *search, struct vfd_shift shift)
{
	struct vfd_area area = vfd_marks_trim(search->dirty, target_in(VFD_AREA_ALL, shift));

	if (!area.rows)
		return area;
	compare(search, area, shift);
	area = best_target(search, vfd_marks_trim(search->gains, area));
	if (!area.rows)
		return area;

	area = vfd_marks_trim(search->dirty, vfd_area_hull(area, source_of(area, shift)));
	area = vfd_area_hull(area, area);
	return vfd_marks_count(search->walls, area) ? (struct vfd_area){} : area;
}
