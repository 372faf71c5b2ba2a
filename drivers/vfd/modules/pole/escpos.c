// SPDX-License-Identifier: GPL-2.0
/*
 * Pole displays with the ESC/POS commands: 20x2 characters, from many makers.
 *
 * Other commands of theirs store settings, write an EEPROM, or hand the line to a printer. No byte
 * that is lost may form one of those, so ESC and US are never the last byte before text.
 */

#include "../../planner/cells.h"
#include "../rows.h"
#include "pages.h"

#define ESCPOS_DOWN		0x0a
#define ESCPOS_HOME		0x0b
#define ESCPOS_CLEAR		0x0c
#define ESCPOS_ESC		0x1b
#define ESCPOS_US		0x1f

/* After ESC */
#define ESCPOS_SELECT		'='
#define ESCPOS_DISPLAY_ONLY	2
#define ESCPOS_INITIALISE	'@'
#define ESCPOS_COUNTRY		'R'
#define ESCPOS_PAGE		't'
#define ESCPOS_PAGE_437		0
#define ESCPOS_PAGE_858		19

/* After US */
#define ESCPOS_OVERWRITE	0x01
#define ESCPOS_POSITION		'$'
#define ESCPOS_CURSOR		'C'
#define ESCPOS_BLINK		'E'
#define ESCPOS_BRIGHTNESS	'X'

#define ESCPOS_FILLER_LEN	7
#define ESCPOS_INITIALISE_US	200000	/* no manual gives a time */

static void escpos_move(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos)
{
	unsigned int columns = glass->content.columns;

	vfd_command(plan, ESCPOS_US, ESCPOS_POSITION, 1 + pos % columns, 1 + pos / columns);
}

static void escpos_put(struct vfd_glass *glass, struct vfd_plan *plan, unsigned int pos, u64 cell)
{
	vfd_command(plan, cell);
}

/* Whether clearing homes is unsettled. */
static void escpos_clear(struct vfd_glass *glass, struct vfd_plan *plan)
{
	vfd_command(plan, ESCPOS_CLEAR);
	vfd_command(plan, ESCPOS_HOME);
}

/* Units differ in where they go after a full row, and only some can be switched off. */
static const struct vfd_cell_ops escpos_cells = {
	.move = escpos_move,
	.put = escpos_put,
	.clear = escpos_clear,
	.move_cost = 4,
	.put_cost = 1,
	.clear_cost = 2,
	.home = ESCPOS_HOME,
	.clear_homes = true,
	.no_off = true,
};

/*
 * Ends any unfinished command, and makes the display listen. If the selection's parameter is lost,
 * the next byte takes its place, and some units may look only at its two low bits. So that byte is
 * a harmless move whose low bits also mean "display only".
 */
static void escpos_resync(struct vfd_plan *plan)
{
	vfd_plan_begin(plan, 0);
	vfd_plan_fill(plan, ESCPOS_HOME, ESCPOS_FILLER_LEN);
	vfd_command(plan, ESCPOS_ESC, ESCPOS_SELECT, ESCPOS_DISPLAY_ONLY);
	vfd_command(plan, ESCPOS_DOWN);
	vfd_command(plan, ESCPOS_US, ESCPOS_OVERWRITE);
}

/* A preset can turn brackets into umlauts, and some units keep their page over ESC @. */
static void escpos_set_modes(const struct vfd_spec *spec, struct vfd_plan *plan)
{
	vfd_command(plan, ESCPOS_ESC, ESCPOS_COUNTRY, 0);
	vfd_command(plan, ESCPOS_ESC, ESCPOS_PAGE, spec->euro ? ESCPOS_PAGE_858 : ESCPOS_PAGE_437);
}

static void escpos_init(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan, bool full_reset)
{
	escpos_resync(plan);
	vfd_command(plan, ESCPOS_ESC, ESCPOS_INITIALISE);
	vfd_plan_pause(plan, ESCPOS_INITIALISE_US);
	vfd_command(plan, ESCPOS_US, ESCPOS_OVERWRITE);
	vfd_command(plan, ESCPOS_US, ESCPOS_CURSOR, 0);
	escpos_set_modes(glass->spec, plan);
	escpos_clear(glass, plan);
	vfd_glass_reset(glass, &frame->content);
	glass->cursor_style = false;
	glass->at = 0;
}

static void escpos_set_cursor(struct vfd_glass *glass, struct vfd_plan *plan, bool on)
{
	if (vfd_glass_set(&glass->cursor_style, on))
		vfd_command(plan, ESCPOS_US, ESCPOS_CURSOR, on);
}

static void escpos_light(struct vfd_glass *glass, const struct vfd_frame *frame,
			 struct vfd_plan *plan)
{
	if (vfd_glass_set(&glass->power, !!frame->level) && !frame->level) {
		escpos_set_cursor(glass, plan, false);
		escpos_clear(glass, plan);
		vfd_glass_blank(glass, &frame->content);
		glass->at = 0;
	}
	if (frame->level && vfd_glass_set(&glass->level, frame->level))
		vfd_command(plan, ESCPOS_US, ESCPOS_BRIGHTNESS, frame->level);
}

static void escpos_draw(struct vfd_glass *glass, const struct vfd_frame *frame,
			struct vfd_plan *plan)
{
	escpos_set_cursor(glass, plan, frame->level && frame->content.cursor_style);
	vfd_cells_draw(&escpos_cells, glass, frame, plan);
}

/* A lost byte can deselect the display, or make it scroll or blink. */
static bool escpos_repair(struct vfd_glass *glass, const struct vfd_frame *frame,
			  struct vfd_plan *plan, unsigned int step)
{
	if (!step) {
		escpos_resync(plan);
		vfd_command(plan, ESCPOS_US, ESCPOS_BLINK, 0);
		escpos_set_modes(glass->spec, plan);
		vfd_glass_doubt(glass);
		escpos_light(glass, frame, plan);
	} else if (!vfd_cells_spoil(glass, (step - 1) * plan->piece, plan->piece)) {
		return false;
	}
	escpos_draw(glass, frame, plan);
	return true;
}

static unsigned int escpos_raw_delay_ms(const u8 *command, size_t len, unsigned int flags)
{
	bool initialises = len >= 2 && command[len - 2] == ESCPOS_ESC &&
			   command[len - 1] == ESCPOS_INITIALISE;

	return initialises ? ESCPOS_INITIALISE_US / 1000 : 0;
}

/* User glyphs are left out, since units disagree on them, and some write an EEPROM for each. */
const struct vfd_model vfd_escpos = {
	.width = { 20, 20, 20 },
	.height = { 2, 2, 2 },
	.max_area = 40,
	.levels = 4,
	.glyph_height = 7,
	.euro_property = "epson,euro-page",
	.rom = pole_cp437,
	.speeds = (const u32[]){ 2400, 4800, 9600, 19200, 38400, 115200, 0 },
	.speed = 9600,
	.parity = VFD_PARITY_NONE,
	.other_parities = VFD_ANY_PARITY,
	.power_up_ms = 500,
	.map = pole_map,
	.init = escpos_init,
	.light = escpos_light,
	.draw = escpos_draw,
	.repair = escpos_repair,
	.raw_delay_ms = escpos_raw_delay_ms,
};
