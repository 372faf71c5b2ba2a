// SPDX-License-Identifier: GPL-2.0
/* The now-playing screen: its options, its loop, and the pop-up for the volume. */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "config/file.h"
#include "draw/bar.h"
#include "screens/playing/cover.h"
#include "screens/playing/looks.h"
#include "screens/playing/players.h"
#include "screens/playing/playing.h"
#include "screens/stage.h"

#define VOLUME_MS	2000
#define PORT_MAX	65535

const struct option playing_options[] = {
	{ "source", required_argument, NULL, 's' },
	{ "mpd-host", required_argument, NULL, 'H' },
	{ "mpd-port", required_argument, NULL, 'P' },
	{ "wait", no_argument, NULL, 'w' },
	HELP_OPTION,
	{ }
};

/* Takes one of playing_options, or with 0 the display's name. */
void playing_take_option(void *data, int option, const char *argument)
{
	static const char *const sources[] = { "mpd", "mpris", NULL };
	struct playing_request *request = data;

	switch (option) {
	case 's':
		request->source = sources[parse_choice("--source", argument, sources)];
		break;
	case 'H':
		request->mpd_host = argument;
		break;
	case 'P':
		parse_number("--mpd-port", argument, 1, PORT_MAX);
		request->mpd_port = argument;
		break;
	case 'w':
		request->wait = true;
		break;
	default:
		take_display_name(&request->name, argument);
	}
}

void playing_read_file(struct playing_request *request)
{
	config_take_file("playing.conf", playing_options, playing_take_option, request,
			 sizeof(*request));
}

/**
 * struct playing - the screen
 * @stage: where it is shown
 * @players: what is known of them
 * @feed: the one that is shown, or NULL
 * @cover: of its track
 * @looks: of its track
 * @volume: what the pop-up shows
 * @pop_up: has the descriptor -1 while there is none
 */
struct playing {
	struct stage stage;
	struct players players;
	const struct feed *feed;
	struct cover cover;
	struct looks looks;
	int volume;
	struct layer pop_up;
};

static int64_t draw_playing(struct layer *layer, void *data)
{
	struct playing *playing = data;
	const struct feed *feed = playing->feed;

	cover_want(&playing->cover, feed->source, feed->track.cover, looks_cover_side(layer));
	return looks_show(&playing->looks, layer, &feed->track, &playing->cover.picture);
}

static void open_pop_up(void *data)
{
	struct playing *playing = data;

	layer_open_named(&playing->pop_up, playing->stage.display_name, VOLUME_MS);
	bar_show(&playing->pop_up, playing->volume / 100.0, "Volume");
}

/* The new pop-up is up before the old one goes. A missing display is the stage's to report. */
static void show_volume(struct playing *playing)
{
	struct layer old = playing->pop_up;

	playing->pop_up.fd = -1;
	free(error_of(open_pop_up, playing));
	playing->pop_up.until = monotonic_ms() + VOLUME_MS;
	if (old.fd >= 0)
		layer_close(&old);
}

/* Returns when there is next something to do. */
static int64_t update_screen(struct playing *playing)
{
	int64_t next = NEVER;

	playing->volume = players_update(&playing->players);
	if (playing->volume != NO_VOLUME)
		show_volume(playing);
	if (playing->pop_up.fd >= 0 && monotonic_ms() >= playing->pop_up.until)
		layer_close(&playing->pop_up);

	cover_update(&playing->cover);
	playing->feed = players_choose(&playing->players);
	if (playing->feed)
		next = stage_show(&playing->stage);
	else
		stage_step_aside(&playing->stage);
	if (playing->pop_up.fd >= 0)
		next = MIN(next, playing->pop_up.until);
	return MIN(next, players_next(&playing->players));
}

void playing_run(const struct playing_request *request)
{
	struct playing playing = {
		.stage.display_name = request->name,
		.stage.layer_name = "vfdctl playing",
		.stage.draw = draw_playing,
		.stage.data = &playing,
		.pop_up.fd = -1,
	};
	int files[FEEDS + 1];
	int64_t next;

	static_assert(ARRAY_SIZE(files) <= STAGE_FILES_MAX, "the stage must watch all errands");
	if (request->mpd_host)
		setenv("MPD_HOST", request->mpd_host, true);
	if (request->mpd_port)
		setenv("MPD_PORT", request->mpd_port, true);
	stage_start(&playing.stage, request->wait);
	players_start(&playing.players, request->source);
	do {
		next = update_screen(&playing);
		for (size_t i = 0; i < FEEDS; i++)
			files[i] = errand_fd(&playing.players.feeds[i].errand);
		files[FEEDS] = errand_fd(&playing.cover.errand);
	} while (stage_wait(&playing.stage, next, files, ARRAY_SIZE(files)));
}
