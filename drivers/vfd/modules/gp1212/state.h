/* SPDX-License-Identifier: GPL-2.0 */
/* Futaba GP1212A02A: what the module holds beside its glass, and the planner's working memory. */
#ifndef VFD_GP1212_STATE_H
#define VFD_GP1212_STATE_H

#include "../../planner/glass.h"
#include "area.h"

#define GP1212_BOX_COUNT	3
#define GP1212_VIEW_COUNT	4

/**
 * struct gp1212_boxes - areas that the module can fill without being told their place again
 * @areas: each is empty while its definition is not known
 * @selected: the module's number for the box that is selected, or 0
 * @uses: how often a box has been used
 * @used: what @uses was when each box last was
 */
struct gp1212_boxes {
	struct gp1212_area areas[GP1212_BOX_COUNT];
	u8 selected;
	u64 uses;
	u64 used[GP1212_BOX_COUNT];
};

/**
 * struct gp1212_view - an area of the glass that has a place in the data memory
 * @area: empty if the view is not in use
 * @offset: from a column of the glass to its column in the memory
 * @turn: from a row of the glass to its row in the memory, round the ring of the area's rows
 * @credit: what moving it has saved or would have saved, less what loading it has cost
 * @loaded: that place holds what the area shows
 * @unshown: a repair has written there since it was last copied to the glass
 */
struct gp1212_view {
	struct gp1212_area area;
	int offset;
	unsigned int turn;
	unsigned int credit;
	bool loaded;
	bool unshown;
};

/**
 * struct gp1212_text_box - the text box that covers all cells, while it is in use
 * @selected: text goes to the box, and not to an address
 * @row: of the box's cursor, or VFD_UNKNOWN
 */
struct gp1212_text_box {
	bool selected;
	int row;
};

/**
 * struct gp1212_state - the model's private state. The last four are valid during one draw.
 * @boxes: the module's boxes
 * @text_box: for the short cut "text-box"
 * @was_reversed: the last character outside a text box was sent in reverse video
 * @views: no two overlap on the glass, and no two loaded ones overlap in the data memory
 * @unsure: marks the bytes of the glass that the repair under way has yet to send. Those of a
 *	loaded view go to the data memory.
 * @dirty: marks the bytes that are still to be written
 * @unexplained: marks the changes that no motion found so far accounts for
 * @missing: marks what would have to be written after a view's step, or after a clear
 * @moved_unsure: what @unsure would be after that step
 */
struct gp1212_state {
	struct gp1212_boxes boxes;
	struct gp1212_text_box text_box;
	bool was_reversed;
	struct gp1212_view views[GP1212_VIEW_COUNT];
	u8 unsure[GP1212_WIDTH];
	u8 dirty[GP1212_WIDTH];
	u8 unexplained[GP1212_WIDTH];
	u8 missing[GP1212_WIDTH];
	u8 moved_unsure[GP1212_WIDTH];
};

static inline struct gp1212_state *gp1212_state(const struct vfd_glass *glass)
{
	return glass->state;
}

#endif
