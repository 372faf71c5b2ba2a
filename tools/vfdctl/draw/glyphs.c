// SPDX-License-Identifier: GPL-2.0
/* Fitting a program's eight user glyphs of eight rows to what a module has. */

#include <limits.h>
#include <string.h>

#include "draw/glyphs.h"

#define USER_GLYPH	0xe000
/* The squared distance that a dot is given from a glyph that has none. */
#define FAR		64

/* These two take no glyph: a module that is short of glyphs has them in its ROM. */
static const struct glyph_use built_in[] = {
	{ .character = L' ' },
	{ .character = L'█', .glyph = { { 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f } } },
};

/* Takes a row out of the longest run of equal ones, which keeps the top and bottom edges. */
static void squeeze_glyph(struct glyph *glyph)
{
	unsigned int drop = GLYPH_ROWS - 1, longest = 1, run = 1;
	u8 *rows = glyph->rows;

	for (unsigned int y = 1; y < GLYPH_ROWS && rows[GLYPH_ROWS - 1]; y++) {
		run = rows[y] == rows[y - 1] ? run + 1 : 1;
		if (run > longest) {
			longest = run;
			drop = y;
		}
	}
	memmove(&rows[drop], &rows[drop + 1], GLYPH_ROWS - 1 - drop);
	rows[GLYPH_ROWS - 1] = 0;
}

static bool is_lit(const struct glyph *glyph, int dot)
{
	return glyph->rows[dot / GLYPH_COLUMNS] >> dot % GLYPH_COLUMNS & 1;
}

/* Sums how far each dot of @from is from one of @to. A thicker stroke is near; a new one is not. */
static unsigned int glyph_distance(const struct glyph *from, const struct glyph *to)
{
	unsigned int sum = 0;

	for (int dot = 0; dot < GLYPH_ROWS * GLYPH_COLUMNS; dot++) {
		int nearest = is_lit(from, dot) ? FAR : 0;

		for (int other = 0; nearest && other < GLYPH_ROWS * GLYPH_COLUMNS; other++) {
			int across = dot % GLYPH_COLUMNS - other % GLYPH_COLUMNS;
			int down = dot / GLYPH_COLUMNS - other / GLYPH_COLUMNS;

			if (is_lit(to, other))
				nearest = MIN(nearest, across * across + down * down);
		}
		sum += nearest;
	}
	return sum;
}

static bool needs_glyph(const struct glyph_use *uses, unsigned int i)
{
	return uses[i].cells && uses[i].character == USER_GLYPH + i;
}

struct exchange {
	unsigned int cost;
	wint_t from, to;
};

/* What has been exchanged for @from would show as @to as well, so its harm counts too. */
static void consider_exchange(struct exchange *best, const struct glyph_use *uses,
			      unsigned int count, wint_t from, const struct glyph_use *to)
{
	unsigned int cost = 0;

	for (unsigned int i = 0; i < count; i++)
		if (uses[i].character == from)
			cost += glyph_distance(&uses[i].glyph, &to->glyph) +
				glyph_distance(&to->glyph, &uses[i].glyph);
	if (from != to->character && cost < best->cost)
		*best = (struct exchange){ cost, from, to->character };
}

/* Finds the glyph that another one can stand in for with the least harm. */
static struct exchange cheapest_exchange(const struct glyph_use *uses, unsigned int count)
{
	struct exchange best = { .cost = UINT_MAX };

	for (unsigned int i = 0; i < count; i++) {
		if (!needs_glyph(uses, i))
			continue;
		for (size_t other = 0; other < ARRAY_SIZE(built_in); other++)
			consider_exchange(&best, uses, count, uses[i].character, &built_in[other]);
		for (unsigned int other = 0; other < count; other++)
			if (needs_glyph(uses, other))
				consider_exchange(&best, uses, count, uses[i].character,
						  &uses[other]);
	}
	return best;
}

static void reduce_glyphs(struct glyph_use *uses, unsigned int count, unsigned int most)
{
	unsigned int needed = 0;

	for (unsigned int i = 0; i < count; i++)
		needed += needs_glyph(uses, i);
	for (; needed > most; needed--) {
		struct exchange exchange = cheapest_exchange(uses, count);

		for (unsigned int i = 0; i < count; i++)
			if (uses[i].character == exchange.from)
				uses[i].character = exchange.to;
	}
}

void glyphs_define(struct glyph_use *uses, unsigned int count, const struct display *display,
		   FILE *out)
{
	for (unsigned int i = 0; i < count; i++)
		uses[i].character = USER_GLYPH + i;
	if (!display->width)
		reduce_glyphs(uses, count, display->glyphs);

	for (unsigned int i = 0; i < count; i++) {
		struct glyph glyph = uses[i].glyph;

		if (!needs_glyph(uses, i))
			continue;
		if (display->glyph_height < GLYPH_ROWS)
			squeeze_glyph(&glyph);
		fprintf(out, "\033[LG%u", i);
		for (unsigned int y = 0; y < GLYPH_ROWS; y++)
			fprintf(out, "%02x", glyph.rows[y]);
		fputc(';', out);
	}
}
