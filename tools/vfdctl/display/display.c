// SPDX-License-Identifier: GPL-2.0
/* Finding displays and their nodes. */

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/display.h"
#include "display/model.h"
#include "uapi/vfd.h"

#define BACKLIGHT_CLASS	"/sys/class/backlight"
#define GRAPHICS_CLASS	"/sys/class/graphics"

#define USUAL_GLYPHS		8
#define USUAL_GLYPH_HEIGHT	7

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

static void find_node(char *path, const char *class, const char *display, const char *suffix)
{
	char *name = formatted("%s%s", display, suffix);

	node_find(path, class, name);
	free(name);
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
		if (!strcmp(owner, display->name) &&
		    !node_find(display->fb, "graphics", entry->d_name))
			*display->fb = '\0';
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

/* The backlight device may be left out. A driver from before that choice has nothing else. */
static void find_brightness(struct display *display, const char *name)
{
	const char *folder = DISPLAY_CLASS;

	if (read_number(BACKLIGHT_CLASS, name, "max_brightness"))
		snprintf(display->backlight, sizeof(display->backlight), BACKLIGHT_CLASS "/%.15s",
			 name);
	if (!read_number(folder, name, "max_brightness"))
		folder = BACKLIGHT_CLASS;
	display->levels = read_number(folder, name, "max_brightness");
	snprintf(display->brightness, sizeof(display->brightness), "%s/%.15s/brightness", folder,
		 name);
}

/* Until a reboot, the driver may be one from before these attributes. Then assume the usual. */
static void find_glyphs(struct display *display, const char *name)
{
	display->glyphs = read_number(DISPLAY_CLASS, name, "glyphs");
	display->glyph_height = read_number(DISPLAY_CLASS, name, "glyph_height");
	if (!display->glyph_height) {
		display->glyphs = USUAL_GLYPHS;
		display->glyph_height = USUAL_GLYPH_HEIGHT;
	}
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
static bool load_display(struct display *display, const char *name)
{
	*display = (struct display){ };
	snprintf(display->name, sizeof(display->name), "%.15s", name);
	find_node(display->text, "vfd", name, "");
	find_node(display->top, "vfd-layer", name, "-top");
	find_node(display->bottom, "vfd-layer", name, "-bottom");
	find_node(display->raw, "vfd-raw", name, "-raw");
	read_attribute(DISPLAY_CLASS, name, "bus", display->bus, sizeof(display->bus));
	read_attribute(DISPLAY_CLASS, name, "label", display->label, sizeof(display->label));
	display->columns = read_number(DISPLAY_CLASS, name, "columns");
	display->rows = read_number(DISPLAY_CLASS, name, "rows");
	display->width = read_number(DISPLAY_CLASS, name, "width");
	display->height = read_number(DISPLAY_CLASS, name, "height");
	find_glyphs(display, name);
	find_brightness(display, name);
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
		count += load_display(*displays + count, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return count;
}

/* Whether @path leads to one of the display's nodes, or to the serial port that it is on. */
static bool has_path(const struct display *display, const char *path)
{
	const char *const nodes[] = {
		display->text, display->top, display->bottom, display->raw, display->fb,
	};
	char *tty = formatted(VFD_TTY_NAME "%s", display->name + strlen("vfd"));
	bool found = node_is(path, "tty", tty) || node_is(path, "tty", display->device) ||
		     (display->lcd && node_is(path, "misc", "lcd"));
	struct stat named, node;

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
		found |= !stat(path, &named) && !stat(nodes[i], &node) && S_ISCHR(named.st_mode) &&
			 named.st_rdev == node.st_rdev;
	free(tty);
	return found;
}

static bool has_name(const struct display *display, const char *word)
{
	return !strcasecmp(word, display->name) || !strcmp(word, display->name + strlen("vfd")) ||
	       has_path(display, word);
}

static bool has_label(const struct display *display, const char *word)
{
	return *word && !strcmp(word, display->label);
}

static bool has_model(const struct display *display, const char *word)
{
	return model_is(word, display->model);
}

/*
 * Returns how many displays answer to @word, and one of them. All answer to NULL. A number, name or
 * path goes before a label, and a label before a model.
 */
size_t display_match(struct display *display, const char *word)
{
	static bool (*const ways[])(const struct display *display, const char *word) = {
		has_name, has_label, has_model,
	};
	struct display *all;
	size_t count, matches = 0;

	if (word && strchr(word, '/'))
		node_offer(word);
	count = display_all(&all);
	for (size_t way = 0; way < ARRAY_SIZE(ways) && !matches; way++) {
		for (size_t i = 0; i < count; i++) {
			if (word && !ways[way](&all[i], word))
				continue;
			*display = all[i];
			matches++;
		}
	}
	free(all);
	return matches;
}

/* Finds the display that @word names, or the only one if it is NULL, or ends the program. */
void display_find(struct display *display, const char *word)
{
	size_t matches = display_match(display, word);

	if (matches == 1)
		return;
	if (!word && !matches)
		die("there is no display; a module on a serial port needs \"sudo vfdctl add\"");
	if (!word)
		bad_usage("there are %zu displays, so name one; \"vfdctl list\" shows them",
			  matches);
	if (!matches)
		die("no display \"%s\"; \"vfdctl list\" shows the displays", word);
	die("%zu displays have the %s \"%s\"; give a number instead", matches,
	    has_label(display, word) ? "label" : "model", word);
}

/* Reads the display's description again. Returns false if it has gone. */
bool display_refresh(struct display *display)
{
	struct display old = *display;

	return load_display(display, old.name);
}

bool display_exists(const char *word)
{
	struct display display;

	return display_match(&display, word);
}

/* Reads "[DISPLAY]" into @name, or NULL, and returns the @count operands that follow it. */
char **display_operands(int argc, char **argv, int count, const char **name)
{
	char **words = operands(argc, argv, count, count + 1);

	*name = words[count] ? *words++ : NULL;
	/* In "text vfd0" it is the text that is missing, but in "text 0" the display. */
	if (!*name && count && !isdigit((unsigned char)*words[0]) && display_exists(words[0]))
		operands(argc, argv, count + 1, count + 1);
	return words;
}

/* The level that is nearest to a @share of full brightness, and lit unless that is 0. */
unsigned int display_level(const struct display *display, double share)
{
	unsigned int level = share * display->levels + 0.5;

	return share > 0 ? MAX(level, 1) : 0;
}

void display_set(const struct display *display, const char *attribute, const char *value)
{
	char *path = formatted(DISPLAY_CLASS "/%s/%s", display->name, attribute);
	int fd = display_open(path, O_WRONLY);

	if (write(fd, value, strlen(value)) < 0)
		die("%s does not take \"%.40s\" as its %s: %m", display->name, value, attribute);
	close(fd);
	free(path);
}

/* Opens one of a display's nodes or attributes. */
int display_open(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd >= 0)
		return fd;
	if (errno == EBUSY && !strstr(path, "-raw"))
		die("%s is busy: all of its %d layers are in use; end one of those programs", path,
		    VFD_MAX_LAYERS);
	if (errno == EBUSY)
		die("%s is busy: it takes one program at a time; wait for the other to end", path);
	if (errno == EACCES || errno == EPERM)
		die("no permission to open %s; use sudo%s", path,
		    strstr(path, "-raw") ? "" : ", or join the group video");
	die("cannot open %s: %m", path);
}
