// SPDX-License-Identifier: GPL-2.0
/* Futaba GP1212A02A: gives each rectangle that has moved a view, and moves that if it pays. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "gp1212.h"

/* Bounds the work on a picture in which much matches by chance. */
#define MAX_SHIFTS_TRIED	6

/* A view keeps its old extent as long as no more bytes than these fail to move with it. */
#define MAX_MISFITS		GP1212_HEADER_LEN

/* The view that has most of @area; or else the one that holds least, of those not moving now. */
static struct vfd_view *view_for(struct vfd_views *views, struct vfd_area area)
{
	struct vfd_view *best = NULL;
	int most = INT_MIN;

	for (struct vfd_view *view = views->view; view < &views->view[VFD_VIEWS]; view++) {
		int claim = vfd_area_overlap(view->area, area);

		if (view->state == VFD_VIEW_MOVING)
			continue;
		if (!claim && view->area.rows)
			claim = -1 - (int)vfd_marks_count(views->held, view->area);
		if (claim > most) {
			most = claim;
			best = view;
		}
	}
	return best;
}

/* Keeps the search out of the views in @state or a later one, other than @except. */
static void set_walls(struct vfd_glass *glass, enum vfd_view_state state,
		      const struct vfd_view *except)
{
	struct vfd_search *search = &glass->scratch.search;
	struct vfd_views *views = &glass->views;

	memset(search->walls, 0, sizeof(search->walls));
	for (struct vfd_view *view = views->view; view < &views->view[VFD_VIEWS]; view++)
		if (view != except && view->state >= state)
			vfd_marks_set(search->walls, view->area);
}

/* Finds a rectangle that has moved by @shift. Returns the view for it, or NULL. */
static struct vfd_view *find(struct vfd_glass *glass, struct vfd_shift shift, struct vfd_area *area)
{
	struct vfd_search *search = &glass->scratch.search;
	struct vfd_view *view;
	struct vfd_area both;

	set_walls(glass, VFD_VIEW_MOVING, NULL);
	*area = vfd_search_area(search, shift);
	view = area->rows ? view_for(&glass->views, *area) : NULL;
	if (!view)
		return NULL;

	/* Two views that keep step for a frame stay two, since they would soon part again. */
	set_walls(glass, VFD_VIEW_RESTING, view);
	if (vfd_marks_count(search->walls, *area))
		*area = vfd_search_area(search, shift);
	if (!area->rows)
		return NULL;
	if (!vfd_area_overlap(view->area, *area))
		return view;

	/* What is blank at the edges for now is not found, but will be needed again. */
	both = vfd_area_hull(*area, view->area);
	if (!vfd_marks_count(search->walls, both) &&
	    vfd_search_misfits(search, both, shift) <=
	    vfd_search_misfits(search, *area, shift) + MAX_MISFITS)
		*area = both;
	return view;
}

/* Writes the @missing bytes of @view to the memory, and shows it. */
static unsigned int step(const struct gp1212_job *job, const struct vfd_view *view,
			 const u8 *missing, bool send)
{
	struct gp1212_job memory = *job;
	unsigned int price;

	memory.dirty = missing;
	price = gp1212_view_load(&memory, view, view->area, send);
	return price + gp1212_view_show(&memory, view, send);
}

/* Records that @view has been moved and shown, after its @missing bytes were written. */
static void note_step(struct vfd_glass *glass, struct vfd_view *view, struct vfd_shift shift,
		      const u8 *missing)
{
	struct vfd_views *views = &glass->views;
	struct vfd_area area = view->area;
	u8 *unsure = glass->scratch.moved;

	*view = gp1212_view_moved(*view, shift);
	vfd_marks_set(views->held, area);
	vfd_marks_clear(glass->scratch.search.dirty, area);

	vfd_marks_move(unsure, views->unsure, area, shift);
	for (unsigned int x = area.left; x < area.right; x++)
		unsure[x] &= ~missing[x];
	vfd_marks_copy(views->unsure, unsure, area);
	vfd_marks_copy(glass->unsure, unsure, area);
}

/*
 * Nobody knows how long a motion will last. So a step that costs more than a plain write, as the
 * first does, is taken only out of what earlier steps have saved or would have saved.
 */
static void step_if_it_pays(struct vfd_glass *glass, const struct gp1212_job *job,
			    struct vfd_view *view, struct vfd_shift shift, unsigned int direct,
			    unsigned int ideal)
{
	u8 *missing = glass->scratch.missing, *held = glass->scratch.moved;
	struct vfd_view next = gp1212_view_moved(*view, shift);
	unsigned int price;

	vfd_marks_move(held, glass->views.held, view->area, shift);
	for (unsigned int x = view->area.left; x < view->area.right; x++)
		missing[x] |= ~held[x];
	price = step(job, &next, missing, false);

	if (price <= direct + view->credit) {
		step(job, &next, missing, true);
		note_step(glass, view, shift, missing);
	} else {
		price = ideal;
	}
	view->credit = min(view->credit + direct - price,
			   vfd_plan_price(job->plan, 2 * vfd_area_size(view->area)));
}

/* Deals with one rectangle that has moved by @shift. Returns false if none is worth it. */
static bool follow(struct vfd_glass *glass, const struct gp1212_job *job, struct vfd_shift shift)
{
	struct vfd_view *view, trial = {};
	unsigned int direct, ideal;

	view = find(glass, shift, &trial.area);
	if (!view)
		return false;

	if (trial.area.rows == view->area.rows)
		trial.turn = view->turn;
	trial = gp1212_view_moved(trial, shift);
	vfd_search_mark_new(&glass->scratch.search, glass->scratch.missing, trial.area, shift);
	ideal = step(job, &trial, glass->scratch.missing, false);
	direct = gp1212_write(job, trial.area, false);
	if (ideal >= direct)
		return false;

	gp1212_view_place(&glass->views, view, trial.area, shift);
	view->state = VFD_VIEW_MOVING;
	step_if_it_pays(glass, job, view, shift, direct, ideal);
	return true;
}

/**
 * gp1212_move_views - look for motion in a new picture, and use it where that pays
 * @glass: still has the old picture
 * @job: the new one. Its marks are those of the glass's search, and what gets done is cleared.
 */
void gp1212_move_views(struct vfd_glass *glass, const struct gp1212_job *job)
{
	struct vfd_search *search = &glass->scratch.search;
	struct vfd_views *views = &glass->views;
	struct vfd_shift shift;

	vfd_search_start(search, glass->content.dots, job->dots);
	for (int i = 0; i < MAX_SHIFTS_TRIED && vfd_search_next_shift(search, &shift); i++)
		while (follow(glass, job, shift))
			;

	for (struct vfd_view *view = views->view; view < &views->view[VFD_VIEWS]; view++) {
		if (view->state == VFD_VIEW_MOVING)
			view->state = VFD_VIEW_RESTING;
		else if (vfd_marks_count(search->dirty, view->area))
			view->state = VFD_VIEW_IDLE;
	}
}
