/* SPDX-License-Identifier: GPL-2.0 */
/* A run of "vfdctl test": the display under test, and the dialogue with whoever looks at it. */
#ifndef VFDCTL_SESSION_H
#define VFDCTL_SESSION_H

#include <stdio.h>

#include "cli.h"
#include "display.h"

struct session {
	struct display display;
	int text;		/* the open text node */
	unsigned int delay_ms;	/* how long a page stays, where no question holds it */
	bool asking;
	FILE *answers;		/* the lines for the report */
};

void session_sync(int fd);
__printf(2, 3) void session_show(struct session *session, const char *format, ...);
void session_pause(const struct session *session);
__printf(3, 4) void session_ask(struct session *session, const char *topic, const char *format,
				...);

/* patterns.c */
void test_wiring(struct session *session);
void test_orientation(struct session *session);
void test_dots(struct session *session);
void test_brightness(struct session *session);
void test_characters(struct session *session);

/* questions.c */
void test_questions(struct session *session);

#endif
