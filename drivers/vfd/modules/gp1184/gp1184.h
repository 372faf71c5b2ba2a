/* SPDX-License-Identifier: GPL-2.0 */
/* Futaba GP1184A01A: what its text and its pictures share. Sections are its datasheet's. */
#ifndef VFD_GP1184_H
#define VFD_GP1184_H

#include "../../planner/model.h"

#define GP1184_TAB		0x09
#define GP1184_HOME		0x0b
#define GP1184_CLEAR		0x0c
#define GP1184_ESC		0x1b
#define GP1184_US		0x1f
#define GP1184_CURSOR		'$'
#define GP1184_REVERSE		'r'
#define GP1184_GROUP		'('
#define GP1184_ACTIONS		'a'
#define GP1184_SCROLL		0x10
#define GP1184_IMAGES		'f'
#define GP1184_IMAGE		0x11

#define GP1184_CURSOR_LEN	6
#define GP1184_IMAGE_LEN	9

/* Related modules have cut short the text that came right after a slow command. */
#define GP1184_SLOW_US		1000

/* The datasheet gives no times. These are the NAGP1250's, which has the same commands. */
#define GP1184_CHARACTER_US	170
#define GP1184_MAGNIFIED_US	6200	/* its slowest character */
#define GP1184_CLEAR_US		2600
#define GP1184_INITIALISE_US	256000	/* with the tube's supply off, as it may always be */

/* The planner for pictures knows this many states at each column: see picture.c. */
#define GP1184_COVER_STATES	8

/**
 * struct gp1184_state - the model's private state
 * @in_hidden_area: the cursor is right of the glass, where clearing and homing would apply
 * @unsure_from: the first column that the repair under way has yet to send
 * @unsure_to: the column after the last one
 * @trail: working memory of the planner for pictures
 */
struct gp1184_state {
	bool in_hidden_area;
	unsigned int unsure_from;
	unsigned int unsure_to;
	u8 trail[VFD_MAX_WIDTH + 1][GP1184_COVER_STATES];
};

static inline struct gp1184_state *gp1184_state(const struct vfd_glass *glass)
{
	return glass->state;
}

/* picture.c */
void gp1184_cursor(struct vfd_plan *plan, unsigned int x, unsigned int row);
void gp1184_image(struct vfd_plan *plan, unsigned int width, unsigned int rows);
void gp1184_reverse(struct vfd_glass *glass, struct vfd_plan *plan, bool on);
void gp1184_clear(struct vfd_glass *glass, struct vfd_plan *plan);
unsigned int gp1184_picture_cost(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan);
void gp1184_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan);
bool gp1184_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step);

/* scroll.c */
bool gp1184_scroll_to(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan);
void gp1184_leave_hidden_area(struct vfd_glass *glass, struct vfd_plan *plan);

#endif
