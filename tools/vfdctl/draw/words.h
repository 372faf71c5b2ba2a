/* SPDX-License-Identifier: GPL-2.0 */
/* A user's words, and their place on a display's grid of characters. */
#ifndef VFDCTL_WORDS_H
#define VFDCTL_WORDS_H

#include "display/layer.h"

#define WORDS_MAX	1000

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

char *words_from_bytes(const struct display *display, const char *bytes, size_t length);
char *words_clean(const struct display *display, const char *words);
bool words_has_controls(const char *words);
bool words_is_alphabetic(const char *text);
unsigned int words_lines(const char *text);
unsigned int words_longest_line(const char *text);
char *words_join(char **lines);
size_t words_prefix(const char *line, unsigned int cells);
unsigned int words_width(const char *text, size_t length);
bool words_show(struct layer *layer, const char *text, enum alignment alignment);

/* Where something starts that leaves @spare cells or dots free. */
static inline int aligned(enum alignment alignment, int spare)
{
	return spare * (int)alignment / ALIGN_RIGHT;
}

#endif
