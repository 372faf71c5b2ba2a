// SPDX-License-Identifier: GPL-2.0
/* Edits a screen of text. Any position is safe to pass. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "screen.h"
#include "unicode.h"

/* A shifted view goes round a row of this length, as on an HD44780. */
#define SHIFT_SPAN	40U

/* A proportional row keeps one cell free, so that the module never wraps. */
unsigned int vfd_font_columns(const struct vfd_spec *spec, const struct vfd_font *font)
{
	return spec->width / font->width - font->proportional;
}

/* Gives the screen its size, and clears it. */
void vfd_screen_layout(struct vfd_screen *screen, const struct vfd_spec *spec,
		       const struct vfd_font *font)
{
	screen->spec = spec;
	screen->font = font;
	screen->columns = font ? vfd_font_columns(spec, font) : spec->width;
	screen->rows = font ? spec->height / font->height : spec->height;
	vfd_screen_clear(screen);
}

void vfd_screen_clear(struct vfd_screen *screen)
{
	vfd_screen_erase(screen, 0, VFD_MAX_CELLS);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
}

/* Keeps only the user's glyphs. */
void vfd_screen_reset(struct vfd_screen *screen)
{
	vfd_screen_clear(screen);
	screen->off = false;
	screen->reverse = false;
	screen->cursor_style = 0;
}

/* Blanks the places from @from up to @to. */
void vfd_screen_erase(struct vfd_screen *screen, unsigned int from, unsigned int to)
{
	to = min(to, screen->columns * screen->rows);
	if (from < to)
		memset32(&screen->chars[from], ' ', to - from);
	screen->last = -1;
}

/* Blanks columns of the cursor's row. */
void vfd_screen_erase_row(struct vfd_screen *screen, unsigned int from, unsigned int to)
{
	unsigned int row = screen->y * screen->columns;

	vfd_screen_erase(screen, row + min(from, screen->columns), row + min(to, screen->columns));
}

static void make_room(struct vfd_screen *screen, unsigned int width)
{
	unsigned int count = screen->columns * screen->rows, gone;

	if (screen->x + width > screen->columns) {
		screen->x = 0;
		screen->y++;
	}
	if (screen->y < screen->rows)
		return;

	gone = min(screen->y - screen->rows + 1, screen->rows) * screen->columns;
	memmove(screen->chars, &screen->chars[gone], (count - gone) * sizeof(*screen->chars));
	vfd_screen_erase(screen, count - gone, count);
	screen->y = screen->rows - 1;
}

static void join_accent(struct vfd_screen *screen, u32 accent)
{
	u32 *place, ch;

	if (screen->last < 0)
		return;
	place = &screen->chars[screen->last];
	ch = vfd_compose(*place & VFD_CHAR_MASK, accent);
	if (*place & VFD_CHAR_WIDE)
		place[1] = (place[1] & ~VFD_CHAR_MASK) | ch;
	*place = (*place & ~VFD_CHAR_MASK) | ch;
}

bool vfd_screen_is_wide(const struct vfd_screen *screen, u32 ch)
{
	return screen->font && ch > 0x7f &&
	       screen->spec->model->map(screen->spec, screen->font, ch) & VFD_CELL_WIDE;
}

/**
 * vfd_screen_put - write a character at the cursor
 * @screen: the screen
 * @ch: anything but a control character
 * @clip: drop it if the row is full, where a terminal would wrap and scroll
 *
 * Return: whether the cursor has moved.
 */
bool vfd_screen_put(struct vfd_screen *screen, u32 ch, bool clip)
{
	u32 *place;
	bool wide;

	if (vfd_is_zero_width(ch)) {
		join_accent(screen, ch);
		return false;
	}

	wide = vfd_screen_is_wide(screen, ch);
	if (clip && screen->x + wide >= screen->columns) {
		screen->last = -1;
		return false;
	}
	make_room(screen, 1 + wide);

	if (screen->reverse)
		ch |= VFD_CHAR_REVERSE;
	screen->last = screen->y * screen->columns + screen->x;
	place = &screen->chars[screen->last];
	place[0] = wide ? ch | VFD_CHAR_WIDE : ch;
	if (wide)
		place[1] = ch | VFD_CHAR_TAIL;
	screen->x += 1 + wide;
	return true;
}

static unsigned int shift_span(const struct vfd_screen *screen)
{
	return max(screen->columns, SHIFT_SPAN);
}

void vfd_screen_shift(struct vfd_screen *screen, bool left)
{
	unsigned int span = shift_span(screen);

	screen->shift = (screen->shift + (left ? 1 : span - 1)) % span;
}

void vfd_screen_style(struct vfd_screen *screen, u8 style, bool on)
{
	screen->cursor_style = on ? screen->cursor_style | style : screen->cursor_style & ~style;
}

/* @text is the glyph's number, and two hex digits for each row that is to change. */
void vfd_screen_define(struct vfd_screen *screen, const char *text)
{
	unsigned int glyph = *text - '0', digits = 0, row = 0;

	if (glyph >= VFD_USER_GLYPHS)
		return;
	screen->defined |= BIT(glyph);
	while (*++text && digits < 2 * VFD_GLYPH_HEIGHT) {
		int digit = hex_to_bin(*text);

		if (digit < 0)
			continue;
		row = (row << 4 | digit) & GENMASK(VFD_GLYPH_WIDTH - 1, 0);
		if (digits++ % 2)
			screen->glyphs[glyph][digits / 2 - 1] = row;
	}
}

static u32 shifted(const struct vfd_screen *screen, unsigned int x, unsigned int y)
{
	if (x >= screen->columns)
		return ' ';
	x = (x + screen->shift) % shift_span(screen);
	return x < screen->columns ? screen->chars[y * screen->columns + x] : ' ';
}

/* What is seen at @pos. Half of a wide character is seen as a blank. */
u32 vfd_screen_view(const struct vfd_screen *screen, unsigned int pos)
{
	unsigned int x = pos % screen->columns, y = pos / screen->columns;
	u32 ch = shifted(screen, x, y);
	u32 other = ch ^ (VFD_CHAR_WIDE | VFD_CHAR_TAIL);

	if (ch & VFD_CHAR_WIDE && shifted(screen, x + 1, y) != other)
		return ' ';
	if (ch & VFD_CHAR_TAIL && shifted(screen, x - 1, y) != other)
		return ' ';
	return ch;
}

/* Where the cursor is seen, or -1. */
int vfd_screen_cursor(const struct vfd_screen *screen)
{
	unsigned int span = shift_span(screen);
	unsigned int x = (min(screen->x, screen->columns - 1) + span - screen->shift) % span;

	if (!screen->cursor_style || x >= screen->columns)
		return -1;
	return min(screen->y, screen->rows - 1) * screen->columns + x;
}
