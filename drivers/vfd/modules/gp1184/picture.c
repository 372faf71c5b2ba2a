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
#define STATES		GP1184_COVER_STATES
#define TOO_DEAR	0x100000

/* The search for images that cover the change from @old to @new. With @dry, it only counts. */
struct cover {
	struct gp1184_state *state;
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

static bool byte_changed(const struct cover *cover, unsigned int x, unsigned int row)
{
	unsigned int i = x * cover->rows + row;

	return x < cover->width && row < cover->rows &&
	       cover->new[i] != (cover->old ? cover->old[i] : 0);
}

static unsigned int cursor_cost(const struct cover *cover, unsigned int x, unsigned int row)
{
	int to = x * cover->rows + row;

	if (cover->plan->plain)
		return GP1184_CURSOR_LEN;
	if (to == cover->at)
		return 0;
	return to ? GP1184_CURSOR_LEN : 1;
}

static void add_image(struct cover *cover, unsigned int x, unsigned int row, unsigned int width,
		      unsigned int rows)
{
	unsigned int move = cursor_cost(cover, x, row);

	cover->cost += move + GP1184_IMAGE_LEN + width * rows;
	cover->at = x * cover->rows + row;
	if (cover->dry)
		return;

	if (move == 1)
		vfd_command(cover->plan, GP1184_HOME);
	else if (move)
		gp1184_cursor(cover->plan, x, row);
	gp1184_image(cover->plan, width, rows);
	for (; width; width--, x++)
		for (unsigned int y = row; y < row + rows; y++)
			vfd_plan_byte(cover->plan, cover->new[x * cover->rows + y]);
}

/* What it costs to start these images at column @x. Two that share a corner share the move. */
static unsigned int start_cost(const struct cover *cover, unsigned int x, unsigned int row,
			       unsigned int started)
{
	return hweight8(started) * GP1184_IMAGE_LEN +
	       (started & (TOP | TALL) ? cursor_cost(cover, x, row) : 0) +
	       (started & BOTTOM ? cursor_cost(cover, x, row + 1) : 0);
}

static bool state_covers(const struct cover *cover, unsigned int x, unsigned int row,
			 unsigned int state)
{
	if (row + 1 == cover->rows && state & (BOTTOM | TALL))
		return false;
	if (cover->plan->plain && state & TALL && state != TALL)
		return false;
	return (!byte_changed(cover, x, row) || state & (TOP | TALL)) &&
	       (!byte_changed(cover, x, row + 1) || state & (BOTTOM | TALL));
}

/* Leaves the best state for column x in trail[x][0], and 0 after the last. */
static void solve_pair(struct cover *cover, unsigned int row)
{
	u8 (*trail)[STATES] = cover->state->trail;
	unsigned int cost[STATES], next[STATES], start[STATES], state;

	for (state = 0; state < STATES; state++)
		cost[state] = state ? TOO_DEAR : 0;

	for (unsigned int x = 0; x <= cover->width; x++) {
		for (state = 0; state < STATES; state++)
			start[state] = start_cost(cover, x, row, state);
		for (state = 0; state < STATES; state++) {
			unsigned int data = hweight8(state) + !!(state & TALL);

			next[state] = TOO_DEAR;
			if (!state_covers(cover, x, row, state))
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
	for (int x = cover->width; x >= 0; x--) {
		unsigned int from = trail[x][state];

		trail[x][0] = state;
		state = from;
	}
}

/* Sends those of the solved images that start at the write position @at, or all others. */
static void send_pair(struct cover *cover, unsigned int row, int at, bool there)
{
	static const u8 kinds[] = { TOP, TALL, BOTTOM };
	u8 (*trail)[STATES] = cover->state->trail;

	for (unsigned int x = 0; x < cover->width; x++) {
		unsigned int started = trail[x][0] & ~(x ? trail[x - 1][0] : 0);

		for (unsigned int i = 0; started && i < ARRAY_SIZE(kinds); i++) {
			unsigned int top = row + (kinds[i] == BOTTOM), end = x;

			if (!(started & kinds[i]) || (x * cover->rows + top == at) != there)
				continue;
			while (trail[end][0] & kinds[i])
				end++;
			add_image(cover, x, top, end - x, kinds[i] == TALL ? 2 : 1);
		}
	}
}

static void by_pairs(struct cover *cover)
{
	for (unsigned int row = 0; row < cover->rows; row += 2) {
		int at = cover->at;

		solve_pair(cover, row);
		send_pair(cover, row, at, true);
		send_pair(cover, row, at, false);
	}
}

static void by_columns(struct cover *cover)
{
	unsigned int gap = (GP1184_CURSOR_LEN + GP1184_IMAGE_LEN) / cover->rows;
	unsigned int first = 0, end = 0;

	for (unsigned int x = 0; x < cover->width; x++) {
		bool any = false;

		for (unsigned int row = 0; row < cover->rows; row++)
			any |= byte_changed(cover, x, row);
		if (!any)
			continue;
		if (end && x - end > gap)
			add_image(cover, first, 0, end - first, cover->rows);
		if (!end || x - end > gap)
			first = x;
		end = x + 1;
	}
	if (end)
		add_image(cover, first, 0, end - first, cover->rows);
}

struct method {
	bool clear_first;
	bool whole_columns;
};

/* Of those that cost the same, the first is taken. */
static const struct method methods[] = {
	{ },
	{ .whole_columns = true },
	{ .clear_first = true },
	{ .clear_first = true, .whole_columns = true },
};

static struct cover cover_changes(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan,
				  const struct method *method, bool dry)
{
	bool clear = method->clear_first;
	struct cover cover = {
		.state = glass->state,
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
	if (method->whole_columns)
		by_columns(&cover);
	else
		by_pairs(&cover);
	return cover;
}

static const struct method *cheapest_method(struct vfd_glass *glass, const u8 *dots,
					    struct vfd_plan *plan, unsigned int *least)
{
	bool may_clear = !plan->plain && vfd_glass_may_clear(glass, dots);
	const struct method *best = methods;

	*least = UINT_MAX;
	for (unsigned int i = 0; i < ARRAY_SIZE(methods); i++) {
		unsigned int cost;

		if (methods[i].clear_first && !may_clear)
			continue;
		cost = cover_changes(glass, dots, plan, &methods[i], true).cost;
		if (cost < *least) {
			*least = cost;
			best = &methods[i];
		}
	}
	return best;
}

/* How many bytes gp1184_draw_picture() would send. */
unsigned int gp1184_picture_cost(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan)
{
	unsigned int cost;

	cheapest_method(glass, dots, plan, &cost);
	return cost;
}

void gp1184_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan)
{
	unsigned int size = vfd_picture_size(glass->spec), cost;
	const struct method *best;

	if (!memcmp(glass->content.dots, dots, size))
		return;
	best = cheapest_method(glass, dots, plan, &cost);
	gp1184_reverse(glass, plan, false);
	glass->at = cover_changes(glass, dots, plan, best, false).at;
	memcpy(glass->content.dots, dots, size);
}

/* Step 0 starts a repair. The columns that are left move with any scroll action. */
bool gp1184_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step)
{
	struct gp1184_state *state = gp1184_state(glass);
	struct cover cover = {
		.plan = plan,
		.new = glass->content.dots,
		.rows = glass->spec->height / 8,
		.at = VFD_UNKNOWN,
	};
	unsigned int width = DIV_ROUND_UP(plan->piece, cover.rows);

	if (!step) {
		state->unsure_from = 0;
		state->unsure_to = glass->spec->width;
	}
	width = min(width, state->unsure_to - state->unsure_from);
	if (!width)
		return false;
	gp1184_leave_hidden_area(glass, plan);
	gp1184_reverse(glass, plan, false);
	add_image(&cover, state->unsure_from, 0, width, cover.rows);
	state->unsure_from += width;
	glass->at = cover.at;
	return true;
}
