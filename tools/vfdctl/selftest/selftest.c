// SPDX-License-Identifier: GPL-2.0
/* Showing a page, asking what it looks like, and naming the cure if it is wrong. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "display/raw.h"
#include "selftest/selftest.h"

/* Attributes off, erase, cursor home. */
#define FRESH_PAGE	"\033[m\033[2J\033[H"

#define FRAME_MS		30
#define WAIT_PERCENT_MIN	100
#define WAIT_PERCENT_MAX	1000

bool selftest_is_serial(const struct selftest *test)
{
	return !strcmp(test->display.bus, "serdev") || !strcmp(test->display.bus, "tty");
}

void selftest_sync(int fd)
{
	if (!fsync(fd))
		return;
	die("the module does not take data: %m; check its power and wiring%s",
	    errno == ETIMEDOUT ? ", and the polarity of any busy line (busy_active_low)" : "");
}

/* Replaces the screen's text, and waits until the module has it. */
void selftest_show(struct selftest *test, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = vformatted(format, args);
	va_end(args);
	if (dprintf(test->text, FRESH_PAGE "%s", text) < 0)
		die("cannot write to %s: %m", test->display.text);
	free(text);
	selftest_sync(test->text);
}

/* Shows each frame in turn, in whatever depth another program may have given the framebuffer. */
void selftest_draw(const struct selftest *test, pattern_fn *lit, unsigned int frames)
{
	const struct display *display = &test->display;
	int fd = display_open(display->fb, O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	size_t size;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		die("cannot read the mode of %s: %m", display->fb);
	size = fix.line_length * var.yres;
	for (unsigned int number = 0; number < frames; number++) {
		struct pattern_frame frame = { var.xres, var.yres, number };
		u8 *pixels = must(calloc(size, 1));

		for (unsigned int y = 0; y < var.yres; y++) {
			u8 *row = pixels + y * fix.line_length;

			for (unsigned int bit = 0; bit < var.xres * var.bits_per_pixel; bit++)
				row[bit / 8] |= lit(&frame, bit / var.bits_per_pixel, y) << bit % 8;
		}
		if (pwrite(fd, pixels, size, 0) != (ssize_t)size)
			die("cannot write to %s: %m", display->fb);
		free(pixels);
		selftest_sync(fd);
		poll(NULL, 0, MIN(test->delay_ms, FRAME_MS));
	}
	close(fd);
}

/* Runs the one of @experiments, which end with an empty one, that is for the display's model. */
void selftest_experiment(struct selftest *test, const char *step,
			 const struct experiment *experiments)
{
	int fd;

	while (experiments->model && strcmp(experiments->model, test->display.model))
		experiments++;
	if (!experiments->model)
		return;
	if (access(test->display.raw, W_OK)) {
		fprintf(test->answers, "%s: left out, since they need root\n", step);
		return;
	}
	fd = raw_open(&test->display);
	experiments->run(test, fd);
	close(fd);
}

void selftest_pause(const struct selftest *test)
{
	poll(NULL, 0, test->delay_ms);
}

enum answer selftest_read_answer(struct selftest *test)
{
	char line[256];

	for (;;) {
		fputs(" [y/n, Enter to skip] ", stderr);
		if (!fgets(line, sizeof(line), stdin)) {
			test->asking = false;
			fputc('\n', stderr);
			return ANSWER_NONE;
		}
		line[strcspn(line, "\r\n")] = '\0';
		if (!*line)
			return ANSWER_NONE;
		if (!strcasecmp(line, "y") || !strcasecmp(line, "yes"))
			return ANSWER_YES;
		if (!strcasecmp(line, "n") || !strcasecmp(line, "no"))
			return ANSWER_NO;
		fputs("Please answer y or n.", stderr);
	}
}

/* Puts a yes-or-no question, and notes the answer under @topic. */
enum answer selftest_ask(struct selftest *test, const char *topic, const char *format, ...)
{
	static const char *const words[] = {
		[ANSWER_NONE] = "not answered", [ANSWER_YES] = "yes", [ANSWER_NO] = "no",
	};
	enum answer answer = ANSWER_NONE;
	va_list args;

	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	if (test->asking) {
		answer = selftest_read_answer(test);
	} else {
		fputc('\n', stderr);
		selftest_pause(test);
	}
	fprintf(test->answers, "%s: %s\n", topic, words[answer]);
	test->went_wrong |= answer == ANSWER_NO && !test->experimenting;
	return answer;
}

/* Says what to do about the last answer, at once and in the report. */
void selftest_cure(struct selftest *test, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = vformatted(format, args);
	va_end(args);
	fprintf(stderr, "Try this, and test again: %s\n", text);
	fprintf(test->cures, "cure: %s\n", text);
	test->went_wrong = true;
	free(text);
}

void selftest_cure_by_setting(struct selftest *test, const char *attribute, unsigned int value)
{
	char *text = formatted("%u", value);

	selftest_cure(test, "sudo vfdctl set %s %s %s", test->display.name, attribute, text);
	selftest_note_finding(test, attribute, text);
	free(text);
}

/* Doubles the display's waits. */
void selftest_cure_by_waiting(struct selftest *test)
{
	unsigned int percent, doubled;
	char value[16];

	read_attribute(DISPLAY_CLASS, test->display.name, "wait_percent", value, sizeof(value));
	percent = MAX(atoi(value), WAIT_PERCENT_MIN);
	doubled = MIN(2 * percent, WAIT_PERCENT_MAX);
	if (doubled > percent)
		selftest_cure_by_setting(test, "wait_percent", doubled);
	else
		selftest_cure(test, "lower the line's speed, or wire the module's busy line");
}
