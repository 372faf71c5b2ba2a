// SPDX-License-Identifier: GPL-2.0
/* One line of text in the driver's own font, which is legible in fewer dots than any outline. */

#include "cli/cli.h"
#include "draw/letters.h"
#include "text/font/font.h"
#include "text/font/unicode.h"

#define SMALL_WIDTH	6

/* Steps over a character and the accents that follow it. */
static u32 next_letter(const char **text)
{
	u32 letter = 0;

	while (**text) {
		wchar_t character;
		int length = mbtowc(&character, *text, MB_CUR_MAX);

		if (length < 0)
			character = VFD_REPLACEMENT;
		if (vfd_is_zero_width(character))
			letter = vfd_compose(letter, character);
		else if (!letter)
			letter = character;
		else
			break;
		*text += abs(length);
	}
	return letter;
}

bool letters_suffice(const char *text)
{
	for (u32 letter = next_letter(&text); letter; letter = next_letter(&text)) {
		/* The font has kana only in their half-width forms. */
		if (vfd_between(letter, UCS("ぁ"), UCS("ヿ")))
			return false;
		while (letter && !vfd_font_has(letter))
			letter = vfd_look_alike(letter);
		if (!letter)
			return false;
	}
	return true;
}

static u32 drawable(u32 letter)
{
	while (letter && !vfd_font_has(letter))
		letter = vfd_look_alike(letter) ?: vfd_stand_in(letter);
	return letter ?: '?';
}

/* The columns of @tile that @letter takes on a line. */
static struct span columns_of(const struct vfd_tile *tile, u32 letter)
{
	unsigned int first = 0, end = tile->width;

	if (letter == ' ')
		return (struct span){ 0, tile->width / 3 };
	if (vfd_between(letter, '0', '9'))
		return (struct span){ 0, tile->width - 1 };
	while (end && !tile->columns[end - 1])
		end--;
	while (first < end && !tile->columns[first])
		first++;
	return (struct span){ first, end - first };
}

/* Returns the width of the line, and draws it if @picture has dots. */
static unsigned int run_through(const char *text, struct picture *picture)
{
	bool large = picture->height > SMALL_LETTERS;
	const struct vfd_font font = {
		.width = large ? picture->height / 2 : SMALL_WIDTH,
		.height = picture->height,
		.smooth = large,
	};
	unsigned int left = 0, gap = font.width / SMALL_WIDTH;

	for (u32 letter = next_letter(&text); letter; letter = next_letter(&text)) {
		struct vfd_tile tile;
		struct span ink;

		vfd_font_draw(&font, vfd_font_cell(drawable(letter)), &tile);
		ink = columns_of(&tile, drawable(letter));
		for (unsigned int x = 0; picture->dots && x < ink.size; x++)
			for (unsigned int y = 0; y < tile.height; y++)
				picture->dots[y * picture->width + left + x] =
					vfd_tile_dot(&tile, ink.start + x, y);
		left += ink.size + gap;
	}
	return left ? left - gap : 0;
}

struct picture letters_draw(const char *text, unsigned int height)
{
	struct picture picture = { .height = height };

	picture = picture_new(run_through(text, &picture), height);
	run_through(text, &picture);
	return picture;
}
