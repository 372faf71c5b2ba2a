// SPDX-License-Identifier: GPL-2.0
/* Finding displays and their nodes. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "display.h"

#define BACKLIGHT_CLASS	"/sys/class/backlight"
#define GRAPHICS_CLASS	"/sys/class/graphics"

/* Reads folder/name/attribute without its last newline. On failure @value is empty. */
bool read_attribute(const char *folder, const char *name, const char *attribute, char *value,
		    size_t size)
{
	char path[PATH_MAX];
	ssize_t length;
	int fd;

	*value = '\0';
	snprintf(path, sizeof(path), "%s/%s/%s", folder, name, attribute);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return false;
	length = read(fd, value, size - 1);
	close(fd);
	if (length <= 0)
		return false;
	value[length - (value[length - 1] == '\n')] = '\0';
	return true;
}

static unsigned int read_number(const char *folder, const char *name, const char *attribute)
{
	char value[16];

	read_attribute(folder, name, attribute, value, sizeof(value));
	return strtoul(value, NULL, 10);
}

static void find_framebuffer(struct display *display)
{
	DIR *folder = opendir(GRAPHICS_CLASS);
	struct dirent *entry;
	char owner[32];

	if (!folder)
		return;
	while ((entry = readdir(folder))) {
		read_attribute(GRAPHICS_CLASS, entry->d_name, "name", owner, sizeof(owner));
		if (!strcmp(owner, display->name))
			snprintf(display->fb, sizeof(display->fb), "/dev/%.16s", entry->d_name);
	}
	closedir(folder);
}

static void find_device(struct display *display)
{
	char link[64], *target;

	snprintf(link, sizeof(link), DISPLAY_CLASS "/%s/device", display->name);
	target = realpath(link, NULL);
	if (target)
		snprintf(display->device, sizeof(display->device), "%s", basename(target));
	free(target);
}

/* The node is the driver's own, or a link that udev has made to a graphic module's text node. */
static bool is_lcd(const struct display *display)
{
	char *target = realpath(LCD_NODE, NULL);
	bool lcd;

	if (target && strcmp(target, LCD_NODE))
		lcd = !strcmp(target, display->text);
	else
		lcd = read_number(DISPLAY_CLASS, display->name, "lcd");
	free(target);
	return lcd;
}

/* Fails if the display has gone in the meantime. */
static bool load(struct display *display, const char *name)
{
	*display = (struct display){ };
	snprintf(display->name, sizeof(display->name), "%.15s", name);
	snprintf(display->text, sizeof(display->text), "/dev/%.15s", name);
	snprintf(display->raw, sizeof(display->raw), "/dev/%.15s-raw", name);
	read_attribute(DISPLAY_CLASS, name, "bus", display->bus, sizeof(display->bus));
	read_attribute(DISPLAY_CLASS, name, "label", display->label, sizeof(display->label));
	display->columns = read_number(DISPLAY_CLASS, name, "columns");
	display->rows = read_number(DISPLAY_CLASS, name, "rows");
	display->width = read_number(DISPLAY_CLASS, name, "width");
	display->height = read_number(DISPLAY_CLASS, name, "height");
	display->levels = read_number(BACKLIGHT_CLASS, name, "max_brightness");
	if (display->levels)
		snprintf(display->backlight, sizeof(display->backlight), BACKLIGHT_CLASS "/%.15s",
			 name);
	display->lcd = is_lcd(display);
	find_framebuffer(display);
	find_device(display);
	return read_attribute(DISPLAY_CLASS, name, "model", display->model, sizeof(display->model));
}

/* Returns how many displays there are, and an array of them by number for the caller to free. */
size_t display_all(struct display **displays)
{
	struct dirent **entries = NULL;
	int found = scandir(DISPLAY_CLASS, &entries, NULL, versionsort);
	size_t count = 0;

	if (found < 0 && errno != ENOENT)
		die("cannot read " DISPLAY_CLASS ": %m");
	*displays = must(calloc(found > 0 ? found : 1, sizeof(**displays)));
	for (int i = 0; i < found; i++) {
		count += load(*displays + count, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return count;
}

static bool has_name(const struct display *display, const char *word, const char *path)
{
	return !strcmp(word, display->name) || !strcmp(word, display->name + strlen("vfd")) ||
	       (path && !strcmp(path, display->text));
}

/* A number, name or path goes before a label. */
void display_find(struct display *display, const char *word)
{
	char *path = realpath(word, NULL);
	struct display *all;
	size_t count = display_all(&all), matches = 0;

	for (size_t i = 0; i < count; i++) {
		if (has_name(&all[i], word, path)) {
			*display = all[i];
			matches = 1;
			break;
		}
		if (*word && !strcmp(word, all[i].label)) {
			*display = all[i];
			matches++;
		}
	}
	free(all);
	free(path);
	if (!matches)
		die("no display \"%s\"; \"vfdctl list\" shows the displays", word);
	if (matches > 1)
		die("%zu displays have the label \"%s\"; give a number instead", matches, word);
}

/* Opens one of a display's nodes or attributes. */
int display_open(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd >= 0)
		return fd;
	if (errno == EBUSY)
		die("%s is busy: it takes one program at a time; wait for the other to end", path);
	if (errno == EACCES || errno == EPERM)
		die("no permission to open %s; use sudo%s", path,
		    strstr(path, "-raw") ? "" : ", or join the group video");
	die("cannot open %s: %m", path);
}
