/* SPDX-License-Identifier: GPL-2.0 */
/* A run of "vfdctl test": the display under test, and the dialogue with whoever looks at it. */
#ifndef VFDCTL_SELFTEST_H
#define VFDCTL_SELFTEST_H

#include <stdio.h>

#include "cli/cli.h"
#include "display/display.h"

#define FINDINGS_MAX	4

/* A setting that a step has found, and that is offered to be saved at the end */
struct finding {
	const char *name;
	char value[32];
};

struct selftest {
	struct display display;
	int text;		/* the open text node */
	unsigned int delay_ms;	/* how long a page stays, where no question holds it */
	bool asking;
	FILE *answers;		/* the lines for the report */
	FILE *cures;		/* and those that say what to try */
	bool experimenting;	/* so that "no" is an answer like any other */
	bool went_wrong;	/* in the step under way */
	struct finding findings[FINDINGS_MAX];
};

/* What a step does with one model's own commands. @fd is the raw node. */
struct experiment {
	const char *model;
	void (*run)(struct selftest *test, int fd);
};

enum answer { ANSWER_NONE, ANSWER_YES, ANSWER_NO };

/* One of a series of pictures. */
struct pattern_frame {
	unsigned int width, height;
	unsigned int number;
};

/* Whether a dot is lit. */
typedef bool pattern_fn(const struct pattern_frame *frame, unsigned int x, unsigned int y);

bool selftest_is_serial(const struct selftest *test);
void selftest_sync(int fd);
__printf(2, 3) void selftest_show(struct selftest *test, const char *format, ...);
void selftest_draw(const struct selftest *test, pattern_fn *lit, unsigned int frames);
void selftest_experiment(struct selftest *test, const char *step,
			 const struct experiment *experiments);
void selftest_pause(const struct selftest *test);
__printf(3, 4) enum answer
	selftest_ask(struct selftest *test, const char *topic, const char *format, ...);
__printf(2, 3) void selftest_cure(struct selftest *test, const char *format, ...);
void selftest_cure_by_setting(struct selftest *test, const char *attribute, unsigned int value);
void selftest_cure_by_waiting(struct selftest *test);
enum answer selftest_read_answer(struct selftest *test);

/* borrow.c */
int selftest_borrow(const char *path);
void selftest_give_back(void);

/* findings.c */
void selftest_note_finding(struct selftest *test, const char *name, const char *value);
void selftest_offer_findings(struct selftest *test);

/* short-cuts.c */
void test_short_cuts(struct selftest *test);

/* patterns.c */
void test_wiring(struct selftest *test);
void test_orientation(struct selftest *test);
void test_dots(struct selftest *test);
void test_brightness(struct selftest *test);
void test_characters(struct selftest *test);

/* moving.c */
void test_boxes(struct selftest *test);
void test_tickers(struct selftest *test);

/* waits.c */
void test_waits(struct selftest *test);

/* questions.c */
void test_questions(struct selftest *test);

#endif
