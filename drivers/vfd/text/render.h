/* SPDX-License-Identifier: GPL-2.0 */
/* A screen of text as a module is to show it, and as a reader gets it. */
#ifndef VFD_RENDER_H
#define VFD_RENDER_H

#include "terminal/screen.h"

/* Four bytes for a character, and at worst a newline after each. */
#define VFD_DUMP_MAX		(5 * VFD_MAX_CELLS)

bool vfd_render(const struct vfd_screen *screen, bool plain, struct vfd_content *content);
size_t vfd_dump(const struct vfd_screen *screen, u8 *text);

#endif
