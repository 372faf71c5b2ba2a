// SPDX-License-Identifier: GPL-2.0
/* The controls and escapes of the kernel's charlcd. */

#include <linux/kernel.h>

#include "escape.h"

/* What /dev/lcd shows for a control. As on an HD44780, the glyphs have two codes each. */
static u32 control_char(u32 ch)
{
	if (ch < 2 * VFD_USER_GLYPHS)
		return VFD_CHAR_GLYPH + ch % VFD_USER_GLYPHS;
	return VFD_CHAR_ROM + ch;
}

void vfd_lcd_control(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch)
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
	case '\f':
		vfd_screen_clear(screen);
		break;
	case '\r':
		if (!parser->after_return)
			parser->return_x = screen->x;
		screen->x = 0;
		break;
	default:
		vfd_print(parser, screen, control_char(ch));
	}
}

void vfd_lcd_initialise(struct vfd_screen *screen)
{
	vfd_screen_reset(screen);
	screen->cursor_style = VFD_CURSOR_LINE | VFD_CURSOR_BLINK;
}

static void go_to(const struct vfd_parser *parser, struct vfd_screen *screen)
{
	unsigned int x = screen->x, y = screen->y;
	const char *text = parser->scanner.args;

	while (*text != ';') {
		char axis = *text++;

		if ((axis != 'x' && axis != 'y') || !vfd_is_digit(*text))
			return;
		*(axis == 'x' ? &x : &y) = vfd_take_number(&text);
	}
	if (vfd_parser_is_lcd(parser)) {
		screen->x = x;
		screen->y = y % screen->rows;
	} else {
		vfd_screen_move(screen, x, y);
	}
}

/* Acts on what has followed ESC [ L. */
void vfd_lcd_escape(const struct vfd_parser *parser, struct vfd_screen *screen)
{
	char kind = parser->scanner.args[0];

	switch (kind) {
	case 'D':
	case 'd':
		screen->off = kind == 'd';
		break;
	case 'C':
	case 'c':
		vfd_screen_style(screen, VFD_CURSOR_LINE, kind == 'C');
		break;
	case 'B':
	case 'b':
		vfd_screen_style(screen, VFD_CURSOR_BLINK, kind == 'B');
		break;
	case 'l':
		screen->x -= screen->x > 0;
		break;
	case 'r':
		screen->x += screen->x < screen->columns;
		break;
	case 'L':
	case 'R':
		vfd_screen_shift(screen, kind == 'L');
		break;
	case 'k':
		vfd_screen_erase_row(screen, screen->x, screen->columns);
		break;
	case 'I':
		vfd_lcd_initialise(screen);
		break;
	case 'G':
		vfd_screen_define(screen, &parser->scanner.args[1]);
		break;
	case 'x':
	case 'y':
		go_to(parser, screen);
		break;
	}
}
