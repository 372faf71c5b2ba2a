/* SPDX-License-Identifier: GPL-2.0 */
/* The plug-in that decodes pictures and sets type, so that the rest runs without its libraries. */
#ifndef VFDCTL_GRAPHICS_H
#define VFDCTL_GRAPHICS_H

#include "draw/picture.h"
#include "draw/words.h"

/* Below this many dots, an outline font's letters run into each other. */
#define LEGIBLE_SIZE	9
/* No more lines than this are legible on any module. */
#define LETTERING_LINES	16

enum scaling { SCALE_FIT, SCALE_FILL, SCALE_NONE };

struct pixel {
	u8 luminance, opacity;
	bool in_picture;	/* and not in the margin beside it */
};

/* A picture in the display's size, and how long it stays. */
struct film_frame {
	struct pixel *pixels;
	unsigned int ms;
};

/**
 * struct film - a decoded file
 * @width: of each frame; the caller sets it
 * @height: of each frame; the caller sets it
 * @frames: one for a still picture
 * @count: of the frames
 * @passes: how often the file wants to be played, or 0 for ever
 * @tones: how many pixels had each luminance before scaling, which blurs line art
 */
struct film {
	unsigned int width, height;
	struct film_frame *frames;
	unsigned int count, passes;
	unsigned long tones[256];
};

/**
 * struct lettering - text to set in a system font
 * @text: from words_clean()
 * @font: a family and a style, such as "Serif Bold"; or NULL
 * @least: the smallest size that will do, in dots
 * @most: the largest size, or 0 for what the height allows
 * @width: the room, in which lines are wrapped; or 0 for lines of any length
 * @height: the room
 * @alignment: of the lines among each other
 * @right_to_left: set to whether the text reads that way
 * @lines: set to the rows of the picture that each of the first lines takes
 */
struct lettering {
	const char *text, *font;
	unsigned int least, most;
	unsigned int width, height;
	enum alignment alignment;
	bool right_to_left;
	struct span lines[LETTERING_LINES];
};

/**
 * struct type - how one line is set. Its letters stay on one baseline, whichever they are.
 * @height: of the line's picture
 * @baseline: how many rows are above the baseline
 * @size: of the font, in dots
 * @bold: whether it is
 */
struct type {
	unsigned int height, baseline, size;
	bool bold;
};

/**
 * struct graphics - what the plug-in offers. An error ends the program.
 * @version: VERSION, since the structures here may change
 * @decode: reads the bytes of the file @name
 * @typeset: gives a new picture that is just large enough, or returns false if the text cannot fit
 * @draw_line: gives a new picture of one line, and tells whether it reads from the right
 * @draw_cells: gives a new picture of @text, which has a line for each row and a character for
 *	each cell
 */
struct graphics {
	const char *version;
	void (*decode)(struct film *film, const char *name, const u8 *bytes, size_t length,
		       enum scaling scaling);
	bool (*typeset)(struct picture *picture, struct lettering *lettering);
	struct picture (*draw_line)(const char *text, const struct type *type, bool *right_to_left);
	struct picture (*draw_cells)(const char *text, unsigned int columns, unsigned int rows);
};

/* Whether the driver's own font would serve, which is the crispest where there is little room. */
static inline bool lettering_is_simple(const struct lettering *lettering)
{
	return !lettering->font && lettering->least != lettering->most &&
	       words_is_alphabetic(lettering->text);
}

/* Returns the plug-in if it can be loaded and @layer takes pictures, and else NULL. */
const struct graphics *graphics_for(const struct layer *layer);
/* Returns the plug-in, or ends the program with what to install for @purpose. */
const struct graphics *graphics_needed(const char *purpose);

#endif
