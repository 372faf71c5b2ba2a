/* SPDX-License-Identifier: GPL-2.0 */
/* The displays that the driver shows in sysfs. */
#ifndef VFDCTL_DISPLAY_H
#define VFDCTL_DISPLAY_H

#include <stdbool.h>
#include <stddef.h>

#include "display/nodes.h"

#define DISPLAY_CLASS	"/sys/class/vfd"
#define LCD_NODE	"/dev/lcd"

/* What a display lacks is an empty string, or 0. */
struct display {
	char name[16];
	char model[32];
	char bus[16];
	char label[256];
	char device[256];		/* the bus's name for it */
	unsigned int columns, rows;
	unsigned int width, height;	/* in dots, on a graphic module */
	unsigned int levels;
	unsigned int glyphs;		/* how many user glyphs a character module holds */
	unsigned int glyph_height;	/* how many rows of a glyph it shows dot by dot */
	bool lcd;			/* whether LCD_NODE leads here */
	char text[NODE_PATH_SIZE], top[NODE_PATH_SIZE], bottom[NODE_PATH_SIZE];
	char raw[NODE_PATH_SIZE], fb[NODE_PATH_SIZE], backlight[48];
	char brightness[64];		/* the attribute that sets the level */
};

size_t display_all(struct display **displays);
size_t display_match(struct display *display, const char *word);
void display_find(struct display *display, const char *word);
bool display_refresh(struct display *display);
bool display_exists(const char *word);
char **display_operands(int argc, char **argv, int count, const char **name);
unsigned int display_level(const struct display *display, double share);
void display_set(const struct display *display, const char *attribute, const char *value);
int display_open(const char *path, int flags);
bool read_attribute(const char *folder, const char *name, const char *attribute, char *value,
		    size_t size);

#endif
