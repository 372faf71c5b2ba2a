/* SPDX-License-Identifier: GPL-2.0 */
/* Futaba GP1212A02A: what its text, pictures and tickers share. Sections are its datasheet's. */
#ifndef VFD_GP1212_H
#define VFD_GP1212_H

#include "../planner/model.h"

#define GP1212_WIDTH		256
#define GP1212_ROWS		8	/* of bytes; an address is 8 x + row */
#define GP1212_SIZE		(GP1212_WIDTH * GP1212_ROWS)
#define GP1212_MEMORY_WIDTH	2560
#define GP1212_ALL_ROWS		0xff

#define GP1212_ESC		0x1b

/* 4-1 */
#define GP1212_GENERAL		0x4a
#define GP1212_WINDOW		0x30
#define GP1212_MEMORY		0x31
#define GP1212_DOWN		0x30
#define GP1212_ACROSS		0x31
#define GP1212_HEADER_LEN	8

/* 4-3 */
#define GP1212_BOXES		0x5c
#define GP1212_BOX_SELECT	0x48
#define GP1212_BOX_NONE		0x30
#define GP1212_BOX_SELECT_LEN	4
#define GP1212_BOX_DEFINE_LEN	8

/* The columns from @left up to @right, in the byte rows of the mask @rows. */
struct gp1212_area {
	unsigned int left;
	unsigned int right;
	u8 rows;
};

/**
 * struct gp1212_job - bytes of a picture that are to be written
 * @plan: gets the commands
 * @dots: the picture
 * @dirty: for each column, the rows that need writing; NULL for all
 * @memory: write to the data memory, not to the glass
 * @column: where the picture's left edge goes
 */
struct gp1212_job {
	struct vfd_plan *plan;
	const u8 *dots;
	const u8 *dirty;
	bool memory;
	unsigned int column;
};

/* Those with @send return the price, and add the commands only if it is true. */
void gp1212_header(struct vfd_plan *plan, bool memory, unsigned int address, u8 direction,
		   unsigned int len);
unsigned int gp1212_across(const struct gp1212_job *job, struct gp1212_area area, bool send);
unsigned int gp1212_down(const struct gp1212_job *job, struct gp1212_area area, bool send);
unsigned int gp1212_runs(const struct gp1212_job *job, struct gp1212_area area, bool send);
unsigned int gp1212_rows(const struct gp1212_job *job, u8 rows, bool send);
void gp1212_pause(struct vfd_plan *plan);
void gp1212_box_define(struct vfd_plan *plan, u8 box, struct gp1212_area area);
void gp1212_box_select(struct vfd_plan *plan, u8 box);
void gp1212_clear(struct vfd_glass *glass, struct vfd_plan *plan);

void gp1212_draw_picture(struct vfd_glass *glass, const u8 *dots, struct vfd_plan *plan);
bool gp1212_repair_picture(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int step);

u8 gp1212_ticker(struct vfd_glass *glass, const struct gp1212_job *job, u8 changed,
		 unsigned int limit);
void gp1212_ticker_repair(struct vfd_glass *glass, struct vfd_plan *plan, struct gp1212_area area);

#endif
