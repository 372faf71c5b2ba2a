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

#include "raw.h"
#include "session.h"

/* Attributes off, erase, cursor home. */
#define FRESH_PAGE	"\033[m\033[2J\033[H"

#define FRAME_MS		30
#define WAIT_PERCENT_MIN	100
#define WAIT_PERCENT_MAX	1000

bool session_is_serial(const struct session *session)
{
	return !strcmp(session->display.bus, "serdev") || !strcmp(session->display.bus, "tty");
}

void session_sync(int fd)
{
	if (!fsync(fd))
		return;
	die("the module does not take data: %m; check its power and wiring%s",
	    errno == ETIMEDOUT ? ", and the polarity of any busy line (busy_active_low)" : "");
}

/* Replaces the screen's text, and waits until the module has it. */
void session_show(struct session *session, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = vformatted(format, args);
	va_end(args);
	if (dprintf(session->text, FRESH_PAGE "%s", text) < 0)
		die("cannot write to %s: %m", session->display.text);
	free(text);
	session_sync(session->text);
}

/* Shows each frame in turn, in whatever depth another program may have given the framebuffer. */
void session_draw(const struct session *session, pattern_fn *lit, unsigned int frames)
{
	const struct display *display = &session->display;
	int fd = display_open(display->fb, O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	size_t size;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		die("cannot read the mode of %s: %m", display->fb);
	size = fix.line_length * var.yres;
	for (unsigned int number = 0; number < frames; number++) {
		struct frame frame = { var.xres, var.yres, number };
		u8 *pixels = must(calloc(size, 1));

		for (unsigned int y = 0; y < var.yres; y++) {
			u8 *row = pixels + y * fix.line_length;

			for (unsigned int bit = 0; bit < var.xres * var.bits_per_pixel; bit++)
				row[bit / 8] |= lit(&frame, bit / var.bits_per_pixel, y) << bit % 8;
		}
		if (pwrite(fd, pixels, size, 0) != (ssize_t)size)
			die("cannot write to %s: %m", display->fb);
		free(pixels);
		session_sync(fd);
		poll(NULL, 0, MIN(session->delay_ms, FRAME_MS));
	}
	close(fd);
}

/* Runs the one of @experiments, which end with an empty one, that is for the display's model. */
void session_experiment(struct session *session, const char *step,
			const struct experiment *experiments)
{
	int fd;

	while (experiments->model && strcmp(experiments->model, session->display.model))
		experiments++;
	if (!experiments->model)
		return;
	if (access(session->display.raw, W_OK)) {
		fprintf(session->answers, "%s: left out, since they need root\n", step);
		return;
	}
	fd = raw_open(&session->display);
	experiments->run(session, fd);
	close(fd);
}

void session_pause(const struct session *session)
{
	poll(NULL, 0, session->delay_ms);
}

static enum answer read_answer(struct session *session)
{
	char line[256];

	for (;;) {
		fputs(" [y/n, Enter to skip] ", stderr);
		if (!fgets(line, sizeof(line), stdin)) {
			session->asking = false;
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
enum answer session_ask(struct session *session, const char *topic, const char *format, ...)
{
	static const char *const words[] = {
		[ANSWER_NONE] = "not answered", [ANSWER_YES] = "yes", [ANSWER_NO] = "no",
	};
	enum answer answer = ANSWER_NONE;
	va_list args;

	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	if (session->asking) {
		answer = read_answer(session);
	} else {
		fputc('\n', stderr);
		session_pause(session);
	}
	fprintf(session->answers, "%s: %s\n", topic, words[answer]);
	return answer;
}

/* Says what to do about the last answer, at once and in the report. */
void session_cure(struct session *session, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = vformatted(format, args);
	va_end(args);
	fprintf(stderr, "Try this, and test again: %s\n", text);
	fprintf(session->cures, "cure: %s\n", text);
	free(text);
}

void session_cure_by_setting(struct session *session, const char *attribute, unsigned int value)
{
	session_cure(session, "echo %u | sudo tee " DISPLAY_CLASS "/%s/%s", value,
		     session->display.name, attribute);
}

/* Doubles the display's waits. */
void session_cure_by_waiting(struct session *session)
{
	unsigned int percent, doubled;
	char value[16];

	read_attribute(DISPLAY_CLASS, session->display.name, "wait_percent", value, sizeof(value));
	percent = MAX(atoi(value), WAIT_PERCENT_MIN);
	doubled = MIN(2 * percent, WAIT_PERCENT_MAX);
	if (doubled > percent)
		session_cure_by_setting(session, "wait_percent", doubled);
	else
		session_cure(session, "lower the line's speed, or wire the module's busy line");
}
