// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses a cell for each character: the ROM's, or else a drawing in a glyph, or else a look-alike,
 * or else a stand-in, or else a question mark.
 *
 * A character module has few glyphs. The user's own are served first. The rest go to the
 * characters that need them most, and among those to the most frequent.
 */

#include <linux/kernel.h>

#include "choose.h"
#include "font/font.h"
#include "font/unicode.h"

/* No character module has more cells. */
#define MAX_WANTS	80

#define BAR_LEVELS	8

enum need {
	NEED_LETTER,	/* it has no look-alike, and may become that of its accented forms */
	NEED_ACCENTED,	/* it has none even so */
	NEED_NICER,	/* it can be read without a glyph */
	NEEDS
};

/* A character that the ROM lacks and the font has, and how often the screen holds it. */
struct want {
	u16 ch;
	u16 count;
};

struct chooser {
	const struct vfd_screen *screen;
	bool plain;
	unsigned int used;
	u64 glyphs[VFD_MAX_GLYPHS];
	unsigned int want_count;
	struct want wants[MAX_WANTS];	/* the most frequent first */
};

/* A graphic module can draw any number of glyphs. */
static bool is_held(const struct chooser *c, u64 glyph)
{
	if (c->screen->font || glyph == VFD_CELL_BLANK)
		return true;
	for (unsigned int i = 0; i < c->used; i++)
		if (c->glyphs[i] == glyph)
			return true;
	return false;
}

/* Returns false if the module has no glyph left for it. */
static bool hold_glyph(struct chooser *c, u64 glyph)
{
	if (is_held(c, glyph))
		return true;
	if (c->used == vfd_usable_glyphs(c->screen->spec, c->plain))
		return false;
	c->glyphs[c->used++] = glyph;
	return true;
}

/* A wide cell will do only where the screen has left room for it. */
static u64 rom_cell(const struct chooser *c, u32 ch, bool room)
{
	const struct vfd_spec *spec = c->screen->spec;
	u32 twin = ch;

	do {
		u64 cell = spec->model->map(spec, c->screen->font, twin);

		if (cell && c->plain && !vfd_is_tried(spec, cell))
			cell = 0;
		if (cell && (room || !(cell & VFD_CELL_WIDE)))
			return cell;
		twin = vfd_twin(twin);
	} while (twin != ch);
	return 0;
}

/* The cell that shows exactly @ch without taking another glyph, or 0. */
static u64 ready_cell(const struct chooser *c, u32 ch)
{
	u64 cell = rom_cell(c, ch, false);

	if (cell)
		return cell;
	if (c->screen->font && c->screen->font->smooth)
		return vfd_font_has(ch) ? vfd_font_cell(ch) : 0;
	cell = vfd_font_glyph(ch);
	return cell && is_held(c, cell) ? cell : 0;
}

static bool is_bar(u32 ch)
{
	return vfd_between(ch, UCS("▁"), UCS("▏"));
}

/* The bar of the same direction as @ch that fills @level eighths of a cell. */
static u64 bar_cell(const struct chooser *c, u32 ch, int level)
{
	bool upright = ch <= UCS("█");
	u64 cell;

	if (level < 1 || level > BAR_LEVELS)
		return 0;
	cell = ready_cell(c, upright ? UCS("▁") + level - 1 : UCS("▏") - level + 1);
	if (!cell && level == 1)
		return ready_cell(c, upright ? '_' : '|');
	return cell;
}

/* Taking the nearest bar that is ready keeps bars in order. It is at most @within levels away. */
static u64 nearest_bar(const struct chooser *c, u32 ch, int within)
{
	int level = ch <= UCS("█") ? ch - UCS("▁") + 1 : UCS("▏") - ch + 1;
	u64 cell = 0;

	for (int away = 0; !cell && away <= within; away++)
		cell = bar_cell(c, ch, level - away) ?: bar_cell(c, ch, level + away);
	return cell;
}

/* A cell that is ready and is easily read as @ch, or 0. */
static u64 readable_cell(const struct chooser *c, u32 ch)
{
	u64 cell = 0;

	if (is_bar(ch))
		return nearest_bar(c, ch, 1);
	for (; !cell && ch; ch = vfd_look_alike(ch)) {
		cell = ready_cell(c, ch);
		if (!cell && vfd_cyrillic_capital(ch))
			cell = ready_cell(c, vfd_cyrillic_capital(ch));
	}
	return cell;
}

static u64 substitute_cell(const struct chooser *c, u32 ch)
{
	u64 cell = is_bar(ch) ? nearest_bar(c, ch, BAR_LEVELS) : readable_cell(c, ch);

	for (; !cell && ch; ch = vfd_look_alike(ch))
		if (vfd_stand_in(ch))
			cell = ready_cell(c, vfd_stand_in(ch));
	return cell ?: '?';
}

/* Counts @ch, or its first look-alike that can be drawn, unless the ROM has a nearer one. */
static void add_want(struct chooser *c, u32 ch)
{
	unsigned int i = 0;

	while (ch && !vfd_font_has(ch))
		ch = vfd_look_alike(ch);
	if (!ch || rom_cell(c, ch, false))
		return;

	while (i < c->want_count && c->wants[i].ch != ch)
		i++;
	if (i == MAX_WANTS)
		return;
	if (i == c->want_count)
		c->wants[c->want_count++].ch = ch;
	c->wants[i].count++;
	for (; i && c->wants[i].count > c->wants[i - 1].count; i--) {
		struct want rarer = c->wants[i - 1];

		c->wants[i - 1] = c->wants[i];
		c->wants[i] = rarer;
	}
}

static enum need need_of(const struct chooser *c, u32 ch)
{
	u32 accent;

	if (readable_cell(c, ch))
		return NEED_NICER;
	return vfd_decompose(ch, &accent) ? NEED_ACCENTED : NEED_LETTER;
}

static void share_glyphs(struct chooser *c)
{
	for (enum need need = NEED_LETTER; need < NEEDS; need++)
		for (unsigned int i = 0; i < c->want_count; i++)
			if (need_of(c, c->wants[i].ch) <= need &&
			    !hold_glyph(c, vfd_font_glyph(c->wants[i].ch)))
				return;
}

/* The second cell of a wide character, in case the ROM has no wide one. */
static u64 tail_cell(const struct chooser *c, u32 ch)
{
	u32 mark = vfd_voicing_mark(ch);

	if (!mark)
		return VFD_CELL_BLANK;
	return rom_cell(c, mark, false) ?: VFD_CELL_BLANK;
}

/* The cell for a place, if the ROM or the user's glyphs settle it; else 0. */
static u64 settled_cell(struct chooser *c, u32 place)
{
	const struct vfd_screen *screen = c->screen;
	u32 ch = place & VFD_CHAR_MASK;
	u64 glyph;

	if (place & VFD_CHAR_TAIL)
		return tail_cell(c, ch);
	if (ch - VFD_CHAR_GLYPH >= VFD_USER_GLYPHS)
		return rom_cell(c, ch, place & VFD_CHAR_WIDE);

	glyph = vfd_glyph_from_rows(screen->glyphs[ch - VFD_CHAR_GLYPH],
				    screen->spec->model->glyph_height);
	return hold_glyph(c, glyph) ? glyph : '?';
}

/*
 * Fills a cell for each place of the screen, with no more glyphs than the module holds. With
 * @plain, it keeps to the characters and the number of glyphs that real units have shown.
 */
void vfd_choose_cells(const struct vfd_screen *screen, bool plain, u64 *cells)
{
	unsigned int count = screen->columns * screen->rows;
	struct chooser c = { .screen = screen, .plain = plain };

	for (unsigned int pos = 0; pos < count; pos++) {
		u32 place = vfd_screen_view(screen, pos);

		cells[pos] = settled_cell(&c, place);
		if (!cells[pos] && !screen->font)
			add_want(&c, place & VFD_CHAR_MASK);
	}
	share_glyphs(&c);
	for (unsigned int pos = 0; pos < count; pos++) {
		if (cells[pos])
			continue;
		cells[pos] = substitute_cell(&c, vfd_screen_view(screen, pos) & VFD_CHAR_MASK);
	}
}
