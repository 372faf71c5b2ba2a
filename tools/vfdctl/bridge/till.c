// SPDX-License-Identifier: GPL-2.0
/*
 * A pole display that takes the commands of ESC/POS and of CD5220 together, since they do not clash
 * and some programs mix them. What is meant for the printer behind it, or to be stored, is skipped.
 */

#include <stdlib.h>
#include <string.h>

#include "bridge/protocol.h"
#include "bridge/till-screen.h"
#include "cli/cli.h"

#define STX		0x02
#define ETX		0x03
#define DLE		0x10
#define CAN		0x18
#define ESC		0x1b
#define US		0x1f

#define CODE(first, second)	((first) << 8 | (second))
#define SELECTS_DISPLAY		0x02	/* a bit of the parameter of ESC = */
#define BRIGHTEST		4
#define COMMAND_MAX		8

enum till_state {
	TILL_COMMANDS,
	TILL_PRINTER,	/* until the display is selected again */
	TILL_SETTING,	/* up to ETX */
	TILL_ROW,	/* CD5220's text for a whole row, up to CR */
};

/**
 * struct till - the display's state
 * @screen: what it shows
 * @level: from 1 to BRIGHTEST, or 0 until one is asked for
 * @state: what the next bytes are
 * @command: a command that has not arrived whole
 * @length: of that so far
 * @skip: how many bytes of data are still to be passed over
 * @glyphs: how many definitions of glyphs come after those
 * @glyph_depth: the bytes in each of their columns
 */
struct till {
	struct till_screen screen;
	unsigned int level;
	enum till_state state;
	u8 command[COMMAND_MAX];
	unsigned int length;
	unsigned int skip, glyphs, glyph_depth;
};

static void *till_create(void)
{
	return must(calloc(1, sizeof(struct till)));
}

/* The whole length of the command that starts so, as far as the bytes that have come tell. */
static unsigned int command_length(const u8 *command, unsigned int length)
{
	static const u8 prefixes[] = { STX, DLE, ESC, US };
	static const struct {
		u8 first;
		const char *seconds;
		unsigned int length;
	} lengths[] = {
		{ ESC, "=Rt%?_*Q#s[cf", 3 }, { US, "CXE,.;rs", 3 }, { ESC, "lW", 4 },
		{ US, "$#T^", 4 }, { ESC, "(&", 5 }, { US, "(", 5 }, { STX, "\xfc", 6 },
	};

	if (!memchr(prefixes, command[0], sizeof(prefixes)))
		return 1;
	if (length >= 4 && CODE(command[0], command[1]) == CODE(ESC, 'W') && command[3] == 1)
		return COMMAND_MAX;
	for (size_t i = 0; length >= 2 && command[1] && i < ARRAY_SIZE(lengths); i++)
		if (command[0] == lengths[i].first && strchr(lengths[i].seconds, command[1]))
			return lengths[i].length;
	return 2;
}

static void take_byte(struct till_screen *screen, u8 byte)
{
	switch (byte) {
	case '\b':
	case '\t':
		till_screen_step(screen, byte == '\t' ? 1 : -1);
		break;
	case '\n':
		till_screen_line_feed(screen);
		break;
	case '\f':
		memset(screen->cells, 0, sizeof(screen->cells));
		till_screen_move(screen, 0, 0);
		break;
	case '\v':
		till_screen_move(screen, 0, 0);
		break;
	case CAN:
		till_screen_clear_row(screen, screen->y);
		screen->x = 0;
		break;
	case '\r':
		till_screen_return(screen);
		break;
	default:
		if (byte >= ' ')
			till_screen_put(screen, byte);
	}
}

/* Returns false if it is no command that moves the cursor. */
static bool take_move(struct till_screen *screen, const u8 *command)
{
	unsigned int code = CODE(command[0], command[1]);

	if (command[0] == DLE)
		till_screen_move(screen, command[1] % TILL_COLUMNS, command[1] / TILL_COLUMNS);
	else if (code == CODE(US, '$') || code == CODE(ESC, 'l'))
		till_screen_move(screen, command[2] - 1, command[3] - 1);
	else if (code == CODE(US, '\n'))
		screen->y = (screen->y + TILL_ROWS - 1) % TILL_ROWS;
	else if (code == CODE(US, '\r'))
		screen->x = TILL_COLUMNS - 1;
	else if (code == CODE(US, 'B'))
		till_screen_move(screen, TILL_COLUMNS - 1, TILL_ROWS - 1);
	else
		return false;
	return true;
}

static void take_command(struct till *till, const u8 *command)
{
	struct till_screen *screen = &till->screen;

	switch (CODE(command[0], command[1])) {
	case CODE(ESC, '@'):
		*screen = (struct till_screen){ };
		break;
	case CODE(ESC, '='):
		till->state = command[2] & SELECTS_DISPLAY ? TILL_COMMANDS : TILL_PRINTER;
		break;
	case CODE(ESC, 't'):
		screen->page = command[2];
		break;
	case CODE(US, 0x01) ... CODE(US, 0x03):
	case CODE(ESC, 0x11) ... CODE(ESC, 0x13):
		screen->mode = (command[1] & 0x03) - 1;
		break;
	case CODE(US, 'C'):
	case CODE(ESC, '_'):
		screen->cursor = command[2] & 1;
		break;
	case CODE(US, 'X'):
	case CODE(ESC, '*'):
		till->level = MIN(command[2] & 0x0f, BRIGHTEST) ?: 1;
		break;
	case CODE(ESC, 'Q'):
		till_screen_move(screen, 0, command[2] == 'B' || command[2] == 'C');
		till_screen_clear_row(screen, screen->y);
		till->state = TILL_ROW;
		break;
	case CODE(ESC, '('):
	case CODE(US, '('):
		till->skip = command[3] | command[4] << 8;
		break;
	case CODE(ESC, '&'):
		till->glyph_depth = command[2];
		till->glyphs = MAX(command[4] + 1 - command[3], 0);
		break;
	case CODE(STX, 0x05):
		till->state = TILL_SETTING;
		break;
	}
}

/* A printer's commands are not known here, so only this one is looked for among its bytes. */
static void look_for_selection(struct till *till, u8 byte)
{
	u8 *last = till->command;

	memmove(last, last + 1, 2);
	last[2] = byte;
	if (CODE(last[0], last[1]) == CODE(ESC, '='))
		take_command(till, last);
}

static void gather_command(struct till *till, u8 byte)
{
	u8 *command = till->command;

	command[till->length++] = byte;
	if (till->length < command_length(command, till->length))
		return;
	if (till->length == 1)
		take_byte(&till->screen, byte);
	else if (!take_move(&till->screen, command))
		take_command(till, command);
	till->length = 0;
}

static void till_take(void *state, u8 byte)
{
	struct till *till = state;

	if (till->skip) {
		till->skip--;
	} else if (till->glyphs) {
		till->glyphs--;
		till->skip = byte * till->glyph_depth;
	} else if (till->state == TILL_PRINTER) {
		look_for_selection(till, byte);
	} else if (till->state == TILL_COMMANDS) {
		gather_command(till, byte);
	} else if (byte == (till->state == TILL_ROW ? '\r' : ETX)) {
		till->state = TILL_COMMANDS;
	} else if (till->state == TILL_ROW && byte >= ' ' && till->screen.x < TILL_COLUMNS) {
		till_screen_put(&till->screen, byte);
	}
}

static void till_print(const void *state, const struct display *display, FILE *out)
{
	till_screen_print(&((const struct till *)state)->screen, display, out);
}

static double till_brightness(const void *state)
{
	const struct till *till = state;

	return till->level ? (double)till->level / BRIGHTEST : -1;
}

const struct protocol till_protocol = { till_create, till_take, till_print, till_brightness };
