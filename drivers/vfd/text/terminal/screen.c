// SPDX-License-Identifier: GPL-2.0
/* Edits a screen of text. Any position is safe to pass. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../compat.h"
#include "../font/spelling.h"
#include "../font/unicode.h"
#include "screen.h"

/* A shifted view goes round a row of this length, as on an HD44780. */
#define SHIFT_SPAN	40U

#define TAB_STOP	8

/* A proportional row keeps one cell free, so that the module never wraps. */
unsigned int vfd_font_columns(const struct vfd_spec *spec, const struct vfd_font *font)
{
	return font->height > spec->height ? 0 : spec->width / font->width - font->proportional;
}

static void reset_margins(struct vfd_screen *screen)
{
	screen->top = 0;
	screen->bottom = screen->rows;
}

static void reset_tabs(struct vfd_screen *screen)
{
	for (unsigned int x = 0; x < VFD_MAX_COLUMNS; x++)
		screen->tabs[x] = x % TAB_STOP == 0;
}

/* Gives the screen its size, and clears it. */
void vfd_screen_layout(struct vfd_screen *screen, const struct vfd_spec *spec,
		       const struct vfd_font *font)
{
	screen->spec = spec;
	screen->font = font;
	screen->columns = font ? vfd_font_columns(spec, font) : spec->width;
	screen->rows = font ? spec->height / font->height : spec->height;
	screen->messages = 0;
	reset_margins(screen);
	reset_tabs(screen);
	vfd_screen_clear(screen);
}

void vfd_screen_clear(struct vfd_screen *screen)
{
	vfd_screen_erase(screen, 0, VFD_MAX_CELLS);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
}

void vfd_screen_reset_modes(struct vfd_screen *screen)
{
	screen->reverse = false;
	screen->coloured = false;
	screen->no_wrap = false;
	screen->insert = false;
	screen->origin = false;
	reset_margins(screen);
}

/* Keeps only the user's glyphs. */
void vfd_screen_reset(struct vfd_screen *screen)
{
	vfd_screen_clear(screen);
	vfd_screen_reset_modes(screen);
	reset_tabs(screen);
	screen->off = false;
	screen->cursor_style = 0;
}

static u32 *row_at(struct vfd_screen *screen, unsigned int y)
{
	return &screen->chars[y * screen->columns];
}

/* Blanks those of the rows from @top up to @bottom that hold a message, and so ends it. */
void vfd_screen_end_messages(struct vfd_screen *screen, unsigned int top, unsigned int bottom)
{
	for (unsigned int y = top; y < min(bottom, screen->rows); y++) {
		if (screen->messages & BIT(y))
			memset32(row_at(screen, y), ' ', screen->columns);
		screen->messages &= ~BIT(y);
	}
}

/* Blanks the places from @from up to @to. */
void vfd_screen_erase(struct vfd_screen *screen, unsigned int from, unsigned int to)
{
	to = min(to, screen->columns * screen->rows);
	if (from < to) {
		vfd_screen_end_messages(screen, from / screen->columns,
					DIV_ROUND_UP(to, screen->columns));
		memset32(&screen->chars[from], ' ', to - from);
	}
	screen->last = -1;
}

/* Blanks columns of the cursor's row, in the present background. */
void vfd_screen_erase_row(struct vfd_screen *screen, unsigned int from, unsigned int to)
{
	unsigned int row = screen->y * screen->columns;

	from = min(from, screen->columns);
	to = min(to, screen->columns);
	vfd_screen_erase(screen, row + from, row + to);
	if (screen->coloured && screen->y < screen->rows && from < to)
		memset32(&screen->chars[row + from], ' ' | VFD_CHAR_COLOURED, to - from);
}

/* Moves @len places @by towards their end, or their start if it is negative. Blanks come in. */
static void move_places(u32 *places, unsigned int len, int by)
{
	unsigned int blanks = min_t(unsigned int, abs(by), len), kept = len - blanks;

	if (by > 0) {
		memmove(&places[blanks], places, kept * sizeof(*places));
		memset32(places, ' ', blanks);
	} else {
		memmove(places, &places[blanks], kept * sizeof(*places));
		memset32(&places[kept], ' ', blanks);
	}
}

/* Scrolls from row @top to the end of the scrolling region. A negative @up scrolls down. */
void vfd_screen_scroll(struct vfd_screen *screen, unsigned int top, int up)
{
	if (top >= screen->bottom)
		return;
	vfd_screen_end_messages(screen, top, screen->bottom);
	move_places(row_at(screen, top), (screen->bottom - top) * screen->columns,
		    -up * (int)screen->columns);
	screen->last = -1;
}

/* Moves the cursor's row from column @from on. A negative @right moves it left. */
void vfd_screen_slide(struct vfd_screen *screen, unsigned int from, int right)
{
	if (from >= screen->columns || screen->y >= screen->rows)
		return;
	vfd_screen_end_messages(screen, screen->y, screen->y + 1);
	move_places(row_at(screen, screen->y) + from, screen->columns - from, right);
	screen->last = -1;
}

void vfd_screen_move(struct vfd_screen *screen, int x, int y)
{
	screen->x = clamp_t(int, x, 0, screen->columns - 1);
	screen->y = clamp_t(int, y, 0, screen->rows - 1);
}

/* Scrolls a cursor that is below the screen into view. */
static void catch_up(struct vfd_screen *screen)
{
	if (screen->y < screen->rows)
		return;
	vfd_screen_scroll(screen, screen->top, screen->y - screen->rows + 1);
	screen->y = screen->rows - 1;
}

/* Moves down a row, or scrolls if the cursor is at the end of the scrolling region. */
void vfd_screen_line_feed(struct vfd_screen *screen)
{
	catch_up(screen);
	if (screen->y == screen->bottom - 1)
		vfd_screen_scroll(screen, screen->top, 1);
	else if (screen->y < screen->rows - 1)
		screen->y++;
}

/* Moves to the start of the next row. The last row scrolls only once a character needs the room. */
void vfd_screen_new_line(struct vfd_screen *screen)
{
	screen->x = 0;
	if (screen->bottom == screen->rows)
		screen->y = min(screen->y + 1, 2 * screen->rows);
	else
		vfd_screen_line_feed(screen);
}

void vfd_screen_set_tab(struct vfd_screen *screen, unsigned int x, bool stop)
{
	if (x < screen->columns)
		screen->tabs[x] = stop;
}

/* The column of the next tab stop, or else the one after the last. */
unsigned int vfd_screen_next_tab(const struct vfd_screen *screen)
{
	for (unsigned int x = screen->x + 1; x < screen->columns; x++)
		if (screen->tabs[x])
			return x;
	return screen->columns;
}

/* The column of the tab stop before the cursor, or else the first. */
unsigned int vfd_screen_previous_tab(const struct vfd_screen *screen)
{
	for (unsigned int x = min(screen->x, screen->columns); x--;)
		if (screen->tabs[x])
			return x;
	return 0;
}

/* Gives the character that was written last a second cell, if the cursor is still on that. */
static void widen_last(struct vfd_screen *screen)
{
	u32 *place = &screen->chars[screen->last];

	if (*place & VFD_CHAR_WIDE || screen->x >= screen->columns || screen->y >= screen->rows ||
	    screen->last + 1 != screen->y * screen->columns + screen->x || !screen->x)
		return;
	place[1] = *place | VFD_CHAR_TAIL;
	*place |= VFD_CHAR_WIDE;
	screen->x++;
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
	if (vfd_voicing_mark(ch) && vfd_screen_is_wide(screen, ch))
		widen_last(screen);
}

/* Whether @ch takes two cells: as a wide character of the ROM, or as a kana and its mark. */
bool vfd_screen_is_wide(const struct vfd_screen *screen, u32 ch)
{
	const struct vfd_spec *spec = screen->spec;
	const struct vfd_font *font = screen->font;
	u32 mark = vfd_voicing_mark(ch);

	if (mark)
		return spec->model->map(spec, font, mark);
	return font && ch > 0x7f && spec->model->map(spec, font, ch) & VFD_CELL_WIDE;
}

static bool put_character(struct vfd_screen *screen, u32 ch, bool wide, bool clip)
{
	unsigned int width = wide && screen->columns > 1 ? 2 : 1;
	u32 *place;

	if (vfd_is_zero_width(ch)) {
		join_accent(screen, ch);
		return false;
	}

	if (screen->x + width > screen->columns) {
		screen->last = -1;
		if (clip)
			return false;
		vfd_screen_new_line(screen);
	}
	catch_up(screen);
	vfd_screen_end_messages(screen, screen->y, screen->y + 1);
	if (screen->insert)
		vfd_screen_slide(screen, screen->x, width);

	if (screen->reverse)
		ch |= VFD_CHAR_REVERSE;
	if (screen->coloured)
		ch |= VFD_CHAR_COLOURED;
	screen->last = screen->y * screen->columns + screen->x;
	place = &screen->chars[screen->last];
	place[0] = ch;
	if (width == 2) {
		place[0] |= VFD_CHAR_WIDE;
		place[1] = ch | VFD_CHAR_TAIL;
	}
	screen->x += width;
	return true;
}

/* How @ch is spelt out after @before, unless the ROM has it and there is room for that; or NULL. */
const wchar_t *vfd_screen_spelling(const struct vfd_screen *screen, u32 before, u32 ch, bool wide)
{
	const wchar_t *letters = vfd_spelling(before & VFD_CHAR_MASK, ch);
	u64 cell = letters ? screen->spec->model->map(screen->spec, screen->font, ch) : 0;

	return cell && (wide || !(cell & VFD_CELL_WIDE)) ? NULL : letters;
}

/**
 * vfd_screen_put_sized - write a character at the cursor, or its spelling
 * @screen: the screen
 * @ch: anything but a control character
 * @wide: give it two cells
 * @clip: drop it if the row is full, where a terminal would wrap and scroll
 *
 * Return: whether the cursor has moved.
 */
bool vfd_screen_put_sized(struct vfd_screen *screen, u32 ch, bool wide, bool clip)
{
	u32 before = screen->last < 0 ? 0 : screen->chars[screen->last];
	const wchar_t *letters = vfd_screen_spelling(screen, before, ch, wide);
	bool moved = false;

	if (!letters)
		return put_character(screen, ch, wide, clip);
	while (*letters)
		moved |= put_character(screen, *letters++, false, clip);
	return moved;
}

/* The same, with the width that the character has in the screen's font. */
bool vfd_screen_put(struct vfd_screen *screen, u32 ch, bool clip)
{
	return vfd_screen_put_sized(screen, ch, vfd_screen_is_wide(screen, ch), clip);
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

/* Whether the rows from @top on are empty. */
bool vfd_screen_is_blank(const struct vfd_screen *screen, unsigned int top)
{
	for (unsigned int pos = top * screen->columns; pos < screen->rows * screen->columns; pos++)
		if (screen->chars[pos] != ' ')
			return false;
	return true;
}

static u32 shifted_place(const struct vfd_screen *screen, unsigned int x, unsigned int y)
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
	u32 ch = shifted_place(screen, x, y);
	u32 other = ch ^ (VFD_CHAR_WIDE | VFD_CHAR_TAIL);

	if (ch & VFD_CHAR_WIDE && shifted_place(screen, x + 1, y) != other)
		return ' ';
	if (ch & VFD_CHAR_TAIL && shifted_place(screen, x - 1, y) != other)
		return ' ';
	return ch;
}

/*
 * The flags that reverse a place. A program that colours only blanks is drawing with them, so they
 * are lit. If text has a colour behind it, or every place has, the colours are just decoration.
 */
u32 vfd_screen_reversing_flags(const struct vfd_screen *screen)
{
	unsigned int count = screen->rows * screen->columns, coloured = 0;

	for (unsigned int pos = 0; pos < count; pos++) {
		if (!(screen->chars[pos] & VFD_CHAR_COLOURED))
			continue;
		if ((screen->chars[pos] & VFD_CHAR_MASK) != ' ' || ++coloured == count)
			return VFD_CHAR_REVERSE;
	}
	return VFD_CHAR_REVERSE | VFD_CHAR_COLOURED;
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
