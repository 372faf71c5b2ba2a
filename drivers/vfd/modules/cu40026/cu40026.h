/* SPDX-License-Identifier: GPL-2.0 */
/* Noritake CU40026-TW200A: what its text and its glyphs share. Sections are its datasheet's. */
#ifndef VFD_CU40026_H
#define VFD_CU40026_H

#include "../../planner/model.h"

#define CU_TAB			0x09
#define CU_HOME			0x0c
#define CU_CLEAR		0x0e
#define CU_OVERWRITE		0x11
#define CU_CURSOR_LINE		0x14
#define CU_CURSOR_BLOCK		0x15
#define CU_CURSOR_OFF		0x16
#define CU_CURSOR_BLINK		0x17
#define CU_TABLE_0		0x18
#define CU_TABLE_1		0x19
#define CU_EURO_ON		0x1a
#define CU_ESC			0x1b
#define CU_DEFINE		'C'
#define CU_MOVE			'H'
#define CU_INITIALISE		'I'
#define CU_LUMINANCE		'L'

#define CU_GLYPH_BYTES		5
#define CU_LONGEST		(3 + CU_GLYPH_BYTES)

/* A repair goes round the slots twice, since a glyph that it puts back can evict an earlier one. */
#define CU_GLYPH_STEPS		(2 * VFD_MAX_GLYPHS)

#define CU_SMALL_UNITS		4

/**
 * struct cu_glyph_store - what a unit that evicts user glyphs may hold: see glyphs.c
 * @held: for each kind of small unit, the slots that it holds plus 1, newest first, then zeros
 * @suspect: the codes on which a definition that lost a byte may have left a glyph
 * @sweeping: whether the repair that is under way pushes such glyphs out
 */
struct cu_glyph_store {
	u8 held[CU_SMALL_UNITS][8];
	bool suspect[256];
	bool sweeping;
};

/**
 * struct cu_state - the model's private state
 * @euro: whether the euro sign is switched on, or VFD_UNKNOWN
 * @store: which user glyphs the module may have evicted
 */
struct cu_state {
	int euro;
	struct cu_glyph_store store;
};

static inline struct cu_state *cu_state(const struct vfd_glass *glass)
{
	return glass->state;
}

u8 cu_glyph_code(const struct vfd_glass *glass, u64 cell);
void cu_store_glyphs(struct vfd_glass *glass, const struct vfd_content *content,
		     struct vfd_plan *plan);
void cu_repair_glyphs(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step);

#endif
