// SPDX-License-Identifier: GPL-2.0
/* The time in digits that are two rows high. Their pieces are few enough for the M202SD01LJ. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli.h"
#include "digits.h"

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

static const char *shape(unsigned int row, char digit)
{
	return isdigit((unsigned char)digit) ? shapes[digit - '0'][row] : "   ";
}

bool digits_show(struct glass *glass, const struct clock_face *face)
{
	const struct display *display = &glass->display;
	const char *words[ROWS] = { face->weekday, face->half }, *time = face->time;
	unsigned int columns = TIME_COLUMNS + (*face->weekday || *face->half ? WORD_COLUMNS : 0);
	char *screen;
	size_t size;
	FILE *out;

	if (display->rows < ROWS || display->columns < columns)
		return false;
	out = must(open_memstream(&screen, &size));
	fputs(GLASS_RESET, out);
	for (unsigned int row = 0; row < ROWS; row++)
		fprintf(out, "\033[%u;%uH%s %s·%s %s%s%s", (display->rows - ROWS) / 2 + row + 1,
			(display->columns - columns) / 2 + 1, shape(row, time[0]),
			shape(row, time[1]), shape(row, time[3]), shape(row, time[4]),
			*words[row] ? " " : "", words[row]);
	fclose(out);
	glass_write(glass, screen);
	free(screen);
	return true;
}
