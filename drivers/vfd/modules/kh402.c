// SPDX-License-Identifier: GPL-2.0
/* Kinghigh KH402MD58R1-M, and other PT6314 boards: 40x2 characters. Sections are its sheet's. */

#include "../planner/cells.h"
#include "../planner/rom.h"
#include "rows.h"

/* Table 13 */
#define KH_CLEAR		0x01
#define KH_HOME			0x02
#define KH_ENTRY_INCREMENT	0x06
#define KH_CONTROL		0x08
#define KH_CONTROL_ON		BIT(2)
#define KH_CONTROL_CURSOR	BIT(1)
#define KH_CONTROL_BLINK	BIT(0)
#define KH_FUNCTION		0x20
#define KH_FUNCTION_8_BIT	BIT(4)
#define KH_FUNCTION_2_LINES	BIT(3)
#define KH_CGRAM		0x40
#define KH_DDRAM		0x80
#define KH_ROW_STRIDE		0x40

#define KH_LEVELS		4
#define KH_SLOW_US		2000
#define KH_FIRST_ROM		0x10

static const wchar_t * const kh_symbols[] = {
	L"▎▍▋▊█  ▐▕♪℃℉▼▶◀▲",
	NULL
};

static const wchar_t * const kh_rom[] = {
	L"Ä Åáå ÖöØøÜü\\≠~§",
	L"Ææ£₧●○◆◇¦ÇΔ≤≥↵↑↓",
	L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
	L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
	L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
	L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°",
	L"αäβεμσρ √  ˣ¢ ñö",
	L"  θ∞ΩüΣπ  千万円÷ █",
	NULL
};

static u64 kh_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	unsigned int code;

	switch (ch) {
	case 0x00a5:	/* ¥ */
		return '\\';
	case 0x2192:	/* → */
		return 0x7e;
	case 0x2190:	/* ← */
		return 0x7f;
	}

	/* The table goes first, since the backslash and the tilde are not at their ASCII codes. */
	code = vfd_rom_find(kh_rom, 0x80, ch);
	if (!code)
		code = vfd_rom_ascii(ch);
	if (!code)
		code = vfd_rom_katakana(ch);
	if (!code)
		code = vfd_rom_direct(ch, KH_FIRST_ROM);
	if (!code)
		code = vfd_rom_find(kh_symbols, KH_FIRST_ROM, ch);
	return code;
}

static void kh_write(struct vfd_plan *plan, unsigned int flags, u8 byte)
{
	vfd_plan_begin(plan, flags);
	vfd_plan_byte(plan, byte);
}

static void kh_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	unsigned int columns = glass->content.columns;

	vfd_command(plan, KH_DDRAM + pos / columns * KH_ROW_STRIDE + pos % columns);
}

static void kh_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	kh_write(plan, VFD_CMD_DATA, cell & VFD_CELL_GLYPH ? vfd_slot_of(glass, cell) : cell);
}

static void kh_clear(struct vfd_glass *glass, struct vfd_plan *plan)
{
	vfd_command(plan, KH_CLEAR);
	vfd_plan_pause(plan, KH_SLOW_US);
}

static void kh_define(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int slot)
{
	vfd_command(plan, KH_CGRAM + slot * VFD_GLYPH_HEIGHT);
	for (unsigned int y = 0; y < VFD_GLYPH_HEIGHT; y++)
		kh_write(plan, VFD_CMD_DATA, vfd_glyph_row(glass->glyphs[slot], y));
	glass->at = VFD_UNKNOWN;
}

/*
 * The costs are bytes to a backpack: four for a write, and one for each change of register. The
 * pause after a clear lasts as long as 22 of them.
 */
static const struct vfd_cell_ops kh_cells = {
	.move = kh_move,
	.put = kh_put,
	.clear = kh_clear,
	.define = kh_define,
	.move_cost = 6,
	.put_cost = 4,
	.clear_cost = 6 + 22,
	.clear_homes = true,
};

/* The brightness is part of Function Set: 6.2.6. No known program sets it. */
static void kh_set_function(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int level)
{
	const struct vfd_spec *spec = glass->spec;

	if (plan->plain)
		level = KH_LEVELS;
	if (vfd_glass_set(&glass->level, level))
		vfd_command(plan, KH_FUNCTION | (KH_LEVELS - level) |
					  (spec->four_bit ? 0 : KH_FUNCTION_8_BIT) |
					  (spec->height > 1 ? KH_FUNCTION_2_LINES : 0));
}

/*
 * Three strobes put the controller into 8-bit mode, whichever mode it was in and whichever half
 * of a byte it was waiting for. The first may complete a slow instruction.
 */
static void kh_resync(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan)
{
	unsigned int level = frame->level ?: 1;

	for (unsigned int i = 0; i < 3; i++) {
		vfd_glass_doubt(glass);
		if (glass->spec->four_bit)
			kh_write(plan, VFD_CMD_NIBBLE, KH_FUNCTION | KH_FUNCTION_8_BIT);
		else
			kh_set_function(glass, plan, level);
		if (!i)
			vfd_plan_pause(plan, KH_SLOW_US);
	}
	if (glass->spec->four_bit)
		kh_write(plan, VFD_CMD_NIBBLE, KH_FUNCTION);
	vfd_glass_doubt(glass);
	kh_set_function(glass, plan, level);
	vfd_command(plan, KH_ENTRY_INCREMENT);
}

static void kh_init(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		    bool full_reset)
{
	vfd_glass_reset(glass, &frame->content);
	kh_resync(glass, frame, plan);
	kh_clear(glass, plan);
	glass->at = 0;
}

/* The cursor's style is set here, since it shares an instruction with the display's switch. */
static void kh_light(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	u8 style = frame->content.cursor_style;
	bool changed = vfd_glass_set(&glass->power, !!frame->level);

	if (frame->level)
		kh_set_function(glass, plan, frame->level);
	if (vfd_glass_set(&glass->cursor_style, style) || changed)
		vfd_command(plan, KH_CONTROL | (frame->level ? KH_CONTROL_ON : 0) |
				  (style & VFD_CURSOR_LINE ? KH_CONTROL_CURSOR : 0) |
				  (style & VFD_CURSOR_BLINK ? KH_CONTROL_BLINK : 0));
}

static void kh_draw(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	vfd_cells_draw(&kh_cells, glass, frame, plan);
}

static bool kh_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan, unsigned int step)
{
	unsigned int glyphs = glass->spec->glyphs;

	if (!step) {
		/* The lone nibbles select one line at 25 % for a moment, which nobody has tried. */
		if (plan->plain && glass->spec->four_bit)
			vfd_glass_doubt(glass);
		else
			kh_resync(glass, frame, plan);
		kh_light(glass, frame, plan);
		vfd_command(plan, KH_HOME);	/* undoes any shift of the display */
		vfd_plan_pause(plan, KH_SLOW_US);
		glass->at = 0;
	} else if (step <= glyphs) {
		if (glass->glyphs[step - 1])
			kh_define(glass, plan, step - 1);
	} else if (!vfd_cells_spoil(glass, (step - glyphs - 1) * plan->piece, plan->piece)) {
		return false;
	}
	kh_draw(glass, frame, plan);
	return true;
}

static unsigned int kh_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	return flags & VFD_CMD_DATA ? 0 : KH_SLOW_US / 1000;
}

const struct vfd_model vfd_kh402 = {
	.width = { 40, 1, 40 },
	.height = { 2, 1, 2 },
	.max_area = 80,
	.levels = KH_LEVELS,
	.glyphs = 8,
	.glyph_height = 8,
	.rom = kh_rom,
	.two_registers = true,
	.takes_nibbles = true,
	.byte_us = 40,
	.power_up_ms = 100,
	.reset_ms = 100,
	.map = kh_map,
	.init = kh_init,
	.light = kh_light,
	.draw = kh_draw,
	.repair = kh_repair,
	.raw_delay_ms = kh_raw_delay_ms,
};
