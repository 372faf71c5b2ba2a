/* SPDX-License-Identifier: GPL-2.0 */
/* Putting text and pictures on a display, once or for as long as nobody else does. */
#ifndef VFDCTL_GLASS_H
#define VFDCTL_GLASS_H

#include <stdint.h>

#include "display.h"
#include "picture.h"
#include "types.h"

/* Clears the text, with the display on, no cursor, and no attribute or mode left over. */
#define GLASS_RESET	"\033c"

/* What reading a node gave. */
struct reading {
	u8 *bytes;
	size_t length;
};

/**
 * struct glass - an open display
 * @display: its description
 * @text: its text node
 * @fb: its framebuffer, or -1
 * @signals: from catch_signals(), while the program stays
 * @watching: whether the program ends when another one writes text or a picture
 * @last_text: the text as this program left it, while it is watching
 * @last_pixels: the framebuffer as this program left it, while it is watching
 */
struct glass {
	struct display display;
	int text, fb, signals;
	bool watching;
	struct reading last_text, last_pixels;
};

void glass_open(struct glass *glass, const struct display *display);
void glass_open_named(struct glass *glass, const char *name);
char *glass_read(const struct glass *glass);
void glass_write(struct glass *glass, const char *text);
struct picture glass_new_picture(const struct glass *glass);
void glass_draw(struct glass *glass, const struct picture *picture);
void glass_clear(struct glass *glass);
void glass_sync(const struct glass *glass);

/* For what moves: reserve before a first picture, watch after it, and then wait between frames. */
void glass_reserve(struct glass *glass);
void glass_stay(struct glass *glass, bool foreground);
void glass_watch(struct glass *glass, bool foreground);
bool glass_wait_until(struct glass *glass, int64_t ms);
void glass_dismiss(const struct display *display);
int64_t monotonic_ms(void);

#endif
