/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses the cell that shows each character of a screen. */
#ifndef VFD_CHOOSE_H
#define VFD_CHOOSE_H

#include "terminal/screen.h"

void vfd_choose_cells(const struct vfd_screen *screen, bool plain, u64 *cells);

#endif
