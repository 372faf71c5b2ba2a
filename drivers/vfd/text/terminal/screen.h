/* SPDX-License-Identifier: GPL-2.0 */
/* A screen of text, and the operations from which the text nodes are made. */
#ifndef VFD_SCREEN_H
#define VFD_SCREEN_H

#include "../../planner/model.h"

#define VFD_MAX_COLUMNS		(VFD_MAX_WIDTH / 6)
#define VFD_MAX_ROWS		16

#define VFD_USER_GLYPHS		8
#define VFD_CHAR_GLYPH		0xe000	/* the user's glyphs, as characters */

/* A place on the screen holds a Unicode character and these flags. */
#define VFD_CHAR_MASK		GENMASK(20, 0)
#define VFD_CHAR_COLOURED	BIT(28)	/* it has a background other than black */
#define VFD_CHAR_WIDE		BIT(29)
#define VFD_CHAR_TAIL		BIT(30)	/* the second half of a wide one */
#define VFD_CHAR_REVERSE	BIT(31)

/**
 * struct vfd_screen - the wanted text
 * @spec: the module
 * @font: NULL on a character module
 * @columns: of @chars
 * @rows: of @chars
 * @x: the cursor. It may be past the last column, until a character needs the room.
 * @y: the cursor's row. It may be below the last one, until a character needs the room.
 * @top: the first row of the scrolling region
 * @bottom: the row after its last
 * @shift: how far the view is shifted left
 * @last: the place of the character that an accent would join, or -1
 * @off: the display is switched off
 * @reverse: new characters are in reverse video
 * @coloured: new characters have a background other than black
 * @no_wrap: a full row does not go on in the next
 * @insert: new characters push the rest of the row to the right
 * @origin: escapes count rows from @top
 * @messages: the rows that hold a message, as a mask. Any edit of such a row first blanks it.
 * @cursor_style: VFD_CURSOR_*
 * @defined: which of @glyphs the user has set, as a mask
 * @glyphs: rows of five dots, with bit 4 on the left
 * @tabs: whether each column is a tab stop
 * @chars: row by row
 */
struct vfd_screen {
	const struct vfd_spec *spec;
	const struct vfd_font *font;
	unsigned int columns;
	unsigned int rows;
	unsigned int x;
	unsigned int y;
	unsigned int top;
	unsigned int bottom;
	unsigned int shift;
	int last;
	bool off;
	bool reverse;
	bool coloured;
	bool no_wrap;
	bool insert;
	bool origin;
	u16 messages;
	u8 cursor_style;
	u8 defined;
	u8 glyphs[VFD_USER_GLYPHS][VFD_GLYPH_HEIGHT];
	bool tabs[VFD_MAX_COLUMNS];
	u32 chars[VFD_MAX_CELLS];
};

unsigned int vfd_font_columns(const struct vfd_spec *spec, const struct vfd_font *font);
void vfd_screen_layout(struct vfd_screen *screen, const struct vfd_spec *spec,
		       const struct vfd_font *font);
void vfd_screen_clear(struct vfd_screen *screen);
void vfd_screen_reset(struct vfd_screen *screen);
void vfd_screen_reset_modes(struct vfd_screen *screen);
void vfd_screen_end_messages(struct vfd_screen *screen, unsigned int top, unsigned int bottom);
void vfd_screen_erase(struct vfd_screen *screen, unsigned int from, unsigned int to);
void vfd_screen_erase_row(struct vfd_screen *screen, unsigned int from, unsigned int to);
void vfd_screen_scroll(struct vfd_screen *screen, unsigned int top, int up);
void vfd_screen_slide(struct vfd_screen *screen, unsigned int from, int right);
void vfd_screen_move(struct vfd_screen *screen, int x, int y);
void vfd_screen_line_feed(struct vfd_screen *screen);
void vfd_screen_new_line(struct vfd_screen *screen);
void vfd_screen_set_tab(struct vfd_screen *screen, unsigned int x, bool stop);
unsigned int vfd_screen_next_tab(const struct vfd_screen *screen);
unsigned int vfd_screen_previous_tab(const struct vfd_screen *screen);
bool vfd_screen_is_wide(const struct vfd_screen *screen, u32 ch);
const wchar_t *vfd_screen_spelling(const struct vfd_screen *screen, u32 before, u32 ch, bool wide);
bool vfd_screen_put(struct vfd_screen *screen, u32 ch, bool clip);
bool vfd_screen_put_sized(struct vfd_screen *screen, u32 ch, bool wide, bool clip);
void vfd_screen_shift(struct vfd_screen *screen, bool left);
void vfd_screen_style(struct vfd_screen *screen, u8 style, bool on);
void vfd_screen_define(struct vfd_screen *screen, const char *text);
bool vfd_screen_is_blank(const struct vfd_screen *screen, unsigned int top);
u32 vfd_screen_view(const struct vfd_screen *screen, unsigned int pos);
u32 vfd_screen_reversing_flags(const struct vfd_screen *screen);
int vfd_screen_cursor(const struct vfd_screen *screen);

#endif
