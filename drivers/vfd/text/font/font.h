/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's own font, in every size. */
#ifndef VFD_FONT_H
#define VFD_FONT_H

#include "tile.h"

bool vfd_font_has(u32 ch);
u64 vfd_font_glyph(u32 ch);
u64 vfd_glyph_from_rows(const u8 *rows, unsigned int height);
void vfd_font_draw(const struct vfd_font *font, u64 cell, struct vfd_tile *tile);

/* The cell that stands for a character of this font, in whichever size it is drawn. */
static inline u64 vfd_font_cell(u32 ch)
{
	return VFD_CELL_GLYPH | VFD_CELL_OWN_FONT | ch;
}

#endif
