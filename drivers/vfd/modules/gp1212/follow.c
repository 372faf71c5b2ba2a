// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: gives each rectangle that has moved a view, and moves that if it pays.
 *
 * Nobody knows how long a motion will last. So a step that costs more than writing to the glass
 * directly, as loading does, is paid for out of what earlier steps have saved or would have saved.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "gp1212.h"

#define NOTHING		((struct gp1212_area){})

/*
 * Marks the bytes that a step of @motion has to write, if the memory has the old content of @held.
 * The other bytes are there already, and are unsure if they were before they moved.
 */
static void mark_missing(struct vfd_glass *glass, const u8 *dots, struct gp1212_motion motion,
			 struct gp1212_area held)
{
	struct gp1212_state *state = gp1212_state(glass);
	struct gp1212_area area = motion.area;
	unsigned int top = gp1212_area_top(area), bottom = fls(area.rows);
	unsigned int turn = gp1212_area_turn(area, motion.shift);

	for (int x = area.left; x < area.right; x++) {
		int old_x = x + motion.shift.columns;
		u8 held_rows = old_x >= held.left && old_x < held.right ? held.rows : 0;
		u8 missing = 0, unsure = 0;

		for (unsigned int row = top; row < bottom; row++) {
			unsigned int old_row = row + turn;

			if (old_row >= bottom)
				old_row -= bottom - top;
			if (!(held_rows & BIT(old_row)) || dots[x * GP1212_ROWS + row] !=
			    glass->content.dots[old_x * GP1212_ROWS + old_row])
				missing |= BIT(row);
			else if (state->unsure[old_x] & BIT(old_row))
				unsure |= BIT(row);
		}
		state->missing[x] = missing;
		state->moved_unsure[x] = unsure;
	}
}

/* How many bytes of its area have not moved with @motion. Rows that come in do not count. */
static unsigned int count_misfits(struct vfd_glass *glass, const u8 *dots,
				  struct gp1212_motion motion)
{
	struct gp1212_area stayed = motion.area;
	int up = motion.shift.rows;

	stayed.rows &= up > 0 ? stayed.rows >> up : stayed.rows << -up;
	mark_missing(glass, dots, motion, motion.area);
	return gp1212_marks_count(gp1212_state(glass)->missing, stayed);
}

/* The view that has most of @area; or else the one that has earned least. */
static struct gp1212_view *view_for(struct gp1212_view *views, struct gp1212_area area)
{
	struct gp1212_view *best = views;

	for (struct gp1212_view *view = views; view < &views[GP1212_VIEW_COUNT]; view++) {
		int more = gp1212_area_overlap(view->area, area) -
			   gp1212_area_overlap(best->area, area);

		if (more > 0 || (!more && view->credit < best->credit))
			best = view;
	}
	return best;
}

/* The area that @view is to have, now that @found has moved in it. It meets no other view. */
static struct gp1212_area area_for(struct vfd_glass *glass, const u8 *dots,
				   const struct gp1212_view *view, struct gp1212_motion found)
{
	struct gp1212_state *state = gp1212_state(glass);
	struct gp1212_motion both = { gp1212_area_hull(found.area, view->area), found.shift };
	unsigned int tolerance;

	if (!gp1212_area_overlap(view->area, found.area))
		return found.area;

	/* Two views that keep step for a frame stay two, since they would soon part again. */
	for (const struct gp1212_view *other = state->views;
	     other < &state->views[GP1212_VIEW_COUNT]; other++)
		if (other != view && gp1212_area_overlap(other->area, both.area))
			return view->area;

	/* Edges that are blank for now are not found. They stay if they have mostly moved too. */
	tolerance = GP1212_HEADER_LEN +
		    (gp1212_area_size(both.area) - gp1212_area_size(found.area)) / 4;
	if (count_misfits(glass, dots, both) <= count_misfits(glass, dots, found) + tolerance)
		return both.area;
	return found.area;
}

/* Writes the missing bytes of @view to the memory, and copies the view to the glass. */
static unsigned int step_view(struct vfd_glass *glass, const struct gp1212_patch *patch,
			      const struct gp1212_view *view, bool send)
{
	struct gp1212_patch missing = *patch;
	unsigned int price;

	missing.dirty = gp1212_state(glass)->missing;
	price = gp1212_view_write(&missing, view, view->area, send);
	return price + gp1212_view_show(patch, view, send);
}

/* Prices a step, and leaves in the state the marks that take_step() needs. */
static unsigned int prepare_step(struct vfd_glass *glass, const struct gp1212_patch *patch,
				 const struct gp1212_view *view, struct gp1212_motion motion,
				 struct gp1212_area held)
{
	mark_missing(glass, patch->dots, motion, held);
	return step_view(glass, patch, view, false);
}

/* Sends the prepared step, and records that the view's area has its new content. */
static void take_step(struct vfd_glass *glass, const struct gp1212_patch *patch,
		      const struct gp1212_view *view)
{
	struct gp1212_state *state = gp1212_state(glass);
	struct gp1212_area area = view->area;

	step_view(glass, patch, view, true);
	gp1212_marks_clear(state->dirty, area);
	gp1212_marks_clear(state->unsure, area);
	for (unsigned int x = area.left; x < area.right; x++) {
		unsigned int i = x * GP1212_ROWS + gp1212_area_top(area);

		memcpy(&glass->content.dots[i], &patch->dots[i], gp1212_area_height(area));
		state->unsure[x] |= state->moved_unsure[x];
	}
}

/* Has @view follow @motion. Returns false if that would save nothing even once it is loaded. */
static bool follow_motion(struct vfd_glass *glass, const struct gp1212_patch *patch,
			  struct gp1212_view *view, struct gp1212_motion motion)
{
	struct gp1212_state *state = gp1212_state(glass);
	struct gp1212_view old = *view, moved = gp1212_view_moved(old, motion);
	unsigned int direct = gp1212_write(patch, motion.area, false);
	unsigned int once_loaded = prepare_step(glass, patch, &moved, motion, motion.area);
	unsigned int budget = direct + moved.credit, price;
	struct gp1212_area held = old.area;

	if (once_loaded >= direct)
		return false;

	*view = moved;
	if (!view->loaded || !gp1212_view_fits(state->views, view)) {
		gp1212_view_place(state->views, view, motion.shift.columns);
		held = NOTHING;
	}
	price = prepare_step(glass, patch, view, motion, held);
	view->loaded = price <= budget;

	/* This doubts the glass and not the memory, so it comes after the step is prepared. */
	if (!view->loaded || !gp1212_areas_equal(old.area, view->area))
		gp1212_doubt_unshown(glass, &old);
	if (view->loaded)
		take_step(glass, patch, view);

	view->credit = min(budget - (view->loaded ? price : once_loaded),
			   vfd_plan_price(patch->plan, 2 * gp1212_area_size(view->area)));
	return true;
}

/**
 * gp1212_move_views - look for motion in a new picture, and use it where that pays
 * @glass: has the old picture. Each step updates that, so the next search sees it as done.
 * @patch: the new one. Each step clears the dirty marks of its area.
 */
void gp1212_move_views(struct vfd_glass *glass, const struct gp1212_patch *patch)
{
	struct gp1212_state *state = gp1212_state(glass);
	const struct gp1212_change change = {
		.old = glass->content.dots,
		.new = patch->dots,
		.unexplained = state->unexplained,
	};
	unsigned int searches = patch->plan->plain ? 0 : GP1212_VIEW_COUNT;
	bool followed[GP1212_VIEW_COUNT] = {};
	struct gp1212_motion motion;

	memcpy(change.unexplained, patch->dirty, GP1212_WIDTH);
	while (searches-- && gp1212_find_motion(&change, &motion)) {
		struct gp1212_view *view = view_for(state->views, motion.area);

		motion.area = area_for(glass, patch->dots, view, motion);
		gp1212_marks_clear(change.unexplained, motion.area);
		followed[view - state->views] |= follow_motion(glass, patch, view, motion);
	}

	/* A view that is drawn over is unloaded, or given up if it is not loaded. */
	for (unsigned int i = 0; i < GP1212_VIEW_COUNT; i++) {
		struct gp1212_view *view = &state->views[i];

		if (followed[i] || !gp1212_marks_count(patch->dirty, view->area))
			continue;
		if (view->loaded)
			gp1212_view_unload(glass, view);
		else
			*view = (struct gp1212_view){};
	}
}
