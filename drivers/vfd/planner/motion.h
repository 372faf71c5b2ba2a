/* SPDX-License-Identifier: GPL-2.0 */
/* Finds rectangles that have moved from one picture to the next. */
#ifndef VFD_MOTION_H
#define VFD_MOTION_H

#include "area.h"

/* Two pictures. @unexplained marks the bytes that differ, and that no motion accounts for yet. */
struct vfd_change {
	const u8 *old;
	const u8 *new;
	u8 *unexplained;
};

/* The content of @area has moved within it by @shift. */
struct vfd_motion {
	struct vfd_area area;
	struct vfd_shift shift;
};

bool vfd_find_motion(const struct vfd_change *change, struct vfd_motion *motion);

#endif
