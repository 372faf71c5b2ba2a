// SPDX-License-Identifier: GPL-2.0
/* Text on the Futaba GP1212A02A. Section numbers are its datasheet's. */

#include <linux/kernel.h>

#include "../../planner/cells.h"
#include "../../planner/rom.h"
#include "../../text/font/font.h"
#include "../../text/font/unicode.h"
#include "gp1212.h"
#include "text.h"

/* After GP1212_GENERAL */
#define GP1212_FONT		0x46
#define GP1212_ADDRESS		0x57
#define GP1212_MODIFY		0x6d

/* JIS X 0208 ends here, and Microsoft's additions begin. Table 24 has NEC's row 0x87 too. */
#define GP1212_LAST_CODE	0xeaa4

const struct vfd_font gp1212_fonts[] = {
	{ 6, 8 },
	{ 8, 16, .smooth = true },
	{ 12, 24, .smooth = true },
	{ 16, 32, .smooth = true },
	{}
};

/* One-byte codes are JIS X 0201, which has a yen sign in place of the backslash. */
static unsigned int gp1212_narrow_code(u32 ch)
{
	if (ch == '\\')
		return 0;
	if (ch == UCS("¥"))
		return '\\';
	if (ch == UCS("°"))
		return vfd_rom_katakana(UCS("ﾟ"));
	return vfd_rom_ascii(ch) ?: vfd_rom_katakana(ch);
}

/* Some signs have two codes. The kernel's table gives the one that the ROM lacks. */
static unsigned int gp1212_wide_code(const struct nls_table *cp932, u32 ch)
{
	if (vfd_between(ch, UCS("Ⅰ"), UCS("Ⅹ")))
		return 0x8754 + ch - UCS("Ⅰ");
	if (ch == UCS("№"))
		return 0x8782;
	if (ch == UCS("℡"))
		return 0x8784;
	if (ch == UCS("㈱"))
		return 0x878a;
	if (ch == UCS("∵"))
		return 0x81e6;
	return vfd_rom_nls(cp932, ch);
}

/* All sizes but the smallest have Shift-JIS too: 4-1-7. */
static u64 gp1212_wide_cell(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	unsigned int code = font->smooth ? gp1212_wide_code(spec->charsets[0], ch) : 0;

	return code > 0xff && code <= GP1212_LAST_CODE ? code | VFD_CELL_WIDE : 0;
}

/* Signs such as ℃, № and ♪ gain from two cells. Letters, arrows and lines keep to one. */
static bool gp1212_is_better_wide(u32 ch)
{
	return ch >= 0x3000 || vfd_between(ch, UCS("℃"), UCS("℡")) ||
	       vfd_between(ch, UCS("★"), UCS("♯"));
}

/* The module can show the driver's font as pictures, so that counts as part of its ROM. */
u64 gp1212_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	u64 cell = gp1212_narrow_code(ch);

	if (cell)
		return cell;
	cell = gp1212_wide_cell(spec, font, ch);
	if (cell && gp1212_is_better_wide(ch))
		return cell;
	if (vfd_font_has(ch))
		return vfd_font_cell(ch);
	/* A narrow look-alike, such as a hyphen for a dash, suits the text around it better. */
	return vfd_look_alike(ch) ? 0 : cell;
}

/* Real units have shown text that came over I2C, but none over USB, and none in reverse. */
bool gp1212_is_tried(const struct vfd_spec *spec, u64 cell)
{
	return !spec->packets && !(cell & VFD_CELL_REVERSE);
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

/* Sends a run of drawings as a picture, one command for each byte row. */
static void gp1212_put_images(const struct vfd_content *content, struct vfd_plan *plan,
			      unsigned int pos, unsigned int count)
{
	const struct vfd_font *font = content->font;

	for (unsigned int row = 0; row < font->height / 8; row++) {
		gp1212_header(plan, false, gp1212_cell_address(content, pos) + row, GP1212_ACROSS,
			      count * font->width);
		vfd_plan_risk(plan, GP1212_WIDTH);
		for (unsigned int i = pos; i < pos + count; i++) {
			u8 flip = content->cells[i] & VFD_CELL_REVERSE ? 0xff : 0;
			struct vfd_tile tile;

			vfd_font_draw(font, content->cells[i], &tile);
			for (unsigned int x = 0; x < font->width; x++)
				vfd_plan_byte(plan, vfd_tile_byte(&tile, x, row) ^ flip);
		}
	}
}

/* Characters that follow each other share a packet. No character starts with ESC. */
static bool gp1212_in_text(const struct vfd_plan *plan)
{
	const struct vfd_burst *last;

	if (!vfd_plan_keeps_apart(plan) || !plan->len)
		return false;
	last = &plan->bursts[plan->count - 1];
	return !last->delay_us && plan->bytes[plan->len - last->len] != GP1212_ESC;
}

void gp1212_add_character(struct vfd_plan *plan, u64 cell)
{
	if (!gp1212_in_text(plan))
		vfd_plan_begin(plan, 0);
	if (cell & VFD_CELL_WIDE)
		vfd_plan_byte(plan, cell >> 8);
	vfd_plan_byte(plan, cell);
}

static void gp1212_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	struct gp1212_state *state = gp1212_state(glass);
	bool reverse = cell & VFD_CELL_REVERSE;

	/* No known program sends this command, so "plain" trusts that the style is unchanged. */
	if (plan->plain && glass->reverse == VFD_UNKNOWN)
		glass->reverse = state->was_reversed;
	state->was_reversed = reverse;
	if (vfd_glass_set(&glass->reverse, reverse))
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_MODIFY, '0' + reverse, '0');
	gp1212_add_character(plan, cell);
}

const struct vfd_cell_ops gp1212_cells = {
	.move = gp1212_move,
	.put = gp1212_put,
	.put_images = gp1212_put_images,
	.clear = gp1212_clear,
	.move_cost = 6,
	.put_cost = 1,
	.clear_cost = 4,
};

void gp1212_set_font(const struct vfd_font *font, struct vfd_plan *plan)
{
	if (font)
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_FONT,
			    '0' + (font - gp1212_fonts));
}
