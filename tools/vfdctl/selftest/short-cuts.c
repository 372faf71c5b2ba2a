// SPDX-License-Identifier: GPL-2.0
/*
 * Tries the model's short cut: the driver takes it for a moment, while an ordinary program's frames
 * go through it. So the answer is about the very commands that the setting "proven" would bring.
 */

#include <stdlib.h>
#include <string.h>

#include "selftest/selftest.h"

#define TRIANGLE	16
#define SCROLL_STEP	2
#define LOG_LINES	12

/* Triangles fill the glass and move left, until only the first half is left. */
static bool moving_triangles(const struct pattern_frame *frame, unsigned int x, unsigned int y)
{
	x += frame->number * SCROLL_STEP;
	return x < frame->width / (2 * TRIANGLE) * 2 * TRIANGLE && x % TRIANGLE <= y % TRIANGLE;
}

static enum answer try_scroll(struct selftest *test, const char *topic)
{
	unsigned int half = test->display.width / (2 * TRIANGLE);

	if (!*test->display.fb)
		return ANSWER_NONE;
	selftest_draw(test, moving_triangles, half * TRIANGLE / SCROLL_STEP + 1);
	/* A write by position shows whether positions have stayed where they were. */
	selftest_show(test, "OK");
	return selftest_ask(test, topic, "Did triangles glide left, and is there now %s?",
			    "just OK, in the top left corner");
}

static void write_and_wait(struct selftest *test, const char *text)
{
	if (dprintf(test->text, "%s", text) < 0)
		die("cannot write to %s: %m", test->display.text);
	selftest_sync(test->text);
}

/* The first cell is written after a wrap, and then after a move. */
static enum answer try_first_cell(struct selftest *test, const char *topic)
{
	size_t cells = test->display.columns * test->display.rows;
	char *dashes = memset(must(calloc(cells + 1, 1)), '-', cells);

	selftest_show(test, "%s", dashes);
	free(dashes);
	write_and_wait(test, "\033[HA");
	write_and_wait(test, "\033[1;9HB");
	write_and_wait(test, "\033[HC");
	return selftest_ask(test, topic, "Are both rows full of dashes, but for a C and a B?");
}

/* The driver draws the accented letter as a bit image, which has to move with the text. */
static enum answer try_text_box(struct selftest *test, const char *topic)
{
	unsigned int last = test->display.rows + LOG_LINES;

	selftest_show(test, "%s", "");
	for (unsigned int line = 1; line <= last; line++) {
		char *text = formatted("%s%*sé%u %.*s", line > 1 ? "\n" : "", line % 2, "", line,
				       test->display.columns - 6,
				       &"abcdefghijklmnopqrstuvwxyz0123456789"[line % 3]);

		write_and_wait(test, text);
		free(text);
	}
	return selftest_ask(test, topic, "Do the rows count from é%u to é%u, %s?", LOG_LINES + 1,
			    last, "and does every other one start with a space");
}

void test_short_cuts(struct selftest *test)
{
	static const struct {
		const char *word;
		enum answer (*try)(struct selftest *test, const char *topic);
	} trials[] = {
		{ "scroll", try_scroll }, { "first-cell", try_first_cell },
		{ "text-box", try_text_box },
	};
	const struct display *display = &test->display;
	char word[32], proven[32], plain[4], all_plain[4], topic[64], *path;
	enum answer answer = ANSWER_NONE;

	read_attribute(DISPLAY_CLASS, display->name, "short_cuts", word, sizeof(word));
	read_attribute(DISPLAY_CLASS, display->name, "proven", proven, sizeof(proven));
	read_attribute(DISPLAY_CLASS, display->name, "plain", plain, sizeof(plain));
	read_attribute("/sys/module", "vfd", "parameters/plain", all_plain, sizeof(all_plain));
	if (!*word || *plain == '1' || *all_plain == 'Y')
		return;

	snprintf(topic, sizeof(topic), "the short cut %s works", word);
	path = formatted(DISPLAY_CLASS "/%s/proven", display->name);
	selftest_borrow(path);
	free(path);
	display_set(display, "proven", word);
	test->experimenting = true;
	for (size_t i = 0; i < ARRAY_SIZE(trials); i++)
		if (!strcmp(word, trials[i].word))
			answer = trials[i].try(test, topic);
	test->experimenting = false;
	selftest_give_back();

	if (answer == ANSWER_YES && !*proven)
		selftest_note_finding(test, "proven", word);
	else if (answer == ANSWER_NO && *proven)
		selftest_note_finding(test, "proven", "");
}
