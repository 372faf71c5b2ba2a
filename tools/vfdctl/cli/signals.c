// SPDX-License-Identifier: GPL-2.0
/* The signals that ask a program to stop. */

#include <signal.h>
#include <sys/signalfd.h>

#include "cli/cli.h"
#include "cli/signals.h"

bool hang_ups_are_ignored(void)
{
	struct sigaction action;

	return !sigaction(SIGHUP, NULL, &action) && action.sa_handler == SIG_IGN;
}

int catch_signals(void)
{
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	if (!hang_ups_are_ignored())
		sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, 0);
	if (fd < 0)
		die("cannot wait for signals: %m");
	return fd;
}
