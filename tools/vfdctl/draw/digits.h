/* SPDX-License-Identifier: GPL-2.0 */
/* The time in digits that are two rows high. */
#ifndef VFDCTL_DIGITS_H
#define VFDCTL_DIGITS_H

#include "draw/canvas.h"

/* Four digits of three cells, and a gap or the colon between them. */
#define DIGITS_COLUMNS	15

/* Whether the module has the glyphs for them. */
bool digits_suit(const struct canvas *canvas);
/* Draws a @time such as " 3:04" in cells. */
void digits_draw(struct canvas *canvas, const char *time, unsigned int x, unsigned int y);

#endif
