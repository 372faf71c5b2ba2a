/* SPDX-License-Identifier: GPL-2.0 */
/* What a module shows and holds, as far as the commands sent to it tell. */
#ifndef VFD_GLASS_H
#define VFD_GLASS_H

#include "frame.h"

#define VFD_UNKNOWN		(-1)

struct vfd_spec;

/**
 * struct vfd_ticker - rows that move sideways, and their copy in the module's data memory
 * @moving: the byte rows that have moved together lately, as a mask
 * @loaded: those that are in data memory
 * @steps: how often @moving has moved, up to the few that count
 * @missed: what having @moving in data memory would have saved so far
 * @column: the column of data memory that is at the left edge of the glass
 */
struct vfd_ticker {
	u8 moving;
	u8 loaded;
	u8 steps;
	unsigned int missed;
	int column;
};

/**
 * struct vfd_glyph_store - what a module that evicts user glyphs may hold: see cu40026-glyphs.c
 * @held: for each of two small units, the slots that it holds plus 1, newest first, then zeros
 * @suspect: the codes on which a definition that lost a byte may have left a glyph
 * @sweeping: whether the repair that is under way pushes such glyphs out
 */
struct vfd_glyph_store {
	u8 held[2][8];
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
 * @ticker: see there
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
	struct vfd_ticker ticker;
	union {
		u16 changes[VFD_MAX_CELLS];
		u8 dirty[VFD_MAX_WIDTH];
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
