// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: moves a band of rows sideways without sending it again.
 *
 * The band is kept in the data memory, which is ten screens wide. A step writes the new columns
 * beside it and has the module copy the box from there (4-3-5). Nobody knows how long a motion
 * will last, so the band is loaded only once not having it there has cost as much as loading it.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "gp1212.h"

#define GP1212_BOX_TRANSFER	0x44
#define GP1212_BOX_TRANSFER_LEN	5
#define GP1212_TICKER_BOX	0x32

#define LAST_COLUMN		(GP1212_MEMORY_WIDTH - GP1212_WIDTH)
#define MIN_STEPS		3

/* A slow wire drops frames, so a ticker that is not loaded yet seems to move in leaps. */
#define MAX_SHIFT		192

/* All rows from the first of @rows to the last. */
static u8 span(u8 rows)
{
	return rows ? GENMASK(fls(rows) - 1, __ffs(rows)) : 0;
}

/* Those of @rows in which @new is @old moved left by @shift. */
static u8 rows_moved(const u8 *old, const u8 *new, int shift, u8 rows)
{
	unsigned int len = (GP1212_WIDTH - abs(shift)) * GP1212_ROWS;

	if (shift > 0)
		old += shift * GP1212_ROWS;
	else
		new -= shift * GP1212_ROWS;
	for (unsigned int row = 0; row < GP1212_ROWS; row++)
		for (unsigned int i = row; i < len && rows & BIT(row); i += GP1212_ROWS)
			if (old[i] != new[i])
				rows &= ~BIT(row);
	return rows;
}

/* The stretch of @moved rows that has the most @changed ones, without idle rows at its ends. */
static u8 best_band(u8 moved, u8 changed)
{
	u8 best = 0;

	while (moved) {
		u8 rest = moved & (moved + BIT(__ffs(moved)));
		u8 band = moved & ~rest & changed;

		if (hweight8(band) > hweight8(best))
			best = band;
		moved = rest;
	}
	return span(best);
}

static struct gp1212_area whole(u8 band)
{
	return (struct gp1212_area){ 0, GP1212_WIDTH, band };
}

/* What @rows save if each costs @stepped. Loaded ones count twice, so two bands do not fight. */
static unsigned int saving(const unsigned int *direct, unsigned int stepped, u8 rows, u8 loaded)
{
	unsigned int sum = 0;

	for (unsigned int row = 0; row < GP1212_ROWS; row++)
		if (rows & BIT(row) && direct[row] > stepped)
			sum += (direct[row] - stepped) * (loaded & BIT(row) ? 2 : 1);
	return sum;
}

/* The shift that saves the most, or 0. Counting rows would not do: blank ends always match. */
static int find_shift(const struct vfd_glass *glass, const struct gp1212_job *job, u8 changed,
		      u8 *moved)
{
	const u8 *old = glass->content.dots;
	unsigned int direct[GP1212_ROWS], most = 0;
	u8 loaded = glass->ticker.loaded;
	int best = 0;

	for (unsigned int row = 0; row < GP1212_ROWS; row++)
		direct[row] = gp1212_across(job, whole(changed & BIT(row)), false);

	for (int n = 2; n <= 2 * MAX_SHIFT + 1; n++) {
		unsigned int stepped = vfd_plan_price(job->plan, GP1212_HEADER_LEN + n / 2), saved;
		int shift = n % 2 ? -(n / 2) : n / 2;
		u8 rows;

		if (saving(direct, stepped, changed, loaded) <= most)
			break;
		rows = rows_moved(old, job->dots, shift, changed);
		if (!rows)
			continue;
		rows |= rows_moved(old, job->dots, shift, ~changed);
		saved = saving(direct, stepped, best_band(rows, changed), loaded);
		if (saved > most) {
			most = saved;
			best = shift;
			*moved = rows;
		}
	}
	return best;
}

/* Writes @area of the picture to the data memory, and copies the whole band to the glass. */
static unsigned int transfer(const struct gp1212_job *job, struct gp1212_area area,
			     unsigned int column, bool send)
{
	struct vfd_plan *plan = job->plan;
	const struct gp1212_job memory = {
		.plan = plan, .dots = job->dots, .memory = true, .column = column,
	};
	unsigned int price = gp1212_runs(&memory, area, send);

	if (send) {
		gp1212_box_define(plan, GP1212_TICKER_BOX, whole(area.rows));
		gp1212_box_select(plan, GP1212_TICKER_BOX);
		vfd_command(plan, GP1212_ESC, GP1212_BOXES, GP1212_BOX_TRANSFER);
		vfd_plan_word(plan, column * GP1212_ROWS + __ffs(area.rows));
		gp1212_pause(plan);
		gp1212_box_select(plan, GP1212_BOX_NONE);
	}
	return price + vfd_plan_price(plan, GP1212_BOX_DEFINE_LEN) +
	       vfd_plan_price(plan, GP1212_BOX_TRANSFER_LEN) +
	       2 * vfd_plan_price(plan, GP1212_BOX_SELECT_LEN);
}

static struct gp1212_area new_columns(u8 band, int shift)
{
	if (shift > 0)
		return (struct gp1212_area){ GP1212_WIDTH - shift, GP1212_WIDTH, band };
	return (struct gp1212_area){ 0, -shift, band };
}

/* The price of a frame whose @band takes a step. */
static unsigned int step_price(const struct gp1212_job *job, u8 band, int shift, u8 changed)
{
	return transfer(job, new_columns(band, shift), 0, false) +
	       gp1212_rows(job, changed & ~band, false);
}

static u8 load(struct vfd_ticker *ticker, const struct gp1212_job *job, u8 band, int shift)
{
	ticker->loaded = band;
	ticker->missed = 0;
	ticker->column = shift > 0 ? 0 : LAST_COLUMN;
	transfer(job, whole(band), ticker->column, true);
	return band;
}

static u8 step(struct vfd_ticker *ticker, const struct gp1212_job *job, int shift)
{
	ticker->column += shift;
	if (ticker->column < 0 || ticker->column > LAST_COLUMN)
		return load(ticker, job, ticker->loaded, shift);
	transfer(job, new_columns(ticker->loaded, shift), ticker->column, true);
	return ticker->loaded;
}

/* Follows which rows move together. The band grows as rows next to it join in. */
static void track(struct vfd_ticker *ticker, u8 moved, u8 changed)
{
	u8 band = best_band(moved, changed);
	u8 grown = span(ticker->moving | band);

	if (grown & ~moved) {
		ticker->steps = 0;
		ticker->missed = 0;
		ticker->moving = band;
	} else {
		ticker->moving = grown;
	}
	if (ticker->steps < MIN_STEPS)
		ticker->steps++;
}

/**
 * gp1212_ticker - look for sideways motion in a new picture, and use it if that pays
 * @glass: still has the old picture
 * @job: the new one, and its changes
 * @changed: the rows that have any
 * @limit: the price of the frame without a ticker
 *
 * Return: the rows that have been brought up to date.
 */
u8 gp1212_ticker(struct vfd_glass *glass, const struct gp1212_job *job, u8 changed,
		 unsigned int limit)
{
	struct vfd_ticker *ticker = &glass->ticker;
	unsigned int price = limit, ideal;
	bool stepping = false;
	int shift = 0;
	u8 moved = 0;

	if (limit > transfer(job, new_columns(BIT(0), 1), 0, false))
		shift = find_shift(glass, job, changed, &moved);
	if (!shift) {
		if (changed & (ticker->moving | ticker->loaded))
			*ticker = (struct vfd_ticker){};
		return 0;
	}
	track(ticker, moved, changed);

	if (changed & ticker->loaded && !(ticker->loaded & ~moved)) {
		price = min(limit, step_price(job, ticker->loaded, shift, changed));
		stepping = price < limit;
	}
	if (changed & ticker->loaded && !stepping)
		ticker->loaded = 0;

	ideal = step_price(job, ticker->moving, shift, changed);
	if (ticker->moving != ticker->loaded && ideal < price) {
		ticker->missed += price - ideal;
		if (ticker->steps == MIN_STEPS &&
		    ticker->missed >= transfer(job, whole(ticker->moving), 0, false))
			return load(ticker, job, ticker->moving, shift);
	}
	return stepping ? step(ticker, job, shift) : 0;
}

/* Sends a part of one row to the data memory again, if it is loaded. */
void gp1212_ticker_repair(struct vfd_glass *glass, struct vfd_plan *plan, struct gp1212_area area)
{
	const struct vfd_ticker *ticker = &glass->ticker;
	const struct gp1212_job memory = {
		.plan = plan, .dots = glass->content.dots, .memory = true, .column = ticker->column,
	};

	if (area.rows & ticker->loaded)
		gp1212_across(&memory, area, true);
}
