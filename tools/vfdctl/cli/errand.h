/* SPDX-License-Identifier: GPL-2.0 */
/* Work that may hang or crash, done in a child process that sends messages back. */
#ifndef VFDCTL_ERRAND_H
#define VFDCTL_ERRAND_H

#include <sys/types.h>

#include "cli/types.h"

/* @pid is 0 unless the errand is under way. @fd is readable when there is news of it. */
struct errand {
	pid_t pid;
	int fd;
};

enum errand_news { ERRAND_BUSY, ERRAND_MESSAGE, ERRAND_OVER };

/* The child holds none of the program's files, and ends when the program does. */
void errand_start(struct errand *errand, void (*work)(const void *data), const void *data);
/* For the child. */
void errand_send(const void *message, size_t size);
/* Never waits. @message is filled only for ERRAND_MESSAGE. */
enum errand_news errand_receive(struct errand *errand, void *message, size_t size);
void errand_stop(struct errand *errand);

/* For poll(), which passes over a negative descriptor. */
static inline int errand_fd(const struct errand *errand)
{
	return errand->pid ? errand->fd : -1;
}

#endif
