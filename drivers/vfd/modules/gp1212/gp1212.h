/* SPDX-License-Identifier: GPL-2.0 */
/* Futaba GP1212A02A: what the files of its model share. Sections are its datasheet's. */
#ifndef VFD_GP1212_H
#define VFD_GP1212_H

#include "../../planner/model.h"
#include "motion.h"
#include "state.h"

#define GP1212_SIZE		(GP1212_WIDTH * GP1212_ROWS)
#define GP1212_MEMORY_WIDTH	2560

#define GP1212_ESC		0x1b

/* 4-1 */
#define GP1212_GENERAL		0x4a
#define GP1212_WINDOW		0x30
#define GP1212_MEMORY		0x31
#define GP1212_DOWN		0x30
#define GP1212_ACROSS		0x31
#define GP1212_HEADER_LEN	8

/* 4-2 */
#define GP1212_TEXT_BOXES	0x5b

/* 4-3 */
#define GP1212_BOXES		0x5c
#define GP1212_BOX_SELECT	0x48
#define GP1212_BOX_NONE		0x30

/**
 * struct gp1212_patch - bytes of a picture that are to be written
 * @plan: gets the commands
 * @boxes: the module's
 * @dots: the picture
 * @dirty: marks the bytes that need writing
 * @memory: write to the data memory, not to the glass
 * @distance: from a byte's place in @dots to its address
 * @spare: the one box that may get a new definition, so that a dry run's prices hold to the end
 */
struct gp1212_patch {
	struct vfd_plan *plan;
	struct gp1212_boxes *boxes;
	const u8 *dots;
	const u8 *dirty;
	bool memory;
	int distance;
	unsigned int spare;
};

/* Functions that take @send return a price, and add the commands only if @send is true. */

/* write.c */
void gp1212_header(struct vfd_plan *plan, bool memory, unsigned int address, u8 direction,
		   unsigned int len);
void gp1212_note_risk(struct vfd_plan *plan, u8 first, unsigned int limit);
void gp1212_pause(struct vfd_plan *plan);
unsigned int gp1212_runs(const struct gp1212_patch *patch, struct gp1212_area area, bool send);
unsigned int gp1212_write(const struct gp1212_patch *patch, struct gp1212_area area, bool send);

/* box.c */
void gp1212_box_select(struct vfd_plan *plan, u8 box);
void gp1212_box_leave(struct gp1212_boxes *boxes, struct vfd_plan *plan);
unsigned int gp1212_box_oldest(const struct gp1212_boxes *boxes);
unsigned int gp1212_box_fill(const struct gp1212_patch *patch, struct gp1212_area area, bool send);
unsigned int gp1212_box_copy(const struct gp1212_patch *patch, struct gp1212_area area, bool send);

/* view.c */
unsigned int gp1212_view_write(const struct gp1212_patch *patch, const struct gp1212_view *view,
			       struct gp1212_area area, bool send);
unsigned int gp1212_view_show(const struct gp1212_patch *patch, const struct gp1212_view *view,
			      bool send);
struct gp1212_view gp1212_view_moved(struct gp1212_view view, struct gp1212_motion motion);
bool gp1212_view_fits(const struct gp1212_view *views, const struct gp1212_view *view);
void gp1212_view_place(const struct gp1212_view *views, struct gp1212_view *view, int columns);
void gp1212_doubt_unshown(struct vfd_glass *glass, const struct gp1212_view *view);
void gp1212_view_unload(struct vfd_glass *glass, struct gp1212_view *view);

/* follow.c */
void gp1212_move_views(struct vfd_glass *glass, const struct gp1212_patch *patch);

/* picture.c */
void gp1212_clear(struct vfd_glass *glass, struct vfd_plan *plan);
void gp1212_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan);

/* reply.c */
bool gp1212_parse_reply(struct vfd_reply *reply, const u8 *data, size_t len);

/* repair.c */
bool gp1212_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step);
bool gp1212_repair_text(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, unsigned int step);

#endif
