/* SPDX-License-Identifier: GPL-2.0 */
/* Finds rectangles that have moved from one picture to the next. */
#ifndef VFD_MOTION_H
#define VFD_MOTION_H

#include "area.h"

/* A slow wire drops frames, so what moves a dot at a time can seem to move in leaps. */
#define VFD_MAX_SHIFT		192
#define VFD_SHIFTS		(2 * (VFD_MAX_SHIFT + VFD_AREA_ROWS - 1))

/**
 * struct vfd_search - a search for motion
 * @old: the picture before
 * @new: the picture after
 * @dirty: marks the bytes that differ, and are still to be dealt with
 * @walls: marks the bytes that a rectangle must keep out of
 * @votes: for each shift, how many samples of @new are found that far away in @old
 * @gains: marks the dirty bytes that the shift in hand explains
 * @losses: marks the bytes that it gets wrong
 * @scores: of each column, in the rows in hand
 */
struct vfd_search {
	const u8 *old;
	const u8 *new;
	u8 dirty[VFD_AREA_COLUMNS];
	u8 walls[VFD_AREA_COLUMNS];
	u8 votes[VFD_SHIFTS];
	u8 gains[VFD_AREA_COLUMNS];
	u8 losses[VFD_AREA_COLUMNS];
	s16 scores[VFD_AREA_COLUMNS];
};

void vfd_search_start(struct vfd_search *search, const u8 *old, const u8 *new);
bool vfd_search_next_shift(struct vfd_search *search, struct vfd_shift *shift);
struct vfd_area vfd_search_area(struct vfd_search *search, struct vfd_shift shift);
unsigned int vfd_search_misfits(struct vfd_search *search, struct vfd_area area,
				struct vfd_shift shift);
void vfd_search_mark_new(const struct vfd_search *search, u8 *marks, struct vfd_area area,
			 struct vfd_shift shift);

#endif
