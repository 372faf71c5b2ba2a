// SPDX-License-Identifier: GPL-2.0
/*
 * Experiments on what the datasheets leave open. The driver sends what is right under every
 * reading; an answer from a real module tells which of that care is needed.
 */

#include <string.h>
#include <unistd.h>

#include "gp1212.h"
#include "session.h"

#define GP1184_INITIALISE	"\x1b\x40"		/* 5-1-9 */
#define GP1184_CURSOR		"\x1f\x24"		/* 5-1-7 */
#define GP1184_SCROLL		"\x1f\x28\x61\x10"	/* 5-1-24 */

/* Lights the eight dots at an address below 100 hex. */
#define GP1212_STROKE(address)	GP1212_WRITE_WINDOW address "\x00\x30\x01\x00\xff"

#define M202_CLEAR		"\x0d"			/* 4-2 */
#define M202_POSITION		"\x10"
#define M202_NO_CURSOR		"\x17\x00"
#define M202_RESET		"\x1f"
#define M202_CELLS		40

#define CU_INITIALISE		"\x1b\x49"		/* 7.2.11 */
#define CU_DEFINE		"\x1b\x43"
#define CU_NO_CURSOR		"\x16"			/* 7.2.9 */
#define CU_GLYPHS		16
#define CU_ALL_DOTS		"\xff\xff\xff\xff\x07"

static void gp1184_questions(struct session *session, int fd)
{
	unsigned int half = session->display.width / 2, bands = session->display.height / 8;

	RAW_SEND(fd, GP1184_INITIALISE);
	RAW_SEND(fd, GP1184_SCROLL, LOW(half * bands), HIGH(half * bands), 1, 0, 0);
	RAW_SEND(fd, GP1184_CURSOR, LOW(half), HIGH(half), 0, 0);
	RAW_SEND(fd, "X");
	session_ask(session, "the cursor follows the view after a scroll action",
		    "Is the X in the middle, rather than at the left edge?");

	RAW_SEND(fd, GP1184_INITIALISE);
	session_ask(session, "SBUSY is low when ready",
		    "With serial pin 4 pulled up to 5 V by 10 kilohms, does it measure below 1 V?");
}

static void gp1212_light_left_half(int fd)
{
	u8 dots[GP1212_FRAME_BYTES / 2];

	memset(dots, 0xff, sizeof(dots));
	RAW_SEND_DATA(fd, dots, sizeof(dots), GP1212_WRITE_WINDOW, 0, 0, GP1212_DOWNWARDS,
		      LOW(sizeof(dots)), HIGH(sizeof(dots)));
}

static void gp1212_questions(struct session *session, int fd)
{
	gp1212_blank(fd);
	if (!strcmp(session->display.bus, "usb")) {
		RAW_SEND(fd, GP1212_STROKE("\x00") GP1212_STROKE("\x80"));
		session_ask(session, "two commands may share a USB report",
			    "Are there two short strokes at the top left, rather than one or none?");
	} else if (!strcmp(session->display.bus, "i2c")) {
		gp1212_light_left_half(fd);
		session_ask(session, "a long command arrives whole over I2C",
			    "Is exactly the left half lit?");
	}

	RAW_SEND(fd, GP1212_RESET);
	RAW_SEND(fd, GP1212_MACRO_STOP);
	RAW_SEND(fd, GP1212_CLEAR);
	RAW_SEND(fd, GP1212_STROKE("\x00"));
	session_ask(session, "RESET ends within the driver's wait",
		    "Is there one short stroke at the top left, and nothing else?");
}

/* Writes @dashes cells from the first on, and then an X in the first. */
static void m202_first_cell(struct session *session, int fd, unsigned int dashes, bool position,
			    const char *topic)
{
	RAW_SEND(fd, M202_CLEAR);
	while (dashes--)
		RAW_SEND(fd, "-");
	if (position)
		RAW_SEND(fd, M202_POSITION, 0);
	RAW_SEND(fd, "X");
	session_ask(session, topic, "Is the X alone, with no dashes after it?");
}

static void m202_questions(struct session *session, int fd)
{
	RAW_SEND(fd, M202_RESET);
	session_ask(session, "RST turns the cursor on", "Is there a cursor in the first cell?");

	RAW_SEND(fd, M202_NO_CURSOR);
	m202_first_cell(session, fd, M202_CELLS / 2, true, "the first cell erases with no wrap");
	m202_first_cell(session, fd, M202_CELLS, false, "the first cell erases after a wrap");
	m202_first_cell(session, fd, M202_CELLS, true,
			"the first cell erases after a wrap and a move");
}

static void cu_questions(struct session *session, int fd)
{
	RAW_SEND(fd, CU_INITIALISE);
	RAW_SEND(fd, CU_NO_CURSOR);
	for (int i = 0; i < CU_GLYPHS; i++)
		RAW_SEND_DATA(fd, CU_ALL_DOTS, strlen(CU_ALL_DOTS), CU_DEFINE, 'A' + i);
	for (int i = 0; i < CU_GLYPHS; i++)
		RAW_SEND(fd, "", 'A' + i);
	session_ask(session, "the module holds 16 user glyphs",
		    "Are there 16 solid blocks, and no letter?");
}

void test_questions(struct session *session)
{
	static const struct {
		const char *model;
		void (*ask)(struct session *session, int fd);
	} experiments[] = {
		{ "gp1184a01a", gp1184_questions },
		{ "gp1212a02a", gp1212_questions },
		{ "m202sd01lj", m202_questions },
		{ "cu40026-tw200a", cu_questions },
	};

	for (size_t i = 0; i < ARRAY_SIZE(experiments); i++) {
		int fd;

		if (strcmp(experiments[i].model, session->display.model))
			continue;
		if (access(session->display.raw, W_OK)) {
			fputs("questions: left out, since they need root\n", session->answers);
			return;
		}
		fd = raw_open(&session->display);
		experiments[i].ask(session, fd);
		close(fd);
	}
}
