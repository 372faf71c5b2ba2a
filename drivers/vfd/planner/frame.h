/* SPDX-License-Identifier: GPL-2.0 */
/* What a display should show, in the terms that a model needs. */
#ifndef VFD_FRAME_H
#define VFD_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#define VFD_MAX_DOTS		16384
#define VFD_MAX_WIDTH		512
#define VFD_MAX_CELLS		(VFD_MAX_DOTS / (6 * 8))
#define VFD_MAX_GLYPHS		16

/* A cell holds a ROM character, or with VFD_CELL_GLYPH a drawing. No cell is 0. */
#define VFD_CELL_CODE		GENMASK_ULL(15, 0)
#define VFD_CELL_PAGE		GENMASK_ULL(23, 16)	/* 0: any page will do */
#define VFD_CELL_DOTS		GENMASK_ULL(39, 0)	/* see vfd_glyph_dot() */
#define VFD_CELL_GLYPH		BIT_ULL(40)
#define VFD_CELL_REVERSE	BIT_ULL(41)
#define VFD_CELL_WIDE		BIT_ULL(42)	/* the character takes the next cell too */
#define VFD_CELL_TAIL		BIT_ULL(43)	/* and this is that cell */
#define VFD_CELL_STALE		BIT_ULL(44)	/* on the glass: to be written again */
#define VFD_CELL_OWN_FONT	BIT_ULL(45)	/* a drawing that is given by its character */
#define VFD_CELL_BLANK		((u64)' ')

#define VFD_GLYPH_WIDTH		5
#define VFD_GLYPH_HEIGHT	8

#define VFD_CURSOR_LINE		BIT(0)
#define VFD_CURSOR_BLINK	BIT(1)

/**
 * struct vfd_font - a ROM font of a graphic module
 * @width: of its cell, in dots
 * @height: of its cell, in dots
 * @proportional: narrow characters take less room
 * @smooth: its characters are drawn for this size, and are not 5x7 dots magnified
 */
struct vfd_font {
	u8 width;
	u8 height;
	bool proportional;
	bool smooth;
};

/**
 * struct vfd_content - a screen of text, or a picture
 * @font: of the text; NULL on a character module, and for a picture
 * @columns: of the text, or 0 for a picture
 * @rows: of the text, or 0 for a picture
 * @cursor_style: VFD_CURSOR_*, or 0 for none
 * @cursor: the cursor's cell
 * @cells: row by row
 * @dots: column by column, eight dots to a byte with bit 7 on top. For a height of 16::
 *
 *		x =	0	1	2
 *	y = 0..7	[0]	[2]	[4]	...
 *	y = 8..15	[1]	[3]	[5]	...
 */
struct vfd_content {
	const struct vfd_font *font;
	u8 columns;
	u8 rows;
	u8 cursor_style;
	u16 cursor;
	union {
		u64 cells[VFD_MAX_CELLS];
		u8 dots[VFD_MAX_DOTS / 8];
	};
};

/**
 * struct vfd_frame - the content and how it is lit
 * @content: what is shown
 * @level: 0 is dark, and the module's levels rise from 1
 * @supply: whether the tube's supply is on, where that is a switch of its own
 */
struct vfd_frame {
	struct vfd_content content;
	u8 level;
	bool supply;
};

static inline bool vfd_is_picture(const struct vfd_content *content)
{
	return !content->columns;
}

static inline unsigned int vfd_cell_count(const struct vfd_content *content)
{
	return content->columns * content->rows;
}

/* bitrev8() needs a table that a small kernel may lack. */
static inline u8 vfd_reverse_bits(u8 byte)
{
	byte = byte << 4 | byte >> 4;
	byte = (byte & 0x33) << 2 | (byte & 0xcc) >> 2;
	return (byte & 0x55) << 1 | (byte & 0xaa) >> 1;
}

/* Five bits, with bit 4 on the left. */
static inline u8 vfd_glyph_row(u64 cell, unsigned int y)
{
	return cell >> (VFD_GLYPH_WIDTH * y) & GENMASK(VFD_GLYPH_WIDTH - 1, 0);
}

static inline bool vfd_glyph_dot(u64 cell, unsigned int x, unsigned int y)
{
	return vfd_glyph_row(cell, y) & BIT(VFD_GLYPH_WIDTH - 1 - x);
}

#endif
