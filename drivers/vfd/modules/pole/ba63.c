// SPDX-License-Identifier: GPL-2.0
/* Wincor BA63 and BA66 pole displays: 20x2 and 20x4 characters, with a few of ANSI's escapes. */

#include "../../planner/cells.h"
#include "../rows.h"
#include "pages.h"

#define BA63_RETURN	0x0d
#define BA63_ESC	0x1b
#define BA63_PAGE	'R'
#define BA63_USA	0x00
#define BA63_PAGE_437	0x30
#define BA63_PAGE_858	0x34

static void ba63_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	unsigned int column = 1 + pos % glass->content.columns;

	vfd_command(plan, BA63_ESC, '[', '1' + pos / glass->content.columns, ';');
	if (column >= 10)
		vfd_plan_byte(plan, '0' + column / 10);
	vfd_plan_byte(plan, '0' + column % 10);
	vfd_plan_byte(plan, 'H');
}

static void ba63_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	vfd_command(plan, cell);
}

static void ba63_clear(struct vfd_glass *glass, struct vfd_plan *plan)
{
	vfd_command(plan, BA63_ESC, '[', '2', 'J');
}

/* Owners disagree on where it goes after a full row. */
static const struct vfd_cell_ops ba63_cells = {
	.move = ba63_move,
	.put = ba63_put,
	.clear = ba63_clear,
	.move_cost = 6,
	.put_cost = 1,
	.clear_cost = 4,
	.no_cursor = true,
	.no_off = true,
};

/*
 * The return ends any unfinished escape. One owner reads the numbers of the pages as decimal, and
 * the first of these two means the same in that reading.
 */
static void ba63_set_modes(struct vfd_glass *glass, struct vfd_plan *plan)
{
	vfd_command(plan, BA63_RETURN);
	vfd_command(plan, BA63_ESC, BA63_PAGE, BA63_USA);
	vfd_command(plan, BA63_ESC, BA63_PAGE, glass->spec->euro ? BA63_PAGE_858 : BA63_PAGE_437);
}

static void ba63_init(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan,
		      bool full_reset)
{
	ba63_set_modes(glass, plan);
	ba63_clear(glass, plan);
	vfd_glass_reset(glass, &frame->content);
}

/* It has no brightness, so dark is blank. */
static void ba63_light(struct vfd_glass *glass, const struct vfd_frame *frame,
		       struct vfd_plan *plan)
{
	if (vfd_glass_set(&glass->power, !!frame->level) && !frame->level) {
		ba63_clear(glass, plan);
		vfd_glass_blank(glass, &frame->content);
	}
}

static void ba63_draw(struct vfd_glass *glass, const struct vfd_frame *frame, struct vfd_plan *plan)
{
	vfd_cells_draw(&ba63_cells, glass, frame, plan);
}

static bool ba63_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, unsigned int step)
{
	if (!step) {
		ba63_set_modes(glass, plan);
		vfd_glass_doubt(glass);
		ba63_light(glass, frame, plan);
	} else if (!vfd_cells_spoil(glass, (step - 1) * plan->piece, plan->piece)) {
		return false;
	}
	ba63_draw(glass, frame, plan);
	return true;
}

#define BA63_FAMILY					\
	.width = { 20, 20, 20 },			\
	.max_area = 80,					\
	.levels = 1,					\
	.glyph_height = 7,				\
	.euro_property = "wincor,euro-page",		\
	.rom = pole_cp437,				\
	.speeds = ba63_speeds,				\
	.speed = 9600,					\
	.parity = VFD_PARITY_ODD,			\
	.other_parities = BIT(VFD_PARITY_NONE),		\
	.power_up_ms = 700,				\
	.map = pole_map,				\
	.init = ba63_init,				\
	.light = ba63_light,				\
	.draw = ba63_draw,				\
	.repair = ba63_repair

static const u32 ba63_speeds[] = { 9600, 0 };

const struct vfd_model vfd_ba63 = { .height = { 2, 2, 2 }, BA63_FAMILY };
const struct vfd_model vfd_ba66 = { .height = { 4, 4, 4 }, BA63_FAMILY };
