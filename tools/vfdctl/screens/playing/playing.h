/* SPDX-License-Identifier: GPL-2.0 */
/* The now-playing screen. */
#ifndef VFDCTL_PLAYING_H
#define VFDCTL_PLAYING_H

#include <getopt.h>
#include <stdbool.h>

/**
 * struct playing_request - what the command line or the file asks for
 * @name: of the display, or NULL for the only one
 * @source: "mpd" or "mpris", or NULL for both
 * @mpd_host: in place of MPD_HOST, or NULL
 * @mpd_port: in place of MPD_PORT, or NULL
 * @wait: start even if the display is not there yet
 */
struct playing_request {
	const char *name, *source, *mpd_host, *mpd_port;
	bool wait;
};

extern const struct option playing_options[];

void playing_take_option(void *request, int option, const char *argument);
void playing_read_file(struct playing_request *request);
void playing_run(const struct playing_request *request);

#endif
