/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the controls and escapes in a stream of characters, without acting on them. */
#ifndef VFD_SCAN_H
#define VFD_SCAN_H

#include <linux/types.h>

#define VFD_ESCAPE_MAX		64

/**
 * enum vfd_dialect - the language of a text node
 * @VFD_DIALECT_NODE: /dev/vfdN: a terminal that is made for scripts, and knows charlcd's escapes
 * @VFD_DIALECT_LCD: /dev/lcd: the same escapes, with charlcd's controls and clipping
 * @VFD_DIALECT_TTY: /dev/ttyVFDN: ECMA-48, as xterm speaks it
 */
enum vfd_dialect {
	VFD_DIALECT_NODE,
	VFD_DIALECT_LCD,
	VFD_DIALECT_TTY,
};

/**
 * enum vfd_token - what a character turns out to be
 * @VFD_TOKEN_NONE: part of an unfinished escape, or the end of one that means nothing here
 * @VFD_TOKEN_TEXT: a character to show
 * @VFD_TOKEN_CONTROL: a control character
 * @VFD_TOKEN_SHORT: the end of an escape without a bracket, such as ESC 7 or ESC ( B
 * @VFD_TOKEN_ANSI: the end of an escape that starts with ESC [
 * @VFD_TOKEN_LCD: the end of one of charlcd's escapes, which start with ESC [ L
 */
enum vfd_token {
	VFD_TOKEN_NONE,
	VFD_TOKEN_TEXT,
	VFD_TOKEN_CONTROL,
	VFD_TOKEN_SHORT,
	VFD_TOKEN_ANSI,
	VFD_TOKEN_LCD,
};

enum vfd_scan_state {
	VFD_IN_TEXT,
	VFD_IN_SHORT,
	VFD_IN_ANSI,
	VFD_IN_LCD,
	VFD_IN_COMMAND,		/* just after ESC ] */
	VFD_IN_PALETTE,
	VFD_IN_STRING,
};

/**
 * struct vfd_scanner - one stream of characters. Starts zeroed but for @dialect.
 * @dialect: its language
 * @state: which part of an escape comes next
 * @len: of the escape so far
 * @args: what stands between the escape's start and its last character, as a string. For
 *	charlcd's escapes it includes the last character.
 */
struct vfd_scanner {
	enum vfd_dialect dialect;
	enum vfd_scan_state state;
	unsigned int len;
	char args[VFD_ESCAPE_MAX + 1];
};

enum vfd_token vfd_scan(struct vfd_scanner *scanner, u32 ch);
unsigned int vfd_take_number(const char **text);

static inline bool vfd_is_digit(char c)
{
	return c >= '0' && c <= '9';
}

#endif
