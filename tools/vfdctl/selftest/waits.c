// SPDX-License-Identifier: GPL-2.0
/*
 * Sends letters right behind each slow command. The driver waits as long after a raw command as
 * after its own, so a module that needs longer loses some of them.
 */

#include <string.h>
#include <sys/param.h>

#include "display/raw.h"
#include "selftest/codes.h"
#include "selftest/selftest.h"

/* More than a module can buffer. */
#define LETTERS		"ABCDEFGHIJKLMNOPQRST"

static int letters_in(unsigned int columns)
{
	return MIN(columns, strlen(LETTERS));
}

static void check_letters(struct selftest *test, const char *topic, int letters)
{
	if (selftest_ask(test, topic, "Does it read %.*s ?", letters, LETTERS) == ANSWER_NO)
		selftest_cure_by_waiting(test);
}

static void write_and_check(struct selftest *test, int fd, const char *topic, int letters)
{
	raw_write(fd, LETTERS, letters);
	check_letters(test, topic, letters);
}

static void gp1184_waits(struct selftest *test, int fd)
{
	unsigned int columns = test->display.width / GP1184_CELL_WIDTH;

	RAW_SEND(fd, GP1184_POWER_OFF);
	RAW_SEND(fd, GP1184_INITIALISE);
	write_and_check(test, fd, "the wait after initialising", letters_in(columns));

	RAW_SEND(fd, GP1184_BRIGHTEST);
	RAW_SEND(fd, GP1184_CLEAR);
	write_and_check(test, fd, "the wait after clearing", letters_in(columns));

	RAW_SEND(fd, GP1184_CLEAR);
	RAW_SEND(fd, GP1184_MAGNIFY, 2, 2);
	for (int i = 0; i < letters_in(columns / 2); i++)
		RAW_SEND(fd, "", LETTERS[i]);
	check_letters(test, "the wait after a magnified character", letters_in(columns / 2));
}

static void cu_waits(struct selftest *test, int fd)
{
	RAW_SEND(fd, CU_INITIALISE);
	RAW_SEND(fd, CU_NO_CURSOR);
	RAW_SEND(fd, CU_CLEAR);
	write_and_check(test, fd, "the wait after clearing",
			letters_in(test->display.columns));
}

static void m202_waits(struct selftest *test, int fd)
{
	RAW_SEND(fd, M202_CLEAR);
	write_and_check(test, fd, "the wait after clearing",
			letters_in(test->display.columns));
}

static void kh402_waits(struct selftest *test, int fd)
{
	int letters = letters_in(test->display.columns);

	RAW_SEND(fd, KH402_CLEAR);
	RAW_SEND_DATA(fd, LETTERS, letters, KH402_DATA);
	check_letters(test, "the wait after clearing", letters);
}

/* The GP1212A02A's waits are part of the steps boxes and questions. */
void test_waits(struct selftest *test)
{
	static const struct experiment experiments[] = {
		{ "gp1184a01a", gp1184_waits },
		{ "m202sd01lj", m202_waits },
		{ "cu40026-tw200a", cu_waits },
		{ "kh402md58r1", kh402_waits },
		{ }
	};

	selftest_experiment(test, "waits", experiments);
}
