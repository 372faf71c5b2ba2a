/* SPDX-License-Identifier: GPL-2.0 */
/* One line of text in the driver's own font. */
#ifndef VFDCTL_LETTERS_H
#define VFDCTL_LETTERS_H

#include "draw/picture.h"

#define SMALL_LETTERS	8
#define LARGEST_LETTERS	32

/* Whether the font has each character of @text, or one that is easily read as it. */
bool letters_suffice(const char *text);
/* @height is 8, 16, 24 or 32. Letters are as wide as they need, and digits are all alike. */
struct picture letters_draw(const char *text, unsigned int height);

#endif
