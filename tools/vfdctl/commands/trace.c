// SPDX-License-Identifier: GPL-2.0
/* vfdctl trace: print the bytes on the wire. */

#include <errno.h>
#include <poll.h>

#include "cli/cli.h"
#include "cli/signals.h"
#include "display/trace.h"

/* The kernel wakes a reader only once its buffer is half full. */
#define READ_MS		100

static void run_trace(int argc, char **argv)
{
	static const struct option options[] = {
		{ "no-repaint", no_argument, NULL, 'n' },
		HELP_OPTION,
		{ }
	};
	struct pollfd stop = { .events = POLLIN };
	struct display display;
	struct trace trace;
	bool repaint = true;

	while (next_option(argc, argv, options))
		repaint = false;
	display_find(&display, *operands(argc, argv, 0, 1));
	stop.fd = catch_signals();
	trace_start(&trace, &display);
	trace_print_heading(&display, stdout);
	if (repaint)
		display_set(&display, "repaint", "1");

	while (!stop.revents && !fflush(stdout)) {
		if (poll(&stop, 1, READ_MS) < 0 && errno != EINTR)
			die("cannot wait: %m");
		trace_print(&trace, stdout);
	}
}

const struct command trace_command = {
	.name = "trace",
	.operands = "[--no-repaint] [DISPLAY]",
	.summary = "print the bytes on the wire, with their times",
	.help = "Print each command that goes to the module and each reply, in hex, until this\n"
		"program is stopped. It needs root. A trace holds all text that is shown.\n"
		"The display is repainted first, so that the simulator can replay the trace.\n\n"
		"  --no-repaint  leave the display as it is\n",
	.run = run_trace,
};
