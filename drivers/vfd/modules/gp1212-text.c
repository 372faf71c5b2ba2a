// SPDX-License-Identifier: GPL-2.0
/* Text on the Futaba GP1212A02A. Section numbers are its datasheet's. */

#include <linux/kernel.h>

#include "../planner/cells.h"
#include "../planner/rom.h"
#include "gp1212.h"
#include "gp1212-text.h"

/* After GP1212_GENERAL */
#define GP1212_FONT		0x46
#define GP1212_ADDRESS		0x57
#define GP1212_MODIFY		0x6d

const struct vfd_font gp1212_fonts[] = {
	{ 6, 8 }, { 8, 16 }, { 12, 24 }, { 16, 32 }, {}
};

/* One-byte codes are JIS X 0201. All sizes but the smallest have Shift-JIS too: 4-1-7. */
u64 gp1212_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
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

const struct vfd_cell_ops gp1212_cells = {
	.move = gp1212_move,
	.put = gp1212_put,
	.clear = gp1212_clear,
	.move_cost = 6,
	.put_cost = 1,
	.clear_cost = 4,
	.images = true,
};

void gp1212_set_font(const struct vfd_font *font, struct vfd_plan *plan)
{
	if (font)
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_FONT,
			    '0' + (font - gp1212_fonts));
}
