// SPDX-License-Identifier: GPL-2.0
/* An attribute that a step changes gets its value back, even if the test is interrupted. */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/signals.h"
#include "selftest/selftest.h"

/* Where a signal handler can reach it */
static struct {
	int fd;
	char line[40];
} borrowed = { .fd = -1 };

void selftest_give_back(void)
{
	if (borrowed.fd >= 0 && pwrite(borrowed.fd, borrowed.line, strlen(borrowed.line), 0) >= 0) {
		close(borrowed.fd);
		borrowed.fd = -1;
	}
}

static void give_back_and_end(int number)
{
	selftest_give_back();
	signal(number, SIG_DFL);
	raise(number);
}

/* Only one at a time. Returns the attribute, open for writing until it is given back. */
int selftest_borrow(const char *path)
{
	if (!read_attribute("", ".", path, borrowed.line, sizeof(borrowed.line) - 1))
		die("cannot read %s: %m", path);
	strcat(borrowed.line, "\n");
	borrowed.fd = display_open(path, O_WRONLY);
	atexit(selftest_give_back);
	if (!hang_ups_are_ignored())
		signal(SIGHUP, give_back_and_end);
	signal(SIGINT, give_back_and_end);
	signal(SIGTERM, give_back_and_end);
	return borrowed.fd;
}
