/* SPDX-License-Identifier: GPL-2.0 */
/* One frame of a screen, laid out in dots on a graphic module and in cells on the others. */
#ifndef VFDCTL_CANVAS_H
#define VFDCTL_CANVAS_H

#include <stdio.h>

#include "draw/graphics.h"

/* With a dot to spare, these fit two rows of bytes, and a module moves those cheaply. */
extern const struct type heading_type, body_type;

/* In the canvas's units, which are dots or cells. */
struct box {
	unsigned int x, y, width, height;
};

/**
 * struct canvas - a frame that is being drawn
 * @layer: where it will be shown
 * @dots: whether the units are dots
 * @large: whether it has the height for more than two lines of dots
 * @width: the room, in units
 * @height: the room, in units
 * @line: the height of a line of small text
 * @letter: about the width of a small letter
 * @drifts: whether the frame is moved by a dot now and then, against burn-in
 * @picture: what has been drawn in dots
 * @out: takes what is written in cells
 * @text: the buffer of @out
 * @size: the length of @text
 */
struct canvas {
	struct layer *layer;
	bool dots, large;
	unsigned int width, height, line, letter;
	bool drifts;
	struct picture picture;
	FILE *out;
	char *text;
	size_t size;
};

/**
 * struct line - one line of text that is ready to be put on a canvas
 * @text: from read_as_line()
 * @strip: its dots, if the canvas has dots
 * @length: in the canvas's units
 * @right_to_left: whether it reads that way
 */
struct line {
	char *text;
	struct picture strip;
	unsigned int length;
	bool right_to_left;
};

void canvas_start(struct canvas *canvas, struct layer *layer, bool drifts);
/* Shows the frame, and frees it. */
void canvas_show(struct canvas *canvas);
/* Changes whenever a canvas that drifts would move. */
unsigned int canvas_drift_step(void);

/* A @type of NULL is small text. Without the system's fonts, a type only gives the height. */
struct line line_new(const struct canvas *canvas, const char *text, const struct type *type);
void line_free(struct line *line);
/* How far a line moves until it is back at its start. */
unsigned int line_period(const struct canvas *canvas, const struct line *line);
/* Draws what fits in @box of a line that has gone round by @distance. */
void canvas_line(struct canvas *canvas, const struct line *line, struct box box,
		 unsigned int distance);

/* The width of small text. */
unsigned int canvas_measure(const struct canvas *canvas, const char *text);
/* Draws as many whole characters of small text as fit in @box. */
void canvas_text(struct canvas *canvas, const char *text, struct box box, enum alignment alignment);
/* How many bytes of @text fit in @width. */
size_t canvas_prefix(const struct canvas *canvas, const char *text, unsigned int width);

#endif
