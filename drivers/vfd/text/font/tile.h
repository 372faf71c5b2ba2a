/* SPDX-License-Identifier: GPL-2.0 */
/* The dots of one cell, and the two ways of drawing in it at any size. */
#ifndef VFD_TILE_H
#define VFD_TILE_H

#include "../../planner/frame.h"

#define VFD_TILE_MAX	32

/**
 * struct vfd_tile - the dots of one cell
 * @width: in dots
 * @height: in dots
 * @columns: from the left, with bit 31 on top
 */
struct vfd_tile {
	unsigned int width;
	unsigned int height;
	u32 columns[VFD_TILE_MAX];
};

/* Lights a rectangle, as far as it lies inside the tile. */
static inline void vfd_tile_fill(struct vfd_tile *tile, unsigned int x, unsigned int y,
				 unsigned int width, unsigned int height)
{
	u32 dots = 0;

	for (; height && y < tile->height; height--, y++)
		dots |= BIT(31 - y);
	for (; width && x < tile->width; width--, x++)
		tile->columns[x] |= dots;
}

static inline bool vfd_tile_dot(const struct vfd_tile *tile, unsigned int x, unsigned int y)
{
	return tile->columns[x] & BIT(31 - y);
}

/* Eight dots of a column, with bit 7 on top. */
static inline u8 vfd_tile_byte(const struct vfd_tile *tile, unsigned int x, unsigned int row)
{
	return tile->columns[x] >> (24 - 8 * row);
}

bool vfd_is_box(u32 ch);
void vfd_draw_box(struct vfd_tile *tile, u32 ch);
void vfd_draw_strokes(struct vfd_tile *tile, const u8 *letter, const u8 *accent);

#endif
