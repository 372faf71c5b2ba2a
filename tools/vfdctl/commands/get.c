// SPDX-License-Identifier: GPL-2.0
/* vfdctl get: a display's settings, and the values that each can take. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "config/saved.h"
#include "draw/words.h"

#define VALUE_COLUMNS	16

static void print_row(const char *name, const char *value, const char *saved, const char *choices)
{
	int width = words_width(value, strlen(value));

	printf("%-15s %s%*s %-6s %s\n", name, value, MAX(VALUE_COLUMNS - width, 0), "", saved,
	       choices);
}

static void print_setting(const struct display *display, const struct setting *setting)
{
	char *value = setting_get(display, setting), *shown = printable(value);
	char *choices = setting_choices(display, setting);

	print_row(setting->name, *shown ? shown : "-",
		  saved_has(display, setting->name) ? "yes" : "no", choices);
	free(choices);
	free(shown);
	free(value);
}

/* A line break is the one control character that a script may be given. */
static void print_value(const struct display *display, const struct setting *setting)
{
	char *value = setting_get(display, setting), *rest = value;

	while (rest) {
		char *line = printable(strsep(&rest, "\n"));

		puts(line);
		free(line);
	}
	free(value);
}

static void run_get(int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };
	struct display display;
	bool named;
	char **words;

	next_option(argc, argv, options);
	words = operands(argc, argv, 0, 2);
	named = words[0] && (words[1] || (!setting_named(words[0]) && display_exists(words[0])));
	if (words[0] && !named && !setting_named(words[0]))
		die("\"%s\" is neither a display nor a setting; %s", words[0],
		    "try \"vfdctl list\" and \"vfdctl get\"");
	display_find(&display, named ? *words++ : NULL);
	if (*words) {
		print_value(&display, setting_find(&display, *words));
		return;
	}
	saved_check(&display);
	print_row("NAME", "VALUE", "SAVED", "VALUES");
	for (const struct setting *setting = settings; setting->name; setting++)
		if (setting_exists(&display, setting))
			print_setting(&display, setting);
}

const struct command get_command = {
	.name = "get",
	.operands = "[DISPLAY] [NAME]",
	.summary = "show a display's settings",
	.help = "Show each setting with its value, whether one is saved, and the values that it\n"
		"can take. With a NAME, print only that setting's value.\n",
	.run = run_get,
};
