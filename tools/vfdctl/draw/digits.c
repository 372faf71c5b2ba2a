// SPDX-License-Identifier: GPL-2.0
/* The time in digits that are two rows high. They need only three user glyphs. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "draw/digits.h"

#define ROWS		2
/* Four digits of three cells, and a gap or the colon between them. */
#define TIME_COLUMNS	15
#define WORD_COLUMNS	4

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

bool digits_show(struct layer *layer, const struct clock_face *face)
{
	const struct display *display = &layer->display;
	const char *words[ROWS] = { face->weekday, face->half }, *time = face->time;
	unsigned int columns = TIME_COLUMNS + (*face->weekday || *face->half ? WORD_COLUMNS : 0);
	char *screen;
	size_t size;
	FILE *out;

	if (display->rows < ROWS || display->columns < columns)
		return false;
	out = must(open_memstream(&screen, &size));
	fputs(TEXT_RESET, out);
	for (unsigned int row = 0; row < ROWS; row++)
		fprintf(out, "\033[%u;%uH%s %s·%s %s%s%s", (display->rows - ROWS) / 2 + row + 1,
			(display->columns - columns) / 2 + 1, digit_shape(row, time[0]),
			digit_shape(row, time[1]), digit_shape(row, time[3]),
			digit_shape(row, time[4]), *words[row] ? " " : "", words[row]);
	fclose(out);
	layer_write(layer, screen);
	free(screen);
	return true;
}
