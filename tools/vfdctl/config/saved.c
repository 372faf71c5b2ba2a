// SPDX-License-Identifier: GPL-2.0
/*
 * The settings that are saved for each display.
 *
 * A module has no serial number, so it is known by its model and its place: the socket or the port,
 * which the udev rules name. A module in a new place takes the one file of its model, if there is
 * just one and no other module of that model is there.
 */

#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "config/file.h"
#include "config/saved.h"

#define UDEV_DATA	"/run/udev/data"
#define PLACE_KEY	"VFD_PLACE"
#define HEADING "# The saved settings of one display. \"vfdctl get\" lists the names and values.\n"

/* While udev is still at work on a display, its place is only in the environment. */
static char *place_of(const struct display *display)
{
	const char *event = getenv("DEVNAME");
	char number[16], data[4096], *name, *found;

	if (event && !strcmp(event, display->text) && getenv(PLACE_KEY))
		return must(strdup(getenv(PLACE_KEY)));
	read_attribute(DISPLAY_CLASS, display->name, "dev", number, sizeof(number));
	name = formatted("c%s", number);
	read_attribute(UDEV_DATA, ".", name, data, sizeof(data));
	free(name);
	found = strstr(data, "E:" PLACE_KEY "=");
	if (!found)
		return NULL;
	found = strchr(found, '=') + 1;
	return must(strndup(found, strcspn(found, "/\n")));
}

static char *path_for(const char *model, const char *place)
{
	char *name = formatted("displays/%s@%s.conf", model, place), *path = config_path(name);

	free(name);
	return path;
}

/* The file for the display's own place, which need not exist. NULL if udev has named no place. */
static char *own_path(const struct display *display)
{
	char *place = place_of(display), *path = place ? path_for(display->model, place) : NULL;

	free(place);
	return path;
}

static void find_files(glob_t *files, const char *model)
{
	char *pattern = path_for(model, "*");

	glob(pattern, 0, NULL, files);
	free(pattern);
}

/* Returns the model's file if it has just one, and else NULL. */
char *saved_only_path(const char *model)
{
	glob_t files = { };
	char *path;

	find_files(&files, model);
	path = files.gl_pathc == 1 ? must(strdup(files.gl_pathv[0])) : NULL;
	globfree(&files);
	return path;
}

/* Gets the other displays of the same model, for the caller to free, and returns how many. */
static size_t find_siblings(const struct display *display, struct display **siblings)
{
	size_t all = display_all(siblings), count = 0;

	for (size_t i = 0; i < all; i++) {
		const struct display *each = &(*siblings)[i];

		if (!strcmp(each->model, display->model) && strcmp(each->name, display->name))
			(*siblings)[count++] = *each;
	}
	return count;
}

/* Returns the file that holds the display's settings, for the caller to free; or NULL. */
char *saved_path(const struct display *display)
{
	char *path = own_path(display);
	struct display *siblings;

	if (path && !access(path, F_OK))
		return path;
	free(path);
	path = find_siblings(display, &siblings) ? NULL : saved_only_path(display->model);
	free(siblings);
	return path;
}

bool saved_has(const struct display *display, const char *name)
{
	char *path = saved_path(display);
	struct config config;
	bool found = false;

	if (!path)
		return false;
	config_report_to(TO_NOBODY);
	config_read(&config, path);
	for (size_t i = 0; i < config.count; i++)
		found |= !strcmp(config.entries[i].key, name);
	config_free(&config);
	free(path);
	return found;
}

/* Gives each sibling a file, so that none takes this display's when it is found first. */
static void claim_siblings(const struct display *display)
{
	struct display *siblings;
	size_t count = find_siblings(display, &siblings);

	for (size_t i = 0; i < count; i++) {
		char *path = own_path(&siblings[i]);

		if (path && access(path, F_OK))
			config_set(path, HEADING, NULL, NULL);
		free(path);
	}
	free(siblings);
}

/* Saves @value, or with NULL forgets it. Returns the file's path, for the caller to free. */
char *saved_set(const struct display *display, const struct setting *setting, const char *value)
{
	char *old = saved_path(display), *path = own_path(display);

	if (!path) {
		warnx("without the driver's udev rules, this will not come back by itself");
		path = old ? must(strdup(old)) : path_for(display->model, "anywhere");
	}
	if (old && strcmp(old, path) && rename(old, path))
		die("cannot rename %s: %m", old);
	config_set(path, HEADING, setting->name, value);
	claim_siblings(display);
	free(old);
	return path;
}

enum action { CHECK, APPLY, UNDO };

struct errand {
	const struct display *display;
	const struct entry *entry;
	enum action action;
};

static void act_on_entry(void *data)
{
	const struct errand *errand = data;
	const struct display *display = errand->display;
	const struct setting *setting = setting_find(display, errand->entry->key);
	char *value = setting_parse(display, setting, errand->entry->value);
	char *now = setting_get(display, setting), *usual = setting_default(display, setting);

	if (errand->action == APPLY)
		setting_apply(display, setting, value);
	else if (errand->action == UNDO && !strcmp(now, value))
		setting_apply(display, setting, usual);
	free(usual);
	free(now);
	free(value);
}

static void act_on_file(const struct display *display, const char *path, enum action action)
{
	struct config config;

	if (!config_read(&config, path))
		config_mistake(&config, 0, "cannot read it: %m");
	for (size_t i = 0; i < config.count; i++) {
		struct errand errand = { display, &config.entries[i], action };
		char *error = error_of(act_on_entry, &errand);

		if (error && action != UNDO)
			config_mistake(&config, errand.entry->line, "%s", error);
		free(error);
	}
	config_free(&config);
}

/* Reports the mistakes in the display's file, if it has one. */
void saved_check(const struct display *display)
{
	char *path = saved_path(display);

	if (path)
		act_on_file(display, path, CHECK);
	free(path);
}

void saved_apply(const struct display *display, const char *path)
{
	act_on_file(display, path, APPLY);
}

/* A lone sibling that came first has taken the model's only file, whose owner has now come. */
static void take_back(const struct display *display, const char *path)
{
	char *only = saved_only_path(display->model);
	struct display *siblings;

	if (find_siblings(display, &siblings) == 1 && only)
		act_on_file(siblings, path, UNDO);
	free(siblings);
	free(only);
}

/* For a display that has just appeared. */
void saved_restore(const struct display *display)
{
	char *path = saved_path(display);

	if (!path)
		return;
	take_back(display, path);
	saved_apply(display, path);
	free(path);
}

static bool is_in_use(const char *path)
{
	struct display *displays;
	size_t count = display_all(&displays);
	bool used = false;

	for (size_t i = 0; i < count; i++) {
		char *own = saved_path(&displays[i]);

		used |= own && !strcmp(own, path);
		free(own);
	}
	free(displays);
	return used;
}

/* Names each display that has saved settings, and is not there. */
void saved_explain_missing(void)
{
	glob_t files = { };

	find_files(&files, "*");
	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *path = files.gl_pathv[i], *name = basename(path);

		if (!is_in_use(path))
			fprintf(stderr, "The %.*s of %s is not connected.\n%s\n",
				(int)strcspn(name, "@"), name, path,
				"Check its cable and its supply, or delete that file to forget it.");
	}
	globfree(&files);
}
