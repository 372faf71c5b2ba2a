/* SPDX-License-Identifier: GPL-2.0 */
/* When a display may be lit, and when its tube may have power. Times count through suspend. */
#ifndef VFD_SAVER_H
#define VFD_SAVER_H

#include "engine.h"

/**
 * struct vfd_saver - the times on which the light depends
 * @gap_ms: the least time between two switchings of the supply; 0 if it is never switched
 * @active_at: when the display was last not idle
 * @saving_since: since when it has been blanked or idle, or KTIME_MAX
 * @switch_at: the earliest time for the next switching; KTIME_MAX until the last has been sent
 * @restarted: the supply's state is unknown, so the next frame may switch it
 */
struct vfd_saver {
	unsigned int gap_ms;
	ktime_t active_at;
	ktime_t saving_since;
	ktime_t switch_at;
	bool restarted;
};

ktime_t vfd_saver_apply(struct vfd_saver *saver, const struct vfd_wish *wish, ktime_t now,
			struct vfd_frame *frame);
unsigned int vfd_saver_ms_until_switch(const struct vfd_saver *saver, ktime_t now);
void vfd_saver_sent(struct vfd_saver *saver, ktime_t now);

#endif
