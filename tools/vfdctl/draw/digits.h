/* SPDX-License-Identifier: GPL-2.0 */
/* The time in digits that are two rows high. */
#ifndef VFDCTL_DIGITS_H
#define VFDCTL_DIGITS_H

#include "display/layer.h"

/* Such as " 3:04", "PM" and "Thu". The last two may be empty. */
struct clock_face {
	char time[8], half[8], weekday[8];
};

/* Does nothing, and returns false, if there is no room. */
bool digits_show(struct layer *layer, const struct clock_face *face);

#endif
