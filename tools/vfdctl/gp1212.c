// SPDX-License-Identifier: GPL-2.0
/* What the commands for the GP1212A02A share. */

#include <string.h>

#include "cli.h"
#include "gp1212.h"

const struct gp1212_font *gp1212_parse_font(const char *name)
{
	static const char *const names[] = { "6x8", "8x16", "12x24", "16x32", NULL };
	static const struct gp1212_font fonts[] = {
		{ GP1212_DIGIT(0), 6, 1, false },
		{ GP1212_DIGIT(1), 8, 2, true },
		{ GP1212_DIGIT(2), 12, 3, true },
		{ GP1212_DIGIT(3), 16, 4, true },
	};

	return &fonts[parse_choice("--font", name, names)];
}

/* Stops whatever the module does by itself, and leaves its glass empty with no box selected. */
void gp1212_blank(int fd)
{
	/* A running macro accepts nothing else (4-5-7). */
	RAW_SEND(fd, GP1212_MACRO_STOP);
	RAW_SEND(fd, GP1212_SCROLL_STOP);
	RAW_SEND(fd, GP1212_CLOCK_CANCEL);
	RAW_SEND(fd, GP1212_TEXT_BOX_SELECT, GP1212_NO_BOX);
	RAW_SEND(fd, GP1212_BMP_BOX_SELECT, GP1212_NO_BOX);
	RAW_SEND(fd, GP1212_CLEAR);
}

/* Returns the raw node of the display that @word names, blanked. */
int gp1212_open(const char *word)
{
	struct display display;
	int fd;

	display_find(&display, word);
	if (strcmp(display.model, "gp1212a02a"))
		die("%s is a %s; this command is for the gp1212a02a", display.name, display.model);
	fd = raw_open(&display);
	gp1212_blank(fd);
	return fd;
}
