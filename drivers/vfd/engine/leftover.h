/* SPDX-License-Identifier: GPL-2.0 */
/* What a display that is removed leaves to the next one at its place. */
#ifndef VFD_LEFTOVER_H
#define VFD_LEFTOVER_H

#include <linux/ktime.h>

/**
 * struct vfd_leftover - the last two members are 0 if there is nothing to leave
 * @model: of the module that was there. Another model is owed no filler.
 * @switch_at: the tube has gone off, and may not come on before this
 * @filler_owed: a raw command is cut short, and takes up to so many bytes more
 */
struct vfd_leftover {
	const struct vfd_model *model;
	ktime_t switch_at;
	unsigned int filler_owed;
};

void vfd_leftover_put(const char *place, struct vfd_leftover leftover);
struct vfd_leftover vfd_leftover_take(const char *place);

#endif
