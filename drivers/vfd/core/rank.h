/* SPDX-License-Identifier: GPL-2.0 */
/* Where a layer lies. */
#ifndef VFD_RANK_H
#define VFD_RANK_H

/* From the top down. Among layers of one rank, the one that was first written last is uppermost. */
enum vfd_rank {
	VFD_RANK_FAREWELL,	/* what stays lit after power-off */
	VFD_RANK_TOP,
	VFD_RANK_BORROWER,	/* has taken the base's place, until the base is written */
	VFD_RANK_BASE,
	VFD_RANK_STAND_IN,	/* see VFD_SETUP_STANDS_IN */
	VFD_RANK_BOTTOM,
	VFD_RANK_UNDERMOST,
};

#endif
