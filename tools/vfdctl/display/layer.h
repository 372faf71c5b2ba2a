/* SPDX-License-Identifier: GPL-2.0 */
/* Putting text and pictures on a display: on its base, or on a layer of this program's own. */
#ifndef VFDCTL_LAYER_H
#define VFDCTL_LAYER_H

#include <stdint.h>

#include "cli/types.h"
#include "display/display.h"
#include "draw/picture.h"
#include "uapi/vfd.h"

/* Clears the text, with the display on, no cursor, and no attribute or mode left over. */
#define TEXT_RESET	"\033c"
/* Whether a long line is cut off, or goes on in the next row */
#define TEXT_CLIP	"\033[?7l"
#define TEXT_WRAP	"\033[?7h"

#define NEVER		INT64_MAX

/**
 * struct layer - an open layer
 * @display: the display's description
 * @path: of the layer's node
 * @fd: that node
 * @own: it is this program's own, and not the base
 * @pop_up_ms: how long it is to be shown, or 0 if it is no pop-up
 * @until: when it ends by monotonic_ms(), once the program stays
 * @signals: from catch_signals(), once the program stays
 * @news: the VFD_LAYER_* flags that were last heard
 */
struct layer {
	struct display display;
	char path[NODE_PATH_SIZE];
	int fd;
	bool own;
	unsigned int pop_up_ms;
	int64_t until;
	int signals;
	uint32_t news;
};

/* layer.c */
bool driver_has_layers(void);
void layer_open_base(struct layer *layer, const struct display *display);
void layer_open_pop_up(struct layer *layer, const struct display *display, unsigned int ms);
void layer_open_bottom(struct layer *layer, const struct display *display, const char *name,
		       uint32_t flags);
void layer_open_named(struct layer *layer, const char *name, unsigned int pop_up_ms);
void layer_stand_in(struct layer *layer);
void layer_close(struct layer *layer);
bool layer_takes_pictures(const struct layer *layer);
void layer_write(struct layer *layer, const char *text);
struct picture layer_new_picture(const struct layer *layer);
void layer_draw_columns(struct layer *layer, const u8 *columns);
void layer_draw(struct layer *layer, const struct picture *picture);
void layer_clear(struct layer *layer);
void layer_sync(const struct layer *layer);
void layer_take_news(struct layer *layer);

/* stay.c: write the first frame, stay, and then wait between frames; or finish after one frame. */
int64_t monotonic_ms(void);
void layer_stay(struct layer *layer, bool foreground);
bool layer_wait(struct layer *layer, int64_t ms);
bool layer_wait_until(struct layer *layer, int64_t ms);
void layer_finish(struct layer *layer, bool foreground);

#endif
