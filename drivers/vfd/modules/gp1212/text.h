/* SPDX-License-Identifier: GPL-2.0 */
/* Text on the Futaba GP1212A02A. */
#ifndef VFD_GP1212_TEXT_H
#define VFD_GP1212_TEXT_H

#include "../../planner/cells.h"

extern const struct vfd_font gp1212_fonts[];
extern const struct vfd_cell_ops gp1212_cells;

u64 gp1212_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch);
bool gp1212_is_tried(const struct vfd_spec *spec, u64 cell);
void gp1212_set_font(const struct vfd_font *font, struct vfd_plan *plan);
void gp1212_add_character(struct vfd_plan *plan, u64 cell);

/* text-box.c */
bool gp1212_scroll_text(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan);
void gp1212_leave_text_box(struct vfd_glass *glass, struct vfd_plan *plan);

#endif
