// SPDX-License-Identifier: GPL-2.0
/* Futaba GP1212A02A: 256x64 dots. Section numbers are its datasheet's. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../planner/cells.h"
#include "../../planner/rom.h"
#include "../rows.h"
#include "gp1212.h"
#include "text.h"

/* After GP1212_GENERAL */
#define GP1212_POWER		0x42
#define GP1212_DIM		0x44
#define GP1212_RESET		0x52

/* The other groups, 4-2 to 4-5 */
#define GP1212_SCROLL		0x5d
#define GP1212_CLOCK		0x6b
#define GP1212_STOP		0x3d
#define GP1212_FLASH		0x6a
#define GP1212_FLASH_ERASE	0x41
#define GP1212_FLASH_FONTS	0x45
#define GP1212_FLASH_WRITE	0x53
#define GP1212_MACRO		0x64
#define GP1212_MACRO_DELETE	0x30
#define GP1212_MACRO_STOP	0x32
#define GP1212_MACRO_DEFINE	0x6d

/* It does nothing outside a text box: 4-2-2. */
#define GP1212_BACKSPACE	0x08

/* The datasheet gives no time for these. The banner at power-on lasts 500 ms: 5-1. */
#define GP1212_RESET_MS		600
#define GP1212_FLASH_MS		3000

/* A stored macro may be running, and then nothing else may be sent: 4-5-7. */
static void gp1212_halt(struct vfd_plan *plan)
{
	vfd_command(plan, GP1212_ESC, GP1212_FLASH, GP1212_MACRO, GP1212_MACRO_STOP);
}

static void gp1212_stop_all(struct vfd_plan *plan)
{
	gp1212_halt(plan);
	vfd_command(plan, GP1212_ESC, GP1212_SCROLL, GP1212_STOP, 0x58);
	vfd_command(plan, GP1212_ESC, GP1212_CLOCK, GP1212_STOP, 0x58);
}

static void gp1212_leave_boxes(struct vfd_plan *plan)
{
	vfd_command(plan, GP1212_ESC, GP1212_TEXT_BOXES, GP1212_BOX_SELECT, GP1212_BOX_NONE);
	gp1212_box_select(plan, GP1212_BOX_NONE);
}

/* Leaves only those that the driver has selected. */
static void gp1212_leave_own_boxes(struct vfd_glass *glass, struct vfd_plan *plan)
{
	gp1212_leave_text_box(glass, plan);
	gp1212_box_leave(&gp1212_state(glass)->boxes, plan);
}

/* A damaged command may have redefined a box, or selected another. */
static void gp1212_doubt(struct vfd_glass *glass)
{
	gp1212_state(glass)->boxes = (struct gp1212_boxes){};
	gp1212_state(glass)->text_box.selected = false;
}

/* Once the glass has been cleared, no view shows anything, and no byte is left to repair. */
static void gp1212_forget_views(struct vfd_glass *glass)
{
	struct gp1212_state *state = gp1212_state(glass);

	memset(state->views, 0, sizeof(state->views));
	memset(state->unsure, 0, sizeof(state->unsure));
}

/*
 * RESET is slow, starts the stored macro and switches the supply on, so it is sent seldom. No known
 * program stops what is not running, so "plain" does that only after raw commands.
 */
static void gp1212_init(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, bool full_reset)
{
	if (full_reset && frame->supply) {
		gp1212_halt(plan);
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_RESET, 0x53);
		vfd_plan_pause(plan, GP1212_RESET_MS * 1000);
	}
	if (full_reset || !plan->plain) {
		gp1212_stop_all(plan);
		gp1212_leave_boxes(plan);
	} else {
		gp1212_leave_own_boxes(glass, plan);
	}
	gp1212_clear(glass, plan);
	gp1212_set_font(frame->content.font, plan);
	vfd_glass_reset(glass, &frame->content);
	gp1212_forget_views(glass);
}

static void gp1212_light(struct vfd_glass *glass, const struct vfd_frame *frame,
			 struct vfd_plan *plan)
{
	if (vfd_is_cleared_for_dark(frame, plan)) {
		if (vfd_glass_clear_for_dark(glass)) {
			gp1212_clear(glass, plan);
			gp1212_forget_views(glass);
		}
	} else if (vfd_glass_set(&glass->level, frame->level)) {
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_DIM, '0' + frame->level);
	}
	if (vfd_glass_set(&glass->power, frame->supply))
		vfd_command(plan, GP1212_ESC, GP1212_GENERAL, GP1212_POWER, '0' + frame->supply);
}

static void gp1212_draw(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan)
{
	const struct vfd_content *content = &frame->content;

	if (plan->proven && !vfd_is_picture(content) && vfd_glass_fits(glass, content) &&
	    gp1212_scroll_text(glass, frame, plan))
		return;
	gp1212_leave_text_box(glass, plan);
	if (vfd_is_cleared_for_dark(frame, plan)) {
		gp1212_leave_own_boxes(glass, plan);
		return;
	}
	if (!vfd_glass_fits(glass, content)) {
		gp1212_leave_own_boxes(glass, plan);
		gp1212_clear(glass, plan);
		gp1212_set_font(content->font, plan);
		vfd_glass_blank(glass, content);
		gp1212_forget_views(glass);
		glass->at = VFD_UNKNOWN;
	}
	if (vfd_is_picture(content))
		gp1212_draw_picture(glass, content->dots, plan);
	else
		vfd_cells_draw(&gp1212_cells, glass, frame, plan);
}

enum gp1212_repair_step {
	GP1212_REPAIR_STOP,
	GP1212_REPAIR_MODES,
	GP1212_REPAIR_LIGHT,
	GP1212_REPAIR_CONTENT,	/* and all further steps */
};

static bool gp1212_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
			  struct vfd_plan *plan, unsigned int step)
{
	switch (step) {
	case GP1212_REPAIR_STOP:
		if (!plan->plain)
			gp1212_stop_all(plan);
		return true;
	case GP1212_REPAIR_MODES:
		if (plan->plain)
			gp1212_leave_own_boxes(glass, plan);
		else
			gp1212_leave_boxes(plan);
		gp1212_set_font(frame->content.font, plan);
		vfd_glass_doubt(glass);
		return true;
	case GP1212_REPAIR_LIGHT:
		gp1212_light(glass, frame, plan);
		return true;
	}

	step -= GP1212_REPAIR_CONTENT;
	if (vfd_is_cleared_for_dark(frame, plan))
		return false;
	if (vfd_is_picture(&frame->content))
		return gp1212_repair_picture(glass, plan, step);
	return gp1212_repair_text(glass, frame, plan, step);
}

static unsigned int gp1212_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	if (len < 4 || command[0] != GP1212_ESC)
		return 0;
	if (command[1] == GP1212_GENERAL)
		return command[2] == GP1212_RESET ? GP1212_RESET_MS : 0;
	if (command[1] != GP1212_FLASH)
		return 0;

	switch (command[2]) {
	case GP1212_MACRO:
		return command[3] == GP1212_MACRO_DELETE ? GP1212_FLASH_MS : 0;
	case GP1212_FLASH_ERASE:
	case GP1212_FLASH_FONTS:
	case GP1212_FLASH_WRITE:
	case GP1212_MACRO_DEFINE:
		return GP1212_FLASH_MS;
	}
	return 0;
}

const struct vfd_model vfd_gp1212 = {
	.width = { GP1212_WIDTH, GP1212_WIDTH, GP1212_WIDTH },
	.height = { 64, 64, 64 },
	.max_area = VFD_MAX_DOTS,
	.levels = 5,
	.glyph_height = 8,
	.fonts = gp1212_fonts,
	.charsets = { "cp932" },
	.speeds = (const u32[]){ 9600, 19200, 38400, 0 },
	.speed = 9600,
	.parity = VFD_PARITY_NONE,
	.other_parities = VFD_ANY_PARITY,
	.has_busy_line = true,
	.marks_continuation = true,
	.power_up_ms = GP1212_RESET_MS,
	.reset_ms = GP1212_RESET_MS,
	.supply_gap_ms = 10000,		/* 4-1-4 */
	/* As the high byte of a length, the filler asks for up to 0x8ff more of itself. */
	.filler = GP1212_BACKSPACE,
	.filler_len = 0x900 + GP1212_HEADER_LEN,
	.short_cut = "text-box",
	.state_size = sizeof(struct gp1212_state),
	.doubt = gp1212_doubt,
	.map = gp1212_map,
	.is_tried = gp1212_is_tried,
	.halt = gp1212_halt,
	.init = gp1212_init,
	.light = gp1212_light,
	.draw = gp1212_draw,
	.repair = gp1212_repair,
	.raw_delay_ms = gp1212_raw_delay_ms,
	.version_query = "\x1b\x6a\x49\x44",	/* 4-5-9 */
	.parse_reply = gp1212_parse_reply,
};
