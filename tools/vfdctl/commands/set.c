// SPDX-License-Identifier: GPL-2.0
/* vfdctl set: change a setting, and for root also save it. */

#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/program.h"
#include "config/saved.h"
#include "draw/words.h"

static const struct option options[] = {
	{ "default", no_argument, NULL, 'd' },
	HELP_OPTION,
	{ }
};

/* A display may have a label that is also the name of a setting. */
static bool names_display(char **words, bool to_default)
{
	if (to_default)
		return words[1];
	if (!words[1] || !words[2])
		return !setting_named(words[0]) && words[1] && setting_named(words[1]);
	return !setting_named(words[0]) || (setting_named(words[1]) && display_exists(words[0]));
}

static char *parse_value(const struct display *display, const struct setting *setting, char **words)
{
	char *text, *value;

	if (!words[0])
		bad_usage("%s needs a value: %s", setting->name, setting_choices(display, setting));
	if (words[1] && setting->kind != SETTING_LINES)
		bad_usage("%s takes one value; put quotes around one with spaces", setting->name);
	text = words_join(words);
	value = setting_parse(display, setting, text);
	free(text);
	return value;
}

static void warn_if_cut(const struct display *display, const char *text)
{
	if (words_lines(text) > display->rows || words_longest_line(text) > display->columns)
		warnx("%s has only %u rows of %u characters, so some of this will be cut off",
		      display->name, display->rows, display->columns);
}

static void run_set(int argc, char **argv)
{
	const struct setting *setting;
	struct display display;
	bool to_default = false;
	char **words, *value;

	while (next_option(argc, argv, options))
		to_default = true;
	words = operands(argc, argv, 1, to_default ? 2 : INT_MAX);
	display_find(&display, names_display(words, to_default) ? *words++ : NULL);
	setting = setting_find(&display, *words++);
	value = to_default ? setting_default(&display, setting) :
			     parse_value(&display, setting, words);

	setting_apply(&display, setting, value);
	if (setting->kind == SETTING_LINES)
		warn_if_cut(&display, value);

	/* The links must follow a label before this returns, and saving needs the place. */
	if (setting->kind == SETTING_LABEL || !geteuid())
		program_wait_for_udev();
	if (geteuid())
		warnx("the setting is in force, but not saved; use sudo to save it");
	else
		free(saved_set(&display, setting, to_default ? NULL : value));
	free(value);
}

const struct command set_command = {
	.name = "set",
	.operands = "[--default] [DISPLAY] NAME [VALUE...]",
	.summary = "change a setting, and save it",
	.help = "Change a setting. For root it is also saved in /etc/vfd/displays, and comes back\n"
		"after a replug or a reboot. \"vfdctl get\" lists the names and their values.\n"
		"The farewell takes a VALUE for each line.\n\n"
		"  --default  go back to the default, and forget the saved value; takes no VALUE\n",
	.run = run_set,
};
