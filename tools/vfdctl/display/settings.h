/* SPDX-License-Identifier: GPL-2.0 */
/* A display's settings, which are its writable attributes. Errors end the program. */
#ifndef VFDCTL_SETTINGS_H
#define VFDCTL_SETTINGS_H

#include "display/display.h"

enum setting_kind {
	SETTING_NUMBER,
	SETTING_SWITCH,
	SETTING_LEVEL,
	SETTING_ROTATION,
	SETTING_FONT,
	SETTING_CHARSET,
	SETTING_LABEL,
	SETTING_LINES,
	SETTING_PROVEN,
};

/**
 * struct setting - one of them
 * @name: of the attribute
 * @kind: what its values look like
 * @usual: its default, or NULL if that depends on the display
 * @min: the least number
 * @max: the greatest number
 * @graphic: only graphic modules have it
 */
struct setting {
	const char *name;
	enum setting_kind kind;
	const char *usual;
	unsigned int min, max;
	bool graphic;
};

/* Ends with one that has no name. */
extern const struct setting settings[];

const struct setting *setting_named(const char *name);
const struct setting *setting_find(const struct display *display, const char *name);
bool setting_exists(const struct display *display, const struct setting *setting);
unsigned int setting_parse_level(const struct display *display, const char *text);

/* These return a string for the caller to free. */
char *setting_get(const struct display *display, const struct setting *setting);
char *setting_default(const struct display *display, const struct setting *setting);
char *setting_choices(const struct display *display, const struct setting *setting);
char *setting_parse(const struct display *display, const struct setting *setting, const char *text);

void setting_apply(const struct display *display, const struct setting *setting, const char *value);

#endif
