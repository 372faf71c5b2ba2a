/* SPDX-License-Identifier: GPL-2.0 */
/* The code pages that pole displays share. */
#ifndef VFD_POLE_PAGES_H
#define VFD_POLE_PAGES_H

#include "../../planner/rom.h"

extern const wchar_t * const pole_cp437[];

u64 pole_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch);

#endif
