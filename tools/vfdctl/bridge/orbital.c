// SPDX-License-Identifier: GPL-2.0
/* A Matrix Orbital character display. A command is 0xfe, a code, and the code's parameters. */

#include <stdlib.h>
#include <string.h>

#include "bridge/protocol.h"
#include "cli/cli.h"
#include "display/layer.h"
#include "draw/glyphs.h"
#include "draw/reading.h"

#define ORBITAL_COLUMNS		128
#define ORBITAL_ROWS		16
#define ORBITAL_GLYPHS		8
#define ORBITAL_BRIGHTEST	255

/**
 * struct orbital - the display's state
 * @cells: the codes that have been written
 * @glyphs: the pictures of codes 0 to 7
 * @x: the cursor's column, which may be beyond the edge
 * @y: the cursor's row, which may be beyond the edge
 * @cursor: whether it is visible
 * @brightness: up to ORBITAL_BRIGHTEST, or -1 until one is asked for
 * @off: whether the light is off, whatever the brightness
 * @command: a command that has not arrived whole
 * @length: of that so far
 */
struct orbital {
	u8 cells[ORBITAL_ROWS][ORBITAL_COLUMNS];
	struct glyph glyphs[ORBITAL_GLYPHS];
	unsigned int x, y;
	bool cursor;
	int brightness;
	bool off;
	u8 command[3 + GLYPH_ROWS];
	unsigned int length;
};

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
#define FULL_BLOCK	0xff
/* An addition of ours, from which lcd4linux can build big digits. */
#define FIRST_PIECE	0x80

static const char *const pieces[] = { "▔", "▂", "⚌" };

static void clear_cells(struct orbital *orbital)
{
	memset(orbital->cells, ' ', sizeof(orbital->cells));
	orbital->x = 0;
	orbital->y = 0;
}

static void *orbital_create(void)
{
	struct orbital *orbital = must(calloc(1, sizeof(*orbital)));

	orbital->brightness = -1;
	clear_cells(orbital);
	return orbital;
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

static void orbital_take(void *state, u8 byte)
{
	struct orbital *orbital = state;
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

/* The sign for one of the bridge's own codes, or NULL. */
static const char *sign_for(u8 code)
{
	if (code == RIGHT_ARROW)
		return "→";
	if (code == LEFT_ARROW)
		return "←";
	if (code == FULL_BLOCK)
		return "█";
	return code >= FIRST_PIECE && code < FIRST_PIECE + ARRAY_SIZE(pieces) ?
	       pieces[code - FIRST_PIECE] : NULL;
}

/* How many of these bytes are text, up to a glyph, a sign or a gap of two blanks. */
static size_t text_length(const u8 *codes, size_t size)
{
	size_t length = 0;

	while (length < size) {
		const char *at = (const char *)&codes[length];
		int bytes = mbrlen(at, size - length, &(mbstate_t){ });

		if (bytes < 2 && (codes[length] < ORBITAL_GLYPHS || sign_for(codes[length])))
			break;
		if (length && at[-1] == ' ' && *at == ' ')
			break;
		length += MAX(bytes, 1);
	}
	return length;
}

/*
 * The programs count bytes, so text in UTF-8 is shorter than they think. Each stretch therefore
 * starts in its own column, which keeps bars and columns in place.
 */
static void print_row(const u8 *codes, unsigned int columns, const struct glyph_use *uses,
		      const char *charset, FILE *out)
{
	for (unsigned int x = 0; x < columns;) {
		size_t length = text_length(&codes[x], ORBITAL_COLUMNS - x);
		char *text = read_as_row(&codes[x], length, charset);

		if (!length && codes[x] < ORBITAL_GLYPHS)
			fprintf(out, "\033[%uG%lc", x + 1, uses[codes[x]].character);
		else if (!length || *text)
			fprintf(out, "\033[%uG%s", x + 1, length ? text : sign_for(codes[x]));
		x += MAX(length, 1);
		free(text);
	}
}

static void orbital_print(const void *state, const struct display *display, FILE *out)
{
	const struct orbital *orbital = state;
	unsigned int columns = MIN(display->columns, ORBITAL_COLUMNS);
	unsigned int rows = MIN(display->rows, ORBITAL_ROWS);
	struct glyph_use uses[ORBITAL_GLYPHS] = { };
	char charset[32];

	for (unsigned int i = 0; i < ORBITAL_GLYPHS; i++)
		uses[i].glyph = orbital->glyphs[i];
	for (unsigned int y = 0; y < rows; y++)
		for (unsigned int x = 0; x < columns; x++)
			if (orbital->cells[y][x] < ORBITAL_GLYPHS)
				uses[orbital->cells[y][x]].cells++;

	read_attribute(DISPLAY_CLASS, display->name, "charset", charset, sizeof(charset));
	fputs(TEXT_RESET TEXT_CLIP, out);
	glyphs_define(uses, ORBITAL_GLYPHS, display, out);
	for (unsigned int y = 0; y < rows; y++) {
		fprintf(out, "\033[%uH", y + 1);
		print_row(orbital->cells[y], columns, uses, charset, out);
	}
	fputs(TEXT_WRAP, out);
	if (orbital->cursor)
		fprintf(out, "\033[%u;%uH\033[?25h", orbital->y + 1, orbital->x + 1);
}

static double orbital_brightness(const void *state)
{
	const struct orbital *orbital = state;

	return orbital->off ? 0 : (double)orbital->brightness / ORBITAL_BRIGHTEST;
}

const struct protocol orbital_protocol = {
	orbital_create, orbital_take, orbital_print, orbital_brightness,
};
