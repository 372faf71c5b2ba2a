// SPDX-License-Identifier: GPL-2.0
/* Showing a page, and asking what it looks like. */

#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "session.h"

/* Attributes off, erase, cursor home. */
#define FRESH_PAGE	"\033[m\033[2J\033[H"

void session_sync(int fd)
{
	if (fsync(fd))
		die("the module does not take data: %m; check its power and wiring");
}

/* Replaces the screen's text, and waits until the module has it. */
void session_show(struct session *session, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = must(vasprintf(&text, format, args) < 0 ? NULL : text);
	va_end(args);
	if (dprintf(session->text, FRESH_PAGE "%s", text) < 0)
		die("cannot write to %s: %m", session->display.text);
	free(text);
	session_sync(session->text);
}

void session_pause(const struct session *session)
{
	poll(NULL, 0, session->delay_ms);
}

static const char *read_answer(struct session *session)
{
	char line[256];

	for (;;) {
		fputs(" [y/n, Enter to skip] ", stderr);
		if (!fgets(line, sizeof(line), stdin)) {
			session->asking = false;
			fputc('\n', stderr);
			return NULL;
		}
		line[strcspn(line, "\r\n")] = '\0';
		if (!*line)
			return NULL;
		if (!strcasecmp(line, "y") || !strcasecmp(line, "yes"))
			return "yes";
		if (!strcasecmp(line, "n") || !strcasecmp(line, "no"))
			return "no";
		fputs("Please answer y or n.", stderr);
	}
}

/* Puts a yes-or-no question, and notes the answer under @topic. */
void session_ask(struct session *session, const char *topic, const char *format, ...)
{
	const char *answer = NULL;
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
	fprintf(session->answers, "%s: %s\n", topic, answer ?: "not answered");
}
