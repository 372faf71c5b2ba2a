// SPDX-License-Identifier: GPL-2.0
/*
 * Sends letters right behind each slow command. The driver waits as long after a raw command as
 * after its own, so a module that needs longer loses some of them.
 */

#include <string.h>
#include <sys/param.h>

#include "modules.h"
#include "raw.h"
#include "session.h"

/* More than a module can buffer. */
#define LETTERS		"ABCDEFGHIJKLMNOPQRST"

static int letters_in(unsigned int columns)
{
	return MIN(columns, strlen(LETTERS));
}

static void check(struct session *session, const char *topic, int letters)
{
	if (session_ask(session, topic, "Does it read %.*s ?", letters, LETTERS) == ANSWER_NO)
		session_cure_by_waiting(session);
}

static void write_and_check(struct session *session, int fd, const char *topic, int letters)
{
	raw_write(fd, LETTERS, letters);
	check(session, topic, letters);
}

static void gp1184_waits(struct session *session, int fd)
{
	unsigned int columns = session->display.width / GP1184_CELL_WIDTH;

	RAW_SEND(fd, GP1184_POWER_OFF);
	RAW_SEND(fd, GP1184_INITIALISE);
	write_and_check(session, fd, "the wait after initialising", letters_in(columns));

	RAW_SEND(fd, GP1184_BRIGHTEST);
	RAW_SEND(fd, GP1184_CLEAR);
	write_and_check(session, fd, "the wait after clearing", letters_in(columns));

	RAW_SEND(fd, GP1184_CLEAR);
	RAW_SEND(fd, GP1184_MAGNIFY, 2, 2);
	for (int i = 0; i < letters_in(columns / 2); i++)
		RAW_SEND(fd, "", LETTERS[i]);
	check(session, "the wait after a magnified character", letters_in(columns / 2));
}

static void cu_waits(struct session *session, int fd)
{
	RAW_SEND(fd, CU_INITIALISE);
	RAW_SEND(fd, CU_NO_CURSOR);
	RAW_SEND(fd, CU_CLEAR);
	write_and_check(session, fd, "the wait after clearing",
			letters_in(session->display.columns));
}

static void m202_waits(struct session *session, int fd)
{
	RAW_SEND(fd, M202_CLEAR);
	write_and_check(session, fd, "the wait after clearing",
			letters_in(session->display.columns));
}

static void kh402_waits(struct session *session, int fd)
{
	int letters = letters_in(session->display.columns);

	RAW_SEND(fd, KH402_CLEAR);
	RAW_SEND_DATA(fd, LETTERS, letters, KH402_DATA);
	check(session, "the wait after clearing", letters);
}

/* The GP1212A02A's waits are part of the steps boxes and questions. */
void test_waits(struct session *session)
{
	static const struct experiment experiments[] = {
		{ "gp1184a01a", gp1184_waits },
		{ "m202sd01lj", m202_waits },
		{ "cu40026-tw200a", cu_waits },
		{ "kh402md58r1", kh402_waits },
		{ }
	};

	session_experiment(session, "waits", experiments);
}
