// SPDX-License-Identifier: GPL-2.0
/* vfdctl clear: an empty glass. */

#include "cli.h"
#include "glass.h"

static void clear(int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };
	struct glass glass;

	next_option(argc, argv, options);
	glass_open_named(&glass, *operands(argc, argv, 0, 1));
	glass_clear(&glass);
	glass_sync(&glass);
}

const struct command clear_command = {
	.name = "clear",
	.operands = "[DISPLAY]",
	.summary = "empty the display",
	.help = "Remove the text and the picture, and end a clock, a marquee or an animation.\n",
	.run = clear,
};
