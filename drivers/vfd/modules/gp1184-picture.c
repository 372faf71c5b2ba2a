// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1184A01A: finds the cheapest bit images that cover what has changed.
 *
 * On two byte rows an image covers the top row, the bottom row or both. Going from left to right,
 * the state at a column is which of the three are under way, and dynamic programming over those
 * eight states is exact. Taller modules are planned two rows at a time, or in whole columns.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "gp1184.h"

#define TOP		BIT(0)
#define BOTTOM		BIT(1)
#define TALL		BIT(2)
#define STATES		8
#define TOO_DEAR	0x100000

struct job {
	struct vfd_glass *glass;
	struct vfd_plan *plan;
	const u8 *old;		/* NULL for blank */
	const u8 *new;
	unsigned int width;
	unsigned int rows;
	bool dry;
	int at;
	unsigned int cost;
};

void gp1184_cursor(struct vfd_plan *plan, unsigned int x, unsigned int row)
{
	vfd_command(plan, GP1184_US, GP1184_CURSOR);
	vfd_plan_word(plan, x);
	vfd_plan_word(plan, row);
}

/* The data follows, column by column. An image does not move the cursor: 5-1-28. */
void gp1184_image(struct vfd_plan *plan, unsigned int width, unsigned int rows)
{
	vfd_command(plan, GP1184_US, GP1184_GROUP, GP1184_IMAGES, GP1184_IMAGE);
	vfd_plan_word(plan, width);
	vfd_plan_word(plan, rows);
	vfd_plan_byte(plan, 1);
}

/* It applies to images too: 5-1-19. */
void gp1184_reverse(struct vfd_glass *glass, struct vfd_plan *plan, bool on)
{
	if (vfd_glass_set(&glass->reverse, on))
		vfd_command(plan, GP1184_US, GP1184_REVERSE, on);
}

void gp1184_clear(struct vfd_glass *glass, struct vfd_plan *plan)
{
	gp1184_reverse(glass, plan, false);
	vfd_command(plan, GP1184_CLEAR);
	vfd_plan_pause(plan, GP1184_CLEAR_US);
}

static bool changed(const struct job *job, unsigned int x, unsigned int row)
{
	unsigned int i = x * job->rows + row;

	return x < job->width && row < job->rows && job->new[i] != (job->old ? job->old[i] : 0);
}

static unsigned int cursor_cost(const struct job *job, unsigned int x, unsigned int row)
{
	int to = x * job->rows + row;

	if (job->plan->plain)
		return GP1184_CURSOR_LEN;
	if (to == job->at)
		return 0;
	return to ? GP1184_CURSOR_LEN : 1;
}

static void image(struct job *job, unsigned int x, unsigned int row, unsigned int width,
		  unsigned int rows)
{
	unsigned int move = cursor_cost(job, x, row);

	job->cost += move + GP1184_IMAGE_LEN + width * rows;
	job->at = x * job->rows + row;
	if (job->dry)
		return;

	if (move == 1)
		vfd_command(job->plan, GP1184_HOME);
	else if (move)
		gp1184_cursor(job->plan, x, row);
	gp1184_image(job->plan, width, rows);
	for (; width; width--, x++)
		for (unsigned int y = row; y < row + rows; y++)
			vfd_plan_byte(job->plan, job->new[x * job->rows + y]);
}

/* What it costs to start these images at column @x. Two that share a corner share the move. */
static unsigned int start_cost(const struct job *job, unsigned int x, unsigned int row,
			       unsigned int started)
{
	return hweight8(started) * GP1184_IMAGE_LEN +
	       (started & (TOP | TALL) ? cursor_cost(job, x, row) : 0) +
	       (started & BOTTOM ? cursor_cost(job, x, row + 1) : 0);
}

static bool covers(const struct job *job, unsigned int x, unsigned int row, unsigned int state)
{
	if (row + 1 == job->rows && state & (BOTTOM | TALL))
		return false;
	if (job->plan->plain && state & TALL && state != TALL)
		return false;
	return (!changed(job, x, row) || state & (TOP | TALL)) &&
	       (!changed(job, x, row + 1) || state & (BOTTOM | TALL));
}

/* Leaves the best state for column x in trail[x][0], and 0 after the last. */
static void solve_pair(struct job *job, unsigned int row)
{
	u8 (*trail)[STATES] = job->glass->scratch.trail;
	unsigned int cost[STATES], next[STATES], start[STATES], state;

	for (state = 0; state < STATES; state++)
		cost[state] = state ? TOO_DEAR : 0;

	for (unsigned int x = 0; x <= job->width; x++) {
		for (state = 0; state < STATES; state++)
			start[state] = start_cost(job, x, row, state);
		for (state = 0; state < STATES; state++) {
			unsigned int data = hweight8(state) + !!(state & TALL);

			next[state] = TOO_DEAR;
			if (!covers(job, x, row, state))
				continue;
			for (unsigned int from = 0; from < STATES; from++) {
				unsigned int sum = cost[from] + start[state & ~from] + data;

				if (sum < next[state]) {
					next[state] = sum;
					trail[x][state] = from;
				}
			}
		}
		memcpy(cost, next, sizeof(cost));
	}

	state = 0;
	for (int x = job->width; x >= 0; x--) {
		unsigned int from = trail[x][state];

		trail[x][0] = state;
		state = from;
	}
}

/* Sends those of the solved images that start at the write position @at, or all others. */
static void send_pair(struct job *job, unsigned int row, int at, bool there)
{
	static const u8 kinds[] = { TOP, TALL, BOTTOM };
	u8 (*trail)[STATES] = job->glass->scratch.trail;

	for (unsigned int x = 0; x < job->width; x++) {
		unsigned int started = trail[x][0] & ~(x ? trail[x - 1][0] : 0);

		for (unsigned int i = 0; started && i < ARRAY_SIZE(kinds); i++) {
			unsigned int top = row + (kinds[i] == BOTTOM), end = x;

			if (!(started & kinds[i]) || (x * job->rows + top == at) != there)
				continue;
			while (trail[end][0] & kinds[i])
				end++;
			image(job, x, top, end - x, kinds[i] == TALL ? 2 : 1);
		}
	}
}

static void by_pairs(struct job *job)
{
	for (unsigned int row = 0; row < job->rows; row += 2) {
		int at = job->at;

		solve_pair(job, row);
		send_pair(job, row, at, true);
		send_pair(job, row, at, false);
	}
}

static void by_columns(struct job *job)
{
	unsigned int gap = (GP1184_CURSOR_LEN + GP1184_IMAGE_LEN) / job->rows;
	unsigned int first = 0, end = 0;

	for (unsigned int x = 0; x < job->width; x++) {
		bool any = false;

		for (unsigned int row = 0; row < job->rows; row++)
			any |= changed(job, x, row);
		if (!any)
			continue;
		if (end && x - end > gap)
			image(job, first, 0, end - first, job->rows);
		if (!end || x - end > gap)
			first = x;
		end = x + 1;
	}
	if (end)
		image(job, first, 0, end - first, job->rows);
}

/* @way has bit 0 for whole columns, and bit 1 for clearing first. */
static struct job run(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan,
		      unsigned int way, bool dry)
{
	bool clear = way & BIT(1);
	struct job job = {
		.glass = glass,
		.plan = plan,
		.old = clear ? NULL : glass->content.dots,
		.new = dots,
		.width = glass->spec->width,
		.rows = glass->spec->height / 8,
		.dry = dry,
		.at = clear ? 0 : glass->at,
		.cost = clear,
	};

	if (clear && !dry)
		gp1184_clear(glass, plan);
	if (way & BIT(0))
		by_columns(&job);
	else
		by_pairs(&job);
	return job;
}

void gp1184_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan)
{
	unsigned int size = vfd_picture_size(glass->spec);
	unsigned int best = 0, least = UINT_MAX, ways;

	if (!memcmp(glass->content.dots, dots, size))
		return;

	ways = !plan->plain && vfd_glass_may_clear(glass, dots) ? 4 : 2;
	for (unsigned int way = 0; way < ways; way++) {
		unsigned int cost = run(glass, dots, plan, way, true).cost;

		if (cost < least) {
			least = cost;
			best = way;
		}
	}
	gp1184_reverse(glass, plan, false);
	glass->at = run(glass, dots, plan, best, false).at;
	memcpy(glass->content.dots, dots, size);
}

bool gp1184_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step)
{
	struct job job = {
		.plan = plan,
		.new = glass->content.dots,
		.rows = glass->spec->height / 8,
		.at = VFD_UNKNOWN,
	};
	unsigned int width = DIV_ROUND_UP(plan->piece, job.rows), x = step * width;

	if (x >= glass->spec->width)
		return false;
	gp1184_reverse(glass, plan, false);
	image(&job, x, 0, min(width, glass->spec->width - x), job.rows);
	glass->at = job.at;
	return true;
}
