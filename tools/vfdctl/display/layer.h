/* SPDX-License-Identifier: GPL-2.0 */
/* Putting text and pictures on a display, once or for as long as nobody else does. */
#ifndef VFDCTL_LAYER_H
#define VFDCTL_LAYER_H

#include <stdint.h>

#include "cli/types.h"
#include "display/display.h"
#include "draw/picture.h"

/* Clears the text, with the display on, no cursor, and no attribute or mode left over. */
#define TEXT_RESET	"\033c"

/* What reading a node gave. */
struct reading {
	u8 *bytes;
	size_t length;
};

/**
 * struct layer - an open display
 * @display: its description
 * @text: its text node
 * @fb: its framebuffer, or -1
 * @signals: from catch_signals(), while the program stays
 * @watching: whether the program ends when another one writes text or a picture
 * @last_text: the text as this program left it, while it is watching
 * @last_pixels: the framebuffer as this program left it, while it is watching
 */
struct layer {
	struct display display;
	int text, fb, signals;
	bool watching;
	struct reading last_text, last_pixels;
};

void layer_open(struct layer *layer, const struct display *display);
void layer_open_named(struct layer *layer, const char *name);
char *layer_read(const struct layer *layer);
void layer_write(struct layer *layer, const char *text);
struct picture layer_new_picture(const struct layer *layer);
void layer_draw(struct layer *layer, const struct picture *picture);
void layer_clear(struct layer *layer);
void layer_sync(const struct layer *layer);

/* For what moves: reserve before a first picture, watch after it, and then wait between frames. */
void layer_reserve(struct layer *layer);
void layer_stay(struct layer *layer, bool foreground);
void layer_watch(struct layer *layer, bool foreground);
bool layer_wait_until(struct layer *layer, int64_t ms);
void layer_dismiss(const struct display *display);
int64_t monotonic_ms(void);

#endif
