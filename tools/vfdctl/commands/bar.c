// SPDX-License-Identifier: GPL-2.0
/* vfdctl bar: a progress or volume bar across the whole glass. */

#include <stdlib.h>

#include "cli/cli.h"
#include "draw/bar.h"

/* Two operands are PERCENT and LABEL if the first is a percentage and the second is not. */
static bool names_display(char **words)
{
	double percent;

	if (!words[1])
		return false;
	if (words[2] || !read_percentage(words[0], &percent))
		return true;
	return read_percentage(words[1], &percent);
}

static void run_bar(int argc, char **argv)
{
	static const struct option options[] = { FOR_OPTION, HELP_OPTION, { } };
	char **words, *label = NULL;
	unsigned int pop_up_ms = 0;
	const char *name = NULL;
	struct layer layer;
	double percent;

	while (next_option(argc, argv, options))
		pop_up_ms = parse_seconds("--for", optarg);
	words = operands(argc, argv, 1, 3);
	if (names_display(words))
		name = *words++;
	if (!read_percentage(words[0], &percent))
		bad_usage("PERCENT must be a number from 0 to 100, not \"%s\"", words[0]);

	layer_open_named(&layer, name, pop_up_ms);
	if (words[1])
		label = words_clean(&layer.display, words[1]);
	if (label && words_lines(label) > 1)
		bad_usage("LABEL must be one line");
	bar_show(&layer, percent / 100, label);
	layer_finish(&layer, false);
	free(label);
}

const struct command bar_command = {
	.name = "bar",
	.operands = "[--for SECONDS] [DISPLAY] PERCENT [LABEL]",
	.summary = "show a progress or volume bar",
	.help = "Show a bar that is PERCENT full, from 0 to 100, with a step for each column of\n"
		"dots. A LABEL goes above it, with the percentage.\n\n"
		"  --for SECONDS  show it as a pop-up for so long, and return at once\n",
	.run = run_bar,
};
