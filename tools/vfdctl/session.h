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
	FILE *cures;		/* and those that say what to try */
};

/* What a step does with one model's own commands. @fd is the raw node. */
struct experiment {
	const char *model;
	void (*run)(struct session *session, int fd);
};

enum answer { ANSWER_NONE, ANSWER_YES, ANSWER_NO };

/* One of a series of pictures. */
struct frame {
	unsigned int width, height;
	unsigned int number;
};

/* Whether a dot is lit. */
typedef bool pattern_fn(const struct frame *frame, unsigned int x, unsigned int y);

bool session_is_serial(const struct session *session);
void session_sync(int fd);
__printf(2, 3) void session_show(struct session *session, const char *format, ...);
void session_draw(const struct session *session, pattern_fn *lit, unsigned int frames);
void session_experiment(struct session *session, const char *step,
			const struct experiment *experiments);
void session_pause(const struct session *session);
__printf(3, 4) enum answer session_ask(struct session *session, const char *topic,
				       const char *format, ...);
__printf(2, 3) void session_cure(struct session *session, const char *format, ...);
void session_cure_by_setting(struct session *session, const char *attribute, unsigned int value);
void session_cure_by_waiting(struct session *session);

/* patterns.c */
void test_wiring(struct session *session);
void test_orientation(struct session *session);
void test_dots(struct session *session);
void test_brightness(struct session *session);
void test_characters(struct session *session);

/* moving.c */
void test_boxes(struct session *session);
void test_tickers(struct session *session);

/* waits.c */
void test_waits(struct session *session);

/* questions.c */
void test_questions(struct session *session);

#endif
