/* SPDX-License-Identifier: GPL-2.0 */
/* A user's words, and their place on a display's grid of characters. */
#ifndef VFDCTL_PLAIN_H
#define VFDCTL_PLAIN_H

#include "glass.h"

#define PLAIN_MAX	1000

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

char *plain_text(const char *words);
bool plain_has_controls(const char *words);
bool plain_is_alphabetic(const char *text);
unsigned int plain_lines(const char *text);
size_t plain_prefix(const char *line, unsigned int cells);
unsigned int plain_width(const char *text, size_t length);
bool plain_show(struct glass *glass, const char *text, enum alignment alignment);

/* Where something starts that leaves @spare cells or dots free. */
static inline int aligned(enum alignment alignment, int spare)
{
	return spare * (int)alignment / ALIGN_RIGHT;
}

#endif
