// SPDX-License-Identifier: GPL-2.0
/*
 * The escapes of ECMA-48, with those that DEC and xterm have added and that terminfo uses. The
 * names in capitals are theirs. Where terminals differ, this follows xterm.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "escape.h"

/* ESC [ n h sets one of these modes, and ESC [ n l resets it. */
#define MODE_INSERT		4

/* These have a question mark before the number. */
#define MODE_ORIGIN		6
#define MODE_WRAP		7
#define MODE_CURSOR		25
#define MODE_OLD_ALTERNATE	47
#define MODE_ALTERNATE		1047
#define MODE_SAVE		1048
#define MODE_SAVE_ALTERNATE	1049

#define COLOUR_BY_RGB		2
#define COLOUR_CUBE_BLACK	16

/* A VT102, as the Linux console also answers */
#define IDENTITY		"\e[?6c"

/* The next of the numbers that semicolons divide, which is 0 if it is left out. */
static unsigned int take_argument(const char **text)
{
	unsigned int n = vfd_take_number(text);

	while (**text && *(*text)++ != ';')
		;
	return n;
}

/* Moves within the row, which may be one that has not scrolled into view yet. */
static void move_across(struct vfd_screen *screen, int x)
{
	screen->x = clamp_t(int, x, 0, screen->columns - 1);
}

/* Moves by @down rows, but not out of the scrolling region. */
static void move_down(struct vfd_screen *screen, int x, int down)
{
	int y = screen->y + down;

	if (screen->y >= screen->top)
		y = max_t(int, y, screen->top);
	if (screen->y < screen->bottom)
		y = min_t(int, y, screen->bottom - 1);
	vfd_screen_move(screen, x, y);
}

/* In origin mode, rows count from the top of the scrolling region. */
static void move_to(struct vfd_screen *screen, int x, unsigned int y)
{
	if (screen->origin)
		y = min(screen->top + y, screen->bottom - 1);
	vfd_screen_move(screen, x, y);
}

static void save_cursor(struct vfd_parser *parser, const struct vfd_screen *screen)
{
	parser->saved = (struct vfd_saved_cursor){
		.x = screen->x,
		.y = screen->y,
		.reverse = screen->reverse,
		.origin = screen->origin,
		.charsets = parser->charsets,
	};
}

static void restore_cursor(struct vfd_parser *parser, struct vfd_screen *screen)
{
	vfd_screen_move(screen, parser->saved.x, parser->saved.y);
	screen->origin = parser->saved.origin;
	parser->charsets = parser->saved.charsets;
	if (vfd_parser_is_tty(parser))
		screen->reverse = parser->saved.reverse;
}

/* The alternate screen always starts blank. The main one does not outlast a change of font. */
static void use_alternate(struct vfd_session *session, struct vfd_screen *screen, bool alternate)
{
	if (!session || (!alternate && !session->alternate))
		return;

	vfd_screen_end_messages(screen, 0, screen->rows);
	if (!session->alternate) {
		session->font = screen->font;
		memcpy(session->main, screen->chars, sizeof(session->main));
	}
	vfd_screen_erase(screen, 0, VFD_MAX_CELLS);
	if (!alternate && session->font == screen->font)
		memcpy(screen->chars, session->main, sizeof(session->main));
	session->alternate = alternate;
}

static void set_private_mode(struct vfd_parser *parser, struct vfd_screen *screen,
			     unsigned int mode, bool on)
{
	switch (mode) {
	case MODE_ORIGIN:
		screen->origin = on;
		move_to(screen, 0, 0);
		break;
	case MODE_WRAP:
		if (screen->no_wrap)
			screen->x = vfd_parser_column(parser, screen);
		screen->no_wrap = !on;
		break;
	case MODE_CURSOR:
		screen->cursor_style = on ? VFD_CURSOR_LINE : 0;
		if (!on && parser->session)
			parser->session->hid_cursor = true;
		break;
	case MODE_OLD_ALTERNATE:
	case MODE_ALTERNATE:
		use_alternate(parser->session, screen, on);
		break;
	case MODE_SAVE_ALTERNATE:
		use_alternate(parser->session, screen, on);
		fallthrough;
	case MODE_SAVE:
		if (on)
			save_cursor(parser, screen);
		else
			restore_cursor(parser, screen);
		break;
	}
}

static void set_modes(struct vfd_parser *parser, struct vfd_screen *screen, bool on)
{
	const char *text = parser->scanner.args;
	bool private = *text == '?';

	for (text += private; *text;) {
		unsigned int mode = take_argument(&text);

		if (private)
			set_private_mode(parser, screen, mode, on);
		else if (mode == MODE_INSERT)
			screen->insert = on;
	}
}

/* Takes the numbers of a colour that follow 38, 48 or 58. Returns whether that colour is black. */
static bool take_colour(const char **text)
{
	unsigned int index, light = 0;

	if (take_argument(text) == COLOUR_BY_RGB) {
		for (unsigned int i = 0; i < 3; i++)
			light |= take_argument(text);
		return !light;
	}
	index = take_argument(text);
	return index == 0 || index == COLOUR_CUBE_BLACK;
}

/* Only programs on the tty draw by background colour, and only a graphic module can show that. */
static void set_rendition(const struct vfd_parser *parser, struct vfd_screen *screen,
			  const char *text)
{
	bool coloured = screen->coloured;

	do {
		const char *start = text;
		unsigned int n = take_argument(&text);
		bool black = n == 0 || n == 40 || n == 49;

		if (n == 0 || n == 7 || n == 27)
			screen->reverse = n == 7;

		/* Colons would have joined the colour's numbers to this one. */
		if ((n == 38 || n == 48 || n == 58) && text - start == 3)
			black = take_colour(&text);
		if (n == 0 || (n >= 40 && n <= 49) || (n >= 100 && n <= 107))
			coloured = !black;
	} while (*text);
	screen->coloured = coloured && screen->font && vfd_parser_is_tty(parser);
}

/* @first and @last count from 1. A region has at least two rows. */
static void set_region(struct vfd_screen *screen, unsigned int first, unsigned int last)
{
	if (!last || last > screen->rows)
		last = screen->rows;
	if (first >= last)
		return;
	screen->top = first - 1;
	screen->bottom = last;
	move_to(screen, 0, 0);
}

static void soft_reset(struct vfd_parser *parser, struct vfd_screen *screen)
{
	vfd_screen_reset_modes(screen);
	parser->charsets = (struct vfd_charsets){};
	parser->saved = (struct vfd_saved_cursor){};
}

static void answer_query(struct vfd_session *session, const char *text)
{
	size_t len = strlen(text);

	if (!session || session->answers_len + len > VFD_ANSWERS_MAX)
		return;
	memcpy(&session->answers[session->answers_len], text, len);
	session->answers_len += len;
}

static void report_status(const struct vfd_parser *parser, const struct vfd_screen *screen,
			  unsigned int what)
{
	unsigned int y = min(screen->y, screen->rows - 1);
	char text[sizeof("\e[4294967295;4294967295R")];

	if (what == 5) {
		answer_query(parser->session, "\e[0n");
	} else if (what == 6) {
		if (screen->origin)
			y -= min(y, screen->top);
		snprintf(text, sizeof(text), "\e[%u;%uR", y + 1,
			 vfd_parser_column(parser, screen) + 1);
		answer_query(parser->session, text);
	}
}

static void erase_display(const struct vfd_parser *parser, struct vfd_screen *screen,
			  unsigned int how)
{
	unsigned int row = screen->y * screen->columns, x = vfd_parser_column(parser, screen);

	if (how == 0)
		vfd_screen_erase(screen, row + min(x, screen->columns), VFD_MAX_CELLS);
	else if (how == 1)
		vfd_screen_erase(screen, 0, row + min(x + 1, screen->columns));
	else if (how == 2 && vfd_parser_is_tty(parser))
		vfd_screen_erase(screen, 0, VFD_MAX_CELLS);
	else if (how == 2)
		vfd_screen_clear(screen);
}

/* A negative @count deletes rows. */
static void insert_rows(struct vfd_screen *screen, int count)
{
	if (screen->y < screen->top || screen->y >= screen->bottom)
		return;
	vfd_screen_scroll(screen, screen->y, -count);
	screen->x = 0;
}

static void repeat_char(struct vfd_parser *parser, struct vfd_screen *screen, unsigned int count)
{
	if (!parser->last_char)
		return;
	for (count = min_t(unsigned int, count, VFD_MAX_CELLS); count; count--)
		vfd_print(parser, screen, parser->last_char);
}

/* @n is the first argument, or 1 for none. Returns whether @final is one that moves the cursor. */
static bool move_cursor(struct vfd_parser *parser, struct vfd_screen *screen, u32 final, int n,
			int second)
{
	int x = vfd_parser_column(parser, screen);

	switch (final) {
	case 'A':	/* CUU */
		move_down(screen, x, -n);
		break;
	case 'B':	/* CUD */
	case 'e':	/* VPR */
		move_down(screen, x, n);
		break;
	case 'C':	/* CUF */
	case 'a':	/* HPR */
		move_across(screen, x + n);
		break;
	case 'D':	/* CUB */
		move_across(screen, x - n);
		break;
	case 'E':	/* CNL */
		move_down(screen, 0, n);
		break;
	case 'F':	/* CPL */
		move_down(screen, 0, -n);
		break;
	case 'G':	/* CHA */
	case '`':	/* HPA */
		move_across(screen, n - 1);
		break;
	case 'H':	/* CUP */
	case 'f':	/* HVP */
		move_to(screen, second - 1, n - 1);
		break;
	case 'd':	/* VPA */
		move_to(screen, x, n - 1);
		break;
	case 'I':	/* CHT */
		for (n = min(n, VFD_MAX_COLUMNS); n; n--)
			move_across(screen, vfd_screen_next_tab(screen));
		break;
	case 'Z':	/* CBT */
		for (screen->x = x; n && screen->x; n--)
			screen->x = vfd_screen_previous_tab(screen);
		break;
	default:
		return false;
	}
	return true;
}

/* @how is the first argument, and @n the same but 1 for none. Returns whether @final edits. */
static bool edit_screen(struct vfd_parser *parser, struct vfd_screen *screen, u32 final, int how,
			int n)
{
	unsigned int x = vfd_parser_column(parser, screen);

	switch (final) {
	case '@':	/* ICH */
		vfd_screen_slide(screen, x, n);
		break;
	case 'P':	/* DCH */
		vfd_screen_slide(screen, x, -n);
		break;
	case 'X':	/* ECH */
		vfd_screen_erase_row(screen, x, x + n);
		break;
	case 'J':	/* ED */
		erase_display(parser, screen, how);
		break;
	case 'K':	/* EL */
		vfd_screen_erase_row(screen, how ? 0 : x, how == 1 ? x + 1 : screen->columns);
		break;
	case 'L':	/* IL */
		insert_rows(screen, n);
		break;
	case 'M':	/* DL */
		insert_rows(screen, -n);
		break;
	case 'S':	/* SU */
		vfd_screen_scroll(screen, screen->top, n);
		break;
	case 'T':	/* SD */
		vfd_screen_scroll(screen, screen->top, -n);
		break;
	case 'b':	/* REP */
		repeat_char(parser, screen, n);
		break;
	default:
		return false;
	}
	return true;
}

static bool only_numbers(const char *text)
{
	return !text[strspn(text, "0123456789:;")];
}

/* Acts on ESC [, the scanner's arguments, and @final. */
void vfd_ansi_escape(struct vfd_parser *parser, struct vfd_screen *screen, u32 final)
{
	const char *args = parser->scanner.args, *rest = args;
	unsigned int first = take_argument(&rest), second = take_argument(&rest);
	unsigned int n = max(first, 1U);

	if ((final == 'h' || final == 'l') && (*args == '?' || only_numbers(args)))
		set_modes(parser, screen, final == 'h');
	if (final == 'p' && !strcmp(args, "!"))		/* DECSTR */
		soft_reset(parser, screen);
	if (!only_numbers(args) || move_cursor(parser, screen, final, n, second) ||
	    edit_screen(parser, screen, final, first, n))
		return;

	switch (final) {
	case 'c':	/* DA */
		if (!first)
			answer_query(parser->session, IDENTITY);
		break;
	case 'g':	/* TBC */
		if (first == 0)
			vfd_screen_set_tab(screen, vfd_parser_column(parser, screen), false);
		else if (first == 3)
			memset(screen->tabs, 0, sizeof(screen->tabs));
		break;
	case 'm':	/* SGR */
		set_rendition(parser, screen, args);
		break;
	case 'n':	/* DSR */
		report_status(parser, screen, first);
		break;
	case 'r':	/* DECSTBM */
		set_region(screen, n, second);
		break;
	case 's':
		save_cursor(parser, screen);
		break;
	case 'u':
		restore_cursor(parser, screen);
		break;
	}
}

/* Acts on ESC, the scanner's arguments, and @final. */
void vfd_short_escape(struct vfd_parser *parser, struct vfd_screen *screen, u32 final)
{
	const char *args = parser->scanner.args;
	unsigned int x = vfd_parser_column(parser, screen);

	if (!strcmp(args, "(") || !strcmp(args, ")"))	/* SCS */
		parser->charsets.lines[*args == ')'] = final == '0';
	if (*args)
		return;

	switch (final) {
	case '7':	/* DECSC */
		save_cursor(parser, screen);
		break;
	case '8':	/* DECRC */
		restore_cursor(parser, screen);
		break;
	case 'D':	/* IND */
		move_across(screen, x);
		vfd_screen_line_feed(screen);
		break;
	case 'E':	/* NEL */
		screen->x = 0;
		vfd_screen_line_feed(screen);
		break;
	case 'H':	/* HTS */
		vfd_screen_set_tab(screen, x, true);
		break;
	case 'M':	/* RI */
		if (screen->y == screen->top)
			vfd_screen_scroll(screen, screen->top, -1);
		move_down(screen, x, -1);
		break;
	case 'Z':	/* DECID */
		answer_query(parser->session, IDENTITY);
		break;
	case 'c':	/* RIS */
		use_alternate(parser->session, screen, false);
		vfd_screen_reset(screen);
		parser->charsets = (struct vfd_charsets){};
		if (vfd_parser_is_tty(parser))
			parser->saved = (struct vfd_saved_cursor){};
		break;
	}
}
