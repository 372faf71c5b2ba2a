/* SPDX-License-Identifier: GPL-2.0 */
/* What a model needs whose module has dots, but no font. */
#ifndef VFD_FONTLESS_H
#define VFD_FONTLESS_H

#include "model.h"

extern const struct vfd_font vfd_painted_fonts[];

u64 vfd_no_rom(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch);

#endif
