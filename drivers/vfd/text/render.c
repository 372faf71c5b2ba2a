// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses a cell for each character: the ROM's, or else a drawing while glyphs last, or else a
 * look-alike, or else a question mark. The user's own glyphs are served first.
 */

#include <linux/kernel.h>

#include "../planner/rom.h"
#include "render.h"
#include "unicode.h"

struct renderer {
	const struct vfd_screen *screen;
	unsigned int used;
	u64 glyphs[VFD_MAX_GLYPHS];
};

/* Returns 0 if the module has no glyph left for it. */
static u64 glyph_cell(struct renderer *r, const u8 *rows)
{
	const struct vfd_spec *spec = r->screen->spec;
	u64 cell = 0;

	for (unsigned int y = 0; y < spec->model->glyph_height; y++)
		cell |= (u64)rows[y] << VFD_GLYPH_WIDTH * y;
	if (!cell)
		return VFD_CELL_BLANK;
	cell |= VFD_CELL_GLYPH;
	if (vfd_is_graphic(spec->model))
		return cell;

	for (unsigned int i = 0; i < r->used; i++)
		if (r->glyphs[i] == cell)
			return cell;
	if (r->used == spec->glyphs)
		return 0;
	r->glyphs[r->used++] = cell;
	return cell;
}

/* A wide cell will do only where the screen has left room for it. */
static u64 rom_cell(const struct renderer *r, u32 ch, u32 place)
{
	u64 cell = r->screen->spec->model->map(r->screen->spec, r->screen->font, ch);

	return cell & VFD_CELL_WIDE && !(place & VFD_CHAR_WIDE) ? 0 : cell;
}

static u64 exact_cell(struct renderer *r, u32 place)
{
	u32 ch = place & VFD_CHAR_MASK;

	if (place & VFD_CHAR_TAIL)
		return VFD_CELL_BLANK;
	if (ch - VFD_CHAR_GLYPH < VFD_USER_GLYPHS)
		return glyph_cell(r, r->screen->glyphs[ch - VFD_CHAR_GLYPH]) ?: '?';
	return rom_cell(r, ch, place) ?: rom_cell(r, vfd_twin(ch), place);
}

/* Look-alikes are drawn only where glyphs cannot run out. */
static u64 substitute_cell(struct renderer *r, u32 place)
{
	u32 ch = place & VFD_CHAR_MASK;
	u64 cell = 0;

	for (unsigned int i = 0; !cell && ch; i++) {
		const u8 *rows = !i || r->screen->font ? vfd_drawing(ch) : NULL;

		cell = rows ? glyph_cell(r, rows) : 0;
		if (!cell) {
			ch = vfd_look_alike(ch);
			cell = rom_cell(r, ch, place);
		}
	}
	return cell ?: '?';
}

/* Graphic modules have no cursor, so its cell is reversed. */
static void add_attributes(const struct vfd_screen *screen, struct vfd_content *content, int cursor)
{
	for (int pos = 0; pos < screen->columns * screen->rows; pos++) {
		u32 ch = vfd_screen_view(screen, pos);

		if (ch & VFD_CHAR_TAIL && content->cells[pos - 1] & VFD_CELL_WIDE)
			content->cells[pos] = content->cells[pos - 1] | VFD_CELL_TAIL;
		else if (!(ch & VFD_CHAR_REVERSE) == (pos == cursor))
			content->cells[pos] |= VFD_CELL_REVERSE;
	}
}

/* @content starts zeroed. */
void vfd_render(const struct vfd_screen *screen, struct vfd_content *content)
{
	unsigned int count = screen->columns * screen->rows;
	struct renderer r = { .screen = screen };
	int cursor = vfd_screen_cursor(screen);

	content->font = screen->font;
	content->columns = screen->columns;
	content->rows = screen->rows;
	for (unsigned int pos = 0; pos < count; pos++)
		content->cells[pos] = exact_cell(&r, vfd_screen_view(screen, pos));
	for (unsigned int pos = 0; pos < count; pos++)
		if (!content->cells[pos])
			content->cells[pos] = substitute_cell(&r, vfd_screen_view(screen, pos));

	if (screen->font) {
		add_attributes(screen, content, cursor);
	} else if (cursor >= 0) {
		content->cursor_style = screen->cursor_style;
		content->cursor = cursor;
	}
}

/* The kernel's own encoder is part of NLS, which is optional. */
static unsigned int to_utf8(u32 ch, u8 *out)
{
	unsigned int len = 1 + (ch > 0x7f) + (ch > 0x7ff) + (ch > 0xffff);

	for (unsigned int i = len - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = len > 1 ? 0xff00 >> len | ch : ch;
	return len;
}

/* Writes the rows as lines of UTF-8, to a buffer of VFD_DUMP_MAX. Returns their length. */
size_t vfd_dump(const struct vfd_screen *screen, u8 *text)
{
	const wchar_t * const *rom = screen->spec->model->rom;
	size_t len = 0;

	for (unsigned int pos = 0; pos < screen->columns * screen->rows; pos++) {
		u32 place = vfd_screen_view(screen, pos), ch = place & VFD_CHAR_MASK;

		if (rom && vfd_rom_direct(ch, 0x80))
			ch = vfd_rom_char(rom, ch - VFD_CHAR_ROM - 0x80) ?: ch;
		if (!(place & VFD_CHAR_TAIL))
			len += to_utf8(ch, &text[len]);
		if (pos % screen->columns == screen->columns - 1)
			text[len++] = '\n';
	}
	return len;
}
