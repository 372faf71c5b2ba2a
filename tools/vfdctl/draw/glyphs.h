/* SPDX-License-Identifier: GPL-2.0 */
/* Fitting a program's eight user glyphs of eight rows to what a module has. */
#ifndef VFDCTL_GLYPHS_H
#define VFDCTL_GLYPHS_H

#include <stdio.h>
#include <wchar.h>

#include "cli/types.h"
#include "display/display.h"

#define GLYPH_ROWS	8
#define GLYPH_COLUMNS	5
#define GLYPH_FULL_ROW	0x1f

/* Rows from the top, with bit 4 on the left. */
struct glyph {
	u8 rows[GLYPH_ROWS];
};

/**
 * struct glyph_use - a glyph on a screen
 * @glyph: its dots
 * @cells: how many cells show it
 * @character: set to what is to be written in them
 */
struct glyph_use {
	struct glyph glyph;
	unsigned int cells;
	wint_t character;
};

/* Prints the escapes that define the glyphs, and sets each use's character. */
void glyphs_define(struct glyph_use *uses, unsigned int count, const struct display *display,
		   FILE *out);

#endif
