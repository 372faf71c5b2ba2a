/* SPDX-License-Identifier: GPL-2.0 */
/* How many cells a program on a terminal expects a character to take. */
#ifndef VFD_WIDTH_H
#define VFD_WIDTH_H

#include <linux/types.h>

bool vfd_is_double_width(u32 ch);

#endif
