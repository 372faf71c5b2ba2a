// SPDX-License-Identifier: GPL-2.0
/*
 * Experiments on what the datasheets leave open. The driver sends what is right under every
 * reading; an answer from a real module tells which of that care is needed.
 */

#include <string.h>

#include "display/gp1212.h"
#include "selftest/codes.h"
#include "selftest/selftest.h"

/* Lights the eight dots at an address below 100 hex. */
#define GP1212_STROKE(address)	GP1212_WRITE_WINDOW address "\x00\x30\x01\x00\xff"

#define GP1212_FILLER		0x08			/* 4-2-2 */
#define I2C_PARAMETERS		"/sys/module/vfd_i2c/parameters"
#define M202_CELLS		40
#define CU_ALL_DOTS		"\xff\xff\xff\xff\x07"

static void gp1184_questions(struct selftest *test, int fd)
{
	unsigned int half = test->display.width / 2, bands = test->display.height / 8;
	enum answer answer;

	RAW_SEND(fd, GP1184_INITIALISE);
	RAW_SEND(fd, GP1184_SCROLL, LOW(half * bands), HIGH(half * bands), 1, 0, 0);
	RAW_SEND(fd, GP1184_CURSOR, LOW(half), HIGH(half), 0, 0);
	RAW_SEND(fd, "X");
	selftest_ask(test, "the cursor follows the view after a scroll action",
		     "Is the X in the middle, rather than at the left edge?");
	if (!selftest_is_serial(test))
		return;

	RAW_SEND(fd, GP1184_INITIALISE);
	answer = selftest_ask(test, "SBUSY is low when ready",
			      "With 10 kilohms from serial pin 4 to ground, is the pin below 1 V?");
	if (answer == ANSWER_YES)
		selftest_cure(test, "for SBUSY, use busy_active_low=0 (GPIO_ACTIVE_HIGH)");
	else if (answer == ANSWER_NO)
		selftest_cure(test, "for SBUSY, use busy_active_low=1 (GPIO_ACTIVE_LOW)");
}

static void gp1212_long_command(struct selftest *test, int fd)
{
	u8 dots[GP1212_FRAME_BYTES / 2];
	char long_messages[4];

	memset(dots, 0xff, sizeof(dots));
	RAW_SEND_DATA(fd, dots, sizeof(dots), GP1212_WRITE_WINDOW, 0, 0, GP1212_DOWNWARDS,
		      LOW(sizeof(dots)), HIGH(sizeof(dots)));
	if (selftest_ask(test, "a long command arrives whole over I2C",
			 "Is exactly the left half lit?") != ANSWER_NO)
		return;
	read_attribute(I2C_PARAMETERS, ".", "long_messages", long_messages, sizeof(long_messages));
	if (*long_messages == 'Y')
		selftest_cure(test, "echo 0 | sudo tee " I2C_PARAMETERS "/long_messages");
	else
		selftest_cure(test, "slow the I2C bus down, and check its 5 V levels");
}

/* The driver sends filler to end an unfinished command, on a line that brings it no answers. */
static void gp1212_filler(struct selftest *test, int fd)
{
	u8 filler[16];

	memset(filler, GP1212_FILLER, sizeof(filler));
	raw_write(fd, filler, sizeof(filler));
	if (selftest_ask(test, "filler shows nothing", "Is the glass empty?") != ANSWER_NO)
		return;
	selftest_cure(test, "wire the module's TXD, so that it can answer in place of filler");
	selftest_cure_by_setting(test, "repair_seconds", 0);
}

static void gp1212_questions(struct selftest *test, int fd)
{
	gp1212_blank(fd);
	if (!strcmp(test->display.bus, "usb")) {
		RAW_SEND(fd, GP1212_STROKE("\x00") GP1212_STROKE("\x80"));
		selftest_ask(test, "two commands may share a USB report",
			     "Are there two short strokes at the top left, rather than one or none?");
	} else if (!strcmp(test->display.bus, "i2c")) {
		gp1212_long_command(test, fd);
	} else {
		gp1212_filler(test, fd);
	}

	RAW_SEND(fd, GP1212_RESET);
	RAW_SEND(fd, GP1212_MACRO_STOP);
	RAW_SEND(fd, GP1212_CLEAR);
	RAW_SEND(fd, GP1212_STROKE("\x00"));
	if (selftest_ask(test, "RESET ends within the driver's wait",
			 "Is there just one short stroke, at the top left?") == ANSWER_NO)
		selftest_cure_by_waiting(test);
}

/* Writes @dashes cells from the first on, and then an X in the first. */
static void m202_first_cell(struct selftest *test, int fd, unsigned int dashes, bool position,
			    const char *topic)
{
	RAW_SEND(fd, M202_CLEAR);
	while (dashes--)
		RAW_SEND(fd, "-");
	if (position)
		RAW_SEND(fd, M202_POSITION, 0);
	RAW_SEND(fd, "X");
	selftest_ask(test, topic, "Is the X alone, with no dashes after it?");
}

static void m202_questions(struct selftest *test, int fd)
{
	RAW_SEND(fd, M202_RESET);
	selftest_ask(test, "RST turns the cursor on", "Is there a cursor in the first cell?");

	RAW_SEND(fd, M202_NO_CURSOR);
	m202_first_cell(test, fd, M202_CELLS / 2, true, "the first cell erases with no wrap");
	m202_first_cell(test, fd, M202_CELLS, false, "the first cell erases after a wrap");
	m202_first_cell(test, fd, M202_CELLS, true,
			"the first cell erases after a wrap and a move");
}

static enum answer cu_holds(struct selftest *test, int fd, unsigned int glyphs)
{
	char topic[64];

	RAW_SEND(fd, CU_INITIALISE);
	RAW_SEND(fd, CU_NO_CURSOR);
	for (unsigned int i = 0; i < glyphs; i++)
		RAW_SEND_DATA(fd, CU_ALL_DOTS, strlen(CU_ALL_DOTS), CU_DEFINE, 'A' + i);
	for (unsigned int i = 0; i < glyphs; i++)
		RAW_SEND(fd, "", 'A' + i);
	snprintf(topic, sizeof(topic), "the module holds %u user glyphs", glyphs);
	return selftest_ask(test, topic, "Are there %u solid blocks, and no letter?", glyphs);
}

/* Once it knows the number, the driver shows look-alikes for the glyphs that do not fit. */
static void cu_questions(struct selftest *test, int fd)
{
	static const unsigned int sizes[] = { 16, 8, 2, 0 };
	enum answer answer = ANSWER_NO;
	const unsigned int *glyphs;

	for (glyphs = sizes; *glyphs; glyphs++) {
		answer = cu_holds(test, fd, *glyphs);
		if (answer != ANSWER_NO)
			break;
	}
	if (glyphs != sizes && answer != ANSWER_NONE)
		selftest_cure(test, "give its overlay glyphs=%u, or vfdctl attach --glyphs %u",
			      *glyphs, *glyphs);
}

void test_questions(struct selftest *test)
{
	static const struct experiment experiments[] = {
		{ "gp1184a01a", gp1184_questions },
		{ "gp1212a02a", gp1212_questions },
		{ "m202sd01lj", m202_questions },
		{ "cu40026-tw200a", cu_questions },
		{ }
	};

	test->experimenting = true;
	selftest_experiment(test, "questions", experiments);
	test->experimenting = false;
}
