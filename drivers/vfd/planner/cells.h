/* SPDX-License-Identifier: GPL-2.0 */
/* The planner for text, which all models share. */
#ifndef VFD_CELLS_H
#define VFD_CELLS_H

#include "slots.h"

/* A write position that is unknown, and must be set before the transfer ends. */
#define VFD_WRAPPED		(-2)

/**
 * struct vfd_cell_ops - how a module writes text
 * @move: sets the write position
 * @put: writes @cell at @pos, which is the write position
 * @put_images: optional: draws @count glyphs of one row, from @pos on, as a picture. It needs no
 *	write position, and leaves that unknown.
 * @clear: optional: blanks the screen
 * @define: optional: stores a user glyph
 * @move_cost: of @move, in bytes or in any unit
 * @put_cost: of @put, and of @tab and @home
 * @clear_cost: of @clear
 * @tab: the command that moves on by one cell, or 0
 * @home: the command that moves to the first cell, or 0
 * @clear_homes: @clear moves to the first cell
 * @wraps: the write position goes on from the end of a row to the next, and from the last to
 *	the first
 * @fragile: writing the first cell may blank the others, and the position must be set after
 *	writing the last
 * @no_cursor: the module cannot show where its write position is
 * @no_off: the module can only be darkened by blanking its cells
 */
struct vfd_cell_ops {
	void (*move)(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos);
	void (*put)(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell);
	void (*put_images)(const struct vfd_content *content, struct vfd_plan *plan,
			   unsigned int pos, unsigned int count);
	void (*clear)(struct vfd_glass *glass, struct vfd_plan *plan);
	void (*define)(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int slot);
	u8 move_cost;
	u8 put_cost;
	u8 clear_cost;
	u8 tab;
	u8 home;
	bool clear_homes;
	bool wraps;
	bool fragile;
	bool no_cursor;
	bool no_off;
};

void vfd_cells_draw(const struct vfd_cell_ops *ops, struct vfd_glass *glass,
		    const struct vfd_frame *frame, struct vfd_plan *plan);
bool vfd_cells_spoil(struct vfd_glass *glass, unsigned int first, unsigned int count);

#endif
