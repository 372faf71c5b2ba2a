// SPDX-License-Identifier: GPL-2.0
/* Finds where each escape starts and ends. */

#include <linux/kernel.h>

#include "../font/unicode.h"
#include "scan.h"

#define BEL		0x07
#define CAN		0x18
#define SUB		0x1a
#define ESC		0x1b
#define DEL		0x7f

#define MAX_NUMBER	9999U

/* After this many characters an escape is dropped, so that later text appears. */
#define MAX_LCD_ARGS	22
#define MAX_STRING	256
#define MAX_TTY_STRING	4096

#define PALETTE_DIGITS	7

/* Reads the digits at *@text, and steps over them. No digits give 0. */
unsigned int vfd_take_number(const char **text)
{
	unsigned int n = 0;

	for (; vfd_is_digit(**text); ++*text)
		n = min(10 * n + **text - '0', MAX_NUMBER);
	return n;
}

static enum vfd_token enter_state(struct vfd_scanner *scanner, enum vfd_scan_state state)
{
	scanner->state = state;
	scanner->len = 0;
	scanner->args[0] = '\0';
	return VFD_TOKEN_NONE;
}

static enum vfd_token finish_escape(struct vfd_scanner *scanner, enum vfd_token token)
{
	scanner->state = VFD_IN_TEXT;
	return token;
}

static enum vfd_token skip_char(struct vfd_scanner *scanner, unsigned int limit)
{
	if (++scanner->len >= limit)
		scanner->state = VFD_IN_TEXT;
	return VFD_TOKEN_NONE;
}

static enum vfd_token keep_char(struct vfd_scanner *scanner, u32 ch, unsigned int limit)
{
	scanner->args[scanner->len] = ch < DEL ? ch : '?';
	scanner->args[scanner->len + 1] = '\0';
	return skip_char(scanner, limit);
}

static enum vfd_token in_short(struct vfd_scanner *scanner, u32 ch)
{
	if (ch < '0')
		return keep_char(scanner, ch, VFD_ESCAPE_MAX);
	if (scanner->len)
		return finish_escape(scanner, VFD_TOKEN_SHORT);

	switch (ch) {
	case '[':
		return enter_state(scanner, VFD_IN_ANSI);
	case ']':
		return enter_state(scanner, VFD_IN_COMMAND);
	case 'P':
	case 'X':
	case '^':
	case '_':
	case 'k':
		return enter_state(scanner, VFD_IN_STRING);
	default:
		return finish_escape(scanner, VFD_TOKEN_SHORT);
	}
}

static enum vfd_token in_ansi(struct vfd_scanner *scanner, u32 ch)
{
	if (ch == 'L' && !scanner->len && scanner->dialect != VFD_DIALECT_TTY)
		return enter_state(scanner, VFD_IN_LCD);
	if (ch < '@')
		return keep_char(scanner, ch, VFD_ESCAPE_MAX);
	return finish_escape(scanner, VFD_TOKEN_ANSI);
}

/* A glyph and a position run to a semicolon. The others are one character. */
static enum vfd_token in_lcd(struct vfd_scanner *scanner, u32 ch)
{
	char kind;

	keep_char(scanner, ch, MAX_LCD_ARGS);
	kind = scanner->args[0];
	if (ch != ';' && (kind == 'G' || kind == 'x' || kind == 'y'))
		return VFD_TOKEN_NONE;
	return finish_escape(scanner, VFD_TOKEN_LCD);
}

/* The Linux console's two palette commands are the only ones that have no terminator. */
static enum vfd_token in_command(struct vfd_scanner *scanner, u32 ch)
{
	if (ch == 'R')
		return finish_escape(scanner, VFD_TOKEN_NONE);
	scanner->state = ch == 'P' ? VFD_IN_PALETTE : VFD_IN_STRING;
	scanner->len = scanner->state == VFD_IN_STRING;
	return VFD_TOKEN_NONE;
}

static enum vfd_token scan_control(struct vfd_scanner *scanner, u32 ch)
{
	if (ch == ESC)
		return enter_state(scanner, VFD_IN_SHORT);
	if (scanner->state == VFD_IN_TEXT)
		return VFD_TOKEN_CONTROL;
	if (ch == CAN || ch == SUB)
		return finish_escape(scanner, VFD_TOKEN_NONE);

	/* In ECMA-48, padding may stand anywhere, and an escape goes on after a control. */
	if (scanner->dialect == VFD_DIALECT_TTY &&
	    (!ch || ch == DEL || scanner->state == VFD_IN_SHORT || scanner->state == VFD_IN_ANSI))
		return VFD_TOKEN_CONTROL;
	return finish_escape(scanner, ch == BEL ? VFD_TOKEN_NONE : VFD_TOKEN_CONTROL);
}

enum vfd_token vfd_scan(struct vfd_scanner *scanner, u32 ch)
{
	if (vfd_is_control(ch))
		return scan_control(scanner, ch);

	switch (scanner->state) {
	case VFD_IN_SHORT:
		return in_short(scanner, ch);
	case VFD_IN_ANSI:
		return in_ansi(scanner, ch);
	case VFD_IN_LCD:
		return in_lcd(scanner, ch);
	case VFD_IN_COMMAND:
		return in_command(scanner, ch);
	case VFD_IN_PALETTE:
		return skip_char(scanner, PALETTE_DIGITS);
	case VFD_IN_STRING:
		return skip_char(scanner,
				 scanner->dialect == VFD_DIALECT_TTY ? MAX_TTY_STRING : MAX_STRING);
	default:
		return VFD_TOKEN_TEXT;
	}
}
