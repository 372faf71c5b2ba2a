// SPDX-License-Identifier: GPL-2.0
/* vfdctl brightness: read or set the level. */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/layer.h"
#include "display/settings.h"

static void print_level(const struct display *display)
{
	char level[16];
	ssize_t length = read(display_open(display->brightness, O_RDONLY), level, sizeof(level));

	if (length < 0)
		die("cannot read %s: %m", display->brightness);
	fwrite(level, length, 1, stdout);
}

/* A lone number is a level where the display may be left out, and a display elsewhere. */
static bool is_level(const char *word)
{
	struct display display;

	if (strchr(word, '%') || *word == '+' || *word == '-')
		return !display_exists(word);
	if (!*word || word[strspn(word, "0123456789")] || display_match(&display, NULL) != 1)
		return false;
	if (display_exists(word))
		bad_usage("%s may be the display or a level; write \"%s\", or \"%s %s\"", word,
			  display.name, display.name, word);
	return true;
}

static void run_brightness(int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };
	struct display display;
	struct layer layer;
	unsigned int level;
	char **words;

	next_option(argc, argv, options);
	words = operands(argc, argv, 0, 2);
	display_find(&display, words[0] && (words[1] || !is_level(words[0])) ? *words++ : NULL);
	if (!*words) {
		print_level(&display);
		return;
	}
	level = setting_parse_level(&display, *words);
	layer_open_base(&layer, &display);
	if (dprintf(display_open(display.brightness, O_WRONLY), "%u", level) < 0)
		die("cannot write to %s: %m", display.brightness);
	layer_sync(&layer);
}

const struct command brightness_command = {
	.name = "brightness",
	.operands = "[DISPLAY] [LEVEL | N%]",
	.summary = "print or set the brightness",
	.help = "Set the brightness, or print its level. Level 0 is dark, and a module has up\n"
		"to twelve lit levels. A percentage takes the nearest, and any above 0% is lit.\n"
		"With a sign, as in +1, -1 or +10%, it is a change. \"vfdctl set\" saves a level.\n",
	.run = run_brightness,
};
