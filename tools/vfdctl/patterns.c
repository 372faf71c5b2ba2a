// SPDX-License-Identifier: GPL-2.0
/* The test patterns, drawn through the nodes that any program uses. */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "session.h"

/* 40 hex with each lower bit in turn, then two codes that differ in all seven bits. */
#define WIRING_TEXT	"@ABDHP`U*"
#define OTHER_LETTERS	"ÄÖÜäöüßéèçñ°µ£¥€"
#define MARK_DOTS	8

static bool marked_border(const struct frame *frame, unsigned int x, unsigned int y)
{
	return !x || !y || x == frame->width - 1 || y == frame->height - 1 ||
	       x + y < MARK_DOTS;
}

static bool chequered(const struct frame *frame, unsigned int x, unsigned int y)
{
	return x < frame->width / 2 || (x + y) % 2;
}

void test_wiring(struct session *session)
{
	session_show(session, WIRING_TEXT);
	if (session_ask(session, "wiring", "Does it read %s ?", WIRING_TEXT) != ANSWER_NO)
		return;
	if (session_is_serial(session))
		session_cure(session, "set the speed and parity that the module's jumpers select");
	else
		session_cure(session, "check the order of the data lines, and their 5 V levels");
}

void test_orientation(struct session *session)
{
	const struct display *display = &session->display;
	const char *question;

	if (*display->fb) {
		session_draw(session, marked_border, 1);
		question = "Is there a border all round, with a solid triangle at the top left?";
	} else {
		session_show(session, "A\033[%u;%uHZ", display->rows, display->columns);
		question = "Is there an A in the top left corner, and a Z in the bottom right one?";
	}
	if (session_ask(session, "orientation", "%s", question) == ANSWER_NO)
		session_cure(session, "give the module's size%s to its overlay or to attach",
			     *display->fb ? " and rotation" : "");
}

void test_dots(struct session *session)
{
	const struct display *display = &session->display;
	size_t cells = display->columns * display->rows;
	enum answer answer;
	char *text, *end;

	if (*display->fb) {
		session_draw(session, chequered, 1);
		answer = session_ask(session, "dots",
				     "Is the left half evenly lit, and the right half finely chequered?");
		if (answer == ANSWER_NO)
			session_cure_by_waiting(session);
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
	const char *path = display->brightness;
	int fd;

	if (!read_attribute("", ".", path, saved.level, sizeof(saved.level)))
		die("cannot read %s: %m", path);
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
