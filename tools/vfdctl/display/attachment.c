// SPDX-License-Identifier: GPL-2.0
/* A display on a tty, which lasts as long as a program holds the driver's line discipline there. */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/cli.h"
#include "config/farewell.h"
#include "display/attachment.h"
#include "display/model.h"
#include "display/port.h"

#define SPEED_MAX	4000000
#define NUMBER_MAX	65535
/* By then the node of an adapter that has been unplugged is gone. */
#define UNPLUG_MS	1000

const struct option attach_options[] = {
	{ "speed", required_argument, NULL, 's' },
	{ "parity", required_argument, NULL, 'p' },
	{ "flow-control", no_argument, NULL, 'c' },
	{ "size", required_argument, NULL, 'z' },
	{ "rotation", required_argument, NULL, 'r' },
	{ "glyphs", required_argument, NULL, 'g' },
	{ "euro", no_argument, NULL, 'e' },
	{ "label", required_argument, NULL, 'l' },
	{ "force", no_argument, NULL, 'f' },
	HELP_OPTION,
	{ }
};

static void copy_word(const char *what, char *field, size_t size, const char *word)
{
	if (strlen(word) >= size)
		bad_usage("%s may have at most %zu bytes", what, size - 1);
	memcpy(field, word, strlen(word) + 1);
}

static void parse_size(struct vfd_attach *request, const char *argument)
{
	char *text = strdupa(argument), *height = strpbrk(text, "xX");

	if (!height)
		bad_usage("--size must be WIDTHxHEIGHT, such as 20x4, not \"%s\"", text);
	*height++ = '\0';
	request->width = parse_number("the width", text, 1, NUMBER_MAX);
	request->height = parse_number("the height", height, 1, NUMBER_MAX);
}

/* Takes one of attach_options. */
void attachment_take_option(void *data, int option, const char *argument)
{
	static const char *const parities[] = { "none", "even", "odd", NULL };
	static const char *const rotations[] = { "0", "180", NULL };
	struct attachment *attachment = data;
	struct vfd_attach *request = &attachment->request;

	switch (option) {
	case 's':
		request->speed = parse_number("--speed", argument, 1, SPEED_MAX);
		break;
	case 'p':
		request->parity = VFD_PARITY_NONE + parse_choice("--parity", argument, parities);
		break;
	case 'c':
		request->flags |= VFD_ATTACH_RTSCTS;
		break;
	case 'z':
		parse_size(request, argument);
		break;
	case 'r':
		request->rotation = 180 * parse_choice("--rotation", argument, rotations);
		break;
	case 'g':
		request->flags |= VFD_ATTACH_GLYPHS;
		request->glyphs = parse_number("--glyphs", argument, 0, NUMBER_MAX);
		break;
	case 'e':
		request->flags |= VFD_ATTACH_EURO;
		break;
	case 'l':
		copy_word("--label", request->label, sizeof(request->label), argument);
		break;
	case 'f':
		attachment->force = true;
		break;
	default:
		bad_usage("\"%s\" is no option; each starts with --", argument);
	}
}

void attachment_set_model(struct attachment *attachment, const char *word)
{
	struct vfd_attach *request = &attachment->request;

	copy_word("MODEL", request->model, sizeof(request->model), model_name(word));
}

static int set_discipline(int fd, int discipline)
{
	return ioctl(fd, TIOCSETD, &discipline) ? errno : 0;
}

/*
 * Creates the display. If the driver refuses the model or a setting, this returns the driver's
 * sentence about it, for the caller to free.
 */
char *attachment_try(struct attachment *attachment, int fd, const char *path)
{
	struct vfd_attach *request = &attachment->request;
	int error = set_discipline(fd, VFD_LDISC);

	if (error == EINVAL)
		die("the kernel module vfd-tty is missing; \"sudo modprobe vfd-tty\" says why, %s",
		    "and \"sudo make install\" builds it for this kernel");
	if (!error && ioctl(fd, VFD_IOC_ATTACH, request)) {
		error = errno;
		set_discipline(fd, N_TTY);
	}
	if (!error)
		return NULL;

	if (*request->error)
		return formatted("%.*s", (int)sizeof(request->error), request->error);
	if (error == EPERM)
		die("attaching a display needs root; use sudo");
	if (error == ENOTTY)
		die("another driver has line discipline %d; find it in /proc/tty/ldiscs and %s",
		    VFD_LDISC, "unload it");
	die("cannot attach to %s: %s", path, strerror(error));
}

/* Removes the display, and leaves its glass dark. */
void attachment_end(int fd)
{
	set_discipline(fd, N_TTY);
}

/* Prints the display's node, and returns once the display has gone: true if the port hung up. */
static bool hold_display(const struct attachment *attachment, int fd, int signals, const char *path)
{
	/* poll() reports a hang-up unasked. */
	struct pollfd events[] = { { fd, 0, 0 }, { signals, POLLIN, 0 } };
	const struct pollfd *port = &events[0];
	unsigned int index = attachment->request.index;

	printf("/dev/vfd%u\n", index);
	fflush(stdout);
	while (poll(events, ARRAY_SIZE(events), -1) < 0)
		if (errno != EINTR)
			die("cannot watch %s: %m", path);
	if (port->revents) {
		warnx("%s was unplugged or hung up; vfd%u is removed", path, index);
		return true;
	}
	farewell_keep(attachment, path);
	attachment_end(fd);
	return false;
}

struct retry {
	struct attachment *attachment;
	const char *path;
	int fd;
};

static void attach_again(void *data)
{
	struct retry *retry = data;
	char *refusal;

	retry->fd = port_open(retry->path, retry->attachment->force);
	refusal = attachment_try(retry->attachment, retry->fd, retry->path);
	if (refusal)
		die("%s", refusal);
}

/*
 * Returns once the program is stopped or the port is gone. Some adapters hang up and stay, as after
 * hibernation, and those get their display again.
 */
void attachment_hold(struct attachment *attachment, int fd, int signals, const char *path)
{
	struct retry retry = { attachment, path, fd };
	struct pollfd stop = { signals, POLLIN, 0 };

	while (hold_display(attachment, retry.fd, signals, path)) {
		char *error;

		close(retry.fd);
		if (poll(&stop, 1, UNPLUG_MS) || access(path, F_OK))
			return;
		error = error_of(attach_again, &retry);
		if (error && access(path, F_OK))
			return;
		if (error)
			die("%s", error);
	}
}
