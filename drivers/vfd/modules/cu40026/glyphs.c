// SPDX-License-Identifier: GPL-2.0
/*
 * Noritake CU40026-TW200A: keeps the user glyphs that a screen needs in the module.
 *
 * The datasheet says that it holds 16, but units of its series hold 8 or 2, and one glyph too many
 * evicts the oldest: 7.2.11 (1). The driver cannot ask, so it uses no more codes than a screen has
 * needed at once. It also follows what each small unit would hold, so that after a screen with too
 * many glyphs, the next one that fits is right again.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../planner/cells.h"
#include "cu40026.h"

#define CU_UNDERLINE		BIT_ULL(35)

/* The units of struct cu_glyph_store. The datasheet leaves open how a glyph's age is counted. */
static const struct {
	u8 room;
	bool renews;	/* a glyph that is defined again becomes the newest */
} cu_small_units[CU_SMALL_UNITS] = {
	{ 2, false }, { 2, true }, { 8, false }, { 8, true },
};

/*
 * A glyph takes the place of what its code meant: 7.2.11 (1). These are the codes without a
 * meaning, then a second blank and a second yen sign.
 */
static const u8 cu_glyph_codes[VFD_MAX_GLYPHS] = {
	0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07,
	0x1c, 0x1d, 0x1e, 0x1f, 0x10, 0x0b, 0xa0, 0x7f,
};

u8 cu_glyph_code(const struct vfd_glass *glass, u64 cell)
{
	return cu_glyph_codes[vfd_slot_of(glass, cell)];
}

static bool cu_holds(const struct cu_glyph_store *store, unsigned int unit, unsigned int slot)
{
	return memchr(store->held[unit], slot + 1, cu_small_units[unit].room);
}

/* Follows what a unit does with a definition. */
static void cu_hold(struct cu_glyph_store *store, unsigned int unit, unsigned int slot)
{
	u8 *held = store->held[unit];
	u8 *dropped = memchr(held, slot + 1, cu_small_units[unit].room);

	if (!dropped)
		dropped = &held[cu_small_units[unit].room - 1];
	else if (!cu_small_units[unit].renews)
		return;
	memmove(held + 1, held, dropped - held);
	held[0] = slot + 1;
}

/* The dots go row by row from the low bit, and the eighth row is one underline: 7.2.11 (1). */
static void cu_define(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int slot)
{
	struct cu_glyph_store *store = &cu_state(glass)->store;
	u64 glyph = glass->glyphs[slot];
	u64 bits = vfd_glyph_row(glyph, 7) ? CU_UNDERLINE : 0;

	for (unsigned int i = 0; i < 7 * VFD_GLYPH_WIDTH; i++)
		if (vfd_glyph_dot(glyph, i % VFD_GLYPH_WIDTH, i / VFD_GLYPH_WIDTH))
			bits |= BIT_ULL(i);
	vfd_command(plan, CU_ESC, CU_DEFINE, cu_glyph_codes[slot]);
	for (unsigned int i = 0; i < CU_GLYPH_BYTES; i++)
		vfd_plan_byte(plan, bits >> 8 * i);

	/* If the code is lost, the first byte of the dots takes its place. */
	store->suspect[(u8)bits] = true;

	for (unsigned int unit = 0; unit < ARRAY_SIZE(cu_small_units); unit++)
		cu_hold(store, unit, slot);
}

/* The slots that hold glyphs of @content, as a mask. */
static unsigned int cu_needed_slots(const struct vfd_glass *glass,
				    const struct vfd_content *content)
{
	unsigned int slots = 0;

	for (unsigned int pos = 0; pos < vfd_cell_count(content); pos++)
		if (content->cells[pos] & VFD_CELL_GLYPH)
			slots |= BIT(vfd_slot_of(glass, content->cells[pos]));
	return slots & ~BIT(glass->spec->glyphs);
}

/* A slot that a unit holds already is overwritten there, and evicts nothing. */
static unsigned int cu_spare_slot(const struct cu_glyph_store *store, unsigned int needed)
{
	for (unsigned int unit = 0; unit < ARRAY_SIZE(cu_small_units); unit++) {
		for (unsigned int age = 0; age < cu_small_units[unit].room; age++) {
			unsigned int entry = store->held[unit][age];

			if (entry && !(needed & BIT(entry - 1)))
				return entry - 1;
		}
	}
	return __ffs(~needed);
}

static bool cu_fits(unsigned int unit, unsigned int slots)
{
	return hweight8(slots) + hweight8(slots >> 8) <= cu_small_units[unit].room;
}

/* The first of the @needed slots that a unit with room for them all has evicted, or -1. */
static int cu_evicted_slot(const struct cu_glyph_store *store, unsigned int needed)
{
	for (unsigned int unit = 0; unit < ARRAY_SIZE(cu_small_units); unit++) {
		if (!cu_fits(unit, needed))
			continue;
		for (unsigned int slot = 0; slot < VFD_MAX_GLYPHS; slot++)
			if (needed & BIT(slot) && !cu_holds(store, unit, slot))
				return slot;
	}
	return -1;
}

/* The cells that showed an evicted glyph now show the one that took its place. */
static void cu_put_back(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int slot)
{
	cu_define(glass, plan, slot);
	for (unsigned int pos = 0; pos < vfd_cell_count(&glass->content); pos++)
		if (glass->content.cells[pos] == glass->glyphs[slot])
			vfd_cells_spoil(glass, pos, 1);
}

/* Defines the glyphs that the module may lack. @content has no more than there are slots. */
void cu_store_glyphs(struct vfd_glass *glass, const struct vfd_content *content,
		     struct vfd_plan *plan)
{
	unsigned int shown = cu_needed_slots(glass, &glass->content);
	unsigned int needed = cu_needed_slots(glass, content);
	int slot;

	for (unsigned int pos = 0; pos < vfd_cell_count(content); pos++) {
		u64 cell = content->cells[pos];

		if (!(cell & VFD_CELL_GLYPH) || vfd_slot_of(glass, cell) < glass->spec->glyphs)
			continue;
		slot = cu_spare_slot(&cu_state(glass)->store, needed);
		needed |= BIT(slot);
		glass->glyphs[slot] = cell;
		cu_define(glass, plan, slot);
	}

	/* This ends, since a glyph that is put back is the unit's newest, and outlasts the rest. */
	while ((slot = cu_evicted_slot(&cu_state(glass)->store, needed)) >= 0)
		cu_put_back(glass, plan, slot);

	/* A unit that had too many has skipped the evicted codes, and misplaced what followed. */
	for (unsigned int unit = 0; unit < ARRAY_SIZE(cu_small_units); unit++) {
		if (!cu_fits(unit, shown) && cu_fits(unit, needed)) {
			vfd_cells_spoil(glass, 0, vfd_cell_count(content));
			glass->at = VFD_UNKNOWN;
		}
	}
}

/* Whether a glyph that a lost byte has left could be hiding a command, or a character on show. */
static bool cu_stray_glyph_would_show(const struct vfd_glass *glass)
{
	const struct vfd_content *content = &glass->content;
	const bool *suspect = cu_state(glass)->store.suspect;

	for (unsigned int code = CU_TAB; code <= CU_ESC; code++)
		if (suspect[code] && !memchr(cu_glyph_codes, code, sizeof(cu_glyph_codes)))
			return true;
	for (unsigned int pos = 0; pos < vfd_cell_count(content); pos++)
		if (!(content->cells[pos] & VFD_CELL_GLYPH) && suspect[(u8)content->cells[pos]])
			return true;
	return false;
}

/*
 * Defines the glyphs on show again. Nothing deletes a stray glyph, so where one would show, the
 * other slots are swept in as well to evict it. A small unit then drops glyphs that are on show,
 * and the draw that ends each step puts them back.
 */
void cu_repair_glyphs(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step)
{
	struct cu_glyph_store *store = &cu_state(glass)->store;
	unsigned int slot = step % VFD_MAX_GLYPHS;
	bool needed;

	if (!step) {
		store->sweeping = cu_stray_glyph_would_show(glass);
		if (store->sweeping)
			memset(store->suspect, 0, sizeof(store->suspect));
	}
	if (slot >= glass->spec->glyphs)
		return;

	needed = cu_needed_slots(glass, &glass->content) & BIT(slot);
	if (!needed)
		glass->glyphs[slot] = 0;
	if (needed || (store->sweeping && slot < vfd_usable_glyphs(glass->spec, plan->plain)))
		cu_define(glass, plan, slot);
}
