/* SPDX-License-Identifier: GPL-2.0 */
/* A display's raw node, which takes the module's own commands. Errors end the program. */
#ifndef VFDCTL_RAW_H
#define VFDCTL_RAW_H

#include <sys/uio.h>

#include "cli/types.h"
#include "display/display.h"

/* The halves of a 16-bit parameter. */
#define LOW(value)	((value) & 0xff)
#define HIGH(value)	((value) >> 8)

/* Sends one command: @code, a string literal; the parameter bytes that follow it; then @data. */
#define RAW_SEND_DATA(fd, data, length, code, ...)					\
	raw_write_parts(fd, (struct iovec[]){ { code, sizeof(code) - 1 },		\
			{ (u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }) },	\
			{ (void *)(data), length } }, 3)
#define RAW_SEND(fd, ...)	RAW_SEND_DATA(fd, "", 0, __VA_ARGS__)

int raw_open(const struct display *display);
void raw_write(int fd, const void *command, size_t length);
void raw_write_parts(int fd, const struct iovec *parts, size_t count);
size_t raw_read(int fd, u8 *reply, size_t size, int wait_ms);

#endif
