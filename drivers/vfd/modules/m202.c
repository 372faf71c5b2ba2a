// SPDX-License-Identifier: GPL-2.0
/* Futaba M202SD01LJ: 20x2 characters. Section numbers are its datasheet's. */

#include "../planner/cells.h"
#include "../planner/rom.h"
#include "rows.h"

#define M202_DEFINE		0x03
#define M202_DIM		0x04
#define M202_BACKSPACE		0x08
#define M202_TAB		0x09
#define M202_CLEAR		0x0d
#define M202_ALL_ON		0x0f
#define M202_POSITION		0x10
#define M202_CURSOR		0x17
#define M202_CURSOR_OFF		0x00
#define M202_CURSOR_BLINK	0x88
#define M202_CURSOR_ON		0xff
#define M202_FIRST_GLYPH	0x1b
#define M202_RESET		0x1f

#define M202_GLYPH_BYTES	5
#define M202_RESET_US		2000	/* the datasheet gives no time */

static const wchar_t * const m202_rom[] = {
	L"ÇüéâäàåçêëèïîìÄÅ",
	L"ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
	L"áíóúñÑªº¿⌐¬½¼¡«»",
	L"αβγΔεηθλμπρστφΩΣ",
	L"§  ∫  ²³ˣ√±↑↓   ",
	L"ÀÈÙËÏÂÊÎÔÛБГДЖЗИ",
	L"ЙЛПУФЦЧШЩЪЫЭЮЯ °",
	L"≤≥≠⊥∞∽≡⊕⊖←→⇤⇥‖  ",
	NULL
};

static u64 m202_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	if (ch == 0x2588)	/* █ */
		return 0x7f;
	if (vfd_rom_ascii(ch))
		return ch;
	return vfd_rom_direct(ch, ' ') ?: vfd_rom_find(m202_rom, 0x80, ch);
}

/* The one owner who has tried a code above ASCII saw another sign than the datasheet's. */
static bool m202_is_tried(const struct vfd_spec *spec, u64 cell)
{
	return cell < 0x80;
}

/* If its first byte were lost, one position would light every dot until a reset: 4-2 (8). */
static void m202_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	bool detour = pos == M202_ALL_ON && !plan->plain;

	vfd_command(plan, M202_POSITION, pos - detour);
	if (detour)
		vfd_command(plan, M202_TAB);
}

static void m202_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	if (cell & VFD_CELL_GLYPH)
		cell = M202_FIRST_GLYPH + vfd_slot_of(glass, cell);
	vfd_command(plan, cell);
}

static void m202_clear(struct vfd_glass *glass, struct vfd_plan *plan)
{
	vfd_command(plan, M202_CLEAR);
}

/* The dots go row by row, from the high bit of the first byte: 4-2 (1). */
static void m202_define(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int slot)
{
	u64 bits = 0;

	for (unsigned int y = 0; y < VFD_GLYPH_HEIGHT; y++)
		bits = bits << VFD_GLYPH_WIDTH | vfd_glyph_row(glass->glyphs[slot], y);
	vfd_command(plan, M202_DEFINE, M202_FIRST_GLYPH + slot);
	for (int i = M202_GLYPH_BYTES - 1; i >= 0; i--)
		vfd_plan_byte(plan, bits >> 8 * i);
}

static const struct vfd_cell_ops m202_cells = {
	.move = m202_move,
	.put = m202_put,
	.clear = m202_clear,
	.define = m202_define,
	.move_cost = 2,
	.put_cost = 1,
	.clear_cost = 1,
	.tab = M202_TAB,
	.clear_homes = true,
	.wraps = true,
};

/* Ends any unfinished command, with a command of one byte. */
static void m202_resync(struct vfd_plan *plan, u8 filler)
{
	vfd_plan_begin(plan, 0);
	vfd_plan_fill(plan, filler, 1 + M202_GLYPH_BYTES);
}

/* The datasheet has the cursor both on and off after a reset, so it stays unknown. */
static void m202_init(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan, bool full_reset)
{
	m202_resync(plan, plan->plain ? M202_CLEAR : M202_TAB);
	vfd_command(plan, M202_RESET);
	vfd_plan_pause(plan, M202_RESET_US);
	vfd_glass_reset(glass, &frame->content);
	glass->at = 0;
}

static void m202_light(struct vfd_glass *glass, const struct vfd_frame *frame,
		       struct vfd_plan *plan)
{
	static const u8 levels[] = { 0x00, 0x20, 0x40, 0x60, 0x80, 0xff };

	if (vfd_glass_set(&glass->level, frame->level))
		vfd_command(plan, M202_DIM, levels[frame->level]);
}

static u8 m202_cursor_mode(u8 style)
{
	if (style & VFD_CURSOR_BLINK)
		return M202_CURSOR_BLINK;
	return style ? M202_CURSOR_ON : M202_CURSOR_OFF;
}

static void m202_draw(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan)
{
	struct vfd_cell_ops cells = m202_cells;
	u8 style = frame->content.cursor_style;

	if (vfd_glass_set(&glass->cursor_style, style))
		vfd_command(plan, M202_CURSOR, m202_cursor_mode(style));
	cells.fragile = !plan->proven;	/* 4-2, "Data write-in" */
	vfd_cells_draw(&cells, glass, frame, plan);
}

/*
 * Writing the first cell may erase the others, so they are all written with it. A blank first cell
 * is erased by a backspace from the second instead, which leaves the others alone.
 */
static void m202_repair_first_cell(struct vfd_glass *glass, const struct vfd_frame *frame,
				   struct vfd_plan *plan)
{
	if (frame->content.cells[0] != VFD_CELL_BLANK) {
		vfd_cells_spoil(glass, 0, plan->proven ? 1 : VFD_MAX_CELLS);
		return;
	}
	m202_move(glass, plan, 1);
	vfd_command(plan, M202_BACKSPACE);
	glass->at = 0;
}

/* The steps are the settings, each glyph, the first cell, and then pieces of the other cells. */
static bool m202_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, unsigned int step)
{
	unsigned int first_glyph_step = 1, first_cell_step = first_glyph_step + glass->spec->glyphs;

	if (step < first_glyph_step) {
		if (!plan->plain)
			m202_resync(plan, M202_TAB);
		vfd_glass_doubt(glass);
		m202_light(glass, frame, plan);
	} else if (step < first_cell_step) {
		unsigned int slot = step - first_glyph_step;

		if (glass->glyphs[slot] && !plan->plain)
			m202_define(glass, plan, slot);
	} else if (step == first_cell_step) {
		m202_repair_first_cell(glass, frame, plan);
	} else {
		unsigned int piece = step - first_cell_step - 1;

		if (!vfd_cells_spoil(glass, 1 + piece * plan->piece, plan->piece))
			return false;
	}
	m202_draw(glass, frame, plan);
	return true;
}

static unsigned int m202_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	return command[len - 1] == M202_RESET ? M202_RESET_US / 1000 : 0;
}

const struct vfd_model vfd_m202 = {
	.width = { 20, 20, 20 },
	.height = { 2, 2, 2 },
	.max_area = 40,
	.levels = 5,
	.glyphs = 4,
	.untried_glyphs = 4,
	.glyph_height = 7,
	.rom = m202_rom,
	.speeds = (const u32[]){ 1200, 9600, 0 },
	.speed = 9600,
	.parity = VFD_PARITY_NONE,
	.has_busy_line = true,
	.byte_us = 100,
	.power_up_ms = 100,
	.reset_ms = 100,
	.short_cut = "first-cell",
	.map = m202_map,
	.is_tried = m202_is_tried,
	.init = m202_init,
	.light = m202_light,
	.draw = m202_draw,
	.repair = m202_repair,
	.raw_delay_ms = m202_raw_delay_ms,
};
