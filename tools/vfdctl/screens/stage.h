/* SPDX-License-Identifier: GPL-2.0 */
/* A running screen's place on a display, which it finds again after a replug. */
#ifndef VFDCTL_STAGE_H
#define VFDCTL_STAGE_H

#include "display/layer.h"

/* Draws one frame, and returns when the next is due by monotonic_ms(). */
typedef int64_t draw_frame_fn(struct layer *layer, void *data);

/**
 * struct stage - where a screen is shown. The caller sets the members up to @data.
 * @display_name: as it was typed, or NULL for the only display
 * @layer_name: a newer screen of this name ends this one
 * @flags: VFD_SETUP_*
 * @draw: draws a frame. Its layer has VFD_LAYER_NEW_FONT in its news if the size may be new.
 * @data: for @draw
 * @layer: has the descriptor -1 while the display is missing, or the screen has stepped aside
 * @signals: from catch_signals()
 * @next: when the next frame is due
 * @missing: whether the user has been told that the display is missing
 */
struct stage {
	const char *display_name, *layer_name;
	uint32_t flags;
	draw_frame_fn *draw;
	void *data;
	struct layer layer;
	int signals;
	int64_t next;
	bool missing;
};

/* Unless it is to @wait, this ends the program if the display cannot be used now. */
void stage_start(struct stage *stage, bool wait);
/* Draws a frame if the display is there. Returns when to call again. */
int64_t stage_show(struct stage *stage);
void stage_step_aside(struct stage *stage);

#define STAGE_FILES_MAX	4

/*
 * Waits until monotonic_ms() is @until, or there is news of the layer or of one of @count files.
 * Returns false if the program is to end.
 */
bool stage_wait(struct stage *stage, int64_t until, const int *files, size_t count);

#endif
