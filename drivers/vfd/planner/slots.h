/* SPDX-License-Identifier: GPL-2.0 */
/* The slots in which a character module holds its user glyphs. */
#ifndef VFD_SLOTS_H
#define VFD_SLOTS_H

#include "model.h"

unsigned int vfd_slot_of(const struct vfd_glass *glass, u64 cell);
unsigned int vfd_slots_assign(struct vfd_glass *glass, const struct vfd_content *content);

#endif
