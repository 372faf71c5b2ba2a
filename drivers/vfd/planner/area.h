/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Parts of a picture of 256 columns by 8 byte rows.
 *
 * An area is a rectangle. Marks are any set of bytes: an array with a mask of rows for each column.
 */
#ifndef VFD_AREA_H
#define VFD_AREA_H

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/types.h>

#define VFD_AREA_COLUMNS	256
#define VFD_AREA_ROWS		8
#define VFD_AREA_ALL		((struct vfd_area){ 0, VFD_AREA_COLUMNS, 0xff })

/* The columns from @left up to @right, in the byte rows of the mask @rows. Empty if that is 0. */
struct vfd_area {
	u16 left;
	u16 right;
	u8 rows;
};

/* A move to the left by @columns, or up by @rows. One is 0, and the other may be negative. */
struct vfd_shift {
	int columns;
	int rows;
};

static inline unsigned int vfd_area_top(struct vfd_area area)
{
	return __ffs(area.rows);
}

/* From its first row to its last. */
static inline unsigned int vfd_area_height(struct vfd_area area)
{
	return fls(area.rows) - __ffs(area.rows);
}

static inline unsigned int vfd_area_size(struct vfd_area area)
{
	return (area.right - area.left) * vfd_area_height(area);
}

/* With no gaps between its rows. @area is not empty. */
static inline struct vfd_area vfd_area_solid(struct vfd_area area)
{
	area.rows = GENMASK(fls(area.rows) - 1, __ffs(area.rows));
	return area;
}

static inline bool vfd_areas_equal(struct vfd_area a, struct vfd_area b)
{
	return a.left == b.left && a.right == b.right && a.rows == b.rows;
}

struct vfd_area vfd_area_hull(struct vfd_area a, struct vfd_area b);
unsigned int vfd_area_overlap(struct vfd_area a, struct vfd_area b);
unsigned int vfd_area_turn(struct vfd_area area, struct vfd_shift shift);
bool vfd_area_is_blank(const u8 *dots, struct vfd_area area);

void vfd_marks_set(u8 *marks, struct vfd_area area);
void vfd_marks_clear(u8 *marks, struct vfd_area area);
unsigned int vfd_marks_count(const u8 *marks, struct vfd_area area);
struct vfd_area vfd_marks_trim(const u8 *marks, struct vfd_area area);

#endif
