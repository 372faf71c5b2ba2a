// SPDX-License-Identifier: GPL-2.0
/* The test patterns, drawn through the nodes that any program uses. */

#include <fcntl.h>
#include <limits.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "session.h"

/* 40 hex with each lower bit in turn, then two codes that differ in all seven bits. */
#define WIRING_TEXT	"@ABDHP`U*"
#define OTHER_LETTERS	"ÄÖÜäöüßéèçñ°µ£¥€"
#define MARK_DOTS	8

typedef bool pattern_fn(const struct display *display, unsigned int x, unsigned int y);

/* Draws in whatever depth the framebuffer has, since another program may have chosen it. */
static void draw(const struct display *display, pattern_fn *lit)
{
	int fd = display_open(display->fb, O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	u8 *frame;
	size_t size;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		die("cannot read the mode of %s: %m", display->fb);
	size = fix.line_length * var.yres;
	frame = must(calloc(size, 1));
	for (unsigned int y = 0; y < var.yres; y++) {
		u8 *row = frame + y * fix.line_length;

		for (unsigned int bit = 0; bit < var.xres * var.bits_per_pixel; bit++)
			row[bit / 8] |= lit(display, bit / var.bits_per_pixel, y) << bit % 8;
	}
	if (write(fd, frame, size) != (ssize_t)size)
		die("cannot write to %s: %m", display->fb);
	session_sync(fd);
	free(frame);
	close(fd);
}

static bool marked_border(const struct display *display, unsigned int x, unsigned int y)
{
	return !x || !y || x == display->width - 1 || y == display->height - 1 ||
	       x + y < MARK_DOTS;
}

static bool chequered(const struct display *display, unsigned int x, unsigned int y)
{
	return x < display->width / 2 || (x + y) % 2;
}

void test_wiring(struct session *session)
{
	session_show(session, WIRING_TEXT);
	session_ask(session, "wiring", "Does it read %s ?", WIRING_TEXT);
}

void test_orientation(struct session *session)
{
	const struct display *display = &session->display;

	if (*display->fb) {
		draw(display, marked_border);
		session_ask(session, "orientation",
			    "Is there a border all round, with a solid triangle at the top left?");
		return;
	}
	session_show(session, "A\033[%u;%uHZ", display->rows, display->columns);
	session_ask(session, "orientation",
		    "Is there an A in the top left corner, and a Z in the bottom right one?");
}

void test_dots(struct session *session)
{
	const struct display *display = &session->display;
	size_t cells = display->columns * display->rows;
	char *text, *end;

	if (*display->fb) {
		draw(display, chequered);
		session_ask(session, "dots",
			    "Is the left half evenly lit, and the right half finely chequered?");
		return;
	}
	text = must(calloc(cells + 1, strlen("█")));
	for (end = text; cells--;)
		end = stpcpy(end, "█");
	session_show(session, "%s", text);
	free(text);
	session_ask(session, "dots", "Is every cell an evenly lit block?");
}

/* Where a signal handler can reach it: an interrupted test must not leave the glass dark. */
static struct {
	int fd;
	char level[16];
} saved = { .fd = -1 };

static void restore_brightness(void)
{
	if (saved.fd >= 0 && pwrite(saved.fd, saved.level, strlen(saved.level), 0) >= 0)
		saved.fd = -1;
}

static void interrupted(int number)
{
	restore_brightness();
	signal(number, SIG_DFL);
	raise(number);
}

void test_brightness(struct session *session)
{
	const struct display *display = &session->display;
	char path[PATH_MAX];
	int fd;

	if (!read_attribute(display->backlight, ".", "brightness", saved.level,
			    sizeof(saved.level))) {
		fputs("brightness: the kernel has no backlight class\n", session->answers);
		return;
	}
	snprintf(path, sizeof(path), "%s/brightness", display->backlight);
	fd = display_open(path, O_WRONLY);
	saved.fd = fd;
	atexit(restore_brightness);
	signal(SIGHUP, interrupted);
	signal(SIGINT, interrupted);
	signal(SIGTERM, interrupted);

	fputs("Watch the brightness.\n", stderr);
	for (unsigned int level = 0; level <= display->levels; level++) {
		if (dprintf(fd, "%u", level) < 0)
			die("cannot write to %s: %m", path);
		session_show(session, "Level %u/%u", level, display->levels);
		session_pause(session);
	}
	session_ask(session, "brightness", "Was it dark, and then brighter at each of %u levels?",
		    display->levels);
	restore_brightness();
	close(fd);
}

void test_characters(struct session *session)
{
	unsigned int cells = session->display.columns * session->display.rows;
	char ascii['~' - '!' + 2] = "";

	for (size_t i = 0; i < sizeof(ascii) - 1; i++)
		ascii[i] = '!' + i;
	for (size_t i = 0; i < strlen(ascii); i += MAX(cells, 1)) {
		session_show(session, "%.*s", (int)cells, ascii + i);
		session_ask(session, "ASCII page", "Does it read %.*s ?", (int)cells, ascii + i);
	}
	session_show(session, OTHER_LETTERS);
	session_ask(session, "other characters", "Does it read %s, or their look-alikes?",
		    OTHER_LETTERS);
}
