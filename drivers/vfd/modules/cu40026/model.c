// SPDX-License-Identifier: GPL-2.0
/* Noritake CU40026-TW200A, and the CU-T series: 40x2 characters. Sections are its datasheet's. */

#include <linux/bitfield.h>
#include "../../planner/cells.h"
#include "../../planner/rom.h"
#include "../rows.h"
#include "cu40026.h"

/* Section 9 */
#define CU_CLEAR_US		900
#define CU_SLOWEST_US		15000	/* a byte that scrolls, in flickerless mode */

/* A port that is closed within this time of an initialisation may start the self-test: 7.3. */
#define CU_SELF_TEST_US		110000

#define CU_PAGE_0		1
#define CU_PAGE_1		2
#define CU_CELL(page, code)	(FIELD_PREP(VFD_CELL_PAGE, page) | (code))
#define CU_EURO			CU_CELL(CU_PAGE_0, 0xad)
#define CU_YEN			CU_CELL(CU_PAGE_0, 0xa5)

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
	unsigned int code;

	if (vfd_rom_ascii(ch))
		return ch;
	code = vfd_rom_direct(ch, ' ') ?: vfd_rom_find(cu_table_0, 0x80, ch);
	if (code == 0xa0)
		return VFD_CELL_BLANK;
	if (code == 0x7f)
		return CU_YEN;
	if (code)
		return code < 0x80 ? code : CU_CELL(CU_PAGE_0, code);
	code = vfd_rom_find(cu_table_1, 0x80, ch);
	return code ? CU_CELL(CU_PAGE_1, code) : 0;
}

static bool cu_is_tried(const struct vfd_spec *spec, u64 cell)
{
	return cell != CU_EURO && FIELD_GET(VFD_CELL_PAGE, cell) != CU_PAGE_1;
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
			cu_state(glass)->euro = false;
			euro |= cu_shows_euro(glass);
		}
	}
	if (euro && vfd_glass_set(&cu_state(glass)->euro, true))
		vfd_command(plan, CU_EURO_ON);
}

static void cu_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	/* If the H were lost, this position would begin a glyph on whatever code comes next. */
	if (pos == CU_DEFINE)
		vfd_command(plan, CU_ESC, CU_MOVE, pos - 1, CU_TAB);
	else
		vfd_command(plan, CU_ESC, CU_MOVE, pos);
}

static void cu_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	if (cell & VFD_CELL_GLYPH) {
		vfd_command(plan, cu_glyph_code(glass, cell));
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

/* Command 0F, which blanks a row, is left alone: some modules of the series lack it. */
static const struct vfd_cell_ops cu_cells = {
	.move = cu_move,
	.put = cu_put,
	.clear = cu_clear,
	.move_cost = 3,
	.put_cost = 1,
	.clear_cost = 1,
	.tab = CU_TAB,
	.home = CU_HOME,
	.wraps = true,
	.no_off = true,
};

static void cu_doubt(struct vfd_glass *glass)
{
	cu_state(glass)->euro = VFD_UNKNOWN;
}

/* Spaces end any unfinished command, and cannot become the code of a glyph that disables one. */
static void cu_init(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		    bool full_reset)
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
	cu_state(glass)->store = (struct cu_glyph_store){};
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
		glass->at = VFD_UNKNOWN;	/* a unit with too many glyphs may have lost it */
	}
	if (frame->level && vfd_glass_set(&glass->level, frame->level))
		vfd_command(plan, CU_ESC, CU_LUMINANCE, frame->level * 0x40 - 1);
}

static void cu_draw(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	cu_set_cursor(glass, plan, frame->level ? frame->content.cursor_style : 0);
	if (frame->level)
		cu_store_glyphs(glass, &frame->content, plan);
	vfd_cells_draw(&cu_cells, glass, frame, plan);
}

static bool cu_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
		      struct vfd_plan *plan, unsigned int step)
{
	if (!step) {
		vfd_plan_begin(plan, 0);
		vfd_plan_fill(plan, CU_OVERWRITE, CU_LONGEST);
		vfd_glass_doubt(glass);
		cu_light(glass, frame, plan);
	} else if (step <= CU_GLYPH_STEPS) {
		cu_repair_glyphs(glass, plan, step - 1);
	} else if (!vfd_cells_spoil(glass, (step - CU_GLYPH_STEPS - 1) * plan->piece,
				    plan->piece)) {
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
	.width = { 40, 1, 40 },
	.height = { 2, 1, 4 },
	.max_area = 80,
	.levels = 4,
	.glyphs = VFD_MAX_GLYPHS,
	.untried_glyphs = VFD_MAX_GLYPHS - 8,
	.glyph_height = 8,
	.glyph_underline = true,
	.glyphs_property = "noritake,user-glyphs",
	.rom = cu_table_0,
	.speeds = (const u32[]){ 600, 1200, 2400, 4800, 9600, 19200, 0 },
	.speed = 19200,
	.parity = VFD_PARITY_EVEN,
	.other_parities = VFD_ANY_PARITY,
	.has_busy_line = true,
	.byte_us = 200,
	.parallel_byte_us = 550,	/* as the older T20A needed */
	.power_up_ms = 100,
	.reset_ms = 100,
	.state_size = sizeof(struct cu_state),
	.doubt = cu_doubt,
	.map = cu_map,
	.is_tried = cu_is_tried,
	.init = cu_init,
	.light = cu_light,
	.draw = cu_draw,
	.repair = cu_repair,
	.raw_delay_ms = cu_raw_delay_ms,
};
