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
	.summary = "let LCDproc or lcd4linux drive the display",
	.help = "Make LINK a serial port on which LCDproc and lcd4linux find a Matrix Orbital\n"
		"display, and show what they send, until this program is stopped.\n\n"
		"  --font SIZE  on a graphic module: the driver's font, such as 12x24\n"
		"  --wait       start even if the display is not there yet\n",
	.run = run_bridge,
};
