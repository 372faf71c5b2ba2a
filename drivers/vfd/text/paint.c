// SPDX-License-Identifier: GPL-2.0
/* Draws a whole screen of text with the driver's own font, and none of the module's. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "font/font.h"
#include "font/spelling.h"
#include "font/unicode.h"
#include "paint.h"

static u64 cell_for(const struct vfd_screen *screen, u32 place)
{
	u32 ch = place & VFD_CHAR_MASK;
	const wchar_t *letters = vfd_spelling(0, ch);

	/* This is a wide sign of the ROM, so its two cells can hold a short spelling. */
	if (letters && (!letters[1] || !letters[2]))
		return vfd_font_cell(place & VFD_CHAR_TAIL ? letters[1] ?: ' ' : letters[0]);
	if (place & VFD_CHAR_TAIL)
		return vfd_font_cell(vfd_voicing_mark(ch) ?: ' ');
	if (ch - VFD_CHAR_GLYPH < VFD_USER_GLYPHS)
		return vfd_glyph_from_rows(screen->glyphs[ch - VFD_CHAR_GLYPH],
					   screen->spec->model->glyph_height);
	while (ch && !vfd_font_has(ch))
		ch = vfd_look_alike(ch) ?: vfd_stand_in(ch);
	return vfd_font_cell(ch ?: '?');
}

/* Leaves a character as much room as the GP1184A01A's proportional fonts do: its section 4-5. */
static void trim_tile(const struct vfd_font *font, struct vfd_tile *tile)
{
	unsigned int dot = font->width / (VFD_GLYPH_WIDTH + 1);
	unsigned int before = font->width - (VFD_GLYPH_WIDTH + 1) * dot;
	unsigned int first = 0, end = tile->width;

	while (end && !tile->columns[end - 1])
		end--;
	if (!end) {
		tile->width = before + 3 * dot;
		return;
	}
	while (!tile->columns[first + before] && !tile->columns[first])
		first++;
	tile->width = min(end + dot, tile->width) - first;
	memmove(tile->columns, &tile->columns[first], tile->width * sizeof(*tile->columns));
}

static void paint_row(const struct vfd_screen *screen, unsigned int row, u8 *dots)
{
	unsigned int stride = vfd_byte_rows(screen->spec), depth = screen->font->height / 8;
	int cursor = vfd_screen_cursor(screen);
	u32 reversing = vfd_screen_reversing_flags(screen);
	u8 *column = &dots[row * depth];

	for (int pos = row * screen->columns; pos < (row + 1) * screen->columns; pos++) {
		u32 place = vfd_screen_view(screen, pos);
		bool at_cursor = pos == cursor || (place & VFD_CHAR_TAIL && pos - 1 == cursor);
		bool reversed = place & reversing;
		u8 flip = reversed != at_cursor ? 0xff : 0;
		u64 cell = cell_for(screen, place);
		struct vfd_tile tile;

		vfd_font_draw(screen->font, cell, &tile);
		if (screen->font->proportional)
			trim_tile(screen->font, &tile);
		for (unsigned int x = 0; x < tile.width; x++, column += stride)
			for (unsigned int i = 0; i < depth; i++)
				column[i] = vfd_tile_byte(&tile, x, i) ^ flip;
	}
}

/**
 * vfd_paint - draw a screen of text as a picture
 * @screen: of a graphic module
 * @dots: gets vfd_picture_size() bytes, laid out as in struct vfd_content
 *
 * The cursor reverses its cell. A character that the font lacks becomes a substitute, or "?".
 */
void vfd_paint(const struct vfd_screen *screen, u8 *dots)
{
	memset(dots, 0, vfd_picture_size(screen->spec));
	for (unsigned int row = 0; row < screen->rows; row++)
		paint_row(screen, row, dots);
}
