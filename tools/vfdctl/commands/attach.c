// SPDX-License-Identifier: GPL-2.0
/* vfdctl attach: hold the driver's line discipline on a tty. The driver judges the settings. */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "cli/cli.h"
#include "cli/signals.h"
#include "display/model.h"
#include "display/port.h"
#include "uapi/vfd.h"

#define SPEED_MAX	4000000
#define NUMBER_MAX	65535

static const struct option options[] = {
	{ "speed", required_argument, NULL, 's' },
	{ "parity", required_argument, NULL, 'p' },
	{ "flow-control", no_argument, NULL, 'c' },
	{ "size", required_argument, NULL, 'z' },
	{ "rotation", required_argument, NULL, 'r' },
	{ "glyphs", required_argument, NULL, 'g' },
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

static void parse_size(struct vfd_attach *request, char *text)
{
	char *height = strchr(text, 'x');

	if (!height)
		bad_usage("--size must be WIDTHxHEIGHT, such as 20x4, not \"%s\"", text);
	*height++ = '\0';
	request->width = parse_number("the width", text, 1, NUMBER_MAX);
	request->height = parse_number("the height", height, 1, NUMBER_MAX);
}

static void parse_setting(struct vfd_attach *request, int option)
{
	static const char *const parities[] = { "none", "even", "odd", NULL };
	static const char *const rotations[] = { "0", "180", NULL };

	switch (option) {
	case 's':
		request->speed = parse_number("--speed", optarg, 1, SPEED_MAX);
		break;
	case 'p':
		request->parity = VFD_PARITY_NONE + parse_choice("--parity", optarg, parities);
		break;
	case 'c':
		request->flags |= VFD_ATTACH_RTSCTS;
		break;
	case 'z':
		parse_size(request, optarg);
		break;
	case 'r':
		request->rotation = 180 * parse_choice("--rotation", optarg, rotations);
		break;
	case 'g':
		request->flags |= VFD_ATTACH_GLYPHS;
		request->glyphs = parse_number("--glyphs", optarg, 0, NUMBER_MAX);
		break;
	case 'l':
		copy_word("--label", request->label, sizeof(request->label), optarg);
		break;
	}
}

static int set_discipline(int fd, int discipline)
{
	return ioctl(fd, TIOCSETD, &discipline) ? errno : 0;
}

static void create_display(int fd, const char *path, struct vfd_attach *request)
{
	int error = set_discipline(fd, VFD_LDISC);

	if (error == EINVAL)
		die("the kernel module vfd-tty is missing; \"sudo modprobe vfd-tty\" says why, %s",
		    "and \"sudo make install\" builds it for this kernel");
	if (!error && ioctl(fd, VFD_IOC_ATTACH, request)) {
		error = errno;
		set_discipline(fd, N_TTY);
	}
	if (!error)
		return;

	if (*request->error)
		die("%.*s", (int)sizeof(request->error), request->error);
	if (error == EPERM)
		die("attaching a display needs root; use sudo");
	if (error == ENOTTY)
		die("another driver has line discipline %d; find it in /proc/tty/ldiscs and %s",
		    VFD_LDISC, "unload it");
	die("cannot attach to %s: %s", path, strerror(error));
}

static void run_attach(int argc, char **argv)
{
	/* poll() reports a hang-up unasked. */
	struct pollfd events[2] = { { }, { .events = POLLIN } };
	struct pollfd *port = &events[0], *signals = &events[1];
	struct vfd_attach request = { };
	bool force = false;
	char **words;
	int option;

	while ((option = next_option(argc, argv, options))) {
		if (option == 'f')
			force = true;
		else
			parse_setting(&request, option);
	}
	words = operands(argc, argv, 2, 2);
	copy_word("MODEL", request.model, sizeof(request.model), model_name(words[0]));

	port->fd = port_open(words[1], force);
	signals->fd = catch_signals();
	create_display(port->fd, words[1], &request);
	printf("/dev/vfd%u\n", request.index);
	fflush(stdout);

	while (poll(events, ARRAY_SIZE(events), -1) < 0)
		if (errno != EINTR)
			die("cannot watch %s: %m", words[1]);
	if (port->revents)
		warnx("%s was unplugged or hung up; vfd%u is removed", words[1], request.index);
	else
		set_discipline(port->fd, N_TTY);
}

const struct command attach_command = {
	.name = "attach",
	.operands = "[OPTION...] MODEL TTY",
	.summary = "drive a module on a serial port or USB-serial adapter",
	.help = "Drive the module on TTY, and print its text node. The display exists until this\n"
		"program is stopped or the port goes away. Settings default to the factory's.\n"
		"MODEL may be in any letter case, and its beginning is enough.\n\n"
		MODELS_HELP "\n"
		"  --speed BAUD       the speed that the module's jumpers select\n"
		"  --parity PARITY    none, even or odd\n"
		"  --flow-control     use RTS/CTS\n"
		"  --size WxH         another size of the family, in dots or in characters\n"
		"  --rotation 0|180   turn a graphic module's picture\n"
		"  --glyphs N         how many user glyphs a CU-T module holds\n"
		"  --label NAME       a name for the display, and for its links in /dev/vfd\n"
		"  --force            attach even if another program has the port open\n",
	.run = run_attach,
};
