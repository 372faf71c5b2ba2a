// SPDX-License-Identifier: GPL-2.0
/* A Matrix Orbital character display. A command is 0xfe, a code, and the code's parameters. */

#include <string.h>

#include "bridge/orbital.h"
#include "display/layer.h"

#define COMMAND		0xfe

enum code {
	LIGHT_ON = 'B',
	LIGHT_OFF = 'F',
	MOVE = 'G',
	HOME = 'H',
	CURSOR_ON = 'J',
	CURSOR_OFF = 'K',
	DEFINE_GLYPH = 'N',
	CONTRAST = 'P',
	OUTPUT_OFF = 'V',
	OUTPUT_ON = 'W',
	CLEAR = 'X',
	QUARTERS = 'Y',
	BRIGHTNESS = 0x99,
	FAN_POWER = 0xc0,
	FAN_SPEED = 0xc1,
};

#define RIGHT_ARROW	0x7e
#define LEFT_ARROW	0x7f
#define SOFT_HYPHEN	0xad	/* which would take no cell */
#define FULL_BLOCK	0xff
/* An addition of ours, from which lcd4linux can build big digits. */
#define FIRST_PIECE	0x80
#define FIRST_LETTER	0xa0

static const char *const pieces[] = { "▔", "▂", "⚌" };

static void clear_cells(struct orbital *orbital)
{
	memset(orbital->cells, ' ', sizeof(orbital->cells));
	orbital->x = 0;
	orbital->y = 0;
}

void orbital_init(struct orbital *orbital)
{
	*orbital = (struct orbital){ .brightness = -1 };
	clear_cells(orbital);
}

static unsigned int parameter_count(enum code code)
{
	switch (code) {
	case DEFINE_GLYPH:
		return 1 + GLYPH_ROWS;
	case MOVE:
	case FAN_POWER:
		return 2;
	case LIGHT_ON:
	case CONTRAST:
	case OUTPUT_OFF:
	case OUTPUT_ON:
	case QUARTERS:
	case BRIGHTNESS:
	case FAN_SPEED:
		return 1;
	default:
		return 0;
	}
}

static void carry_out(struct orbital *orbital, enum code code, const u8 *parameters)
{
	switch (code) {
	case LIGHT_ON:
		/* Matrix Orbital means minutes until the light goes off, but lcd4linux a level. */
		if (parameters[0])
			orbital->brightness = parameters[0];
		else if (orbital->off && orbital->brightness < 0)
			orbital->brightness = ORBITAL_BRIGHTEST;
		orbital->off = false;
		break;
	case LIGHT_OFF:
		orbital->off = true;
		break;
	case BRIGHTNESS:
		orbital->brightness = parameters[0];
		orbital->off = false;
		break;
	case QUARTERS:
		orbital->brightness = ORBITAL_BRIGHTEST * (MIN(parameters[0], 3) + 1) / 4;
		orbital->off = false;
		break;
	case MOVE:
		orbital->x = MAX(parameters[0], 1) - 1;
		orbital->y = MAX(parameters[1], 1) - 1;
		break;
	case HOME:
		orbital->x = 0;
		orbital->y = 0;
		break;
	case CURSOR_ON:
	case CURSOR_OFF:
		orbital->cursor = code == CURSOR_ON;
		break;
	case DEFINE_GLYPH:
		for (unsigned int y = 0; y < GLYPH_ROWS && parameters[0] < ORBITAL_GLYPHS; y++)
			orbital->glyphs[parameters[0]].rows[y] = parameters[1 + y] & GLYPH_FULL_ROW;
		break;
	case CLEAR:
		clear_cells(orbital);
		break;
	default:
		break;
	}
}

static void take_character(struct orbital *orbital, u8 code)
{
	if (code == '\f')
		clear_cells(orbital);
	else if (orbital->x < ORBITAL_COLUMNS && orbital->y < ORBITAL_ROWS)
		orbital->cells[orbital->y][orbital->x++] = code;
}

void orbital_take(struct orbital *orbital, u8 byte)
{
	u8 *command = orbital->command;

	/* Models with only one output are not told its number. */
	if (byte == COMMAND && orbital->length == 2 &&
	    (command[1] == OUTPUT_OFF || command[1] == OUTPUT_ON))
		orbital->length = 0;

	if (!orbital->length && byte != COMMAND) {
		take_character(orbital, byte);
		return;
	}
	command[orbital->length++] = byte;
	if (orbital->length >= 2 && orbital->length == 2 + parameter_count(command[1])) {
		carry_out(orbital, command[1], &command[2]);
		orbital->length = 0;
	}
}

/* Letters are Latin-1, as in LCDproc's protocol. No code gets through as a control character. */
static void print_character(u8 code, FILE *out)
{
	if (code == RIGHT_ARROW)
		fputs("→", out);
	else if (code == LEFT_ARROW)
		fputs("←", out);
	else if (code == FULL_BLOCK)
		fputs("█", out);
	else if (code >= FIRST_PIECE && code < FIRST_PIECE + ARRAY_SIZE(pieces))
		fputs(pieces[code - FIRST_PIECE], out);
	else if (code < ' ' || (code >= FIRST_PIECE && code < FIRST_LETTER) || code == SOFT_HYPHEN)
		fputc(' ', out);
	else
		fprintf(out, "%lc", code);
}

void orbital_print(const struct orbital *orbital, const struct display *display, FILE *out)
{
	unsigned int columns = MIN(display->columns, ORBITAL_COLUMNS);
	unsigned int rows = MIN(display->rows, ORBITAL_ROWS);
	struct glyph_use uses[ORBITAL_GLYPHS] = { };

	for (unsigned int i = 0; i < ORBITAL_GLYPHS; i++)
		uses[i].glyph = orbital->glyphs[i];
	for (unsigned int y = 0; y < rows; y++)
		for (unsigned int x = 0; x < columns; x++)
			if (orbital->cells[y][x] < ORBITAL_GLYPHS)
				uses[orbital->cells[y][x]].cells++;

	fputs(TEXT_RESET, out);
	glyphs_define(uses, ORBITAL_GLYPHS, display, out);
	for (unsigned int y = 0; y < rows; y++) {
		fprintf(out, "\033[%uH", y + 1);
		for (unsigned int x = 0; x < columns; x++) {
			u8 code = orbital->cells[y][x];

			if (code < ORBITAL_GLYPHS)
				fprintf(out, "%lc", uses[code].character);
			else
				print_character(code, out);
		}
	}
	if (orbital->cursor)
		fprintf(out, "\033[%u;%uH\033[?25h", orbital->y + 1, orbital->x + 1);
}
