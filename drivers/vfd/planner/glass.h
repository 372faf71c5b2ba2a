/* SPDX-License-Identifier: GPL-2.0 */
/* What a module shows and holds, as far as the commands sent to it tell. */
#ifndef VFD_GLASS_H
#define VFD_GLASS_H

#include "frame.h"

#define VFD_UNKNOWN		(-1)
#define VFD_CLEARED_FOR_DARK	(-2)

struct vfd_spec;

/**
 * struct vfd_glass - the record of what is shown. Each int may be VFD_UNKNOWN.
 * @spec: the module
 * @state: what only the model understands. It has the model's state_size, and starts zeroed.
 * @content: what is on the glass
 * @level: the last level that was set, or VFD_CLEARED_FOR_DARK
 * @power: whether the display is switched on
 * @at: where the next write goes: a cell, or a byte of a picture
 * @cursor_style: VFD_CURSOR_*
 * @page: the selected table of characters, as in VFD_CELL_PAGE
 * @reverse: whether reverse video is selected
 * @glyphs: the cell that each user glyph holds, or 0
 * @changes: working memory of the planner for text
 */
struct vfd_glass {
	const struct vfd_spec *spec;
	void *state;
	struct vfd_content content;
	int level;
	int power;
	int at;
	int cursor_style;
	int page;
	int reverse;
	u64 glyphs[VFD_MAX_GLYPHS];
	u16 changes[VFD_MAX_CELLS];
};

void vfd_glass_doubt(struct vfd_glass *glass);
void vfd_glass_reset(struct vfd_glass *glass, const struct vfd_content *layout);
void vfd_glass_blank(struct vfd_glass *glass, const struct vfd_content *layout);
bool vfd_glass_clear_for_dark(struct vfd_glass *glass);
bool vfd_glass_fits(const struct vfd_glass *glass, const struct vfd_content *layout);
bool vfd_glass_may_clear(const struct vfd_glass *glass, const u8 *dots);

/* Records a setting, and returns whether it has to be sent. */
static inline bool vfd_glass_set(int *setting, int value)
{
	bool changed = *setting != value;

	*setting = value;
	return changed;
}

#endif
