// SPDX-License-Identifier: GPL-2.0
/* Shares out a character module's user glyphs among the drawings that a screen needs. */

#include "slots.h"

/* The slot that holds @cell, or the number of slots. */
unsigned int vfd_slot_of(const struct vfd_glass *glass, u64 cell)
{
	unsigned int slot = 0;

	while (slot < glass->spec->glyphs && glass->glyphs[slot] != cell)
		slot++;
	return slot;
}

static bool slot_shown(const struct vfd_content *content, u64 glyph)
{
	for (unsigned int i = 0; i < vfd_cell_count(content); i++)
		if ((content->cells[i] & ~VFD_CELL_STALE) == glyph)
			return true;
	return false;
}

/* Prefers an empty slot, and then one whose change nobody will see. */
static unsigned int slot_to_reuse(const struct vfd_glass *glass, const struct vfd_content *content)
{
	unsigned int best = 0;
	int best_rank = -1;

	for (unsigned int slot = 0; slot < glass->spec->glyphs; slot++) {
		u64 glyph = glass->glyphs[slot];
		int rank;

		if (!glyph)
			return slot;
		if (slot_shown(content, glyph))
			continue;
		rank = !slot_shown(&glass->content, glyph);
		if (rank > best_rank) {
			best = slot;
			best_rank = rank;
		}
	}
	return best;
}

/* Gives each new glyph of @content a slot, and returns those as a mask. There must be enough. */
unsigned int vfd_slots_assign(struct vfd_glass *glass, const struct vfd_content *content)
{
	unsigned int changed = 0;

	for (unsigned int i = 0; i < vfd_cell_count(content); i++) {
		u64 cell = content->cells[i];
		unsigned int slot;

		if (!(cell & VFD_CELL_GLYPH) || vfd_slot_of(glass, cell) < glass->spec->glyphs)
			continue;

		/* No cell is to keep the old glyph, so those that show it will be rewritten. */
		slot = slot_to_reuse(glass, content);
		glass->glyphs[slot] = cell;
		changed |= BIT(slot);
	}
	return changed;
}
