// SPDX-License-Identifier: GPL-2.0
/*
 * Futaba MDM166A: 96x16 dots, on USB. A byte's address is its place in a picture.
 *
 * The icons beside the dots are left dark. Raw commands can light them.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../planner/fontless.h"
#include "rows.h"

#define MDM_ESC		0x1b
#define MDM_RESET	0x1f

/* After ESC */
#define MDM_DIM		0x40
#define MDM_CLEAR	0x50	/* the icons too, and it is taken to end the module's own clock */
#define MDM_ADDRESS	0x60
#define MDM_WRITE	0x70

#define MDM_WIDTH	96
#define MDM_SIZE	(2 * MDM_WIDTH)
#define MDM_WRITE_MAX	48U
#define MDM_HEADER_LEN	6
#define MDM_RESET_US	10000	/* the datasheet gives no time */

/* Whole commands may share a report. */
static void mdm_write(struct vfd_plan *plan, const u8 *dots, unsigned int first, unsigned int len)
{
	const u8 header[MDM_HEADER_LEN] = { MDM_ESC, MDM_ADDRESS, first, MDM_ESC, MDM_WRITE, len };
	const struct vfd_burst *last = plan->count ? &plan->bursts[plan->count - 1] : NULL;

	if (!last || last->len + MDM_HEADER_LEN + len > plan->packet)
		vfd_plan_begin(plan, 0);
	for (unsigned int i = 0; i < MDM_HEADER_LEN; i++)
		vfd_plan_byte(plan, header[i]);
	for (unsigned int i = first; i < first + len; i++)
		vfd_plan_byte(plan, dots[i]);
}

/* A raw write may still want up to 255 bytes. They are given resets, as is the module after it. */
static void mdm_init(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		     bool full_reset)
{
	for (unsigned int sent = 0; full_reset && sent <= U8_MAX + 1; sent += MDM_WRITE_MAX) {
		vfd_plan_begin(plan, 0);
		vfd_plan_fill(plan, MDM_RESET, MDM_WRITE_MAX);
		vfd_plan_pause(plan, MDM_RESET_US);
	}
	vfd_command(plan, MDM_ESC, MDM_CLEAR);
	vfd_glass_reset(glass, &frame->content);
}

static void mdm_light(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	if (vfd_glass_set(&glass->level, frame->level))
		vfd_command(plan, MDM_ESC, MDM_DIM, frame->level);
}

/* A run goes on across a gap that is no longer than a header. */
static void mdm_draw(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	const u8 *dots = frame->content.dots;
	unsigned int first = 0, len = 0;

	for (unsigned int i = 0; i < MDM_SIZE; i++) {
		if (dots[i] == glass->content.dots[i])
			continue;
		if (len && (i > first + len + MDM_HEADER_LEN || i >= first + MDM_WRITE_MAX)) {
			mdm_write(plan, dots, first, len);
			len = 0;
		}
		if (!len)
			first = i;
		len = i + 1 - first;
	}
	if (len)
		mdm_write(plan, dots, first, len);
	memcpy(glass->content.dots, dots, MDM_SIZE);
}

static bool mdm_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
		       struct vfd_plan *plan, unsigned int step)
{
	if (step > MDM_SIZE / MDM_WRITE_MAX)
		return false;
	if (step) {
		mdm_write(plan, glass->content.dots, (step - 1) * MDM_WRITE_MAX, MDM_WRITE_MAX);
		return true;
	}
	vfd_glass_doubt(glass);
	mdm_light(glass, frame, plan);
	return true;
}

const struct vfd_model vfd_mdm166a = {
	.width = { MDM_WIDTH, MDM_WIDTH, MDM_WIDTH },
	.height = { 16, 16, 16 },
	.max_area = 8 * MDM_SIZE,
	.levels = 2,
	.glyph_height = 8,
	.fonts = vfd_painted_fonts,
	.fontless = true,
	.power_up_ms = 100,
	.map = vfd_no_rom,
	.init = mdm_init,
	.light = mdm_light,
	.draw = mdm_draw,
	.repair = mdm_repair,
};
