// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1212A02A: views, which let a rectangle move without being sent again.
 *
 * A view is a rectangle of the glass that shows a part of the data memory, which is ten screens
 * wide. To move its content, the driver moves the view over the memory, writes there the bytes that
 * are then missing, and has the module copy the view to the glass. Loading is the same step with
 * all bytes missing.
 *
 * Sideways, a view slides along the memory. The memory is no higher than the glass, so up and down
 * the view's rows form a ring, which is copied in two bands. A view of rows 1 to 4, turned by one:
 *
 *	row	glass	memory
 *	1	A	D
 *	2	B	A
 *	3	C	B
 *	4	D	C
 */

#include <linux/kernel.h>

#include "gp1212.h"

/* A view wants this many times more memory ahead than behind, where it needs some to turn back. */
#define AHEAD_TO_BEHIND		8

#define NOWHERE			(-GP1212_MEMORY_WIDTH)
#define BANDS			2

/* Gives the rows of one of a view's bands, and points @job at their place in the memory. */
static struct vfd_area band_of(const struct vfd_view *view, unsigned int band,
			       struct gp1212_job *job)
{
	struct vfd_area area = view->area;
	u8 upper = area.rows & (area.rows >> view->turn);

	job->memory = true;
	job->distance = view->offset * GP1212_ROWS + view->turn;
	if (band)
		job->distance -= vfd_area_height(area);
	area.rows &= band ? ~upper : upper;
	return area;
}

/* Writes the dirty bytes of @area, which is a part of @view, to the data memory. */
unsigned int gp1212_view_load(const struct gp1212_job *job, const struct vfd_view *view,
			      struct vfd_area area, bool send)
{
	struct gp1212_job memory = *job;
	unsigned int price = 0;

	for (unsigned int band = 0; band < BANDS; band++) {
		struct vfd_area part = area;

		part.rows &= band_of(view, band, &memory).rows;
		price += gp1212_runs(&memory, vfd_marks_trim(job->dirty, part), send);
	}
	return price;
}

/* Copies @view from the data memory to the glass. */
unsigned int gp1212_view_show(const struct gp1212_job *job, const struct vfd_view *view, bool send)
{
	struct gp1212_job memory = *job;
	unsigned int price = 0;

	for (unsigned int band = 0; band < BANDS; band++) {
		struct vfd_area area = band_of(view, band, &memory);

		if (area.rows)
			price += gp1212_box_copy(&memory, area, send);
	}
	return price;
}

struct vfd_view gp1212_view_moved(struct vfd_view view, struct vfd_shift shift)
{
	view.offset += shift.columns;
	view.turn = (view.turn + vfd_area_turn(view.area, shift)) % vfd_area_height(view.area);
	return view;
}

/* How good a place in the memory is for @view to move on from. It is negative if it is not free. */
static int room_at(struct vfd_views *views, const struct vfd_view *view, int offset,
		   struct vfd_shift shift)
{
	int left = view->area.left + offset, right = view->area.right + offset;
	int before = left, after = GP1212_MEMORY_WIDTH - right;

	for (struct vfd_view *other = views->view; other < &views->view[VFD_VIEWS]; other++) {
		int other_left = other->area.left + other->offset;
		int other_right = other->area.right + other->offset;

		if (other == view || !(other->area.rows & view->area.rows))
			continue;
		if (other_left < left)
			before = min(before, left - other_right);
		else
			after = min(after, other_left - right);
	}
	if (shift.columns < 0)
		swap(before, after);
	return min(after, AHEAD_TO_BEHIND * before);
}

/* Sees to it that @view can move. The other views cannot take up all ten screens of the memory. */
static void make_room(struct vfd_views *views, struct vfd_view *view, struct vfd_shift shift)
{
	int most = -1;

	if (room_at(views, view, view->offset + shift.columns, shift) >= 0)
		return;
	vfd_marks_clear(views->held, view->area);
	for (int offset = 0; offset < GP1212_MEMORY_WIDTH; offset += GP1212_WIDTH) {
		int room = room_at(views, view, offset, shift);

		if (room > most) {
			most = room;
			view->offset = offset - shift.columns;
		}
	}
}

static void drop(struct vfd_views *views, struct vfd_view *view)
{
	vfd_marks_clear(views->held, view->area);
	*view = (struct vfd_view){};
}

/* Gives @view a new area, which other views have to yield. What it holds there stays. */
static void reshape(struct vfd_views *views, struct vfd_view *view, struct vfd_area area)
{
	for (struct vfd_view *other = views->view; other < &views->view[VFD_VIEWS]; other++)
		if (other != view && vfd_area_overlap(other->area, area))
			drop(views, other);

	if (!vfd_area_overlap(view->area, area) || (view->turn && view->area.rows != area.rows)) {
		drop(views, view);
		view->offset = NOWHERE;
	}
	for (unsigned int x = view->area.left; x < view->area.right; x++) {
		u8 kept = x >= area.left && x < area.right ? area.rows : 0;

		views->held[x] &= kept | ~view->area.rows;
	}
	view->area = area;
}

/* Gives @view an area of the glass, and a place in the memory from which it can move by @shift. */
void gp1212_view_place(struct vfd_views *views, struct vfd_view *view, struct vfd_area area,
		       struct vfd_shift shift)
{
	reshape(views, view, area);
	make_room(views, view, shift);
}
