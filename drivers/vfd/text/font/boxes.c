// SPDX-License-Identifier: GPL-2.0
/* Draws the characters that fill their cell and join their neighbours: lines, blocks, braille. */

#include <linux/kernel.h>

#include "tile.h"
#include "unicode.h"

#define FIRST_LINE	0x2500
#define FIRST_BLOCK	0x2580
#define FIRST_QUADRANT	0x2596
#define FIRST_BRAILLE	0x2800
#define FIRST_SCAN_LINE	0x23ba

/* A side's opposite is side ^ 1, and the two across it are side ^ 2 and side ^ 3. */
enum side { LEFT, RIGHT, UP, DOWN, SIDES };

enum weight { NONE = ' ', LIGHT = '-', HEAVY = '#', DOUBLE = '=' };

#define ARMS_ROW	64

/* The weight of the line to each side, a column for each character. From their Unicode names. */
static const char arms[][SIDES][ARMS_ROW + 1] = {
	{
		"-#  -#  -#      -#-#    -#-#        -#---###-#-#-#-#-#-#-#-#-#-#",
		"-#  -#  -#  -#-#    -#-#    -#---###        --##--##--##--##--##",
		"  -#  -#  -#        --##--##--#-##-#--#-##-#        ----####----",
		"  -#  -#  -#--##--##        ---##-##---##-##----####        ----",
	},
	{
		"---#-#-###-#-#  =    =-=   =-=   =-==-==-==-= --    -   #   - # ",
		"----#-###-##-#  = =-=   =-=   =-=   =-==-==-=-  -     -   # # - ",
		"#-###--#-###  -# =      -==-==-==-==   -==-==  --    -   #   - #",
		"-##--##-####  -# =-==-==      -==-==-==   -==--        -   # # -",
	},
};

/* Lines are laid out on a grid of five bands each way. The inner three are each one line wide. */
#define BANDS		5
#define MIDDLE		2

static bool is_thick(char weight)
{
	return weight == HEAVY || weight == DOUBLE;
}

/* Sets an arm, from @past bands beyond the middle to the edge, and @spread bands to each side. */
static void set_arm(bool grid[BANDS][BANDS], enum side side, int past, int spread, bool lit)
{
	for (int out = -past; out <= MIDDLE; out++) {
		int along = side == LEFT || side == UP ? MIDDLE - out : MIDDLE + out;

		for (int across = MIDDLE - spread; across <= MIDDLE + spread; across++) {
			if (side == LEFT || side == RIGHT)
				grid[across][along] = lit;
			else
				grid[along][across] = lit;
		}
	}
}

/* An arm reaches the far edge of a thick line that crosses it, but stops at a double wall. */
static int arm_reach(const char *weights, enum side side)
{
	if (weights[side] == LIGHT && weights[side ^ 1] == NONE &&
	    weights[side ^ 2] == DOUBLE && weights[side ^ 3] == DOUBLE)
		return -1;
	return is_thick(weights[side ^ 2]) || is_thick(weights[side ^ 3]);
}

static unsigned int line_width(const struct vfd_tile *tile)
{
	return tile->width < 12 ? 1 : 2;
}

static unsigned int band_start(const struct vfd_tile *tile, unsigned int size, unsigned int band)
{
	unsigned int line = line_width(tile);

	if (band == 0)
		return 0;
	if (band == BANDS)
		return size;
	return (size - line) / 2 + band * line - MIDDLE * line;
}

static void draw_lines(struct vfd_tile *tile, u32 ch)
{
	unsigned int index = ch - FIRST_LINE;
	bool grid[BANDS][BANDS] = {};
	char weights[SIDES];
	enum side side;

	for (side = LEFT; side < SIDES; side++)
		weights[side] = arms[index / ARMS_ROW][side][index % ARMS_ROW];

	/* A double line is a heavy one with its middle taken out. */
	for (side = LEFT; side < SIDES; side++)
		if (is_thick(weights[side]))
			set_arm(grid, side, arm_reach(weights, side), 1, true);
	for (side = LEFT; side < SIDES; side++)
		if (weights[side] == DOUBLE)
			set_arm(grid, side, 0, 0, false);
	for (side = LEFT; side < SIDES; side++)
		if (weights[side] == LIGHT)
			set_arm(grid, side, arm_reach(weights, side), 0, true);
	if (vfd_between(ch, UCS("╭"), UCS("╰")))
		grid[MIDDLE][MIDDLE] = false;

	for (unsigned int i = 0; i < BANDS * BANDS; i++) {
		unsigned int column = i % BANDS, row = i / BANDS;
		unsigned int x = band_start(tile, tile->width, column);
		unsigned int y = band_start(tile, tile->height, row);

		if (grid[row][column])
			vfd_tile_fill(tile, x, y, band_start(tile, tile->width, column + 1) - x,
				      band_start(tile, tile->height, row + 1) - y);
	}
}

static void draw_shade(struct vfd_tile *tile, unsigned int quarters)
{
	static const u8 lit_from[2][2] = { { 1, 3 }, { 4, 2 } };

	for (unsigned int y = 0; y < tile->height; y++)
		for (unsigned int x = 0; x < tile->width; x++)
			if (quarters >= lit_from[y % 2][x % 2])
				vfd_tile_fill(tile, x, y, 1, 1);
}

/* Lights one of the @rows by two parts of the tile, less @gap dots at its right and bottom. */
static void draw_part(struct vfd_tile *tile, unsigned int column, unsigned int row,
		      unsigned int rows, unsigned int gap)
{
	unsigned int x = DIV_ROUND_UP(tile->width * column, 2);
	unsigned int y = DIV_ROUND_UP(tile->height * row, rows);
	unsigned int width = DIV_ROUND_UP(tile->width * (column + 1), 2) - x;
	unsigned int height = DIV_ROUND_UP(tile->height * (row + 1), rows) - y;

	vfd_tile_fill(tile, x, y, max(width - gap, 1U), max(height - gap, 1U));
}

/* Bits 0 to 3 of @parts are upper left, upper right, lower left and lower right. */
static void draw_quadrants(struct vfd_tile *tile, u8 parts)
{
	for (unsigned int i = 0; i < 4; i++)
		if (parts & BIT(i))
			draw_part(tile, i % 2, i / 2, 2, 0);
}

static void draw_block(struct vfd_tile *tile, u32 ch)
{
	static const u8 quadrants[] = { 0x4, 0x8, 0x1, 0xd, 0x9, 0x7, 0xb, 0x2, 0x6, 0xe };
	unsigned int width = tile->width, height = tile->height;

	if (ch >= FIRST_QUADRANT)
		draw_quadrants(tile, quadrants[ch - FIRST_QUADRANT]);
	else if (ch == UCS("▀"))
		draw_quadrants(tile, 0x3);
	else if (ch == UCS("▐"))
		draw_quadrants(tile, 0xa);
	else if (ch == UCS("▔"))	/* as thick as ▂, for building large digits */
		vfd_tile_fill(tile, 0, 0, width, DIV_ROUND_UP(height, 4));
	else if (ch == UCS("▕"))
		vfd_tile_fill(tile, width - (width + 4) / 8, 0, width, height);
	else if (ch >= UCS("░"))
		draw_shade(tile, ch - UCS("░") + 1);
	else if (ch >= UCS("█"))
		vfd_tile_fill(tile, 0, 0, (width * (UCS("▏") + 1 - ch) + 4) / 8, height);
	else
		vfd_tile_fill(tile, 0, height * (UCS("█") - ch) / 8, width, height);
}

/* Bits 0 to 5 go down the two columns, and the fourth row came later. */
static void draw_braille(struct vfd_tile *tile, u8 dots)
{
	static const u8 bits[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };

	for (unsigned int i = 0; i < 8; i++)
		if (dots & BIT(bits[i / 2][i % 2]))
			draw_part(tile, i % 2, i / 2, 4, line_width(tile));
}

/* A VT100 has five horizontal lines. The middle one is among the box-drawing characters. */
static void draw_scan_line(struct vfd_tile *tile, unsigned int index)
{
	unsigned int line = line_width(tile), quarters = index + (index >= 2);

	vfd_tile_fill(tile, 0, (tile->height - line) * quarters / 4, tile->width, line);
}

bool vfd_is_box(u32 ch)
{
	if (vfd_between(ch, FIRST_LINE, UCS("▟")))
		return !vfd_between(ch, UCS("╱"), UCS("╳"));
	return vfd_between(ch, FIRST_BRAILLE, UCS("⣿")) ||
	       vfd_between(ch, FIRST_SCAN_LINE, UCS("⎽")) || ch == UCS("⚌");
}

/* @ch is one for which vfd_is_box() is true. */
void vfd_draw_box(struct vfd_tile *tile, u32 ch)
{
	if (ch >= FIRST_BRAILLE) {
		draw_braille(tile, ch - FIRST_BRAILLE);
	} else if (ch == UCS("⚌")) {
		draw_block(tile, UCS("▔"));
		draw_block(tile, UCS("▂"));
	} else if (ch >= FIRST_BLOCK) {
		draw_block(tile, ch);
	} else if (ch >= FIRST_LINE) {
		draw_lines(tile, ch);
	} else {
		draw_scan_line(tile, ch - FIRST_SCAN_LINE);
	}
}
