// SPDX-License-Identifier: GPL-2.0
/* Makes a character of the driver's own font from its pictures, and fits it to a cell. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "drawings.h"
#include "font.h"
#include "unicode.h"

/* Every module shows this many rows of a glyph. */
#define GLYPH_ROWS	(VFD_BASELINE_ROW + 1)

#define COMMA_BELOW	0x326
#define CEDILLA		0x327

/* A character as pictures. @accent is 0 and @accent_rows are blank if it has none. */
struct shape {
	u32 letter;
	u32 accent;
	u8 rows[VFD_DRAWING_ROWS];
	u8 accent_rows[VFD_DRAWING_ROWS];
};

static bool find_letter(u32 ch, struct shape *shape)
{
	shape->letter = ch;
	do {
		if (vfd_drawing(shape->letter, shape->rows))
			return true;
		shape->letter = vfd_twin(shape->letter);
	} while (shape->letter != ch);
	return false;
}

static bool find_accented(u32 ch, struct shape *shape)
{
	u32 base = vfd_decompose(ch, &shape->accent);

	/* Latvian's cedilla is written as a comma. */
	if (shape->accent == CEDILLA && vfd_between(ch, UCS("Ģ"), UCS("ŗ")))
		shape->accent = COMMA_BELOW;
	if (!base || !vfd_drawing(shape->accent, shape->accent_rows) || !find_letter(base, shape))
		return false;

	/* An accent above takes the place of the dot. */
	if (shape->accent_rows[0] && (shape->letter == 'i' || shape->letter == 'j'))
		shape->rows[0] = 0;
	return true;
}

static bool find_shape(u32 ch, struct shape *shape)
{
	u32 twin = ch;

	*shape = (struct shape){};
	if (ch == ' ' || find_letter(ch, shape))
		return true;
	do {
		if (find_accented(twin, shape))
			return true;
		twin = vfd_twin(twin);
	} while (twin != ch);
	return false;
}

bool vfd_font_has(u32 ch)
{
	struct shape shape;

	return vfd_is_box(ch) || find_shape(ch, &shape);
}

/* The first row from @from on that repeats the one above it, or else the top one. */
static unsigned int spare_row(const u8 *rows, unsigned int from)
{
	for (unsigned int y = from; y < VFD_DRAWING_ROWS; y++)
		if (rows[y] && rows[y] == rows[y - 1])
			return y;
	return 0;
}

/* Takes out a row, and moves those below it up. */
static void raise_bottom(u8 *rows)
{
	unsigned int y = spare_row(rows, VFD_SMALL_LETTER_ROW + 1);

	memmove(&rows[y], &rows[y + 1], VFD_DRAWING_ROWS - 1 - y);
	rows[VFD_DRAWING_ROWS - 1] = 0;
}

/* Takes out a row, and moves those above it down, so that the row @top becomes blank. */
static void lower_top(u8 *rows, unsigned int top)
{
	memmove(&rows[1], &rows[0], spare_row(rows, 1));
	rows[top] = 0;
}

static bool hangs_below(const u8 *rows, unsigned int height)
{
	return rows[height] || rows[VFD_DRAWING_ROWS - 1];
}

/* Puts the accent on the letter, and squeezes both into the first @height of the shape's rows. */
static void squeeze_rows(struct shape *shape, unsigned int height)
{
	u8 *rows = shape->rows, *accent = shape->accent_rows;

	vfd_short_form(shape->accent, accent);
	if (accent[0] || hangs_below(rows, height))
		vfd_short_form(shape->letter, rows);
	for (unsigned int y = 0; accent[0] && y < VFD_SMALL_LETTER_ROW; y++)
		if (rows[y])
			lower_top(rows, y);

	for (unsigned int y = 0; y < VFD_DRAWING_ROWS; y++)
		rows[y] |= accent[y];
	while (hangs_below(rows, height))
		raise_bottom(rows);
}

/* A cell with these rows of five dots, which have bit 4 on the left. */
u64 vfd_glyph_from_rows(const u8 *rows, unsigned int height)
{
	u64 dots = 0;

	for (unsigned int y = 0; y < height; y++)
		dots |= (u64)rows[y] << VFD_GLYPH_WIDTH * y;
	return dots ? dots | VFD_CELL_GLYPH : VFD_CELL_BLANK;
}

static u64 box_glyph(u32 ch)
{
	struct vfd_tile tile = { .width = VFD_GLYPH_WIDTH, .height = GLYPH_ROWS };
	u8 rows[GLYPH_ROWS] = {};

	vfd_draw_box(&tile, ch);
	for (unsigned int y = 0; y < GLYPH_ROWS; y++)
		for (unsigned int x = 0; x < VFD_GLYPH_WIDTH; x++)
			rows[y] = rows[y] << 1 | vfd_tile_dot(&tile, x, y);
	return vfd_glyph_from_rows(rows, GLYPH_ROWS);
}

/* The cell that shows @ch as a user glyph of 5x7 dots, or 0 if the font lacks it. */
u64 vfd_font_glyph(u32 ch)
{
	struct shape shape;

	if (vfd_is_box(ch))
		return box_glyph(ch);
	if (!find_shape(ch, &shape))
		return 0;
	squeeze_rows(&shape, GLYPH_ROWS);
	return vfd_glyph_from_rows(shape.rows, GLYPH_ROWS);
}

/* Each dot becomes a block. Cells that are a multiple of 7 wide start with a blank column. */
static void magnify_glyph(const struct vfd_font *font, u64 glyph, struct vfd_tile *tile)
{
	unsigned int across = font->width / (VFD_GLYPH_WIDTH + 1), down = font->height / 8;
	unsigned int left = font->width % 7 ? 0 : across;

	if (font->smooth)
		across = (font->width - 1) / VFD_GLYPH_WIDTH;
	for (unsigned int y = 0; glyph & VFD_CELL_GLYPH && y < VFD_GLYPH_HEIGHT; y++)
		for (unsigned int x = 0; x < VFD_GLYPH_WIDTH; x++)
			if (vfd_glyph_dot(glyph, x, y))
				vfd_tile_fill(tile, left + x * across, y * down, across, down);
}

static void draw_character(const struct vfd_font *font, u32 ch, struct vfd_tile *tile)
{
	struct shape shape;

	if (vfd_is_box(ch)) {
		vfd_draw_box(tile, ch);
	} else if (!find_shape(ch, &shape)) {
		return;
	} else if (font->smooth) {
		vfd_draw_strokes(tile, shape.rows, shape.accent_rows);
	} else {
		squeeze_rows(&shape, VFD_GLYPH_HEIGHT);
		magnify_glyph(font, vfd_glyph_from_rows(shape.rows, VFD_GLYPH_HEIGHT), tile);
	}
}

/* Draws a blank, a glyph or a character of this font in the size of @font, without reversing it. */
void vfd_font_draw(const struct vfd_font *font, u64 cell, struct vfd_tile *tile)
{
	*tile = (struct vfd_tile){ .width = font->width, .height = font->height };
	if (cell & VFD_CELL_OWN_FONT)
		draw_character(font, cell & VFD_CELL_CODE, tile);
	else
		magnify_glyph(font, cell, tile);
}
