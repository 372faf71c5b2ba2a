// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba GP1287 and GP1294: tubes of 256x50 and 256x48 dots with a controller inside, on SPI.
 *
 * They differ in their scan settings, and in the order of a level's bytes. Nobody has explained
 * those settings, and others might overdrive the tube, so they are exactly as real units have had.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../planner/fontless.h"
#include "rows.h"

#define TUBE_FRAME_SYNC		0x08
#define TUBE_CLEAR		0x55	/* the GP1294 lacks it */
#define TUBE_OSCILLATOR		0x78
#define TUBE_MODE		0x80
#define TUBE_MODE_NORMAL	0x00
#define TUBE_MODE_DARK		0x04
#define TUBE_LEVEL		0xa0
#define TUBE_RESET		0xaa
#define TUBE_OFFSET		0xc0
#define TUBE_WRITE		0xf0

#define TUBE_WIDTH		256
#define TUBE_MEMORY_ROWS	16	/* of eight dots */
#define TUBE_HEADER_LEN		4
#define TUBE_RESET_US		10000
#define TUBE_CLEAR_US		20000

/* The controller goes up to 1023, but from 300 on the phosphor wears. */
#define TUBE_LEVELS		12
#define TUBE_LEVEL_STEP		25

/* Columns from @left up to @right, of the byte rows from @top up to @bottom */
struct tube_area {
	unsigned int left, right, top, bottom;
};

static bool tube_is_gp1294(const struct vfd_glass *glass)
{
	return glass->spec->model == &vfd_gp1294;
}

/* This is the one scan setting that a real tube has been given again while it was lit. */
static void tube_set_type(const struct vfd_glass *glass, struct vfd_plan *plan)
{
	if (tube_is_gp1294(glass))
		vfd_command(plan, 0xcc, 0x01, 0x1f, 0x00, 0xff, 0x2f, 0x00, 0x20);
	else
		vfd_command(plan, 0xcc, 0x02, 0x00);
}

static void tube_set_scan(const struct vfd_glass *glass, struct vfd_plan *plan)
{
	if (tube_is_gp1294(glass)) {
		tube_set_type(glass, plan);
		return;
	}
	vfd_command(plan, TUBE_OSCILLATOR, 0x08);
	tube_set_type(glass, plan);
	vfd_command(plan, 0xe0, 0xff, 0x31, 0x00, 0x20, 0x00, 0x00, 0x80);
	vfd_command(plan, 0xb1, 0x20, 0x3f, 0x00, 0x01);
}

/* The tubes have bit 0 on top. The chip select ends the data. */
static void tube_write(const struct vfd_glass *glass, struct vfd_plan *plan, const u8 *dots,
		       struct tube_area area)
{
	unsigned int rows = vfd_byte_rows(glass->spec);

	vfd_command(plan, TUBE_WRITE, area.left, 8 * area.top, 8 * (area.bottom - area.top) - 1);
	for (unsigned int x = area.left; x < area.right; x++)
		for (unsigned int row = area.top; row < area.bottom; row++)
			vfd_plan_byte(plan, vfd_reverse_bits(dots[x * rows + row]));
}

static void tube_set_level(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int level)
{
	u16 value = level * TUBE_LEVEL_STEP - 1;

	if (!vfd_glass_set(&glass->level, level))
		return;
	if (tube_is_gp1294(glass))
		vfd_command(plan, TUBE_LEVEL, value, value >> 8);
	else
		vfd_command(plan, TUBE_LEVEL, value >> 8, value);
}

static void tube_light(struct vfd_glass *glass, const struct vfd_frame *frame,
		       struct vfd_plan *plan)
{
	const struct tube_area all = { 0, TUBE_WIDTH, 0, vfd_byte_rows(glass->spec) };

	if (vfd_is_cleared_for_dark(frame, plan)) {
		if (vfd_glass_clear_for_dark(glass))
			tube_write(glass, plan, glass->content.dots, all);
		return;
	}
	if (frame->level)
		tube_set_level(glass, plan, frame->level);
	if (vfd_glass_set(&glass->power, !!frame->level))
		vfd_command(plan, TUBE_MODE, frame->level ? TUBE_MODE_NORMAL : TUBE_MODE_DARK);
}

/* The end of either tube's start-up, each in the order that its own has had */
static void tube_start_scan(struct vfd_glass *glass, const struct vfd_frame *frame,
			    struct vfd_plan *plan)
{
	vfd_command(plan, TUBE_OFFSET, 0, 0);
	if (!tube_is_gp1294(glass))
		vfd_command(plan, TUBE_FRAME_SYNC, 0);
	tube_light(glass, frame, plan);
	if (tube_is_gp1294(glass))
		vfd_command(plan, TUBE_OSCILLATOR, 0x08);
}

static void tube_init(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		      bool full_reset)
{
	vfd_glass_reset(glass, &frame->content);
	vfd_command(plan, TUBE_RESET);
	vfd_plan_pause(plan, TUBE_RESET_US);
	tube_set_scan(glass, plan);
	tube_set_level(glass, plan, frame->level ?: 1);
	if (tube_is_gp1294(glass)) {
		vfd_command(plan, TUBE_WRITE, 0, 0, 8 * TUBE_MEMORY_ROWS - 1);
		vfd_plan_fill(plan, 0, TUBE_WIDTH * TUBE_MEMORY_ROWS);
	} else {
		vfd_command(plan, TUBE_CLEAR);
	}
	vfd_plan_pause(plan, TUBE_CLEAR_US);
	tube_start_scan(glass, frame, plan);
}

/* The part of column @x from its first changed byte to its last. It has no rows if none has. */
static struct tube_area tube_changes(const struct vfd_glass *glass, const u8 *dots, unsigned int x)
{
	unsigned int rows = vfd_byte_rows(glass->spec);
	const u8 *old = &glass->content.dots[x * rows], *new = &dots[x * rows];
	struct tube_area area = { x, x + 1, 0, rows };

	while (area.bottom && old[area.bottom - 1] == new[area.bottom - 1])
		area.bottom--;
	while (area.top < area.bottom && old[area.top] == new[area.top])
		area.top++;
	return area;
}

static unsigned int tube_cost(struct tube_area area)
{
	return TUBE_HEADER_LEN + (area.right - area.left) * (area.bottom - area.top);
}

/* From left to right, a rectangle takes in the next changed column unless a new one is cheaper. */
static void tube_draw(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	const u8 *dots = frame->content.dots;
	struct tube_area open = {};

	if (vfd_is_cleared_for_dark(frame, plan))
		return;
	for (unsigned int x = 0; x < TUBE_WIDTH; x++) {
		struct tube_area next = tube_changes(glass, dots, x);
		struct tube_area both = { open.left, next.right, min(open.top, next.top),
					  max(open.bottom, next.bottom) };

		if (!next.bottom)
			continue;
		if (open.bottom && tube_cost(both) <= tube_cost(open) + tube_cost(next)) {
			open = both;
			continue;
		}
		if (open.bottom)
			tube_write(glass, plan, dots, open);
		open = next;
	}
	if (open.bottom)
		tube_write(glass, plan, dots, open);
	memcpy(glass->content.dots, dots, vfd_picture_size(glass->spec));
}

static void tube_repair_settings(struct vfd_glass *glass, const struct vfd_frame *frame,
				 struct vfd_plan *plan)
{
	vfd_glass_doubt(glass);
	if (plan->plain) {
		tube_set_type(glass, plan);
		vfd_command(plan, TUBE_OFFSET, 0, 0);
		tube_light(glass, frame, plan);
	} else {
		tube_set_scan(glass, plan);
		tube_start_scan(glass, frame, plan);
	}
}

/* The settings, and then the columns from left to right */
static bool tube_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, unsigned int step)
{
	unsigned int rows = vfd_byte_rows(glass->spec), width = DIV_ROUND_UP(plan->piece, rows);
	struct tube_area area = { .bottom = rows };

	if (!step) {
		tube_repair_settings(glass, frame, plan);
		return true;
	}
	area.left = (step - 1) * width;
	area.right = min_t(unsigned int, area.left + width, TUBE_WIDTH);
	if (area.left >= TUBE_WIDTH)
		return false;
	tube_write(glass, plan, glass->content.dots, area);
	return true;
}

/* Resetting, clearing and waking take time, and nothing else does. */
static unsigned int tube_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	return len == 1 ? TUBE_CLEAR_US / 1000 : 0;
}

#define TUBE_FAMILY						\
	.width = { TUBE_WIDTH, TUBE_WIDTH, TUBE_WIDTH },	\
	.max_area = VFD_MAX_DOTS,				\
	.levels = TUBE_LEVELS,					\
	.glyph_height = 8,					\
	.fonts = vfd_painted_fonts,				\
	.fontless = true,					\
	.power_up_ms = 1,					\
	.reset_ms = 1,						\
	.map = vfd_no_rom,					\
	.init = tube_init,					\
	.light = tube_light,					\
	.draw = tube_draw,					\
	.repair = tube_repair,					\
	.raw_delay_ms = tube_raw_delay_ms

const struct vfd_model vfd_gp1287 = { .height = { 50, 50, 50 }, TUBE_FAMILY };
const struct vfd_model vfd_gp1294 = { .height = { 48, 48, 48 }, TUBE_FAMILY };
