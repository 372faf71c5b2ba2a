/* SPDX-License-Identifier: GPL-2.0 */
/* Text that goes round, on any module. */
#ifndef VFDCTL_SCROLL_H
#define VFDCTL_SCROLL_H

#include <stdio.h>

#include "draw/graphics.h"

enum speed { SPEED_FAST, SPEED_MEDIUM, SPEED_SLOW };

/**
 * struct scroll - how text moves
 * @speed: how fast
 * @passes: after how many the text ends, or 0 for never
 * @gap: the blank characters between passes, or 0 for a few
 * @short_lines: whether the lines that would fit move too
 * @foreground: whether the command stays until the text ends
 */
struct scroll {
	enum speed speed;
	unsigned int passes, gap;
	bool short_lines, foreground;
};

enum speed parse_speed(const char *text);
/* Prints @columns cells of a line that goes round in @period cells, and has moved by @distance. */
void scroll_print_line(FILE *out, const char *line, unsigned int columns, unsigned int period,
		       unsigned int distance);
void scroll_text(struct layer *layer, struct lettering *lettering, const struct scroll *scroll);

#endif
