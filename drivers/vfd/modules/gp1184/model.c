// SPDX-License-Identifier: GPL-2.0
/* Futaba GP1184A01A, and Noritake's GU-7000 series: 140x16 dots. Sections are its datasheet's. */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../../planner/cells.h"
#include "../../planner/rom.h"
#include "../rows.h"
#include "gp1184.h"

/* After ESC */
#define GP1184_USE_DOWNLOADS	'%'
#define GP1184_DOWNLOAD		'&'
#define GP1184_INITIALISE	'@'
#define GP1184_COUNTRY		'R'
#define GP1184_CODE_PAGE	't'

/* After US */
#define GP1184_OVERWRITE	0x01
#define GP1184_BRIGHTNESS	'X'
#define GP1184_MIXTURE		'w'

/* After US (, each group with its functions. The first are those of GP1184_ACTIONS. */
#define GP1184_WAIT		0x01
#define GP1184_BLINK		0x11
#define GP1184_POWER		0x40
#define GP1184_FONTS		'g'
#define GP1184_FONT_WIDTH	0x03
#define GP1184_MAGNIFY		0x40
#define GP1184_WINDOWS		'w'
#define GP1184_WINDOW_SELECT	0x01
#define GP1184_SCREEN_MODE	0x10

#define GP1184_PAGE_KATAKANA	1
#define GP1184_PAGE_1252	16
#define GP1184_CELL(page, code)	(FIELD_PREP(VFD_CELL_PAGE, (page) + 1) | (code))

/* One code draws every glyph, since a new definition leaves the glass alone: 5-1-11. */
#define GP1184_GLYPH_CODE	0x7f

/* So many magnified characters take as long as any other piece of a repair. */
#define GP1184_MAGNIFIED_PIECE	2

#define GP1184_RESET_MS		120
#define GP1184_TICK_MS		14
#define GP1184_WAIT_TICK_MS	500

/* Cells of 7 or 6 dots, magnified up to 4 by 2 times: 5-1-30 and 5-1-31. */
static const struct vfd_font gp1184_fonts[] = {
	{ 7, 8 }, { 14, 8 }, { 21, 8 }, { 28, 8 },
	{ 6, 8 }, { 12, 8 }, { 18, 8 }, { 24, 8 },
	{ 7, 16 }, { 14, 16 }, { 21, 16 }, { 28, 16 },
	{ 6, 16 }, { 12, 16 }, { 18, 16 }, { 24, 16 },
	{ 7, 8, true }, { 14, 8, true }, { 21, 8, true }, { 28, 8, true },
	{ 6, 8, true }, { 12, 8, true }, { 18, 8, true }, { 24, 8, true },
	{ 7, 16, true }, { 14, 16, true }, { 21, 16, true }, { 28, 16, true },
	{ 6, 16, true }, { 12, 16, true }, { 18, 16, true }, { 24, 16, true },
	{}
};

/* For each of the model's charsets. The other pages of 5-1-14 have no character beyond these. */
static const u8 gp1184_pages[VFD_MAX_CHARSETS] = { 0, 2, 18, 17 };

static u64 gp1184_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	unsigned int code;

	if (vfd_rom_ascii(ch))
		return ch;
	code = ch >= 0xa0 && ch <= 0xff ? ch : vfd_rom_find(vfd_cp1252, 0x80, ch);
	if (code)
		return GP1184_CELL(GP1184_PAGE_1252, code);
	for (unsigned int i = 0; i < VFD_MAX_CHARSETS; i++) {
		code = vfd_rom_nls(spec->charsets[i], ch);
		if (code)
			return GP1184_CELL(gp1184_pages[i], code);
	}
	code = vfd_rom_katakana(ch);
	return code ? GP1184_CELL(GP1184_PAGE_KATAKANA, code) : 0;
}

/* Known programs use no glyph that changes, and none of the code pages that the driver prefers. */
static bool gp1184_is_tried(const struct vfd_spec *spec, u64 cell)
{
	return !(cell & VFD_CELL_GLYPH) &&
	       (!(cell & VFD_CELL_PAGE) ||
		(cell & VFD_CELL_PAGE) == GP1184_CELL(GP1184_PAGE_KATAKANA, 0));
}

static void gp1184_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	const struct vfd_content *content = &glass->content;

	gp1184_cursor(plan, pos % content->columns * content->font->width,
		      pos / content->columns * content->font->height / 8);
}

static void gp1184_download(struct vfd_glass *glass, struct vfd_plan *plan, u64 glyph)
{
	if (glass->glyphs[0] == glyph)
		return;
	glass->glyphs[0] = glyph;

	vfd_command(plan, GP1184_ESC, GP1184_DOWNLOAD, 1, GP1184_GLYPH_CODE, GP1184_GLYPH_CODE,
		    VFD_GLYPH_WIDTH);
	for (unsigned int x = 0; x < VFD_GLYPH_WIDTH; x++) {
		u8 column = 0;

		for (unsigned int y = 0; y < VFD_GLYPH_HEIGHT; y++)
			column = column << 1 | vfd_glyph_dot(glyph, x, y);
		vfd_plan_byte(plan, column);
	}
}

static bool gp1184_is_magnified(const struct vfd_font *font)
{
	return font->width > 7 || font->height > 8;
}

static void gp1184_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	unsigned int page = FIELD_GET(VFD_CELL_PAGE, cell);

	gp1184_reverse(glass, plan, cell & VFD_CELL_REVERSE);
	if (cell & VFD_CELL_GLYPH) {
		gp1184_download(glass, plan, cell & ~VFD_CELL_REVERSE);
		cell = GP1184_GLYPH_CODE;
	} else if (page && vfd_glass_set(&glass->page, page)) {
		vfd_command(plan, GP1184_ESC, GP1184_CODE_PAGE, page - 1);
	}
	vfd_command(plan, cell);
	if (gp1184_is_magnified(glass->content.font))
		vfd_plan_pause(plan, GP1184_MAGNIFIED_US);
}

static const struct vfd_cell_ops gp1184_cells = {
	.move = gp1184_move,
	.put = gp1184_put,
	.clear = gp1184_clear,
	.move_cost = GP1184_CURSOR_LEN,
	.put_cost = 1,
	.clear_cost = 1,
	.tab = GP1184_TAB,
	.home = GP1184_HOME,
	.clear_homes = true,
};

/* Blanks dots from the cursor on. What would leave the glass is dropped: 5-1-28. */
static void gp1184_erase(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int width,
			 unsigned int rows)
{
	gp1184_reverse(glass, plan, false);
	gp1184_image(plan, width, rows);
	vfd_plan_fill(plan, 0, width * rows);
	glass->at = VFD_UNKNOWN;
}

/* Only the module knows how wide a proportional character is, so a row is written whole. */
static void gp1184_draw_proportional(struct vfd_glass *glass, const struct vfd_content *content,
				     struct vfd_plan *plan)
{
	unsigned int columns = content->columns;

	for (unsigned int pos = 0; pos < vfd_cell_count(content); pos += columns) {
		const u64 *row = &content->cells[pos];
		unsigned int len = columns;

		if (!memcmp(&glass->content.cells[pos], row, columns * sizeof(*row)))
			continue;
		while (len && row[len - 1] == VFD_CELL_BLANK)
			len--;
		gp1184_move(glass, plan, pos);
		for (unsigned int i = 0; i < len; i++)
			gp1184_put(glass, plan, pos + i, row[i]);
		gp1184_erase(glass, plan, glass->spec->width - len, content->font->height / 8);
		memcpy(&glass->content.cells[pos], row, columns * sizeof(*row));
	}
}

static void gp1184_set_font(const struct vfd_font *font, struct vfd_plan *plan)
{
	bool spaced;

	if (!font)
		return;
	spaced = !(font->width % 7);
	vfd_command(plan, GP1184_US, GP1184_GROUP, GP1184_FONTS, GP1184_FONT_WIDTH,
		    2 * font->proportional + spaced);
	vfd_command(plan, GP1184_US, GP1184_GROUP, GP1184_FONTS, GP1184_MAGNIFY,
		    font->width / (6 + spaced), font->height / 8);
}

static void gp1184_start_layout(struct vfd_glass *glass, const struct vfd_content *content,
				struct vfd_plan *plan)
{
	gp1184_clear(glass, plan);
	gp1184_set_font(content->font, plan);
	vfd_glass_blank(glass, content);
	glass->at = 0;
}

static void gp1184_init(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, bool full_reset)
{
	vfd_command(plan, GP1184_ESC, GP1184_INITIALISE);
	vfd_plan_pause(plan, GP1184_INITIALISE_US);
	vfd_command(plan, GP1184_ESC, GP1184_USE_DOWNLOADS, 1);
	vfd_glass_reset(glass, &frame->content);
	gp1184_state(glass)->in_hidden_area = false;
	gp1184_start_layout(glass, &frame->content, plan);
}

/* There is no level 0, but the screen saver switches the power: 5-1-26. */
static void gp1184_light(struct vfd_glass *glass, const struct vfd_frame *frame,
			 struct vfd_plan *plan)
{
	if (frame->level && vfd_glass_set(&glass->level, frame->level)) {
		vfd_command(plan, GP1184_US, GP1184_BRIGHTNESS, frame->level);
		vfd_plan_pause(plan, GP1184_SLOW_US);
	}
	if (vfd_is_cleared_for_dark(frame, plan)) {
		if (vfd_glass_clear_for_dark(glass))
			gp1184_clear(glass, plan);
	} else if (vfd_glass_set(&glass->power, !!frame->level)) {
		vfd_command(plan, GP1184_US, GP1184_GROUP, GP1184_ACTIONS, GP1184_POWER,
			    !!frame->level);
		vfd_plan_pause(plan, GP1184_SLOW_US);
	}
}

static void gp1184_draw(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan)
{
	const struct vfd_content *content = &frame->content;

	if (plan->proven && vfd_is_picture(content) && vfd_glass_fits(glass, content) &&
	    gp1184_scroll_to(glass, content->dots, plan))
		return;
	gp1184_leave_hidden_area(glass, plan);
	if (vfd_is_cleared_for_dark(frame, plan))
		return;
	if (!vfd_glass_fits(glass, content))
		gp1184_start_layout(glass, content, plan);
	if (vfd_is_picture(content))
		gp1184_draw_picture(glass, content->dots, plan);
	else if (content->font->proportional)
		gp1184_draw_proportional(glass, content, plan);
	else
		vfd_cells_draw(&gp1184_cells, glass, frame, plan);
}

/* For each byte row, a step blanks the dots to the right of the text, or below it. */
static void gp1184_repair_margin(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int row)
{
	const struct vfd_content *content = &glass->content;
	unsigned int x = content->columns * content->font->width;

	if (row >= content->rows * content->font->height / 8)
		x = 0;
	else if (content->font->proportional || x == glass->spec->width)
		return;
	gp1184_cursor(plan, x, row);
	gp1184_erase(glass, plan, glass->spec->width - x, 1);
}

enum gp1184_repair_step {
	GP1184_REPAIR_WINDOW,
	GP1184_REPAIR_FONT,
	GP1184_REPAIR_LIGHT,
	GP1184_REPAIR_CONTENT,	/* and all further steps */
};

static bool gp1184_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
			  struct vfd_plan *plan, unsigned int step)
{
	unsigned int rows = glass->spec->height / 8, cells;

	if (step == GP1184_REPAIR_WINDOW) {
		/* A lost byte may have kept the cursor there. */
		gp1184_state(glass)->in_hidden_area |= plan->proven;
		gp1184_leave_hidden_area(glass, plan);
		vfd_command(plan, GP1184_US, GP1184_GROUP, GP1184_WINDOWS, GP1184_WINDOW_SELECT, 0);
		vfd_command(plan, GP1184_US, GP1184_GROUP, GP1184_WINDOWS, GP1184_SCREEN_MODE, 0);
		vfd_command(plan, GP1184_US, GP1184_OVERWRITE);
		vfd_command(plan, GP1184_US, GP1184_MIXTURE, 0);
		return true;
	}
	if (step == GP1184_REPAIR_FONT) {
		vfd_command(plan, GP1184_ESC, GP1184_COUNTRY, 0);
		vfd_command(plan, GP1184_ESC, GP1184_USE_DOWNLOADS, 1);
		gp1184_set_font(frame->content.font, plan);
		return true;
	}
	if (step == GP1184_REPAIR_LIGHT) {
		vfd_glass_doubt(glass);
		glass->glyphs[0] = 0;
		gp1184_light(glass, frame, plan);
		return true;
	}

	step -= GP1184_REPAIR_CONTENT;
	if (vfd_is_cleared_for_dark(frame, plan))
		return false;
	if (vfd_is_picture(&frame->content))
		return gp1184_repair_picture(glass, plan, step);
	if (step < rows) {
		gp1184_repair_margin(glass, plan, step);
		return true;
	}
	cells = gp1184_is_magnified(frame->content.font) ? GP1184_MAGNIFIED_PIECE : plan->piece;
	if (!vfd_cells_spoil(glass, (step - rows) * cells, cells))
		return false;
	gp1184_draw(glass, frame, plan);
	return true;
}

/* The display actions hold up what follows them: 5-1-22. Any character may be a magnified one. */
static unsigned int gp1184_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	static const u8 action[] = { GP1184_US, GP1184_GROUP, GP1184_ACTIONS };
	unsigned int ms = 0;

	if (len >= 2 && command[0] == GP1184_ESC && command[1] == GP1184_INITIALISE)
		return GP1184_INITIALISE_US / 1000;
	if (len == 1 && command[0] == GP1184_CLEAR)
		return DIV_ROUND_UP(GP1184_CLEAR_US, 1000);
	if (len && command[0] != GP1184_ESC && command[0] != GP1184_US)
		return DIV_ROUND_UP(GP1184_MAGNIFIED_US, 1000);
	if (len >= 5 && !memcmp(command, action, sizeof(action))) {
		const u8 *arg = &command[4];

		if (command[3] == GP1184_WAIT)
			ms = arg[0] * GP1184_WAIT_TICK_MS;
		else if (command[3] == GP1184_SCROLL && len >= 9)
			ms = (arg[2] | arg[3] << 8) * (arg[4] ?: 1) * GP1184_TICK_MS;
		else if (command[3] == GP1184_BLINK && len >= 8)
			ms = (arg[1] + arg[2]) * arg[3] * GP1184_TICK_MS;
	}
	/* Those times are approximate. */
	return ms + ms / 8 + GP1184_SLOW_US / 1000;
}

const struct vfd_model vfd_gp1184 = {
	.width = { 140, 32, VFD_MAX_WIDTH },
	.height = { 16, 16, 128 },
	.max_area = VFD_MAX_DOTS,
	.levels = 8,
	.glyph_height = 7,
	.fonts = gp1184_fonts,
	.charsets = { "cp437", "cp850", "cp852", "cp866" },
	.speeds = (const u32[]){ 9600, 19200, 38400, 115200, 0 },
	.speed = 38400,
	.parity = VFD_PARITY_NONE,
	.has_busy_line = true,
	.byte_us = GP1184_CHARACTER_US,
	.power_up_ms = 500,
	.reset_ms = GP1184_RESET_MS,
	.filler = GP1184_HOME,
	.filler_len = 2 * VFD_MAX_WIDTH + GP1184_IMAGE_LEN,
	.short_cut = "scroll",
	.state_size = sizeof(struct gp1184_state),
	.map = gp1184_map,
	.is_tried = gp1184_is_tried,
	.init = gp1184_init,
	.light = gp1184_light,
	.draw = gp1184_draw,
	.repair = gp1184_repair,
	.raw_delay_ms = gp1184_raw_delay_ms,
};
