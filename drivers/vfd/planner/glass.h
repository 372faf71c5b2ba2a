/* SPDX-License-Identifier: GPL-2.0 */
/* What a module shows and holds, as far as the commands sent to it tell. */
#ifndef VFD_GLASS_H
#define VFD_GLASS_H

#include "area.h"
#include "frame.h"

#define VFD_UNKNOWN		(-1)
#define VFD_BOXES		3
#define VFD_VIEWS		4

struct vfd_spec;

/**
 * struct vfd_boxes - areas that a GP1212A02A can fill without being told their place again
 * @areas: each is empty while its definition is not known
 * @selected: the module's number for the box that is selected, or 0
 * @uses: how often a box has been used
 * @used: what @uses was when each box last was
 */
struct vfd_boxes {
	struct vfd_area areas[VFD_BOXES];
	u8 selected;
	u64 uses;
	u64 used[VFD_BOXES];
};

/**
 * struct vfd_view - an area of the glass that has a place in a GP1212A02A's data memory
 * @area: empty if the view is not in use
 * @offset: from a column of the glass to its column in the memory
 * @turn: from a row of the glass to its row in the memory, round the ring of the area's rows
 * @credit: what moving it has saved or would have saved, less what loading it has cost
 * @loaded: that place holds what the area shows
 * @unshown: a repair has written there since it was last copied to the glass
 */
struct vfd_view {
	struct vfd_area area;
	int offset;
	unsigned int turn;
	unsigned int credit;
	bool loaded;
	bool unshown;
};

#define VFD_SMALL_UNITS	4

/**
 * struct vfd_glyph_store - what a module that evicts user glyphs may hold: see cu40026-glyphs.c
 * @held: for each kind of small unit, the slots that it holds plus 1, newest first, then zeros
 * @suspect: the codes on which a definition that lost a byte may have left a glyph
 * @sweeping: whether the repair that is under way pushes such glyphs out
 */
struct vfd_glyph_store {
	u8 held[VFD_SMALL_UNITS][8];
	bool suspect[256];
	bool sweeping;
};

/**
 * struct vfd_glass - the shown state. Each int may be VFD_UNKNOWN.
 * @spec: the module
 * @content: on the glass
 * @level: the last lit level that was set, or 0 where that is a level
 * @power: whether the display is switched on
 * @at: where the next write goes: a cell, or a byte of a picture
 * @cursor_style: VFD_CURSOR_*
 * @page: the selected table of characters, as in VFD_CELL_PAGE
 * @reverse: whether reverse video is selected
 * @euro: whether the euro sign is switched on
 * @glyphs: the cell that each user glyph holds, or 0
 * @store: which of those a CU40026 may have evicted
 * @boxes: of a GP1212A02A
 * @views: of a GP1212A02A; no two overlap on the glass, and no two loaded ones in the memory
 * @unsure: marks the bytes of a GP1212A02A's glass that the repair under way has yet to send.
 *	Those of a loaded view go to the data memory.
 * @scratch: working memory of the planners
 */
struct vfd_glass {
	const struct vfd_spec *spec;
	struct vfd_content content;
	int level;
	int power;
	int at;
	int cursor_style;
	int page;
	int reverse;
	int euro;
	u64 glyphs[VFD_MAX_GLYPHS];
	struct vfd_glyph_store store;
	struct vfd_boxes boxes;
	struct vfd_view views[VFD_VIEWS];
	u8 unsure[VFD_AREA_COLUMNS];
	union {
		u16 changes[VFD_MAX_CELLS];
		struct {
			u8 dirty[VFD_AREA_COLUMNS];		/* still to be written */
			u8 unexplained[VFD_AREA_COLUMNS];	/* by any motion so far */
			u8 missing[VFD_AREA_COLUMNS];		/* after a step, or a clear */
			u8 moved_unsure[VFD_AREA_COLUMNS];	/* @unsure after that step */
		};
		u8 trail[VFD_MAX_WIDTH + 1][8];
	} scratch;
};

void vfd_glass_doubt(struct vfd_glass *glass);
void vfd_glass_reset(struct vfd_glass *glass, const struct vfd_content *layout);
void vfd_glass_blank(struct vfd_glass *glass, const struct vfd_content *layout);
bool vfd_glass_fits(const struct vfd_glass *glass, const struct vfd_content *layout);
bool vfd_glass_may_clear(const struct vfd_glass *glass, const u8 *dots);

/* Records a setting, and returns whether it has to be sent. */
static inline bool vfd_glass_set(int *setting, int value)
{
	bool changed = *setting != value;

	*setting = value;
	return changed;
}

#endif
