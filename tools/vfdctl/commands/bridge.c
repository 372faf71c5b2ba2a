// SPDX-License-Identifier: GPL-2.0
/* vfdctl bridge: let programs that know another display drive this one. */

#include "bridge/bridge.h"
#include "cli/cli.h"
#include "display/display.h"

static void run_bridge(int argc, char **argv)
{
	struct bridge_request request = { };
	const char *link;
	int option;

	while ((option = next_option(argc, argv, bridge_options)))
		bridge_take_option(&request, option, optarg);
	link = *display_operands(argc, argv, 1, &request.name);
	bridge_run(&request, link);
}

const struct command bridge_command = {
	.name = "bridge",
	.operands = "[OPTION...] [DISPLAY] LINK",
	.summary = "let LCDproc, lcd4linux or a till's program drive the display",
	.help = "Make LINK a serial port on which a program finds a display of the kind that it\n"
		"knows, and show what it sends, until this program is stopped.\n\n"
		"  --protocol NAME  orbital (the default) for LCDproc and lcd4linux; escpos or\n"
		"                   cd5220 for a till, either of which takes both sets of commands\n"
		"  --font SIZE      on a graphic module: the driver's font, such as 12x24\n"
		"  --wait           start even if the display is not there yet\n",
	.run = run_bridge,
};
