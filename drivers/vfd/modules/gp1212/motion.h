/* SPDX-License-Identifier: GPL-2.0 */
/* Finds rectangles that have moved from one picture to the next. */
#ifndef VFD_GP1212_MOTION_H
#define VFD_GP1212_MOTION_H

#include "area.h"

/* Two pictures. @unexplained marks the bytes that differ, and that no motion accounts for yet. */
struct gp1212_change {
	const u8 *old;
	const u8 *new;
	u8 *unexplained;
};

/* The content of @area has moved within it by @shift. */
struct gp1212_motion {
	struct gp1212_area area;
	struct gp1212_shift shift;
};

bool gp1212_find_motion(const struct gp1212_change *change, struct gp1212_motion *motion);

#endif
