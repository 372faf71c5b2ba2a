/* SPDX-License-Identifier: GPL-2.0 */
/* A screen of text as a picture. */
#ifndef VFD_PAINT_H
#define VFD_PAINT_H

#include "terminal/screen.h"

void vfd_paint(const struct vfd_screen *screen, u8 *dots);

#endif
