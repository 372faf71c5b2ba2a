// SPDX-License-Identifier: GPL-2.0
/* The screen of a pole display, as a till's program sees it. */

#include <iconv.h>
#include <string.h>
#include <wctype.h>

#include "bridge/till-screen.h"
#include "display/layer.h"

/* By Epson's numbers, with those of other makers that do not clash. Any other is taken for 437. */
static const char *const pages[] = {
	[1] = "SHIFT_JIS", [2] = "CP850", [3] = "CP860", [4] = "CP863", [5] = "CP865",
	[9] = "CP852", [11] = "CP866", [12] = "CP1251", [14] = "CP1250", [15] = "CP1251",
	[16] = "CP1252", [17] = "CP866", [18] = "CP852", [19] = "CP858",
};

static wchar_t character_of(u8 code, unsigned int page)
{
	size_t left = 1, room = sizeof(wchar_t);
	wchar_t character = L'?';
	char *from = (char *)&code, *to = (char *)&character;
	iconv_t converter;

	if (code < 0x80)
		return iswprint(code) ? code : L' ';
	converter = iconv_open("WCHAR_T", page < ARRAY_SIZE(pages) && pages[page] ? pages[page] :
										    "CP437");
	if (converter != (iconv_t)-1) {
		iconv(converter, &from, &left, &to, &room);
		iconv_close(converter);
	}
	return iswprint(character) ? character : L'?';
}

void till_screen_clear_row(struct till_screen *screen, unsigned int y)
{
	memset(screen->cells[y], 0, sizeof(screen->cells[y]));
}

/* A place outside the screen is ignored. */
void till_screen_move(struct till_screen *screen, unsigned int x, unsigned int y)
{
	if (x < TILL_COLUMNS && y < TILL_ROWS) {
		screen->x = x;
		screen->y = y;
	}
}

/* Moves by up to a screen either way, and round at its ends. */
void till_screen_step(struct till_screen *screen, int cells)
{
	const int size = TILL_ROWS * TILL_COLUMNS;
	unsigned int at = (screen->y * TILL_COLUMNS + screen->x + size + cells) % size;

	till_screen_move(screen, at % TILL_COLUMNS, at / TILL_COLUMNS);
}

/* After the very last cell, a real display is already at the start of its first row. */
void till_screen_return(struct till_screen *screen)
{
	bool wraps_home = screen->mode == TILL_OVERWRITE && screen->x == TILL_COLUMNS &&
			  screen->y == TILL_ROWS - 1;

	if (!wraps_home)
		screen->x = 0;
}

void till_screen_line_feed(struct till_screen *screen)
{
	bool last = screen->y == TILL_ROWS - 1;

	screen->x %= TILL_COLUMNS;
	if (!last || screen->mode == TILL_OVERWRITE) {
		screen->y = (screen->y + 1) % TILL_ROWS;
	} else if (screen->mode == TILL_SCROLL_UP) {
		memmove(screen->cells[0], screen->cells[1],
			(TILL_ROWS - 1) * sizeof(screen->cells[0]));
		till_screen_clear_row(screen, TILL_ROWS - 1);
	}
}

/*
 * Some programs count on a full row to wrap, and others follow it with CR and LF. Wrapping only
 * when the next character comes is right for both.
 */
void till_screen_put(struct till_screen *screen, u8 code)
{
	if (screen->x == TILL_COLUMNS && screen->mode == TILL_SCROLL_LEFT)
		wmemmove(screen->cells[screen->y], &screen->cells[screen->y][1], --screen->x);
	else if (screen->x == TILL_COLUMNS)
		till_screen_line_feed(screen);
	screen->cells[screen->y][screen->x++] = character_of(code, screen->page);
}

static bool is_blank(wchar_t cell)
{
	return !cell || cell == L' ';
}

/*
 * Chooses the cell that a row can best do without: a blank from its longest run, though one must
 * stay between words. If there is none, the words before the last one are cut, and not the amount.
 */
static unsigned int spare_cell(const wchar_t *row, unsigned int length)
{
	unsigned int spare = length - 1, most = 0, start = 0;

	for (unsigned int x = 0; x < length; x++) {
		bool between_words = start && x + 1 < length;
		unsigned int to_spare = x + 1 - start - between_words;

		if (!is_blank(row[x])) {
			start = x + 1;
		} else if (to_spare > most) {
			most = to_spare;
			spare = x;
		} else if (!most) {
			spare = x - 1;
		}
	}
	return spare;
}

/* Makes a row fit a display that is narrower than a till's. */
static void narrow_row(wchar_t *row, unsigned int columns)
{
	for (unsigned int length = TILL_COLUMNS; length > columns; length--) {
		unsigned int x = spare_cell(row, length);

		wmemmove(&row[x], &row[x + 1], length - x - 1);
	}
}

/* Each cell is placed by itself, so that a sign which is spelt out cannot shift an amount. */
void till_screen_print(const struct till_screen *screen, const struct display *display, FILE *out)
{
	fputs(TEXT_RESET TEXT_CLIP, out);
	for (unsigned int y = 0; y < MIN(display->rows, TILL_ROWS); y++) {
		wchar_t row[TILL_COLUMNS];

		narrow_row(wmemcpy(row, screen->cells[y], TILL_COLUMNS), display->columns);
		for (unsigned int x = 0; x < MIN(display->columns, TILL_COLUMNS); x++)
			fprintf(out, "\033[%u;%uH%lc", y + 1, x + 1, row[x] ?: L' ');
	}
	fputs(TEXT_WRAP, out);
	if (screen->cursor)
		fprintf(out, "\033[%u;%uH\033[?25h", screen->y + 1,
			MIN(screen->x + 1, TILL_COLUMNS));
}
