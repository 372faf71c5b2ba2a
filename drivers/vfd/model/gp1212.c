// SPDX-License-Identifier: GPL-2.0
/* Futaba GP1212A02A: 256x64 dots. Section numbers are its datasheet's. */

#include <linux/bitfield.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "cells.h"
#include "gp1212.h"
#include "rom.h"

/* After GP1212_GENERAL */
#define GP1212_POWER		0x42
#define GP1212_DIM		0x44
#define GP1212_FONT		0x46
#define GP1212_RESET		0x52
#define GP1212_ADDRESS		0x57
#define GP1212_MODIFY		0x6d

/* The other groups, 4-2 to 4-5 */
#define GP1212_TEXT_BOXES	0x5b
#define GP1212_SCROLL		0x5d
#define GP1212_CLOCK		0x6b
#define GP1212_STOP		0x3d
#define GP1212_FLASH		0x6a
#define GP1212_FLASH_ERASE	0x41
#define GP1212_FLASH_FONTS	0x45
#define GP1212_FLASH_WRITE	0x53
#define GP1212_MACRO		0x64
#define GP1212_MACRO_DELETE	0x30
#define GP1212_MACRO_STOP	0x32
#define GP1212_MACRO_DEFINE	0x6d

/* It does nothing outside a text box: 4-2-2. */
#define GP1212_BACKSPACE	0x08

/* The datasheet gives no time for these. The banner at power-on lasts 500 ms: 5-1. */
#define GP1212_RESET_MS		600
#define GP1212_FLASH_MS		3000

static const struct vfd_font gp1212_fonts[] = {
	{ 6, 8 }, { 8, 16 }, { 12, 24 }, { 16, 32 }, {}
};

/* One-byte codes are JIS X 0201. All sizes but the smallest have Shift-JIS too: 4-1-7. */
static u64 gp1212_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	unsigned int code;

	if (ch == '\\')
		return 0;
	if (ch == 0x00b0)	/* ° */
		ch = 0xff9f;	/* ﾟ */
	code = ch == 0x00a5 ? '\\' : vfd_rom_ascii(ch) ?: vfd_rom_katakana(ch);	/* ¥ */
	if (code || font == &gp1212_fonts[0])
		return code;

	/* Wide Greek and Cyrillic are better than none. For signs, look-alikes are better. */
	if (ch < 0x3000 && (ch < 0x391 || ch > 0x451))
		return 0;

	/* JIS X 0208 ends here, and Microsoft's additions begin. */
	code = vfd_rom_nls(spec->charsets[0], ch);
	return code > 0xff && code <= 0xeaa4 && code >> 8 != 0x87 ? code | VFD_CELL_WIDE : 0;
}

static unsigned int gp1212_cell_address(const struct vfd_content *content, unsigned int pos)
{
	return pos % content->columns * content->font->width * GP1212_ROWS +
	       pos / content->columns * content->font->height / 8;
}

static void gp1212_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_ADDRESS, GP1212_WINDOW);
	vfd_plan_word(plan, gp1212_cell_address(&glass->content, pos));
}

/* Draws a glyph as a picture, enlarged to the font's size. */
static void gp1212_put_glyph(const struct vfd_content *content, struct vfd_plan *plan,
			     unsigned int pos, u64 cell)
{
	unsigned int width = content->font->width, rows = content->font->height / 8;
	unsigned int scale = (width - 1) / VFD_GLYPH_WIDTH, lit = scale * VFD_GLYPH_WIDTH;

	for (unsigned int row = 0; row < rows; row++) {
		gp1212_header(plan, false, gp1212_cell_address(content, pos) + row, GP1212_ACROSS,
			      width);
		for (unsigned int x = 0; x < width; x++) {
			u8 byte = 0;

			for (unsigned int y = 8 * row; y < 8 * row + 8 && x < lit; y++)
				byte = byte << 1 | vfd_glyph_dot(cell, x / scale, y / rows);
			vfd_plan_byte(plan, cell & VFD_CELL_REVERSE ? ~byte : byte);
		}
	}
}

/* Characters that follow each other share a packet. No character starts with ESC. */
static bool gp1212_in_text(const struct vfd_plan *plan)
{
	return plan->packet && plan->len &&
	       plan->bytes[plan->len - plan->bursts[plan->count - 1].len] != GP1212_ESC;
}

static void gp1212_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	bool reverse = cell & VFD_CELL_REVERSE;

	if (cell & VFD_CELL_GLYPH) {
		gp1212_put_glyph(&glass->content, plan, pos, cell);
		return;
	}
	if (vfd_glass_set(&glass->reverse, reverse))
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_MODIFY, '0' + reverse, '0');
	if (!gp1212_in_text(plan))
		vfd_plan_begin(plan, 0);
	if (cell & VFD_CELL_WIDE)
		vfd_plan_byte(plan, cell >> 8);
	vfd_plan_byte(plan, cell);
}

static const struct vfd_cell_ops gp1212_cells = {
	.move = gp1212_move,
	.put = gp1212_put,
	.clear = gp1212_clear,
	.move_cost = 6,
	.put_cost = 1,
	.clear_cost = 4,
	.images = true,
};

static void gp1212_set_font(const struct vfd_font *font, struct vfd_plan *plan)
{
	if (font)
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_FONT,
			    '0' + (font - gp1212_fonts));
}

/* A stored macro may be running, and then nothing else may be sent: 4-5-7. */
static void gp1212_halt(struct vfd_plan *plan)
{
	vfd_command(plan, GP1212_ESC, GP1212_FLASH, GP1212_MACRO, GP1212_MACRO_STOP);
}

static void gp1212_stop_all(struct vfd_plan *plan)
{
	gp1212_halt(plan);
	vfd_command(plan, GP1212_ESC, GP1212_SCROLL, GP1212_STOP, 0x58);
	vfd_command(plan, GP1212_ESC, GP1212_CLOCK, GP1212_STOP, 0x58);
}

static void gp1212_leave_boxes(struct vfd_plan *plan)
{
	vfd_command(plan, GP1212_ESC, GP1212_TEXT_BOXES, GP1212_BOX_SELECT, GP1212_BOX_NONE);
	gp1212_box_select(plan, GP1212_BOX_NONE);
}

/* RESET is slow, starts the stored macro and switches the supply on, so it is sent seldom. */
static void gp1212_init(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, bool hard)
{
	if (hard && frame->supply) {
		gp1212_halt(plan);
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_RESET, 0x53);
		vfd_plan_pause(plan, GP1212_RESET_MS * 1000);
	}
	gp1212_stop_all(plan);
	gp1212_leave_boxes(plan);
	gp1212_clear(glass, plan);
	gp1212_set_font(frame->content.font, plan);
	vfd_glass_reset(glass, &frame->content);
}

static void gp1212_light(struct vfd_glass *glass, const struct vfd_frame *frame,
			 struct vfd_plan *plan)
{
	if (vfd_glass_set(&glass->level, frame->level))
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_DIM, '0' + frame->level);
	if (vfd_glass_set(&glass->power, frame->supply))
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_POWER, '0' + frame->supply);
}

static void gp1212_draw(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan)
{
	const struct vfd_content *content = &frame->content;

	if (!vfd_glass_fits(glass, content)) {
		gp1212_clear(glass, plan);
		gp1212_set_font(content->font, plan);
		vfd_glass_blank(glass, content);
		glass->at = VFD_UNKNOWN;
	}
	if (vfd_is_picture(content))
		gp1212_draw_picture(glass, content->dots, plan);
	else
		vfd_cells_draw(&gp1212_cells, glass, frame, plan);
}

/* Blanks a piece of a byte row, as far as it lies to the right of the text or below it. */
static void gp1212_repair_margin(const struct vfd_content *content, struct vfd_plan *plan,
				 unsigned int left, unsigned int row)
{
	unsigned int right = min(left + plan->piece, GP1212_WIDTH + 0U);

	if (row < content->rows * content->font->height / 8)
		left = max_t(unsigned int, left, content->columns * content->font->width);
	if (left >= right)
		return;
	gp1212_header(plan, false, left * GP1212_ROWS + row, GP1212_ACROSS, right - left);
	vfd_plan_fill(plan, 0, right - left);
}

static bool gp1212_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
			  struct vfd_plan *plan, unsigned int step)
{
	unsigned int margins = DIV_ROUND_UP(GP1212_WIDTH, plan->piece) * GP1212_ROWS;

	switch (step) {
	case 0:
		gp1212_stop_all(plan);
		return true;
	case 1:
		gp1212_leave_boxes(plan);
		gp1212_set_font(frame->content.font, plan);
		return true;
	case 2:
		vfd_glass_doubt(glass);
		gp1212_light(glass, frame, plan);
		return true;
	}

	step -= 3;
	if (vfd_is_picture(&frame->content))
		return gp1212_repair_picture(glass, plan, step);
	if (step < margins) {
		gp1212_repair_margin(&frame->content, plan, step / GP1212_ROWS * plan->piece,
				     step % GP1212_ROWS);
		glass->at = VFD_UNKNOWN;
		return true;
	}
	if (!vfd_cells_spoil(glass, (step - margins) * plan->piece, plan->piece))
		return false;
	gp1212_draw(glass, frame, plan);
	return true;
}

static unsigned int gp1212_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	if (len < 4 || command[0] != GP1212_ESC)
		return 0;
	if (command[1] == GP1212_GENERAL)
		return command[2] == GP1212_RESET ? GP1212_RESET_MS : 0;
	if (command[1] != GP1212_FLASH)
		return 0;

	switch (command[2]) {
	case GP1212_MACRO:
		return command[3] == GP1212_MACRO_DELETE ? GP1212_FLASH_MS : 0;
	case GP1212_FLASH_ERASE:
	case GP1212_FLASH_FONTS:
	case GP1212_FLASH_WRITE:
	case GP1212_MACRO_DEFINE:
		return GP1212_FLASH_MS;
	}
	return 0;
}

const struct vfd_model vfd_gp1212 = {
	.name = "gp1212a02a",
	.width = { GP1212_WIDTH, GP1212_WIDTH, GP1212_WIDTH },
	.height = { 64, 64, 64 },
	.max_area = VFD_MAX_DOTS,
	.levels = 5,
	.glyph_height = 8,
	.fonts = gp1212_fonts,
	.charsets = { "cp932" },
	.speeds = (const u32[]){ 9600, 19200, 38400, 0 },
	.speed = 9600,
	.parity = VFD_PARITY_NONE,
	.parity_jumper = true,
	.power_up_ms = GP1212_RESET_MS,
	.reset_ms = GP1212_RESET_MS,
	.supply_gap_ms = 10000,		/* 4-1-4 */
	/* As the high byte of a length, the filler asks for up to 0x8ff more of itself. */
	.filler = GP1212_BACKSPACE,
	.filler_len = 0x900 + GP1212_HEADER_LEN,
	.map = gp1212_map,
	.halt = gp1212_halt,
	.init = gp1212_init,
	.light = gp1212_light,
	.draw = gp1212_draw,
	.repair = gp1212_repair,
	.raw_delay_ms = gp1212_raw_delay_ms,
	.version_query = "\x1b\x6a\x49\x44",	/* 4-5-9 */
};
EXPORT_SYMBOL_GPL(vfd_gp1212);
