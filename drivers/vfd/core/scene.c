// SPDX-License-Identifier: GPL-2.0
/* The scene: the core changes it between a lock and a commit, and the engine takes snapshots. */

#include <linux/string.h>

#include "../text/paint.h"
#include "../text/render.h"
#include "display.h"

/* Returns the scene, locked; or NULL once the display is gone. */
struct vfd_scene *vfd_scene_lock(struct vfd *vfd)
{
	struct vfd_display *display = display_of(vfd);

	mutex_lock(&display->lock);
	if (!display->gone)
		return &display->scene;
	mutex_unlock(&display->lock);
	return NULL;
}

void vfd_scene_unlock(struct vfd *vfd)
{
	mutex_unlock(&display_of(vfd)->lock);
}

/* Returns whether another layer is shown than before. */
static bool settle_layers(struct vfd_display *display)
{
	struct vfd_stack *stack = &display->scene.stack;
	bool changed = vfd_stack_settle(stack);

	/* A layer that has ended is on no list, so its owner has to look for itself. */
	if (stack->owes_wake_up)
		wake_up_all(&display->news);
	stack->owes_wake_up = false;
	return changed;
}

/* Has the engine look at the scene again, and unlocks it. */
void vfd_scene_commit(struct vfd *vfd)
{
	settle_layers(display_of(vfd));
	vfd_engine_change(display_of(vfd)->engine, 0);
	vfd_scene_unlock(vfd);
}

/*
 * The same after a change to one layer, which costs nothing if that layer stays covered. The glass
 * waits @hold_ms for the next commit, unless someone syncs.
 */
void vfd_scene_commit_layer(struct vfd_layer *layer, unsigned int hold_ms)
{
	struct vfd_display *display = display_of(layer->vfd);
	struct vfd_stack *stack = &display->scene.stack;
	bool changed = settle_layers(display);

	/* A bottom layer must not flash between the clearing of the base and its next text. */
	if (vfd_stack_choose(stack)->rank > VFD_RANK_BASE)
		hold_ms = max(hold_ms, vfd_clear_hold_ms(&stack->base));
	if (changed || layer->seen)
		vfd_engine_change(display->engine, hold_ms);
	vfd_scene_unlock(layer->vfd);
}

int vfd_repaint(struct vfd *vfd)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);

	if (!scene)
		return -ENODEV;
	scene->stack.raw = false;
	vfd_engine_repaint(display_of(vfd)->engine);
	vfd_scene_commit(vfd);
	return 0;
}

/* Waits until the module has all that has been written or drawn, or a transfer fails. */
int vfd_sync(struct vfd *vfd)
{
	vfd_flush(vfd);
	return vfd_is_gone(vfd) ? -ENODEV : vfd_engine_sync(display_of(vfd)->engine);
}

static void paint_layer(const struct vfd_scene *scene, const struct vfd_layer *layer, u8 *dots)
{
	const struct vfd_spec *spec = &layer->vfd->spec;
	unsigned int size = vfd_picture_size(spec), rows = vfd_byte_rows(spec);

	if (layer->is_picture)
		memcpy(dots, layer->dots, size);
	else
		vfd_paint(&layer->term.screen, dots);
	for (unsigned int i = 0; scene->settings[VFD_INVERT] && i < size; i++)
		dots[i] = ~dots[i];
	for (unsigned int i = rows - 1; spec->height % 8 && i < size; i += rows)
		dots[i] &= 0xff00 >> spec->height % 8;
}

/* What a graphic module shows, as dots the right way up. Raw content is not known. It flushes. */
int vfd_shown_dots(struct vfd *vfd, u8 *dots)
{
	struct vfd_scene *scene;

	vfd_flush(vfd);
	scene = vfd_scene_lock(vfd);
	if (!scene)
		return -ENODEV;
	paint_layer(scene, vfd_stack_choose(&scene->stack), dots);
	vfd_scene_unlock(vfd);
	return 0;
}

/* The text that is shown, as from vfd_dump(); none while a picture is. It flushes. */
ssize_t vfd_shown_text(struct vfd *vfd, u8 *text)
{
	const struct vfd_layer *layer;
	struct vfd_scene *scene;
	size_t len;

	vfd_flush(vfd);
	scene = vfd_scene_lock(vfd);
	if (!scene)
		return -ENODEV;
	layer = vfd_stack_choose(&scene->stack);
	len = layer->is_picture ? 0 : vfd_dump(&layer->term.screen, text);
	vfd_scene_unlock(vfd);
	return len;
}

/*
 * The dots run down each column in turn, so the same bits backwards are the picture upside down.
 * The spare bits of each column are then on top, and the dots move up over them.
 */
static void turn_over(const struct vfd_spec *spec, u8 *dots)
{
	unsigned int size = vfd_picture_size(spec), spare = -spec->height % 8;

	for (unsigned int i = 0; i < DIV_ROUND_UP(size, 2); i++) {
		u8 first = dots[i], last = dots[size - 1 - i];

		dots[i] = vfd_reverse_bits(last);
		dots[size - 1 - i] = vfd_reverse_bits(first);
	}
	for (unsigned int i = 0; spare && i < size; i++)
		dots[i] = dots[i] << spare | (i + 1 < size ? dots[i + 1] >> (8 - spare) : 0);
}

void vfd_snapshot(struct device *dev, struct vfd_wish *wish, struct vfd_content *content)
{
	struct vfd_scene *scene = &display_of(to_vfd(dev))->scene;
	const struct vfd_layer *layer = vfd_stack_choose(&scene->stack);
	const unsigned int *settings = scene->settings;
	bool plain = vfd_is_plain(settings[VFD_PLAIN]), raw = scene->stack.raw;

	*wish = (struct vfd_wish){
		.settings.repair_seconds = settings[VFD_REPAIR_SECONDS],
		.settings.idle_seconds = settings[VFD_IDLE_SECONDS],
		.settings.wait_percent = settings[VFD_WAIT_PERCENT],
		.settings.plain = plain,
		.settings.proven = settings[VFD_PROVEN] && !plain,
		.raw = raw,
		.blanked = scene->blanked || (!raw && layer->dark),
		.level = settings[VFD_LEVEL],
	};
	if (!raw && !layer->is_picture && layer->term.screen.off)
		wish->level = 0;

	/* A module can neither turn its own characters nor light the gaps around them. */
	if (!layer->is_picture && !settings[VFD_INVERT] && !settings[VFD_ROTATION] &&
	    vfd_render(&layer->term.screen, plain, content))
		return;
	paint_layer(scene, layer, content->dots);
	if (settings[VFD_ROTATION])
		turn_over(&to_vfd(dev)->spec, content->dots);
}

/*
 * Tells whether a picture from a mapping is about to arrive. The engine then waits a moment for it,
 * and does not start a long transfer of the picture before. This is only a hint: a wrong answer
 * costs one stale frame, or a short wait.
 */
bool vfd_picture_pending(struct device *dev)
{
	struct vfd_scene *scene = &display_of(to_vfd(dev))->scene;

	if (vfd_stack_choose(&scene->stack)->rank == VFD_RANK_TOP)
		return false;
	return scene->drawing && work_busy(scene->drawing);
}
