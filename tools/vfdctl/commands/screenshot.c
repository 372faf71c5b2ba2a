// SPDX-License-Identifier: GPL-2.0
/* vfdctl screenshot: what the glass should be showing, as a PNG file. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "draw/graphics.h"

#define SCALE_MAX	16

/* The driver's PBM file has a set bit for a lit dot, which the format calls black. */
static struct picture graphic_screenshot(const struct display *display)
{
	struct picture picture = picture_new(display->width, display->height);
	char *path = formatted(DISPLAY_CLASS "/%s/screenshot", display->name);

	/* For its advice on permissions. */
	close(display_open(path, O_RDONLY));
	picture_load(&picture, path);
	for (unsigned int i = 0; i < picture.width * picture.height; i++)
		picture.dots[i] = !picture.dots[i];
	free(path);
	return picture;
}

static struct picture character_screenshot(const struct display *display)
{
	const struct graphics *graphics = graphics_needed("a character module's screenshot");
	struct picture picture;
	struct layer layer;
	char *text;

	layer_open(&layer, display);
	text = layer_read(&layer);
	picture = graphics->draw_cells(text, display->columns, display->rows);
	free(text);
	return picture;
}

static void run_screenshot(int argc, char **argv)
{
	static const struct option options[] = {
		{ "scale", required_argument, NULL, 's' },
		HELP_OPTION,
		{ }
	};
	unsigned int scale = 1;
	struct display display;
	struct picture picture;
	const char *name, *path;

	while (next_option(argc, argv, options))
		scale = parse_number("--scale", optarg, 1, SCALE_MAX);
	path = *display_operands(argc, argv, 1, &name);
	if (!strcmp(path, "-") && isatty(STDOUT_FILENO))
		bad_usage("name a PNG file, or send the output through a pipe");

	display_find(&display, name);
	picture = display.width ? graphic_screenshot(&display) : character_screenshot(&display);
	picture_save(&picture, scale, path);
	free(picture.dots);
}

const struct command screenshot_command = {
	.name = "screenshot",
	.operands = "[--scale N] [DISPLAY] FILE.png",
	.summary = "save what the display shows as a PNG file",
	.help = "Save what the glass should be showing, in white on black. \"-\" is the standard\n"
		"output. A character module's text is drawn in a system font.\n\n"
		"  --scale N  make each dot N pixels wide and high, up to 16\n",
	.run = run_screenshot,
};
