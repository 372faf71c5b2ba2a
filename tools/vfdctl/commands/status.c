// SPDX-License-Identifier: GPL-2.0
/* vfdctl status: the machine's name, addresses, load, memory, disks and temperatures. */

#include "cli/cli.h"
#include "screens/status/status.h"

static void run_status(int argc, char **argv)
{
	struct status_request request = { };
	int option;

	while ((option = next_option(argc, argv, status_options)))
		status_take_option(&request, option, optarg);
	request.name = *operands(argc, argv, 0, 1);
	status_run(&request);
}

const struct command status_command = {
	.name = "status",
	.operands = "[OPTION...] [DISPLAY]",
	.summary = "show this machine's addresses, load, disks and temperatures",
	.help = "Show the state of this machine whenever the display is otherwise blank, until\n"
		"this command is stopped. The service vfd-status runs it at every boot.\n\n"
		"  --pages LIST     show only these, in this order, with commas between them:\n"
		"                   host, network, load, memory, disks, temperatures\n"
		"  --seconds N      how long a page stays; 5 by default\n"
		"  --wait           start even if the display is not there yet\n",
	.run = run_status,
};
