// SPDX-License-Identifier: GPL-2.0
/* Commands to the raw node, and replies from it. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/raw.h"

/* A reply is over after this much silence: some ten bytes at the slowest speed that replies. */
#define REPLY_GAP_MS	100

int raw_open(const struct display *display)
{
	return display_open(display->raw, O_RDWR);
}

void raw_write(int fd, const void *command, size_t length)
{
	ssize_t sent = write(fd, command, length);

	if (sent < 0 && errno == EINVAL)
		die("the driver refused the command; on a kh402md58r1 it starts with 00 or 01");
	if (sent < 0)
		die("the command did not reach the module: %m");
	if ((size_t)sent != length)
		die("only %zd of %zu bytes reached the module", sent, length);
}

/* writev() might make a write of each part, and each write is a command. */
void raw_write_parts(int fd, const struct iovec *parts, size_t count)
{
	size_t length = 0;
	u8 *command, *end;

	for (size_t i = 0; i < count; i++)
		length += parts[i].iov_len;
	command = must(malloc(length));
	end = command;
	for (size_t i = 0; i < count; i++)
		end = mempcpy(end, parts[i].iov_base, parts[i].iov_len);
	raw_write(fd, command, length);
	free(command);
}

/* Returns the length of the reply, or 0 if none starts within @wait_ms. */
size_t raw_read(int fd, u8 *reply, size_t size, int wait_ms)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	size_t length = 0;

	while (length < size && poll(&input, 1, length ? REPLY_GAP_MS : wait_ms) > 0) {
		ssize_t got = read(fd, reply + length, size - length);

		if (got < 0)
			die("cannot read the reply: %m");
		if (!got)
			break;
		length += got;
	}
	return length;
}
