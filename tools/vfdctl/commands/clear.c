// SPDX-License-Identifier: GPL-2.0
/* vfdctl clear: an empty glass. */

#include "cli/cli.h"
#include "display/layer.h"

static void run_clear(int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };
	struct layer layer;

	next_option(argc, argv, options);
	layer_open_named(&layer, *operands(argc, argv, 0, 1), 0);
	layer_clear(&layer);
	layer_sync(&layer);
}

const struct command clear_command = {
	.name = "clear",
	.operands = "[DISPLAY]",
	.summary = "empty the display",
	.help = "Remove the text and the picture, and end a clock, a marquee or an animation.\n",
	.run = run_clear,
};
