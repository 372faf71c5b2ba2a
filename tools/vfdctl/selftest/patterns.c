// SPDX-License-Identifier: GPL-2.0
/* The test patterns, drawn through the nodes that any program uses. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "selftest/selftest.h"

/* 40 hex with each lower bit in turn, then two codes that differ in all seven bits. */
#define WIRING_TEXT	"@ABDHP`U*"
#define OTHER_LETTERS	"ÄÖÜäöüßéèçñ°µ£¥€"
#define MARK_DOTS	8

static bool marked_border(const struct pattern_frame *frame, unsigned int x, unsigned int y)
{
	return !x || !y || x == frame->width - 1 || y == frame->height - 1 ||
	       x + y < MARK_DOTS;
}

static bool half_chequered(const struct pattern_frame *frame, unsigned int x, unsigned int y)
{
	return x < frame->width / 2 || (x + y) % 2;
}

void test_wiring(struct selftest *test)
{
	selftest_show(test, WIRING_TEXT);
	if (selftest_ask(test, "wiring", "Does it read %s ?", WIRING_TEXT) != ANSWER_NO)
		return;
	if (selftest_is_serial(test))
		selftest_cure(test, "set the speed and parity that the module's jumpers select");
	else
		selftest_cure(test, "check the order of the data lines, and their 5 V levels");
}

void test_orientation(struct selftest *test)
{
	const struct display *display = &test->display;
	const char *question;

	if (*display->fb) {
		selftest_draw(test, marked_border, 1);
		question = "Is there a border all round, with a solid triangle at the top left?";
	} else {
		selftest_show(test, "A\033[%u;%uHZ", display->rows, display->columns);
		question = "Is there an A in the top left corner, and a Z in the bottom right one?";
	}
	if (selftest_ask(test, "orientation", "%s", question) == ANSWER_NO)
		selftest_cure(test, "give the module's size%s to its overlay or to attach",
			      *display->fb ? " and rotation" : "");
}

void test_dots(struct selftest *test)
{
	const struct display *display = &test->display;
	size_t cells = display->columns * display->rows;
	enum answer answer;
	char *text, *end;

	if (*display->fb) {
		selftest_draw(test, half_chequered, 1);
		answer =
			selftest_ask(test, "dots",
				     "Is the left half evenly lit, and the right half finely chequered?");
		if (answer == ANSWER_NO)
			selftest_cure_by_waiting(test);
		return;
	}
	text = must(calloc(cells + 1, strlen("█")));
	for (end = text; cells--;)
		end = stpcpy(end, "█");
	selftest_show(test, "%s", text);
	free(text);
	selftest_ask(test, "dots", "Is every cell an evenly lit block?");
}

void test_brightness(struct selftest *test)
{
	const struct display *display = &test->display;
	const char *path = display->brightness;
	int fd = selftest_borrow(path);

	fputs("Watch the brightness.\n", stderr);
	for (unsigned int level = 0; level <= display->levels; level++) {
		if (dprintf(fd, "%u", level) < 0)
			die("cannot write to %s: %m", path);
		selftest_show(test, "Level %u/%u", level, display->levels);
		selftest_pause(test);
	}
	selftest_ask(test, "brightness", "Was it dark, and then brighter at each of %u levels?",
		     display->levels);
	selftest_give_back();
}

void test_characters(struct selftest *test)
{
	unsigned int cells = test->display.columns * test->display.rows;
	char ascii['~' - '!' + 2] = "";

	for (size_t i = 0; i < sizeof(ascii) - 1; i++)
		ascii[i] = '!' + i;
	for (size_t i = 0; i < strlen(ascii); i += MAX(cells, 1)) {
		selftest_show(test, "%.*s", (int)cells, ascii + i);
		selftest_ask(test, "ASCII page", "Does it read %.*s ?", (int)cells, ascii + i);
	}
	selftest_show(test, OTHER_LETTERS);
	selftest_ask(test, "other characters", "Does it read %s, or their look-alikes?",
		     OTHER_LETTERS);
}
