/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display's state, for the core's own files alone.
 *
 * Locks, outermost first:
 *
 *	the interfaces' lock	keeps the interfaces from changing while a display is being stopped
 *	the registry's lock	which displays and interfaces there are; held while one is added to
 *				the other or removed, so no file may take it, and an attribute only
 *				after vfd_allow_removal()
 *	an interface's lock around a verb that flushes, such as a text file's
 *	display->data_lock	keeps an interface's data from going away under its hooks
 *	an interface's lock around other verbs, such as the framebuffer's
 *	display->lock		the scene, and the engine's schedule. It is never held across the
 *				wire, a wait, or a copy from or to user space.
 *	bus->lock, and then the lock of the replies, which may be taken in interrupt context
 *
 * The device's own lock lets only one of suspend, resume, shutdown and removal at the engine.
 *
 * Loading a kernel module waits for all serdev probes, and those wait for removals. So a code page
 * is loaded with nothing held that either waits for: of the locks above, only a text file's.
 */
#ifndef VFD_DISPLAY_H
#define VFD_DISPLAY_H

#include <linux/mutex.h>
#include <linux/ratelimit.h>

#include "../engine/engine.h"
#include "stack.h"
#include "vfd.h"

#define VFD_MAX_INTERFACES	20

/**
 * struct vfd_scene - all that programs want a display to show
 * @stack: the layers
 * @open_layers: how many top and bottom layers programs have open
 * @drawing: a work item that is busy while a newer picture for the base is on its way; or NULL
 * @settings: by enum vfd_setting
 * @blanked: the interfaces that have blanked the display, as a mask of their slots
 */
struct vfd_scene {
	struct vfd_stack stack;
	struct {
		unsigned int top;
		unsigned int bottom;
	} open_layers;
	struct work_struct *drawing;
	unsigned int settings[VFD_SETTINGS];
	unsigned int blanked;
};

struct vfd_display {
	struct vfd vfd;
	struct vfd_engine *engine;
	struct list_head list;
	const struct attribute_group *groups[VFD_MAX_INTERFACES + 1];

	struct mutex data_lock;		/* see above */
	void *data[VFD_MAX_INTERFACES];

	struct mutex lock;		/* see above */
	bool gone;
	struct vfd_scene scene;
	wait_queue_head_t news;		/* for the owners of layers */

	bool charset_hinted;
	bool charsets_tried;
	struct ratelimit_state charsets_retries;
};

static inline struct vfd_display *display_of(struct vfd *vfd)
{
	return container_of(vfd, struct vfd_display, vfd);
}

/* charsets.c */
void vfd_hint_charset(struct vfd_display *display, const struct vfd_term *term);

/* registry.c */
int vfd_publish(struct vfd_display *display);
void vfd_withdraw(struct vfd_display *display);
bool vfd_ask_for_farewell(struct vfd_display *display);
void vfd_notify(struct vfd *vfd, enum vfd_news news);

/* content.c */
unsigned int vfd_clear_hold_ms(const struct vfd_layer *layer);

/* scene.c */
struct vfd_scene *vfd_scene_lock(struct vfd *vfd);
void vfd_scene_unlock(struct vfd *vfd);
void vfd_scene_commit(struct vfd *vfd);
void vfd_scene_commit_layer(struct vfd_layer *layer, unsigned int hold_ms);
void vfd_snapshot(struct device *dev, struct vfd_wish *wish, struct vfd_content *content);
bool vfd_picture_pending(struct device *dev);

#endif
