/* SPDX-License-Identifier: GPL-2.0 */
/* The GP1212A02A's commands, with the sections of its datasheet that define them. */
#ifndef VFDCTL_GP1212_H
#define VFDCTL_GP1212_H

#include "display/raw.h"

#define GP1212_WIDTH		256
#define GP1212_HEIGHT		64
#define GP1212_BANDS		(GP1212_HEIGHT / 8)
#define GP1212_FRAME_BYTES	(GP1212_WIDTH * GP1212_BANDS)

/* A byte is eight dots of a column, with bit 7 on top (3-2-3). */
#define GP1212_ADDRESS(x, band)	((x) * GP1212_BANDS + (band))

/* Most choices are sent as ASCII digits. */
#define GP1212_DIGIT(n)		('0' + (n))
#define GP1212_NO_BOX		GP1212_DIGIT(0)
#define GP1212_FULL_WIDTH	0x00

#define GP1212_CLEAR		"\x1b\x4a\x43\x44"	/* 4-1-1 */
#define GP1212_RESET		"\x1b\x4a\x52\x53"	/* 4-1-3 */
#define GP1212_WRITE_WINDOW	"\x1b\x4a\x30"		/* 4-1-5 */
#define GP1212_DOWNWARDS	GP1212_DIGIT(0)
#define GP1212_CLOCK_SET	"\x1b\x6b\x53"		/* 4-1-10 */
#define GP1212_CLOCK_SHOW	"\x1b\x6b\x55"		/* 4-1-11 */
#define GP1212_CLOCK_WEEKDAY	0x01
#define GP1212_CLOCK_12_HOURS	0x10
#define GP1212_CLOCK_CANCEL	"\x1b\x6b\x3d\x58"	/* 4-1-12 */
#define GP1212_TEXT_BOX_SELECT	"\x1b\x5b\x48"		/* 4-2-2 */
#define GP1212_BMP_BOX_SET	"\x1b\x5c\x42"		/* 4-3-1 */
#define GP1212_BMP_BOX_SELECT	"\x1b\x5c\x48"		/* 4-3-2 */
#define GP1212_BMP_BOX_FLASH	"\x1b\x5c\x46"		/* 4-3-6 */
#define GP1212_SCROLL_BOX	"\x1b\x5d\x53"		/* 4-4-1 */
#define GP1212_SCROLL_FONT	"\x1b\x5d\x42"		/* 4-4-2 */
#define GP1212_SCROLL_LINE	"\x1b\x5d\x43"		/* 4-4-3 */
#define GP1212_SCROLL_LINE_MAX	100
#define GP1212_SCROLL_TEXT	"\x1b\x5d\x3e\x30"	/* 4-4-6 */
#define GP1212_SCROLL_STOP	"\x1b\x5d\x3d\x58"	/* 4-4-7 */
#define GP1212_FLASH_WRITE	"\x1b\x6a\x53"		/* 4-5-1 */
#define GP1212_FLASH_ERASE	"\x1b\x6a\x41"		/* 4-5-2 */
#define GP1212_FLASH_SECTORS	4
#define GP1212_MACRO_AT_RESET	"\x1b\x6a\x6d\x31"	/* 4-5-6 */
#define GP1212_MACRO_DELETE	"\x1b\x6a\x64\x30"	/* 4-5-7 */
#define GP1212_MACRO_STOP	"\x1b\x6a\x64\x32"
#define GP1212_MACRO_WAIT	"\x1b\x6a\x77"		/* 4-5-8 */

/* A ROM font: its code, the width of a one-byte character, and its height in bytes. */
struct gp1212_font {
	u8 code;
	unsigned int width;
	unsigned int bands;
	bool japanese;
};

const struct gp1212_font *gp1212_parse_font(const char *name);
bool gp1212_at_hand(const struct display *display);
int gp1212_open(const struct display *display);
void gp1212_blank(int fd);

/* Has the module start to draw by itself. @first is false when a pop-up has wiped that. */
typedef void gp1212_start_fn(const struct display *display, const void *what, bool first);
void gp1212_keep(const struct display *display, gp1212_start_fn *start, const void *what);

#endif
