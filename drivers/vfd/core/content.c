// SPDX-License-Identifier: GPL-2.0
/*
 * Writing text and pictures to a layer.
 *
 * To show is to put new content forward, as a program's write does. To update is to change content
 * where it lies, as a scrolling step or a new threshold does.
 */

#include <linux/string.h>

#include "display.h"

/* How long text waits for more, so that a screen that is being redrawn does not blink */
#define UNFINISHED_MS	8U
#define CLEARED_MS	50

/* All layers use the base's font and encoding. */
struct vfd_term *vfd_text_lock(struct vfd_layer *layer)
{
	struct vfd_scene *scene = vfd_scene_lock(layer->vfd);
	const struct vfd_term *base;

	if (!scene)
		return NULL;
	base = &scene->stack.base.term;
	layer->term.charset = base->charset;
	if (layer->state != VFD_ON_STACK)
		vfd_screen_layout(vfd_term_edit(&layer->term), base->screen.spec,
				  base->screen.font);
	return &layer->term;
}

/* A write to the base, or to a layer that stands in for it, comes after all earlier ones. */
void vfd_flush_before(struct vfd_layer *layer)
{
	enum vfd_rank rank = READ_ONCE(layer->rank);

	if (rank == VFD_RANK_BASE || rank == VFD_RANK_STAND_IN)
		vfd_flush(layer->vfd);
}

struct vfd_term *vfd_text_begin(struct vfd_layer *layer)
{
	vfd_flush_before(layer);
	return vfd_text_lock(layer);
}

void vfd_text_unlock(struct vfd_layer *layer)
{
	vfd_scene_unlock(layer->vfd);
}

/* Whether text is what was last written to the base. Call it with the text locked. */
bool vfd_base_is_text(struct vfd *vfd)
{
	const struct vfd_stack *stack = &display_of(vfd)->scene.stack;

	return !stack->raw && !stack->base.is_picture && !vfd_stack_is_borrowed(stack);
}

/* The wait counts from when the text became blank, so that repeated clears do show. */
unsigned int vfd_clear_hold_ms(const struct vfd_layer *layer)
{
	if (!layer->cleared_at)
		return 0;
	return max_t(s64, CLEARED_MS - ktime_ms_delta(ktime_get_boottime(), layer->cleared_at), 0);
}

/* A shell writes line by line, so a finished line with nothing below it may not be the last. */
static bool expects_lines(const struct vfd_screen *screen)
{
	return !screen->x && screen->y && screen->y < screen->rows &&
	       vfd_screen_is_blank(screen, screen->y);
}

static unsigned int text_hold_ms(struct vfd_layer *layer, enum vfd_more more)
{
	const struct vfd_screen *screen = &layer->term.screen;

	if (more == VFD_MORE_NONE || more == VFD_MORE_ROWS) {
		layer->cleared_at = 0;
		return more == VFD_MORE_ROWS ? CLEARED_MS : 0;
	}
	if (!vfd_screen_is_blank(screen, 0))
		layer->cleared_at = 0;
	else if (!layer->cleared_at)
		layer->cleared_at = ktime_get_boottime();
	if (more == VFD_MORE_SOON || expects_lines(screen))
		return max(vfd_clear_hold_ms(layer), UNFINISHED_MS);
	return vfd_clear_hold_ms(layer);
}

static void show_layer(struct vfd_layer *layer, unsigned int hold_ms)
{
	struct vfd_display *display = display_of(layer->vfd);
	bool first = layer->state == VFD_OFF_STACK;

	vfd_stack_write(&display->scene.stack, layer);

	/* A pop-up is meant to be noticed, even if it says what the dark glass already holds. */
	if (first && layer->rank == VFD_RANK_TOP)
		vfd_engine_end_idle(display->engine);
	vfd_scene_commit_layer(layer, hold_ms);
}

void vfd_text_show(struct vfd_layer *layer, enum vfd_more more)
{
	vfd_hint_charset(display_of(layer->vfd), &layer->term);
	layer->is_picture = false;
	show_layer(layer, text_hold_ms(layer, more));
}

void vfd_text_update(struct vfd_layer *layer)
{
	vfd_scene_commit_layer(layer, 0);
}

/* @dots is laid out as in struct vfd_content. */
int vfd_picture_show(struct vfd_layer *layer, const u8 *dots)
{
	if (!vfd_text_lock(layer))
		return -ENODEV;
	memcpy(layer->dots, dots, vfd_picture_size(&layer->vfd->spec));
	layer->is_picture = true;
	layer->cleared_at = 0;
	show_layer(layer, 0);
	return 0;
}

void vfd_picture_update(struct vfd_layer *layer, const u8 *dots)
{
	if (!vfd_scene_lock(layer->vfd))
		return;
	memcpy(layer->dots, dots, vfd_picture_size(&layer->vfd->spec));
	vfd_scene_commit_layer(layer, 0);
}

/* @drawing is busy while a newer picture for the base is on its way. NULL ends the watch. */
void vfd_watch_drawing(struct vfd *vfd, struct work_struct *drawing)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);

	if (!scene)
		return;
	scene->drawing = drawing;
	vfd_scene_unlock(vfd);
}
