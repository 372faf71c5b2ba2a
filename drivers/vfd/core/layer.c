// SPDX-License-Identifier: GPL-2.0
/* A layer's lifetime, and the news that its owner gets. */

#include <linux/export.h>
#include <linux/slab.h>

#include "display.h"

#define BOTTOM_FLAGS	(VFD_SETUP_STANDS_IN | VFD_SETUP_UNDERMOST)

/* The base lasts as long as the display. */
struct vfd_layer *vfd_base(struct vfd *vfd)
{
	return &display_of(vfd)->scene.stack.base;
}

/* The count that a layer of this rank belongs to. The driver's own layers need none. */
static unsigned int *count_for(struct vfd_scene *scene, enum vfd_rank rank)
{
	if (rank == VFD_RANK_FAREWELL || rank == VFD_RANK_BORROWER)
		return NULL;
	return rank == VFD_RANK_TOP ? &scene->open_layers.top : &scene->open_layers.bottom;
}

static int count_layer(struct vfd *vfd, enum vfd_rank rank)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);
	unsigned int *count;
	int ret = 0;

	if (!scene)
		return -ENODEV;
	count = count_for(scene, rank);
	if (count && *count == VFD_MAX_LAYERS)
		ret = -EBUSY;
	else if (count)
		++*count;
	vfd_scene_unlock(vfd);
	return ret;
}

/**
 * vfd_layer_open - make a layer, which is shown from its first write
 * @vfd: the display, of which the layer takes a reference
 * @rank: VFD_RANK_FAREWELL, VFD_RANK_TOP, VFD_RANK_BORROWER or VFD_RANK_BOTTOM
 *
 * Return: the layer, or an error pointer. -EBUSY means that there are too many.
 */
struct vfd_layer *vfd_layer_open(struct vfd *vfd, enum vfd_rank rank)
{
	struct vfd_layer *layer = kvzalloc(sizeof(*layer), GFP_KERNEL);
	int ret = layer ? count_layer(vfd, rank) : -ENOMEM;

	if (ret == -EBUSY)
		dev_notice_ratelimited(&vfd->dev, "%s layers are limited to %u, and all are open\n",
				       rank == VFD_RANK_TOP ? "top" : "bottom", VFD_MAX_LAYERS);
	if (ret) {
		kvfree(layer);
		return ERR_PTR(ret);
	}
	layer->vfd = to_vfd(get_device(&vfd->dev));
	layer->rank = rank;
	return layer;
}
EXPORT_SYMBOL_GPL(vfd_layer_open);

/* Only before the layer's first write. */
int vfd_layer_set_up(struct vfd_layer *layer, const struct vfd_layer_setup *setup)
{
	u32 place = setup->flags & BOTTOM_FLAGS;
	int ret = 0;

	if (setup->flags & ~(BOTTOM_FLAGS | VFD_SETUP_WATCH_BASE) || place == BOTTOM_FLAGS ||
	    !memchr(setup->name, 0, sizeof(setup->name)))
		return -EINVAL;
	if (!vfd_scene_lock(layer->vfd))
		return -ENODEV;
	if (layer->state != VFD_OFF_STACK)
		ret = -EBUSY;
	else if (layer->rank == VFD_RANK_TOP)
		ret = place ? -EINVAL : 0;
	else if (place == VFD_SETUP_STANDS_IN)
		WRITE_ONCE(layer->rank, VFD_RANK_STAND_IN);
	else
		WRITE_ONCE(layer->rank, place ? VFD_RANK_UNDERMOST : VFD_RANK_BOTTOM);
	if (!ret)
		layer->setup = *setup;
	vfd_scene_unlock(layer->vfd);
	return ret;
}

/* Blanks the display for as long as this layer is the one that is shown, or ends that. */
void vfd_layer_darken(struct vfd_layer *layer, bool dark)
{
	if (!vfd_scene_lock(layer->vfd))
		return;
	layer->dark = dark;
	vfd_engine_end_idle(display_of(layer->vfd)->engine);
	vfd_scene_commit(layer->vfd);
}
EXPORT_SYMBOL_GPL(vfd_layer_darken);

/* Takes the layer away until its next write. What it covered comes back. */
void vfd_layer_withdraw(struct vfd_layer *layer)
{
	struct vfd_display *display = display_of(layer->vfd);

	mutex_lock(&display->lock);
	vfd_stack_remove(layer);
	layer->dark = false;
	if (display->gone)
		vfd_scene_unlock(layer->vfd);
	else
		vfd_scene_commit_layer(layer, 0);
}
EXPORT_SYMBOL_GPL(vfd_layer_withdraw);

void vfd_layer_close(struct vfd_layer *layer)
{
	struct vfd_display *display = display_of(layer->vfd);
	unsigned int *count;

	vfd_layer_withdraw(layer);
	mutex_lock(&display->lock);
	count = count_for(&display->scene, layer->rank);
	if (count)
		--*count;
	mutex_unlock(&display->lock);
	kvfree(layer);
	put_device(&display->vfd.dev);
}
EXPORT_SYMBOL_GPL(vfd_layer_close);

/* Gets VFD_LAYER_* flags. With no @layer, it gets only those that concern the whole display. */
int vfd_layer_news(struct vfd *vfd, struct vfd_layer *layer, u32 *news)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);

	if (!scene)
		return -ENODEV;
	*news = scene->stack.raw ? VFD_LAYER_RAW : 0;
	if (layer) {
		*news |= layer->events;
		if (layer->seen)
			*news |= VFD_LAYER_SEEN;
		if (layer->state == VFD_ENDED)
			*news |= VFD_LAYER_ENDED;
		layer->events = 0;
		layer->has_news = false;
	}
	vfd_scene_unlock(vfd);
	return 0;
}

/* Reports EPOLLPRI while @layer, which may be NULL, has news. */
__poll_t vfd_layer_poll(struct vfd *vfd, struct vfd_layer *layer, struct file *file,
			poll_table *wait)
{
	__poll_t events = EPOLLIN | EPOLLRDNORM | EPOLLOUT | EPOLLWRNORM;

	poll_wait(file, &display_of(vfd)->news, wait);
	if (!vfd_scene_lock(vfd))
		return EPOLLHUP | EPOLLERR;
	if (layer && layer->has_news)
		events |= EPOLLPRI;
	vfd_scene_unlock(vfd);
	return events;
}
