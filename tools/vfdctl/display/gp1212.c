// SPDX-License-Identifier: GPL-2.0
/* What the commands for the GP1212A02A share. */

#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/gp1212.h"
#include "display/layer.h"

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

static bool is_gp1212(const struct display *display)
{
	return !strcmp(display->model, "gp1212a02a");
}

/* Whether the display is one, and this user may send it its own commands. */
bool gp1212_at_hand(const struct display *display)
{
	return is_gp1212(display) && !access(display->raw, W_OK);
}

/* Returns the display's raw node, with the glass blanked. */
int gp1212_open(const struct display *display)
{
	int fd;

	if (!is_gp1212(display))
		die("%s is a %s; this command is for the gp1212a02a", display->name,
		    display->model);
	fd = raw_open(display);
	layer_dismiss(display);
	gp1212_blank(fd);
	return fd;
}

/* Ends a clock or a marquee, whether the module or a program runs it. */
void stop_display(const char *name)
{
	struct layer layer;

	layer_open_named(&layer, name);
	if (gp1212_at_hand(&layer.display)) {
		gp1212_open(&layer.display);
	} else {
		layer_clear(&layer);
		layer_sync(&layer);
	}
}
