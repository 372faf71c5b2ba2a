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
	gp1212_blank(fd);
	return fd;
}

/* Waits until a pop-up has wiped the drawing and gone. Returns false if the drawing is unwanted. */
static bool wait_until_wiped(struct layer *keeper)
{
	while (!(keeper->news & VFD_LAYER_SEEN))
		if (!layer_wait(keeper, NEVER) || keeper->news & VFD_LAYER_BASE_WRITTEN)
			return false;
	return true;
}

/*
 * A pop-up resets the module. So this program stays in the background with a blank bottom layer,
 * which is uncovered when the pop-up goes, and then starts the module's drawing again.
 */
void gp1212_keep(const struct display *display, gp1212_start_fn *start, const void *what)
{
	struct layer keeper, base;

	if (!driver_has_layers()) {
		start(display, what, true);
		return;
	}
	layer_open_bottom(&keeper, display, "vfdctl keeper", VFD_SETUP_WATCH_BASE);
	layer_clear(&keeper);
	layer_take_news(&keeper);

	/* Writing over what the module draws itself would cost a reset, and is rarely needed. */
	layer_open_base(&base, display);
	if (!(keeper.news & VFD_LAYER_RAW))
		layer_write(&base, TEXT_RESET);
	layer_close(&base);

	/* Its own commands count as writes to the base, so their news is dropped each time. */
	start(display, what, true);
	layer_take_news(&keeper);
	layer_stay(&keeper, false);
	while (wait_until_wiped(&keeper)) {
		start(display, what, false);
		layer_take_news(&keeper);
	}
}
