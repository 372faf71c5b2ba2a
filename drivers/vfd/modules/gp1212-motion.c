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

#define NOTHING		((struct vfd_area){})

/*
 * Marks the bytes that a step of @motion has to write, if the memory has the old content of @held.
 * The other bytes are there already, and are unsure if they were before they moved.
 */
static void mark_missing(struct vfd_glass *glass, const u8 *dots, struct vfd_motion motion,
			 struct vfd_area held)
{
	struct vfd_area area = motion.area;
	unsigned int top = vfd_area_top(area), bottom = fls(area.rows);
	unsigned int turn = vfd_area_turn(area, motion.shift);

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
			else if (glass->unsure[old_x] & BIT(old_row))
				unsure |= BIT(row);
		}
		glass->scratch.missing[x] = missing;
		glass->scratch.moved_unsure[x] = unsure;
	}
}

/* How many bytes of its area have not moved with @motion. Rows that come in do not count. */
static unsigned int misfits(struct vfd_glass *glass, const u8 *dots, struct vfd_motion motion)
{
	struct vfd_area stayed = motion.area;
	int up = motion.shift.rows;

	stayed.rows &= up > 0 ? stayed.rows >> up : stayed.rows << -up;
	mark_missing(glass, dots, motion, motion.area);
	return vfd_marks_count(glass->scratch.missing, stayed);
}

/* The view that has most of @area; or else the one that has earned least. */
static struct vfd_view *view_for(struct vfd_view *views, struct vfd_area area)
{
	struct vfd_view *best = views;

	for (struct vfd_view *view = views; view < &views[VFD_VIEWS]; view++) {
		int more = vfd_area_overlap(view->area, area) - vfd_area_overlap(best->area, area);

		if (more > 0 || (!more && view->credit < best->credit))
			best = view;
	}
	return best;
}

/* The area that @view is to have, now that @found has moved in it. It meets no other view. */
static struct vfd_area area_for(struct vfd_glass *glass, const u8 *dots,
				const struct vfd_view *view, struct vfd_motion found)
{
	struct vfd_motion both = { vfd_area_hull(found.area, view->area), found.shift };
	unsigned int tolerance;

	if (!vfd_area_overlap(view->area, found.area))
		return found.area;

	/* Two views that keep step for a frame stay two, since they would soon part again. */
	for (const struct vfd_view *other = glass->views; other < &glass->views[VFD_VIEWS]; other++)
		if (other != view && vfd_area_overlap(other->area, both.area))
			return view->area;

	/* Edges that are blank for now are not found. They stay if they have mostly moved too. */
	tolerance = GP1212_HEADER_LEN + (vfd_area_size(both.area) - vfd_area_size(found.area)) / 4;
	if (misfits(glass, dots, both) <= misfits(glass, dots, found) + tolerance)
		return both.area;
	return found.area;
}

/* Writes the missing bytes of @view to the memory, and copies the view to the glass. */
static unsigned int step(struct vfd_glass *glass, const struct gp1212_job *job,
			 const struct vfd_view *view, bool send)
{
	struct gp1212_job missing = *job;
	unsigned int price;

	missing.dirty = glass->scratch.missing;
	price = gp1212_view_write(&missing, view, view->area, send);
	return price + gp1212_view_show(job, view, send);
}

/* Prices a step, and leaves in the scratch the marks that take_step() needs. */
static unsigned int prepare_step(struct vfd_glass *glass, const struct gp1212_job *job,
				 const struct vfd_view *view, struct vfd_motion motion,
				 struct vfd_area held)
{
	mark_missing(glass, job->dots, motion, held);
	return step(glass, job, view, false);
}

/* Sends the prepared step, and records that the view's area has its new content. */
static void take_step(struct vfd_glass *glass, const struct gp1212_job *job,
		      const struct vfd_view *view)
{
	struct vfd_area area = view->area;

	step(glass, job, view, true);
	vfd_marks_clear(glass->scratch.dirty, area);
	vfd_marks_clear(glass->unsure, area);
	for (unsigned int x = area.left; x < area.right; x++) {
		unsigned int i = x * GP1212_ROWS + vfd_area_top(area);

		memcpy(&glass->content.dots[i], &job->dots[i], vfd_area_height(area));
		glass->unsure[x] |= glass->scratch.moved_unsure[x];
	}
}

/* Has @view follow @motion. Returns false if that would save nothing even once it is loaded. */
static bool follow(struct vfd_glass *glass, const struct gp1212_job *job, struct vfd_view *view,
		   struct vfd_motion motion)
{
	struct vfd_view old = *view, moved = gp1212_view_moved(old, motion);
	unsigned int direct = gp1212_write(job, motion.area, false);
	unsigned int once_loaded = prepare_step(glass, job, &moved, motion, motion.area);
	unsigned int budget = direct + moved.credit, price;
	struct vfd_area held = old.area;

	if (once_loaded >= direct)
		return false;

	*view = moved;
	if (!view->loaded || !gp1212_view_fits(glass->views, view)) {
		gp1212_view_place(glass->views, view, motion.shift.columns);
		held = NOTHING;
	}
	price = prepare_step(glass, job, view, motion, held);
	view->loaded = price <= budget;

	/* This doubts the glass and not the memory, so it comes after the step is prepared. */
	if (!view->loaded || !vfd_areas_equal(old.area, view->area))
		gp1212_doubt_unshown(glass, &old);
	if (view->loaded)
		take_step(glass, job, view);

	view->credit = min(budget - (view->loaded ? price : once_loaded),
			   vfd_plan_price(job->plan, 2 * vfd_area_size(view->area)));
	return true;
}

/**
 * gp1212_move_views - look for motion in a new picture, and use it where that pays
 * @glass: has the old picture. Each step updates that, so the next search sees it as done.
 * @job: the new one. Its marks are the scratch's, and each step clears those of its area.
 */
void gp1212_move_views(struct vfd_glass *glass, const struct gp1212_job *job)
{
	const struct vfd_change change = {
		.old = glass->content.dots,
		.new = job->dots,
		.unexplained = glass->scratch.unexplained,
	};
	unsigned int searches = job->plan->plain ? 0 : VFD_VIEWS;
	bool followed[VFD_VIEWS] = {};
	struct vfd_motion motion;

	memcpy(change.unexplained, job->dirty, GP1212_WIDTH);
	while (searches-- && vfd_find_motion(&change, &motion)) {
		struct vfd_view *view = view_for(glass->views, motion.area);

		motion.area = area_for(glass, job->dots, view, motion);
		vfd_marks_clear(change.unexplained, motion.area);
		followed[view - glass->views] |= follow(glass, job, view, motion);
	}

	/* A view that is drawn over is unloaded, or given up if it is not loaded. */
	for (unsigned int i = 0; i < VFD_VIEWS; i++) {
		struct vfd_view *view = &glass->views[i];

		if (followed[i] || !vfd_marks_count(job->dirty, view->area))
			continue;
		if (view->loaded)
			gp1212_view_unload(glass, view);
		else
			*view = (struct vfd_view){};
	}
}
