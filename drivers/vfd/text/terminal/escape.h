/* SPDX-License-Identifier: GPL-2.0 */
/* The language of the text nodes: controls, charlcd's escapes, and ANSI's. */
#ifndef VFD_ESCAPE_H
#define VFD_ESCAPE_H

#include "scan.h"
#include "screen.h"

#define VFD_ANSWERS_MAX		64

/**
 * struct vfd_charsets - the two sets of characters between which a VT100 shifts
 * @lines: whether each is the line-drawing set, rather than ASCII
 * @active: the index of the one in use
 */
struct vfd_charsets {
	bool lines[2];
	u8 active;
};

struct vfd_saved_cursor {
	unsigned int x;
	unsigned int y;
	bool reverse;
	bool origin;
	struct vfd_charsets charsets;
};

/**
 * struct vfd_session - the larger part of a parser's state, which its owner allocates zeroed
 * @alternate: the alternate screen is in use
 * @font: then, the font of the main screen
 * @main: and its characters
 * @hid_cursor: the cursor has been switched off. The owner may clear this.
 * @answers_len: of @answers. The owner clears it when it has passed them on.
 * @answers: to the program's queries. Those that do not fit are dropped.
 */
struct vfd_session {
	bool alternate;
	const struct vfd_font *font;
	u32 main[VFD_MAX_CELLS];
	bool hid_cursor;
	unsigned int answers_len;
	char answers[VFD_ANSWERS_MAX];
};

/**
 * struct vfd_parser - one stream of characters. Starts zeroed but for the scanner's dialect.
 * @scanner: the unfinished escape
 * @after_return: the last character was a carriage return
 * @return_x: where the cursor was before it
 * @last_char: the character that ESC [ b repeats, or 0
 * @charsets: whether letters stand for lines
 * @saved: by ESC 7
 * @session: without one there is no alternate screen, and no query is answered
 */
struct vfd_parser {
	struct vfd_scanner scanner;
	bool after_return;
	unsigned int return_x;
	u32 last_char;
	struct vfd_charsets charsets;
	struct vfd_saved_cursor saved;
	struct vfd_session *session;
};

static inline bool vfd_parser_is_tty(const struct vfd_parser *parser)
{
	return parser->scanner.dialect == VFD_DIALECT_TTY;
}

static inline bool vfd_parser_is_lcd(const struct vfd_parser *parser)
{
	return parser->scanner.dialect == VFD_DIALECT_LCD;
}

/* escape.c */
void vfd_parse(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch);
void vfd_print(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch);

/* escape-ansi.c */
void vfd_ansi_escape(struct vfd_parser *parser, struct vfd_screen *screen, u32 final);
void vfd_short_escape(struct vfd_parser *parser, struct vfd_screen *screen, u32 final);

/* escape-lcd.c */
void vfd_lcd_control(struct vfd_parser *parser, struct vfd_screen *screen, u32 ch);
void vfd_lcd_escape(const struct vfd_parser *parser, struct vfd_screen *screen);
void vfd_lcd_initialise(struct vfd_screen *screen);

/* Where the cursor counts as being. On the tty, one that waits to wrap is on the last column. */
static inline unsigned int vfd_parser_column(const struct vfd_parser *parser,
					     const struct vfd_screen *screen)
{
	if (vfd_parser_is_tty(parser) && screen->x >= screen->columns)
		return screen->columns - 1;
	return screen->x;
}

#endif
