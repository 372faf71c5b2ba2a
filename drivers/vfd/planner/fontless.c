// SPDX-License-Identifier: GPL-2.0
/* What a model needs whose module has dots, but no font. */

#include "fontless.h"

/* The sizes in which the driver's own font is drawn. A module gets those that fit its glass. */
const struct vfd_font vfd_painted_fonts[] = {
	{ 6, 8 },
	{ 8, 16, .smooth = true },
	{ 12, 24, .smooth = true },
	{ 16, 32, .smooth = true },
	{}
};

u64 vfd_no_rom(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	return 0;
}
