/* SPDX-License-Identifier: GPL-2.0 */
/* The language of the text nodes: controls, charlcd's escapes, and ANSI's. */
#ifndef VFD_ESCAPE_H
#define VFD_ESCAPE_H

#include "screen.h"

#define VFD_ESCAPE_MAX		64

enum vfd_parser_state {
	VFD_IN_TEXT,
	VFD_IN_ESCAPE,
	VFD_IN_ANSI,
	VFD_IN_LCD,
	VFD_IN_STRING,
};

/**
 * struct vfd_parser - one stream of characters. Starts zeroed but for @lcd.
 * @lcd: behave as charlcd does, and not as a terminal
 * @after_return: the last character was a carriage return
 * @return_x: where the cursor was before it
 * @saved_x: a saved cursor
 * @saved_y: likewise
 * @state: which part of an escape comes next
 * @len: of the escape so far
 * @args: its arguments, as a string
 */
struct vfd_parser {
	bool lcd;
	bool after_return;
	unsigned int return_x;
	unsigned int saved_x;
	unsigned int saved_y;
	enum vfd_parser_state state;
	unsigned int len;
	char args[VFD_ESCAPE_MAX + 1];
};

void vfd_parse(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch);
void vfd_lcd_initialise(struct vfd_screen *screen);

#endif
