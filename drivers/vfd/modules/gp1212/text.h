/* SPDX-License-Identifier: GPL-2.0 */
/* Text on the Futaba GP1212A02A. */
#ifndef VFD_GP1212_TEXT_H
#define VFD_GP1212_TEXT_H

#include "../../planner/cells.h"

extern const struct vfd_font gp1212_fonts[];
extern const struct vfd_cell_ops gp1212_cells;

u64 gp1212_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch);
void gp1212_set_font(const struct vfd_font *font, struct vfd_plan *plan);

#endif
