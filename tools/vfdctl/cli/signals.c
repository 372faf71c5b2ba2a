// SPDX-License-Identifier: GPL-2.0
/* The signals that ask a program to stop. */

#include <signal.h>
#include <sys/signalfd.h>

#include "cli/cli.h"
#include "cli/signals.h"

int catch_signals(void)
{
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, 0);
	if (fd < 0)
		die("cannot wait for signals: %m");
	return fd;
}
