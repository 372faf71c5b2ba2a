// SPDX-License-Identifier: GPL-2.0
/* vfdctl screenshot: what the glass should be showing, as a PNG file. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/cli.h"
#include "draw/graphics.h"

#define SCALE_MAX	16
#define TEXT_MAX	4096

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

/* A layer's node gives the text of whichever layer is shown. An older driver has only the base. */
static int open_shown(const struct display *display)
{
	return display_open(driver_has_layers() ? display->top : display->text, O_RDONLY);
}

static struct picture character_screenshot(const struct display *display, int fd)
{
	const struct graphics *graphics = graphics_needed("a character module's screenshot");
	char text[TEXT_MAX] = "";

	if (read(fd, text, sizeof(text) - 1) < 0)
		die("cannot read the text of %s: %m", display->name);
	return graphics->draw_cells(text, display->columns, display->rows);
}

static struct picture take_screenshot(const struct display *display)
{
	int fd = open_shown(display);
	struct picture picture;
	uint32_t news;

	if (!ioctl(fd, VFD_IOC_LAYER_NEWS, &news) && news & VFD_LAYER_RAW)
		die("%s draws this by its own commands, so the driver has no picture of it",
		    display->name);
	picture = display->width ? graphic_screenshot(display) : character_screenshot(display, fd);
	close(fd);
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
	picture = take_screenshot(&display);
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
