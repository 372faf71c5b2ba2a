/* SPDX-License-Identifier: GPL-2.0 */
/* The screen of a pole display, as a till's program sees it. */
#ifndef VFDCTL_TILL_SCREEN_H
#define VFDCTL_TILL_SCREEN_H

#include <stdio.h>
#include <wchar.h>

#include "cli/types.h"
#include "display/display.h"

#define TILL_COLUMNS	20
#define TILL_ROWS	2

enum till_mode { TILL_OVERWRITE, TILL_SCROLL_UP, TILL_SCROLL_LEFT };

/**
 * struct till_screen - it starts zeroed
 * @cells: each in the page that was selected when it was written, or 0 for a blank
 * @x: the cursor's column. After a full row it is TILL_COLUMNS, until the next character.
 * @y: the cursor's row
 * @mode: what happens at the end of a row, and of the screen
 * @page: the number of the code page
 * @cursor: whether it is visible
 */
struct till_screen {
	wchar_t cells[TILL_ROWS][TILL_COLUMNS];
	unsigned int x, y;
	enum till_mode mode;
	unsigned int page;
	bool cursor;
};

void till_screen_put(struct till_screen *screen, u8 code);
void till_screen_move(struct till_screen *screen, unsigned int x, unsigned int y);
void till_screen_step(struct till_screen *screen, int cells);
void till_screen_return(struct till_screen *screen);
void till_screen_line_feed(struct till_screen *screen);
void till_screen_clear_row(struct till_screen *screen, unsigned int y);
void till_screen_print(const struct till_screen *screen, const struct display *display, FILE *out);

#endif
