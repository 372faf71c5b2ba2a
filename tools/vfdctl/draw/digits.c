// SPDX-License-Identifier: GPL-2.0
/* The time in digits that are two rows high. They need only three user glyphs. */

#include <ctype.h>

#include "draw/digits.h"

#define ROWS		2
#define GLYPHS		3

static const char *const shapes[10][ROWS] = {
	{ "█▔█",
	  "█▂█" },
	{ "▔█ ",
	  "▂█▂" },
	{ "⚌⚌█",
	  "█▂▂" },
	{ "⚌⚌█",
	  "▂▂█" },
	{ "█▂█",
	  "  █" },
	{ "█⚌⚌",
	  "▂▂█" },
	{ "█⚌⚌",
	  "█▂█" },
	{ "▔▔█",
	  "  █" },
	{ "█⚌█",
	  "█▂█" },
	{ "█⚌█",
	  "▂▂█" },
};

static const char *digit_shape(unsigned int row, char digit)
{
	return isdigit((unsigned char)digit) ? shapes[digit - '0'][row] : "   ";
}

bool digits_suit(const struct canvas *canvas)
{
	return canvas->layer->display.glyphs >= GLYPHS;
}

void digits_draw(struct canvas *canvas, const char *time, unsigned int x, unsigned int y)
{
	for (unsigned int row = 0; row < ROWS; row++)
		fprintf(canvas->out, "\033[%u;%uH%s %s·%s %s", y + row + 1, x + 1,
			digit_shape(row, time[0]), digit_shape(row, time[1]),
			digit_shape(row, time[3]), digit_shape(row, time[4]));
}
