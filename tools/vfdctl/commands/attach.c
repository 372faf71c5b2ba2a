// SPDX-License-Identifier: GPL-2.0
/* vfdctl attach: hold the driver's line discipline on a tty. The driver judges the settings. */

#include "cli/cli.h"
#include "cli/signals.h"
#include "display/attachment.h"
#include "display/model.h"
#include "display/port.h"

static void run_attach(int argc, char **argv)
{
	struct attachment attachment = { };
	int option, port, signals;
	char **words, *refusal;

	while ((option = next_option(argc, argv, attach_options)))
		attachment_take_option(&attachment, option, optarg);
	words = operands(argc, argv, 2, 2);
	attachment_set_model(&attachment, words[0]);

	port = port_open(words[1], attachment.force);
	signals = catch_signals();
	refusal = attachment_try(&attachment, port, words[1]);
	if (refusal)
		die("%s", refusal);
	attachment_hold(&attachment, port, signals, words[1]);
}

const struct command attach_command = {
	.name = "attach",
	.operands = "[OPTION...] MODEL TTY",
	.summary = "drive a module on a serial port, until this program is stopped",
	.help = "Drive the module on TTY, and print its text node. The display exists until this\n"
		"program is stopped or the port goes away, and comes back after a hang-up.\n"
		"Settings default to the factory's.\n"
		"MODEL may be in any letter case, and its beginning is enough.\n\n"
		MODELS_HELP "\n" ATTACH_OPTIONS_HELP,
	.run = run_attach,
};
