// SPDX-License-Identifier: GPL-2.0
/* vfdctl playing: what a music player is playing. */

#include "cli/cli.h"
#include "screens/playing/playing.h"

static void run_playing(int argc, char **argv)
{
	struct playing_request request = { };
	int option;

	while ((option = next_option(argc, argv, playing_options)))
		playing_take_option(&request, option, optarg);
	request.name = *operands(argc, argv, 0, 1);
	playing_run(&request);
}

const struct command playing_command = {
	.name = "playing",
	.operands = "[OPTION...] [DISPLAY]",
	.summary = "show what MPD or an MPRIS player is playing",
	.help = "Show the artist, the title, the time and the cover of what is playing, until\n"
		"this is stopped. While nothing plays, it leaves the display to other screens.\n"
		"The service vfd-playing runs it at every boot.\n\n"
		"  --source NAME    follow only mpd, or only mpris\n"
		"  --mpd-host HOST  where MPD runs; by default MPD_HOST, or else this machine\n"
		"  --mpd-port PORT  its port; by default MPD_PORT, or else 6600\n"
		"  --wait           start even if the display is not there yet\n",
	.run = run_playing,
};
