// SPDX-License-Identifier: GPL-2.0
/* Work that may hang or crash, done in a child process that sends messages back. */

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/errand.h"

#define TO_PARENT	(STDERR_FILENO + 1)

/* A layer lasts for as long as any process has its file open. */
static void leave_parent(pid_t parent, int socket)
{
	sigset_t none;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	if (getppid() != parent || dup2(socket, TO_PARENT) < 0)
		_exit(EXIT_FAILURE);
	closefrom(TO_PARENT + 1);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	errors_end_the_program();
}

void errand_start(struct errand *errand, void (*work)(const void *data), const void *data)
{
	pid_t parent = getpid(), child;
	int ends[2];

	/* Earlier errands are not waited for when they stop, since a hung one may never end. */
	do {
		child = waitpid(-1, NULL, WNOHANG);
	} while (child > 0);

	if (socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends))
		die("cannot make a socket: %m");
	child = fork();
	if (!child) {
		leave_parent(parent, ends[1]);
		work(data);
		_exit(EXIT_SUCCESS);
	}
	close(ends[1]);
	if (child < 0) {
		close(ends[0]);
		die("cannot start a process: %m");
	}
	*errand = (struct errand){ child, ends[0] };
}

void errand_send(const void *message, size_t size)
{
	if (send(TO_PARENT, message, size, MSG_NOSIGNAL) < 0)
		_exit(EXIT_FAILURE);
}

enum errand_news errand_receive(struct errand *errand, void *message, size_t size)
{
	ssize_t length = errand->pid ? recv(errand->fd, message, size, MSG_DONTWAIT) : 0;

	if (length > 0)
		return ERRAND_MESSAGE;
	if (length < 0 && errno == EAGAIN)
		return ERRAND_BUSY;
	errand_stop(errand);
	return ERRAND_OVER;
}

void errand_stop(struct errand *errand)
{
	if (!errand->pid)
		return;
	/* The number of a child that has been reaped may be another process's by now. */
	if (!waitpid(errand->pid, NULL, WNOHANG))
		kill(errand->pid, SIGKILL);
	close(errand->fd);
	errand->pid = 0;
}
