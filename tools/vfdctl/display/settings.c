// SPDX-License-Identifier: GPL-2.0
/* A display's settings: the values that each can take, and reading and changing them. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/settings.h"
#include "draw/words.h"
#include "uapi/vfd.h"

#define WEEK		(7 * 24 * 60 * 60)
#define LABEL_MAX	(sizeof(((struct vfd_attach *)NULL)->label) - 1)
#define VALUE_MAX	1100
#define FONTS_MAX	64

const struct setting settings[] = {
	{ .name = "brightness", SETTING_LEVEL },
	{ .name = "label", SETTING_LABEL },
	{ .name = "farewell", SETTING_LINES, "" },
	{ .name = "idle_seconds", SETTING_NUMBER, "0", 0, WEEK },
	{ .name = "font", SETTING_FONT, .graphic = true },
	{ .name = "rotation", SETTING_ROTATION, .graphic = true },
	{ .name = "invert", SETTING_SWITCH, "0", .graphic = true },
	{ .name = "dither", SETTING_SWITCH, "0", .graphic = true },
	{ .name = "threshold", SETTING_NUMBER, "128", 1, 255, .graphic = true },
	{ .name = "charset", SETTING_CHARSET, "auto" },
	{ .name = "scroll_step_ms", SETTING_NUMBER, "500", 0, WEEK * 1000 },
	{ .name = "repair_seconds", SETTING_NUMBER, "60", 0, WEEK },
	{ .name = "wait_percent", SETTING_NUMBER, "100", 100, 1000 },
	{ .name = "plain", SETTING_SWITCH, "0" },
	{ .name = "proven", SETTING_PROVEN, "" },
	{ }
};

/* In any letter case, and with "-" for "_". Returns NULL if there is none. */
const struct setting *setting_named(const char *name)
{
	const struct setting *setting = settings;
	char *key = must(strdup(name));

	for (char *dash = strchr(key, '-'); dash; dash = strchr(dash, '-'))
		*dash = '_';
	while (setting->name && strcasecmp(setting->name, key))
		setting++;
	free(key);
	return setting->name ? setting : NULL;
}

static char *path_of(const struct display *display, const char *attribute)
{
	return formatted(DISPLAY_CLASS "/%s/%s", display->name, attribute);
}

bool setting_exists(const struct display *display, const struct setting *setting)
{
	char *path = path_of(display, setting->name);
	struct stat status;
	bool exists = !stat(path, &status) && status.st_mode & 0200;

	free(path);
	return exists;
}

/* Returns the setting, if the display has it. */
const struct setting *setting_find(const struct display *display, const char *name)
{
	const struct setting *setting = setting_named(name);

	if (!setting)
		bad_usage("there is no setting \"%s\"; \"vfdctl get\" lists them", name);
	if (setting->graphic && !display->width)
		die("%s shows only characters, and so has no %s; that is for graphic modules",
		    display->name, setting->name);
	if (!setting_exists(display, setting))
		die("the driver that is loaded cannot set %s; reboot to get the new one",
		    setting->name);
	return setting;
}

static char *read_value(const struct display *display, const char *attribute)
{
	char value[VALUE_MAX];

	read_attribute(DISPLAY_CLASS, display->name, attribute, value, sizeof(value));
	return must(strdup(value));
}

char *setting_get(const struct display *display, const struct setting *setting)
{
	return read_value(display, setting->name);
}

/* The default label and rotation are those that the overlay or "vfdctl attach" has given. */
char *setting_default(const struct display *display, const struct setting *setting)
{
	char *fonts;

	switch (setting->kind) {
	case SETTING_LEVEL:
		return formatted("%u", display->levels);
	case SETTING_LABEL:
		return read_value(display, "default_label");
	case SETTING_ROTATION:
		return read_value(display, "default_rotation");
	case SETTING_FONT:
		fonts = read_value(display, "fonts");
		*strchrnul(fonts, ' ') = '\0';
		return fonts;
	default:
		return must(strdup(setting->usual));
	}
}

static char *proven_choices(const struct display *display)
{
	char *word = read_value(display, "short_cuts");
	char *choices = formatted("%s%sempty", word, *word ? " or " : "");

	free(word);
	return choices;
}

char *setting_choices(const struct display *display, const struct setting *setting)
{
	switch (setting->kind) {
	case SETTING_NUMBER:
		return formatted("%u to %u", setting->min, setting->max);
	case SETTING_SWITCH:
		return formatted("0 or 1");
	case SETTING_LEVEL:
		return formatted("0 to %u, or a percentage", display->levels);
	case SETTING_ROTATION:
		return formatted("0 or 180");
	case SETTING_FONT:
		return read_value(display, "fonts");
	case SETTING_PROVEN:
		return proven_choices(display);
	case SETTING_CHARSET:
		return formatted("auto, or an encoding such as cp1251");
	case SETTING_LABEL:
		return formatted("a name of up to %zu bytes", LABEL_MAX);
	default:
		return formatted("up to %u lines of %u characters", display->rows,
				 display->columns);
	}
}

/* A change by a percentage moves by at least one level. */
static unsigned int changed_level(const struct display *display, const char *text)
{
	char level[16];
	double percent;
	int now, steps;

	if (!strchr(text, '%'))
		steps = parse_number("the change", text + 1, 0, UINT8_MAX);
	else if (read_percentage(text + 1, &percent))
		steps = display_level(display, percent / 100);
	else
		bad_usage("a change must be from 0%% to 100%%, not \"%s\"", text);
	if (!read_attribute("", ".", display->brightness, level, sizeof(level)))
		die("cannot read %s: %m", display->brightness);
	now = atoi(level);
	return *text == '+' ? MIN(now + steps, (int)display->levels) : MAX(now - steps, 0);
}

/* Takes a level or a percentage, or with a sign before it a change. */
unsigned int setting_parse_level(const struct display *display, const char *text)
{
	double percent;

	if (*text == '+' || *text == '-')
		return changed_level(display, text);
	if (!strchr(text, '%'))
		return parse_number("the level", text, 0, display->levels);
	if (!read_percentage(text, &percent))
		bad_usage("a percentage must be from 0%% to 100%%, not \"%s\"", text);
	return display_level(display, percent / 100);
}

static char *parse_font(const struct display *display, const char *text)
{
	char *fonts = read_value(display, "fonts"), *rest = fonts, *font;
	const char *names[FONTS_MAX + 1] = { };

	for (size_t i = 0; rest && i < FONTS_MAX; i++)
		names[i] = strsep(&rest, " ");
	font = must(strdup(names[parse_choice("font", text, names)]));
	free(fonts);
	return font;
}

static char *parse_label(const char *text)
{
	if (strlen(text) > LABEL_MAX)
		bad_usage("a label may have at most %zu bytes", LABEL_MAX);
	if (words_has_controls(text))
		bad_usage("a label may have no control characters");
	return must(strdup(text));
}

/* Returns the value as the driver spells it. */
char *setting_parse(const struct display *display, const struct setting *setting, const char *text)
{
	static const char *const rotations[] = { "0", "180", NULL };

	switch (setting->kind) {
	case SETTING_NUMBER:
		return formatted("%u",
				 parse_number(setting->name, text, setting->min, setting->max));
	case SETTING_SWITCH:
		return formatted("%d", parse_switch(setting->name, text));
	case SETTING_LEVEL:
		return formatted("%u", setting_parse_level(display, text));
	case SETTING_ROTATION:
		return must(strdup(rotations[parse_choice(setting->name, text, rotations)]));
	case SETTING_FONT:
		return parse_font(display, text);
	case SETTING_LABEL:
		return parse_label(text);
	default:
		return words_clean(display, text);
	}
}

/* The newline lets an empty value through. */
void setting_apply(const struct display *display, const struct setting *setting, const char *value)
{
	char *path = path_of(display, setting->name), *line = formatted("%s\n", value);
	int fd = display_open(path, O_WRONLY),
	    error = write(fd, line, strlen(line)) < 0 ? errno : 0;

	close(fd);
	free(line);
	free(path);
	if (error == EINVAL)
		bad_usage("%s must be %s, not \"%s\"", setting->name,
			  setting_choices(display, setting), value);
	if (error)
		die("cannot set the %s of %s: %s", setting->name, display->name, strerror(error));
}
