// SPDX-License-Identifier: GPL-2.0
/* Applies characters, controls and escapes to a screen. Documentation/text.md lists them. */

#include <linux/kernel.h>

#include "escape.h"
#include "unicode.h"

#define BEL		0x07
#define CAN		0x18
#define SUB		0x1a
#define ESC		0x1b
#define DEL		0x7f

#define TAB_STOP	8
#define MAX_NUMBER	9999U

/* After this many characters an escape is dropped, so that later text appears. */
#define MAX_LCD_ARGS	22
#define MAX_STRING	256

static bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static unsigned int take_number(const char **text)
{
	unsigned int n = 0;

	for (; is_digit(**text); ++*text)
		n = min(10 * n + **text - '0', MAX_NUMBER);
	return n;
}

/* The next of the numbers that semicolons divide, which is 0 if it is left out. */
static unsigned int take_argument(const char **text)
{
	unsigned int n = take_number(text);

	while (**text && *(*text)++ != ';')
		;
	return n;
}

static void move_to(struct vfd_screen *screen, int x, int y)
{
	screen->x = clamp_t(int, x, 0, screen->columns - 1);
	screen->y = clamp_t(int, y, 0, screen->rows - 1);
}

/* Moves within the row, which may be one that has not scrolled into view yet. */
static void move_across(struct vfd_screen *screen, int x)
{
	screen->x = clamp_t(int, x, 0, screen->columns - 1);
}

void vfd_lcd_initialise(struct vfd_screen *screen)
{
	vfd_screen_reset(screen);
	screen->cursor_style = VFD_CURSOR_LINE | VFD_CURSOR_BLINK;
}

static void lcd_goto(const struct vfd_parser *parser, struct vfd_screen *screen)
{
	unsigned int x = screen->x, y = screen->y;
	const char *text = parser->args;

	while (*text != ';') {
		char axis = *text++;

		if ((axis != 'x' && axis != 'y') || !is_digit(*text))
			return;
		*(axis == 'x' ? &x : &y) = take_number(&text);
	}
	if (parser->lcd) {
		screen->x = x;
		screen->y = y % screen->rows;
	} else {
		move_to(screen, x, y);
	}
}

/* Acts on ESC [ L and @ch, its last character so far. Returns whether that is all of it. */
static bool lcd_escape(const struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	switch (parser->args[0]) {
	case 'D':
	case 'd':
		screen->off = ch == 'd';
		break;
	case 'C':
	case 'c':
		vfd_screen_style(screen, VFD_CURSOR_LINE, ch == 'C');
		break;
	case 'B':
	case 'b':
		vfd_screen_style(screen, VFD_CURSOR_BLINK, ch == 'B');
		break;
	case 'l':
		screen->x -= screen->x > 0;
		break;
	case 'r':
		screen->x += screen->x < screen->columns;
		break;
	case 'L':
	case 'R':
		vfd_screen_shift(screen, ch == 'L');
		break;
	case 'k':
		vfd_screen_erase_row(screen, screen->x, screen->columns);
		break;
	case 'I':
		vfd_lcd_initialise(screen);
		break;
	case 'G':
		if (ch == ';')
			vfd_screen_define(screen, &parser->args[1]);
		return ch == ';';
	case 'x':
	case 'y':
		if (ch == ';')
			lcd_goto(parser, screen);
		return ch == ';';
	}
	return true;
}

static void set_rendition(struct vfd_screen *screen, const char *text)
{
	do {
		const char *start = text;
		unsigned int n = take_argument(&text);

		if (n == 0 || n == 7 || n == 27)
			screen->reverse = n == 7;

		/* The numbers of a colour, unless colons have joined them to this one */
		if ((n == 38 || n == 48 || n == 58) && text - start == 3)
			for (n = take_argument(&text) == 2 ? 3 : 1; n; n--)
				take_argument(&text);
	} while (*text);
}

static void erase_display(struct vfd_screen *screen, unsigned int how)
{
	unsigned int row = screen->y * screen->columns;

	if (how == 0)
		vfd_screen_erase(screen, row + min(screen->x, screen->columns), VFD_MAX_CELLS);
	else if (how == 1)
		vfd_screen_erase(screen, 0, row + min(screen->x + 1, screen->columns));
	else if (how == 2)
		vfd_screen_clear(screen);
}

static void save_cursor(struct vfd_parser *parser, struct vfd_screen *screen, bool save)
{
	if (save) {
		parser->saved_x = screen->x;
		parser->saved_y = screen->y;
	} else {
		move_to(screen, parser->saved_x, parser->saved_y);
	}
}

static void ansi_escape(struct vfd_parser *parser, struct vfd_screen *screen, u32 final)
{
	const char *text = parser->args;
	int x = screen->x, y = screen->y, first, n;

	if (*text == '?' && (final == 'h' || final == 'l')) {
		for (text++; *text;)
			if (take_argument(&text) == 25)
				screen->cursor_style = final == 'h' ? VFD_CURSOR_LINE : 0;
		return;
	}
	for (const char *c = text; *c; c++)
		if (*c < '0' || *c > ';')
			return;		/* a private function */

	first = take_argument(&text);
	n = first ?: 1;
	switch (final) {
	case 'A':
	case 'F':
		move_to(screen, final == 'A' ? x : 0, y - n);
		break;
	case 'B':
	case 'E':
		move_to(screen, final == 'B' ? x : 0, y + n);
		break;
	case 'C':
	case 'D':
		move_across(screen, final == 'C' ? x + n : x - n);
		break;
	case 'G':
		move_across(screen, n - 1);
		break;
	case 'd':
		move_to(screen, x, n - 1);
		break;
	case 'H':
	case 'f':
		move_to(screen, (int)take_argument(&text) - 1, n - 1);
		break;
	case 'J':
		erase_display(screen, first);
		break;
	case 'K':
		vfd_screen_erase_row(screen, first ? 0 : x, first == 1 ? x + 1 : screen->columns);
		break;
	case 'X':
		vfd_screen_erase_row(screen, x, x + n);
		break;
	case 'm':
		set_rendition(screen, parser->args);
		break;
	case 's':
	case 'u':
		save_cursor(parser, screen, final == 's');
		break;
	}
}

/* Takes the character after ESC, or after ESC and such as the bracket of ESC ( B. */
static enum vfd_parser_state short_escape(struct vfd_parser *parser, struct vfd_screen *screen,
					  u32 ch)
{
	if (ch < '0')
		return ++parser->len < VFD_ESCAPE_MAX ? VFD_IN_ESCAPE : VFD_IN_TEXT;
	if (parser->len)
		return VFD_IN_TEXT;

	switch (ch) {
	case '[':
		return VFD_IN_ANSI;
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
	case 'k':
		return VFD_IN_STRING;
	case '7':
	case '8':
		save_cursor(parser, screen, ch == '7');
		break;
	case 'c':
		vfd_screen_reset(screen);
		break;
	}
	return VFD_IN_TEXT;
}

/* Returns whether there is room for more. */
static bool add_argument(struct vfd_parser *parser, u32 ch, unsigned int limit)
{
	parser->args[parser->len++] = ch < DEL ? ch : '?';
	parser->args[parser->len] = '\0';
	return parser->len < limit;
}

static enum vfd_parser_state in_escape(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	bool room;

	switch (parser->state) {
	case VFD_IN_ESCAPE:
		return short_escape(parser, screen, ch);
	case VFD_IN_ANSI:
		if (ch == 'L' && !parser->len)
			return VFD_IN_LCD;
		if (ch < '@')
			return add_argument(parser, ch, VFD_ESCAPE_MAX) ? VFD_IN_ANSI : VFD_IN_TEXT;
		ansi_escape(parser, screen, ch);
		return VFD_IN_TEXT;
	case VFD_IN_LCD:
		room = add_argument(parser, ch, MAX_LCD_ARGS);
		return !lcd_escape(parser, screen, ch) && room ? VFD_IN_LCD : VFD_IN_TEXT;
	default:
		return ++parser->len < MAX_STRING ? VFD_IN_STRING : VFD_IN_TEXT;
	}
}

/* What /dev/lcd shows for a character. As on an HD44780, the glyphs have two codes each. */
static u32 lcd_char(u32 ch)
{
	if (ch < 2 * VFD_USER_GLYPHS)
		return VFD_CHAR_GLYPH + ch % VFD_USER_GLYPHS;
	return vfd_is_control(ch) ? VFD_CHAR_ROM + ch : ch;
}

static void lcd_control(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	switch (ch) {
	case '\b':
		screen->x -= screen->x > 0;
		vfd_screen_put(screen, ' ', true);
		screen->x--;
		break;
	case '\t':
		vfd_screen_put(screen, ' ', true);
		break;
	case '\n':
		vfd_screen_erase_row(screen, parser->after_return ? parser->return_x : screen->x,
				     screen->columns);
		screen->x = 0;
		screen->y = (screen->y + 1) % screen->rows;
		break;
	default:
		vfd_screen_put(screen, lcd_char(ch), true);
	}
}

static void terminal_control(struct vfd_screen *screen, u32 ch)
{
	switch (ch) {
	case '\b':
		screen->x -= screen->x > 0;
		break;
	case '\t':
		screen->x = min(roundup(screen->x + 1, TAB_STOP), screen->columns);
		break;
	case '\n':
		screen->x = 0;
		screen->y = min(screen->y + 1, 2 * screen->rows);
		break;
	default:
		if (ch < VFD_USER_GLYPHS && screen->defined & BIT(ch))
			vfd_screen_put(screen, VFD_CHAR_GLYPH + ch, false);
	}
}

static void control(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	if (ch == ESC) {
		parser->state = VFD_IN_ESCAPE;
		parser->len = 0;
		parser->args[0] = '\0';
	} else if (ch == '\f') {
		vfd_screen_clear(screen);
	} else if (ch == '\r') {
		if (!parser->after_return)
			parser->return_x = screen->x;
		screen->x = 0;
	} else if (parser->lcd) {
		lcd_control(parser, screen, ch);
	} else {
		terminal_control(screen, ch);
	}
}

void vfd_parse(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	/* The terminal may have left the cursor below the screen. */
	if (parser->lcd)
		screen->y %= screen->rows;

	if (!vfd_is_control(ch)) {
		if (parser->state == VFD_IN_TEXT)
			vfd_screen_put(screen, ch, parser->lcd);
		else
			parser->state = in_escape(parser, screen, ch);
	} else {
		/* Any control ends an escape. The bell, and these two, are meant to. */
		bool meant = parser->state != VFD_IN_TEXT && (ch == BEL || ch == CAN || ch == SUB);

		parser->state = VFD_IN_TEXT;
		if (!meant)
			control(parser, screen, ch);
	}
	parser->after_return = ch == '\r';
}
