/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display's state, for the core's own files alone.
 *
 * Locks, outermost first:
 *
 *	the registry's lock	which displays and interfaces there are; held while one is added to
 *				the other or removed, so no attribute or file may take it
 *	an interface's lock around vfd_begin(), such as a text file's
 *	display->data_lock	keeps an interface's data from going away under its hooks
 *	an interface's lock around vfd_lock(), such as the framebuffer's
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
#include "vfd.h"

#define VFD_MAX_INTERFACES	16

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

	bool charset_hinted;
	bool charsets_tried;
	struct ratelimit_state charsets_retries;
};

static inline struct vfd_display *display_of(struct vfd *vfd)
{
	return container_of(vfd, struct vfd_display, vfd);
}

/* charsets.c */
void vfd_hint_charset(struct vfd_display *display);

/* registry.c */
int vfd_publish(struct vfd_display *display);
void vfd_withdraw(struct vfd_display *display);

/* scene.c */
void vfd_snapshot(struct device *dev, struct vfd_wish *wish, struct vfd_content *content);
bool vfd_picture_pending(struct device *dev);

#endif
