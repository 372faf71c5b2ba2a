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
 *
 * A loaded view's memory holds what its area shows. A byte there that a repair has marked as unsure
 * may be wrong in both. The repair writes it to the memory, and copies the view once at the end.
 */

#include <linux/kernel.h>

#include "gp1212.h"

/* A view wants this many times more memory ahead than behind, where it needs some to turn back. */
#define AHEAD_TO_BEHIND		8

/* The glass's upper rows are lower in the memory, and the others have wrapped round to its top. */
enum band { UPPER, WRAPPED, BANDS };

/* The part of @area that is in a band of @view. */
static struct gp1212_area band_of(struct gp1212_area area, const struct gp1212_view *view,
				  enum band band)
{
	u8 upper = view->area.rows & (view->area.rows >> view->turn);

	area.rows &= band == UPPER ? upper : view->area.rows & ~upper;
	return area;
}

/* @patch, aimed at a band's place in the memory. */
static struct gp1212_patch patch_for(struct gp1212_patch patch, const struct gp1212_view *view,
				     enum band band)
{
	patch.memory = true;
	patch.distance = view->offset * GP1212_ROWS + view->turn;
	if (band == WRAPPED)
		patch.distance -= gp1212_area_height(view->area);
	return patch;
}

/* Writes the dirty bytes of @area, which is a part of @view, to the data memory. */
unsigned int gp1212_view_write(const struct gp1212_patch *patch, const struct gp1212_view *view,
			       struct gp1212_area area, bool send)
{
	unsigned int price = 0;

	for (enum band band = UPPER; band < BANDS; band++) {
		struct gp1212_area part = gp1212_marks_trim(patch->dirty,
							    band_of(area, view, band));
		struct gp1212_patch memory = patch_for(*patch, view, band);

		price += gp1212_runs(&memory, part, send);
	}
	return price;
}

/* Copies @view from the data memory to the glass. */
unsigned int gp1212_view_show(const struct gp1212_patch *patch, const struct gp1212_view *view,
			      bool send)
{
	unsigned int price = 0;

	for (enum band band = UPPER; band < BANDS; band++) {
		struct gp1212_area part = band_of(view->area, view, band);
		struct gp1212_patch memory = patch_for(*patch, view, band);

		if (part.rows)
			price += gp1212_box_copy(&memory, part, send);
	}
	return price;
}

/* What @view becomes by following @motion. A ring that has turned cannot change its rows. */
struct gp1212_view gp1212_view_moved(struct gp1212_view view, struct gp1212_motion motion)
{
	if (!gp1212_area_overlap(view.area, motion.area) ||
	    (view.turn && view.area.rows != motion.area.rows))
		view = (struct gp1212_view){};
	view.area = motion.area;
	view.unshown = false;
	view.offset += motion.shift.columns;
	view.turn += gp1212_area_turn(view.area, motion.shift);
	view.turn %= gp1212_area_height(view.area);
	return view;
}

/* How good @offset is for @view to move on by @columns. Negative if that place is not free. */
static int room_at(const struct gp1212_view *views, const struct gp1212_view *view, int offset,
		   int columns)
{
	int left = view->area.left + offset, right = view->area.right + offset;
	int before = left, after = GP1212_MEMORY_WIDTH - right;

	for (const struct gp1212_view *other = views; other < &views[GP1212_VIEW_COUNT]; other++) {
		int other_left = other->area.left + other->offset;
		int other_right = other->area.right + other->offset;

		if (other == view || !other->loaded || !(other->area.rows & view->area.rows))
			continue;
		if (other_left < left)
			before = min(before, left - other_right);
		else
			after = min(after, other_left - right);
	}
	if (columns < 0)
		swap(before, after);
	return min(after, AHEAD_TO_BEHIND * before);
}

bool gp1212_view_fits(const struct gp1212_view *views, const struct gp1212_view *view)
{
	return room_at(views, view, view->offset, 0) >= 0;
}

/* Gives @view the best of the memory's ten screens. The other views can block only six. */
void gp1212_view_place(const struct gp1212_view *views, struct gp1212_view *view, int columns)
{
	int most = -1;

	for (int offset = 0; offset < GP1212_MEMORY_WIDTH; offset += GP1212_WIDTH) {
		int room = room_at(views, view, offset, columns);

		if (room > most) {
			most = room;
			view->offset = offset;
		}
	}
}

/* What a repair has sent only to the memory has to go to the glass if @view will not be copied. */
void gp1212_doubt_unshown(struct vfd_glass *glass, const struct gp1212_view *view)
{
	if (view->unshown)
		gp1212_marks_set(gp1212_state(glass)->unsure, view->area);
}

void gp1212_view_unload(struct vfd_glass *glass, struct gp1212_view *view)
{
	gp1212_doubt_unshown(glass, view);
	view->unshown = false;
	view->loaded = false;
}
