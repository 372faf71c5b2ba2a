/* SPDX-License-Identifier: GPL-2.0 */
/* A Matrix Orbital character display, as far as LCDproc and lcd4linux use one. */
#ifndef VFDCTL_ORBITAL_H
#define VFDCTL_ORBITAL_H

#include <stdio.h>

#include "display/display.h"
#include "draw/glyphs.h"

#define ORBITAL_COLUMNS		128
#define ORBITAL_ROWS		16
#define ORBITAL_GLYPHS		8
#define ORBITAL_BRIGHTEST	255

/**
 * struct orbital - the display's state
 * @cells: the codes that have been written
 * @glyphs: the pictures of codes 0 to 7
 * @x: the cursor's column, which may be beyond the edge
 * @y: the cursor's row, which may be beyond the edge
 * @cursor: whether it is visible
 * @brightness: up to ORBITAL_BRIGHTEST, or -1 until one is asked for
 * @off: whether the light is off, whatever the brightness
 * @command: a command that has not arrived whole
 * @length: of that so far
 */
struct orbital {
	u8 cells[ORBITAL_ROWS][ORBITAL_COLUMNS];
	struct glyph glyphs[ORBITAL_GLYPHS];
	unsigned int x, y;
	bool cursor;
	int brightness;
	bool off;
	u8 command[3 + GLYPH_ROWS];
	unsigned int length;
};

void orbital_init(struct orbital *orbital);
void orbital_take(struct orbital *orbital, u8 byte);
/* Prints what makes the text node of @display show the same. */
void orbital_print(const struct orbital *orbital, const struct display *display, FILE *out);

#endif
