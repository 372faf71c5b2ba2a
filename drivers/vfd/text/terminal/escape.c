// SPDX-License-Identifier: GPL-2.0
/* Applies characters and controls to a screen. Documentation/text.md lists them. */

#include <linux/kernel.h>

#include "../font/unicode.h"
#include "escape.h"
#include "width.h"

#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f

/* The VT100's line-drawing set, with the arrows and the block that the Linux console adds. */
static u32 line_drawing(u32 ch)
{
	static const wchar_t from_plus[] = L"→←↑↓/█";
	static const wchar_t from_underscore[] = L" ◆▒␉␌␍␊°±␤␋┘┐┌└┼";
	static const wchar_t from_o[] = L"⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

	if (ch >= '+' && ch <= '0')
		return from_plus[ch - '+'];
	if (ch >= '_' && ch < 'o')
		return from_underscore[ch - '_'];
	if (ch >= 'o' && ch <= '~')
		return from_o[ch - 'o'];
	return ch;
}

/* A program on a tty counts cells as Unicode does, whatever the font can show. */
static void tty_print(struct vfd_screen *screen, u32 ch)
{
	/* Without wrapping, each further character replaces the last one of the row. */
	if (screen->no_wrap)
		screen->x = min(screen->x, screen->columns - 1);
	vfd_screen_put_sized(screen, ch, vfd_is_double_width(ch), screen->no_wrap);
}

/* Writes a character, which is no control, in the way of the parser's dialect. */
void vfd_print(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	if (!vfd_is_zero_width(ch))
		parser->last_char = ch;
	if (vfd_parser_is_tty(parser))
		tty_print(screen, ch);
	else
		vfd_screen_put(screen, ch, screen->no_wrap || vfd_parser_is_lcd(parser));
}

static void tty_control(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	unsigned int x = vfd_parser_column(parser, screen);

	switch (ch) {
	case '\b':
		screen->x = x ? x - 1 : 0;
		break;
	case '\t':
		if (screen->x < screen->columns)
			screen->x = min(vfd_screen_next_tab(screen), screen->columns - 1);
		break;
	case '\n':
	case '\v':
	case '\f':
		screen->x = x;
		vfd_screen_line_feed(screen);
		break;
	case '\r':
		screen->x = 0;
		break;
	case SHIFT_OUT:
	case SHIFT_IN:
		parser->charsets.active = ch == SHIFT_OUT;
		break;
	}
}

static void node_control(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	switch (ch) {
	case '\b':
		screen->x -= screen->x > 0;
		break;
	case '\t':
		screen->x = vfd_screen_next_tab(screen);
		break;
	case '\n':
		vfd_screen_new_line(screen);
		break;
	case '\f':
		vfd_screen_clear(screen);
		break;
	case '\r':
		screen->x = 0;
		break;
	case SHIFT_OUT:
	case SHIFT_IN:
		parser->charsets.active = ch == SHIFT_OUT;
		break;
	default:
		if (ch < VFD_USER_GLYPHS && screen->defined & BIT(ch))
			vfd_print(parser, screen, VFD_CHAR_GLYPH + ch);
	}
}

static void apply_control(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	switch (parser->scanner.dialect) {
	case VFD_DIALECT_NODE:
		node_control(parser, screen, ch);
		break;
	case VFD_DIALECT_LCD:
		vfd_lcd_control(parser, screen, ch);
		break;
	case VFD_DIALECT_TTY:
		tty_control(parser, screen, ch);
		break;
	}
}

void vfd_parse(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
{
	bool lines = parser->charsets.lines[parser->charsets.active];

	/* /dev/vfdN may have left the cursor below the screen. */
	if (vfd_parser_is_lcd(parser))
		screen->y %= screen->rows;

	switch (vfd_scan(&parser->scanner, ch)) {
	case VFD_TOKEN_NONE:
		break;
	case VFD_TOKEN_TEXT:
		vfd_print(parser, screen, lines ? line_drawing(ch) : ch);
		break;
	case VFD_TOKEN_CONTROL:
		apply_control(parser, screen, ch);
		break;
	case VFD_TOKEN_SHORT:
		vfd_short_escape(parser, screen, ch);
		break;
	case VFD_TOKEN_ANSI:
		vfd_ansi_escape(parser, screen, ch);
		break;
	case VFD_TOKEN_LCD:
		vfd_lcd_escape(parser, screen);
		break;
	}
	parser->after_return = ch == '\r';
}
