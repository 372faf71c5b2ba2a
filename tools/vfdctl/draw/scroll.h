/* SPDX-License-Identifier: GPL-2.0 */
/* Text that goes round, on any module. */
#ifndef VFDCTL_SCROLL_H
#define VFDCTL_SCROLL_H

#include "draw/graphics.h"

enum speed { SPEED_FAST, SPEED_MEDIUM, SPEED_SLOW };

/**
 * struct scroll - how text moves
 * @speed: how fast
 * @passes: after how many the glass is cleared, or 0 for never
 * @gap: the blank characters between passes, or 0 for a few
 * @foreground: whether the command stays until the text ends
 */
struct scroll {
	enum speed speed;
	unsigned int passes, gap;
	bool foreground;
};

enum speed parse_speed(const char *text);
void scroll_text(struct layer *layer, struct lettering *lettering, const struct scroll *scroll);

#endif
