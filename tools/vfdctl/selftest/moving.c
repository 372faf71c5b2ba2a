// SPDX-License-Identifier: GPL-2.0
/*
 * Animations that the driver sends to a GP1212A02A by its boxes and its data memory. They go
 * through the framebuffer, so that they test what programs get, and show whether a cure works.
 */

#include <string.h>

#include "display/gp1212.h"
#include "selftest/selftest.h"

#define BOX_ROUNDS	4

#define TICKER_TOP	16
#define TICKER_HEIGHT	24
#define TICKER_PITCH	32
#define TICKER_STEP	4
#define TICKER_FRAMES	(GP1212_WIDTH / 2 / TICKER_STEP + 1)

/* The last is so large that clearing it by a box pays even on USB. */
static const struct rectangle {
	unsigned int left, top, width, height;
	bool stays;
} rectangles[] = {
	{ 12, 8, 40, 24, true }, { 76, 16, 40, 24, true }, { 140, 24, 40, 24, true },
	{ 12, 48, 232, 16, false },
};

/* The rectangles change in turn, like a clock's digits. At last they are hollow, or gone. */
static bool boxes_pattern(const struct pattern_frame *frame, unsigned int x, unsigned int y)
{
	const unsigned int count = ARRAY_SIZE(rectangles);

	for (unsigned int i = 0; i < count; i++) {
		const struct rectangle *box = &rectangles[i];
		unsigned int round = (frame->number + count - 1 - i) / count;
		unsigned int across = x - box->left, down = y - box->top;

		if (across >= box->width || down >= box->height)
			continue;
		if (round < BOX_ROUNDS)
			return (x + y + round) % 2;
		return box->stays &&
		       (!across || !down || across == box->width - 1 || down == box->height - 1);
	}
	return false;
}

/* A row of triangles as wide as the glass moves left, until half of it has gone. */
static bool ticker_pattern(const struct pattern_frame *frame, unsigned int x, unsigned int y)
{
	x += frame->number * TICKER_STEP;
	y -= TICKER_TOP;
	return x < GP1212_WIDTH && y < TICKER_HEIGHT && x % TICKER_PITCH <= y;
}

static void animate_and_ask(struct selftest *test, const char *topic, pattern_fn *lit,
			    unsigned int frames, const char *question)
{
	const struct display *display = &test->display;
	char plain[4];

	if (strcmp(display->model, "gp1212a02a") || !*display->fb)
		return;
	selftest_draw(test, lit, frames);
	if (selftest_ask(test, topic, "%s", question) != ANSWER_NO)
		return;
	read_attribute(DISPLAY_CLASS, display->name, "plain", plain, sizeof(plain));
	if (*plain == '1')
		selftest_cure_by_waiting(test);
	else
		selftest_cure_by_setting(test, "plain", 1);
}

void test_boxes(struct selftest *test)
{
	animate_and_ask(test, "boxes", boxes_pattern, ARRAY_SIZE(rectangles) * BOX_ROUNDS + 1,
			"Are there three hollow rectangles that step down to the right, and nothing else?");
}

void test_tickers(struct selftest *test)
{
	animate_and_ask(test, "tickers", ticker_pattern, TICKER_FRAMES,
			"Did triangles move to the left, and leave four, with the right half empty?");
}
