/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Futaba GP1212A02A: parts of a picture of 256 columns by 8 byte rows.
 *
 * An area is a rectangle. Marks are any set of bytes: an array with a mask of rows for each column.
 */
#ifndef VFD_GP1212_AREA_H
#define VFD_GP1212_AREA_H

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/types.h>

#define GP1212_WIDTH		256
#define GP1212_ROWS		8	/* of bytes; an address is 8 x + row */
#define GP1212_WHOLE		((struct gp1212_area){ 0, GP1212_WIDTH, 0xff })

/* The columns from @left up to @right, in the byte rows of the mask @rows. Empty if that is 0. */
struct gp1212_area {
	u16 left;
	u16 right;
	u8 rows;
};

/* A move to the left by @columns, or up by @rows. One is 0, and the other may be negative. */
struct gp1212_shift {
	int columns;
	int rows;
};

static inline unsigned int gp1212_area_top(struct gp1212_area area)
{
	return __ffs(area.rows);
}

/* From its first row to its last. */
static inline unsigned int gp1212_area_height(struct gp1212_area area)
{
	return fls(area.rows) - __ffs(area.rows);
}

static inline unsigned int gp1212_area_size(struct gp1212_area area)
{
	return (area.right - area.left) * gp1212_area_height(area);
}

/* With no gaps between its rows. @area is not empty. */
static inline struct gp1212_area gp1212_area_solid(struct gp1212_area area)
{
	area.rows = GENMASK(fls(area.rows) - 1, __ffs(area.rows));
	return area;
}

static inline bool gp1212_areas_equal(struct gp1212_area a, struct gp1212_area b)
{
	return a.left == b.left && a.right == b.right && a.rows == b.rows;
}

struct gp1212_area gp1212_area_hull(struct gp1212_area a, struct gp1212_area b);
unsigned int gp1212_area_overlap(struct gp1212_area a, struct gp1212_area b);
unsigned int gp1212_area_turn(struct gp1212_area area, struct gp1212_shift shift);
bool gp1212_area_is_blank(const u8 *dots, struct gp1212_area area);

void gp1212_marks_set(u8 *marks, struct gp1212_area area);
void gp1212_marks_clear(u8 *marks, struct gp1212_area area);
unsigned int gp1212_marks_count(const u8 *marks, struct gp1212_area area);
struct gp1212_area gp1212_marks_trim(const u8 *marks, struct gp1212_area area);

#endif
