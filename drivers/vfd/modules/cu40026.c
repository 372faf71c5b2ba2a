// SPDX-License-Identifier: GPL-2.0
/* Noritake CU40026-TW200A, and the CU-T series: 40x2 characters. Sections are its datasheet's. */

#include <linux/bitfield.h>
#include <linux/export.h>

#include "../planner/cells.h"
#include "../planner/rom.h"

#define CU_TAB			0x09
#define CU_HOME			0x0c
#define CU_CLEAR		0x0e
#define CU_CANCEL		0x0f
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

/* Section 9 */
#define CU_CLEAR_US		900
#define CU_CANCEL_US		300
#define CU_SLOWEST_US		15000	/* a byte that scrolls, in flickerless mode */

/* A port that is closed within this time of an initialisation may start the self-test: 7.3. */
#define CU_SELF_TEST_US		110000

#define CU_GLYPH_BYTES		5
#define CU_LONGEST		(3 + CU_GLYPH_BYTES)
#define CU_UNDERLINE		BIT_ULL(35)

#define CU_PAGE_0		1
#define CU_PAGE_1		2
#define CU_CELL(page, code)	(FIELD_PREP(VFD_CELL_PAGE, page) | (code))
#define CU_EURO			CU_CELL(CU_PAGE_0, 0xad)
#define CU_YEN			CU_CELL(CU_PAGE_0, 0xa5)

/*
 * A glyph takes the place of what its code meant: 7.2.11 (1). These are the codes without a
 * meaning, then a second blank and a second yen sign.
 */
static const u8 cu_glyph_codes[VFD_MAX_GLYPHS] = {
	0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07,
	0x1c, 0x1d, 0x1e, 0x1f, 0x10, 0x0b, 0xa0, 0x7f,
};

static const wchar_t * const cu_table_0[] = {
	L"Ё ƒŀĿαγδεηθλπτφω",
	L"ΣΩ≡×÷   ≤≥≠√∂∫ ▒",
	L" ¡¢£¤¥¦§¨©ª«¬€®¯",
	L"°±²³´µ¶·¸¹º»¼½█¿",
	L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
	L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
	L"àáâãäåæçèéêëìíîï",
	L"ðñòóôõö÷øùúûüýþÿ",
	NULL
};

static const wchar_t * const cu_table_1[] = {
	L"БГДЖЗИЙЛПУФЦЧШЩЪ",
	L"ЫЭЮЯ◶◷◴◵▼▶▲◀‖ 千万",
	L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
	L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
	L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
	L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
	L"日月火水木金土年分円℃〜●○◆◇",
	L"▎▍▋▊▕▐  █〒↓→↑←▒♪",
	NULL
};

static u64 cu_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	unsigned int code = vfd_rom_ascii(ch) ?: vfd_rom_direct(ch, ' ') ?:
			    vfd_rom_find(cu_table_0, 0x80, ch);

	if (code == 0xa0)
		return VFD_CELL_BLANK;
	if (code == 0x7f)
		return CU_YEN;
	if (code)
		return code < 0x80 ? code : CU_CELL(CU_PAGE_0, code);
	code = vfd_rom_find(cu_table_1, 0x80, ch);
	return code ? CU_CELL(CU_PAGE_1, code) : 0;
}

static bool cu_shows_euro(const struct vfd_glass *glass)
{
	for (unsigned int i = 0; i < vfd_cell_count(&glass->content); i++)
		if ((glass->content.cells[i] & ~VFD_CELL_STALE) == CU_EURO)
			return true;
	return false;
}

/* Selecting table 0 blanks the euro signs on the glass until they are switched on: 7.2.10. */
static void cu_select(struct vfd_glass *glass, struct vfd_plan *plan, u64 cell)
{
	unsigned int page = FIELD_GET(VFD_CELL_PAGE, cell);
	bool euro = cell == CU_EURO;

	if (page && vfd_glass_set(&glass->page, page)) {
		vfd_command(plan, page == CU_PAGE_0 ? CU_TABLE_0 : CU_TABLE_1);
		if (page == CU_PAGE_0) {
			glass->euro = false;
			euro |= cu_shows_euro(glass);
		}
	}
	if (euro && vfd_glass_set(&glass->euro, true))
		vfd_command(plan, CU_EURO_ON);
}

static void cu_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	vfd_command(plan, CU_ESC, CU_MOVE, pos);
}

static void cu_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	if (cell & VFD_CELL_GLYPH) {
		vfd_command(plan, cu_glyph_codes[vfd_slot_of(glass, cell)]);
	} else {
		cu_select(glass, plan, cell);
		vfd_command(plan, cell);
	}
	glass->content.cells[pos] = cell;	/* for cu_shows_euro() */
}

static void cu_clear(struct vfd_glass *glass, struct vfd_plan *plan)
{
	vfd_command(plan, CU_CLEAR);
	vfd_plan_pause(plan, CU_CLEAR_US);
}

/* The dots go row by row from the low bit, and the eighth row is one underline: 7.2.11 (1). */
static void cu_define(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int slot)
{
	u64 glyph = glass->glyphs[slot];
	u64 bits = vfd_glyph_row(glyph, 7) ? CU_UNDERLINE : 0;

	for (unsigned int i = 0; i < 7 * VFD_GLYPH_WIDTH; i++)
		if (vfd_glyph_dot(glyph, i % VFD_GLYPH_WIDTH, i / VFD_GLYPH_WIDTH))
			bits |= BIT_ULL(i);
	vfd_command(plan, CU_ESC, CU_DEFINE, cu_glyph_codes[slot]);
	for (unsigned int i = 0; i < CU_GLYPH_BYTES; i++)
		vfd_plan_byte(plan, bits >> 8 * i);
}

static const struct vfd_cell_ops cu_cells = {
	.move = cu_move,
	.put = cu_put,
	.clear = cu_clear,
	.define = cu_define,
	.move_cost = 3,
	.put_cost = 1,
	.clear_cost = 1,
	.tab = CU_TAB,
	.home = CU_HOME,
	.wipe = CU_CANCEL,
	.wipe_us = CU_CANCEL_US,
	.wraps = true,
	.no_off = true,
};

/* Spaces end any unfinished command, and cannot become the code of a glyph that disables one. */
static void cu_init(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		    bool hard)
{
	for (unsigned int i = 1; i < CU_LONGEST; i++) {
		vfd_command(plan, ' ');
		vfd_plan_pause(plan, CU_SLOWEST_US);
	}
	vfd_command(plan, CU_ESC);
	vfd_plan_pause(plan, CU_SLOWEST_US);
	vfd_command(plan, CU_INITIALISE);
	vfd_plan_pause(plan, CU_SELF_TEST_US);
	vfd_glass_reset(glass, &frame->content);
}

static void cu_set_cursor(struct vfd_glass *glass, struct vfd_plan *plan, u8 style)
{
	static const u8 commands[] = {
		[0] = CU_CURSOR_OFF,
		[VFD_CURSOR_LINE] = CU_CURSOR_LINE,
		[VFD_CURSOR_BLINK] = CU_CURSOR_BLOCK,
		[VFD_CURSOR_LINE | VFD_CURSOR_BLINK] = CU_CURSOR_BLINK,
	};

	if (vfd_glass_set(&glass->cursor_style, style))
		vfd_command(plan, commands[style]);
}

/* The dimmest level is 25 %, so dark is blank. */
static void cu_light(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	if (vfd_glass_set(&glass->power, !!frame->level) && !frame->level) {
		cu_set_cursor(glass, plan, 0);
		cu_clear(glass, plan);
		vfd_glass_blank(glass, &frame->content);
	}
	if (frame->level && vfd_glass_set(&glass->level, frame->level))
		vfd_command(plan, CU_ESC, CU_LUMINANCE, frame->level * 0x40 - 1);
}

static void cu_draw(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	cu_set_cursor(glass, plan, frame->level ? frame->content.cursor_style : 0);
	vfd_cells_draw(&cu_cells, glass, frame, plan);
}

/* Defining every glyph, used or not, pushes out any that a damaged command has made. */
static bool cu_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan, unsigned int step)
{
	unsigned int glyphs = glass->spec->glyphs;

	if (!step) {
		vfd_plan_begin(plan, 0);
		vfd_plan_fill(plan, CU_OVERWRITE, CU_LONGEST);
		vfd_glass_doubt(glass);
		cu_light(glass, frame, plan);
	} else if (step <= glyphs) {
		cu_define(glass, plan, step - 1);
	} else if (!vfd_cells_spoil(glass, (step - glyphs - 1) * plan->piece, plan->piece)) {
		return false;
	}
	cu_draw(glass, frame, plan);
	return true;
}

/* The slowest command is as quick as this, so there is no need to tell them apart. */
static unsigned int cu_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	return 2;
}

const struct vfd_model vfd_cu40026 = {
	.name = "cu40026-tw200a",
	.width = { 40, 1, 40 },
	.height = { 2, 1, 4 },
	.max_area = 80,
	.levels = 4,
	.glyphs = VFD_MAX_GLYPHS,
	.glyph_height = 8,
	.rom = cu_table_0,
	.speeds = (const u32[]){ 600, 1200, 2400, 4800, 9600, 19200, 0 },
	.speed = 19200,
	.parity = VFD_PARITY_EVEN,
	.parity_jumper = true,
	.byte_us = 200,
	.power_up_ms = 100,
	.reset_ms = 100,
	.map = cu_map,
	.init = cu_init,
	.light = cu_light,
	.draw = cu_draw,
	.repair = cu_repair,
	.raw_delay_ms = cu_raw_delay_ms,
};
EXPORT_SYMBOL_GPL(vfd_cu40026);
