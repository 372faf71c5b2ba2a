// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the cheapest way from one screen of text to another.
 *
 * A changed cell is reached either by a jump, which costs the same from anywhere, or by walking
 * on from the changed cell before it. So the order of the cells matters in two places only: where
 * to start, given the write position, and where to finish, given a visible cursor. That leaves a
 * few routes, with and without clearing first, and each is priced by a dry run.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "cells.h"

#define TOO_DEAR	0x10000

/*
 * A route goes once round the list of changed cells from index @start. Counted from there, the
 * stretch from @last_from up to @last_to is left until last.
 */
struct route {
	bool clear;
	unsigned int start;
	unsigned int last_from;
	unsigned int last_to;
};

struct sweep {
	const struct vfd_cell_ops *ops;
	struct vfd_glass *glass;
	const struct vfd_content *content;
	struct vfd_plan *plan;
	bool dry;
	bool blank;		/* show blanks in place of the content */
	int target;		/* the cursor's cell, if it is visible */
	u16 *changes;
	unsigned int count;
	int at;
	unsigned int cost;
	struct route best;
	unsigned int least;
};

static u64 wanted_cell(const struct sweep *sw, unsigned int pos)
{
	return sw->blank ? VFD_CELL_BLANK : sw->content->cells[pos];
}

static bool is_image(const struct sweep *sw, unsigned int pos)
{
	return sw->ops->put_images && wanted_cell(sw, pos) & VFD_CELL_GLYPH;
}

/* The write position after writing at @pos, or stepping over it. */
static int position_after(const struct sweep *sw, unsigned int pos)
{
	u64 cell = wanted_cell(sw, pos);

	if (is_image(sw, pos))
		return VFD_UNKNOWN;
	pos += cell & VFD_CELL_WIDE ? 2 : 1;
	if (pos % sw->content->columns)
		return pos;
	if (!sw->ops->wraps)
		return VFD_UNKNOWN;
	if (pos < vfd_cell_count(sw->content))
		return pos;
	return sw->ops->fragile ? VFD_WRAPPED : 0;
}

/* A command that breaks a run of text also costs a packet, on a bus that has them. */
static unsigned int move_cost(const struct sweep *sw)
{
	return sw->ops->move_cost + sw->plan->packet;
}

static unsigned int walk_cost(const struct sweep *sw, int from, int to)
{
	unsigned int cost = 0;

	for (; from != to; from = position_after(sw, from)) {
		cost += sw->ops->put_cost;
		if (from < 0 || cost > move_cost(sw) || sw->plan->plain ||
		    wanted_cell(sw, from) & VFD_CELL_TAIL)
			return TOO_DEAR;
	}
	return cost;
}

static unsigned int jump_cost(const struct sweep *sw, int to)
{
	if (!sw->ops->home || sw->plan->plain)
		return move_cost(sw);
	return min(move_cost(sw), sw->ops->put_cost + walk_cost(sw, 0, to));
}

static void simple_command(struct sweep *sw, u8 code)
{
	sw->cost += sw->ops->put_cost;
	if (!sw->dry)
		vfd_command(sw->plan, code);
}

static void put_cell(struct sweep *sw)
{
	sw->cost += sw->ops->put_cost;
	if (!sw->dry)
		sw->ops->put(sw->glass, sw->plan, sw->at, wanted_cell(sw, sw->at));
	sw->at = position_after(sw, sw->at);
}

static void go_to_cell(struct sweep *sw, int to)
{
	unsigned int jump = jump_cost(sw, to);

	if (walk_cost(sw, sw->at, to) > jump) {
		if (jump < move_cost(sw)) {
			simple_command(sw, sw->ops->home);
			sw->at = 0;
		} else {
			sw->cost += jump;
			if (!sw->dry)
				sw->ops->move(sw->glass, sw->plan, to);
			sw->at = to;
		}
	}
	while (sw->at != to) {
		if (sw->ops->tab) {
			simple_command(sw, sw->ops->tab);
			sw->at = position_after(sw, sw->at);
		} else {
			put_cell(sw);
		}
	}
}

/* The changed cell that comes @n after index @start of the list. */
static unsigned int nth_change(const struct sweep *sw, unsigned int start, unsigned int n)
{
	return sw->changes[(start + n) % sw->count];
}

/* Draws the changed images that lie side by side from change @from on, and returns how many. */
static unsigned int put_images(struct sweep *sw, const struct route *route, unsigned int from,
			       unsigned int to)
{
	unsigned int pos = nth_change(sw, route->start, from), count = 1;

	while (from + count < to && nth_change(sw, route->start, from + count) == pos + count &&
	       (pos + count) % sw->content->columns && is_image(sw, pos + count))
		count++;
	sw->cost += move_cost(sw) + count * sw->ops->put_cost;
	if (!sw->dry)
		sw->ops->put_images(sw->content, sw->plan, pos, count);
	sw->at = VFD_UNKNOWN;
	return count;
}

static void write_stretch(struct sweep *sw, const struct route *route, unsigned int from,
			  unsigned int to)
{
	for (; from < to; from++) {
		unsigned int pos = nth_change(sw, route->start, from);

		if (is_image(sw, pos)) {
			from += put_images(sw, route, from, to) - 1;
		} else {
			go_to_cell(sw, pos);
			put_cell(sw);
		}
	}
}

static int position_after_clear(const struct sweep *sw, const struct route *route)
{
	return route->clear && sw->ops->clear_homes ? 0 : sw->glass->at;
}

static void follow_route(struct sweep *sw, const struct route *route)
{
	sw->cost = route->clear ? sw->ops->clear_cost + sw->plan->packet : 0;
	if (route->clear && !sw->dry)
		sw->ops->clear(sw->glass, sw->plan);
	sw->at = position_after_clear(sw, route);

	write_stretch(sw, route, 0, route->last_from);
	write_stretch(sw, route, route->last_to, sw->count);
	write_stretch(sw, route, route->last_from, route->last_to);

	if (sw->target >= 0)
		go_to_cell(sw, sw->target);
	else if (sw->at == VFD_WRAPPED)
		go_to_cell(sw, sw->changes[0]);	/* what changed is likely to change again */
}

static void list_changes(struct sweep *sw, const struct route *route)
{
	const u64 *shown = sw->glass->content.cells;
	bool erased = false;

	sw->count = 0;
	for (unsigned int pos = 0; pos < vfd_cell_count(sw->content); pos++) {
		u64 cell = wanted_cell(sw, pos);

		if (cell & VFD_CELL_TAIL ||
		    (cell == (route->clear ? VFD_CELL_BLANK : shown[pos]) &&
		     (!erased || cell == VFD_CELL_BLANK)))
			continue;
		sw->changes[sw->count++] = pos;
		erased |= !pos && sw->ops->fragile;
	}
}

/* How many of the changed cells lie before @pos. */
static unsigned int changes_before(const struct sweep *sw, int pos)
{
	unsigned int n = 0;

	while (n < sw->count && sw->changes[n] < pos)
		n++;
	return n;
}

/* How much more it costs to jump to the changed cell @n than to come from the one before. */
static unsigned int break_cost(const struct sweep *sw, unsigned int n)
{
	unsigned int jump = jump_cost(sw, sw->changes[n]);
	int from = position_after(sw, nth_change(sw, n, sw->count - 1));

	return jump - min(jump, walk_cost(sw, from, sw->changes[n]));
}

/* Of the changed cells from @from up to @to after @start, where a jump costs least extra. */
static unsigned int best_break(const struct sweep *sw, unsigned int start, unsigned int from,
			       unsigned int to)
{
	unsigned int best = from, least = TOO_DEAR;

	for (unsigned int n = from; n < to; n++) {
		unsigned int extra = break_cost(sw, (start + n) % sw->count);

		if (extra < least) {
			least = extra;
			best = n;
		}
	}
	return best;
}

static void consider_route(struct sweep *sw, const struct route *route)
{
	follow_route(sw, route);
	if (sw->cost < sw->least) {
		sw->least = sw->cost;
		sw->best = *route;
	}
}

/* Leaves until last a stretch that ends before @end, counted from the route's start. */
static void consider_ending(struct sweep *sw, struct route trial, unsigned int end)
{
	if (end < 2 || end >= sw->count)
		return;
	trial.last_from = best_break(sw, trial.start, 1, end);
	trial.last_to = end;
	consider_route(sw, &trial);
}

static void consider_start(struct sweep *sw, struct route trial, unsigned int start)
{
	unsigned int count = sw->count;

	trial.start = sw->ops->fragile && !sw->changes[0] ? 0 : start % count;
	consider_route(sw, &trial);
	if (sw->target >= 0) {
		unsigned int end = changes_before(sw, sw->target) + count - trial.start;

		consider_ending(sw, trial, end % count);
	} else if (position_after(sw, sw->changes[count - 1]) == VFD_WRAPPED) {
		/* A jump from the last cell to some other change sets the position for nothing. */
		unsigned int best = best_break(sw, trial.start, 1, count);

		consider_ending(sw, trial, best);
		consider_ending(sw, trial, best_break(sw, trial.start, best + 1, count));
	}
}

static void consider_orders(struct sweep *sw, struct route trial)
{
	list_changes(sw, &trial);
	if (!sw->count) {
		consider_route(sw, &trial);
		return;
	}
	consider_start(sw, trial, changes_before(sw, position_after_clear(sw, &trial)));
	consider_start(sw, trial, best_break(sw, 0, 0, sw->count));
	consider_start(sw, trial, sw->target >= 0 ? changes_before(sw, sw->target) :
						  best_break(sw, 0, 1, sw->count));
}

/* Whether no character that is to stay would blink if the screen were cleared first. */
static bool may_clear(const struct sweep *sw)
{
	for (unsigned int pos = 0; pos < vfd_cell_count(sw->content); pos++) {
		u64 shown = sw->glass->content.cells[pos] & ~VFD_CELL_STALE;

		if (shown != VFD_CELL_BLANK && shown == wanted_cell(sw, pos))
			return false;
	}
	return true;
}

/* Brings the glass, which has the layout of @frame, to its cells and its cursor's position. */
void vfd_cells_draw(const struct vfd_cell_ops *ops, struct vfd_glass *glass,
		    const struct vfd_frame *frame, struct vfd_plan *plan)
{
	const struct vfd_content *content = &frame->content;
	struct sweep sw = {
		.ops = ops,
		.glass = glass,
		.content = content,
		.plan = plan,
		.dry = true,
		.blank = ops->no_off && !frame->level,
		.changes = glass->changes,
		.least = UINT_MAX,
	};

	sw.target = content->cursor_style && !sw.blank && !ops->no_cursor ? content->cursor :
									    VFD_UNKNOWN;
	if (ops->define && !sw.blank)
		for (unsigned int new = vfd_slots_assign(glass, content); new; new &= new - 1)
			ops->define(glass, plan, __ffs(new));

	consider_orders(&sw, (struct route){});
	if (sw.least && ops->clear && !plan->plain && may_clear(&sw))
		consider_orders(&sw, (struct route){ .clear = true });

	list_changes(&sw, &sw.best);
	sw.dry = false;
	follow_route(&sw, &sw.best);

	glass->at = sw.at;
	for (unsigned int pos = 0; pos < vfd_cell_count(content); pos++)
		glass->content.cells[pos] = wanted_cell(&sw, pos);
}

/* Has the next draw write these cells again. Returns false if they are past the end. */
bool vfd_cells_spoil(struct vfd_glass *glass, unsigned int first, unsigned int count)
{
	unsigned int end = min(first + count, vfd_cell_count(&glass->content));

	for (unsigned int pos = first; pos < end; pos++)
		glass->content.cells[pos] |= VFD_CELL_STALE;
	return first < end;
}
