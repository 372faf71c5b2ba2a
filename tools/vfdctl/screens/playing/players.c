// SPDX-License-Identifier: GPL-2.0
/* The players that are followed, and which of them has the display. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "cli/plugin.h"
#include "display/layer.h"
#include "screens/playing/players.h"

/* A player that has been paused for this long gives the display back. */
#define PAUSE_MS	(5 * 60 * 1000)
#define RESTART_MS	30000

static const struct source *load_source(const struct plugin *plugin, const char *only)
{
	const struct source *source;
	char *cure;

	if (only && strcmp(only, plugin->name))
		return NULL;
	source = plugin_load(plugin, &cure);
	if (!source)
		warnx("to follow %s players, %s", plugin->name, cure);
	free(cure);
	return source;
}

void players_start(struct players *players, const char *only)
{
	static const struct plugin mpd_plugin = { "mpd", "libmpdclient-dev", "libmpdclient2" };
	static const struct plugin mpris_plugin = { "mpris", "libsystemd-dev", "libsystemd0" };
	const struct source *mpd = load_source(&mpd_plugin, only);
	const struct source *mpris = load_source(&mpris_plugin, only);
	bool session = getenv("DBUS_SESSION_BUS_ADDRESS") || getenv("XDG_RUNTIME_DIR");

	if (!mpd && !mpris)
		die("there is no player that this vfdctl can follow");
	*players = (struct players){ {
		{ .source = mpd },
		{ .source = session ? mpris : NULL, .where = "session" },
		{ .source = mpris, .where = "system" },
	} };
}

static bool changes_volume(const struct track *old, const struct track *new)
{
	return *old->player && !strcmp(old->player, new->player) && old->volume != new->volume &&
	       old->volume != NO_VOLUME && new->volume != NO_VOLUME;
}

static void update_feed(struct feed *feed, int *volume)
{
	struct track track;

	if (!feed->errand.pid && monotonic_ms() >= feed->restart)
		errand_start(&feed->errand, feed->source->follow, feed->where);
	while (feed->errand.pid) {
		switch (errand_receive(&feed->errand, &track, sizeof(track))) {
		case ERRAND_BUSY:
			return;
		case ERRAND_OVER:
			feed->restart = monotonic_ms() + RESTART_MS;
			feed->track = (struct track){ };
			return;
		case ERRAND_MESSAGE:
			if (changes_volume(&feed->track, &track))
				*volume = track.volume;
			if (track.state != feed->track.state)
				feed->since = track.at;
			feed->track = track;
		}
	}
}

int players_update(struct players *players)
{
	int volume = NO_VOLUME;

	for (struct feed *feed = players->feeds; feed < players->feeds + FEEDS; feed++)
		if (feed->source)
			update_feed(feed, &volume);
	return volume;
}

static bool wants_display(const struct feed *feed)
{
	return feed->track.state == PLAYING ||
	       (feed->track.state == PAUSED && monotonic_ms() < feed->since + PAUSE_MS);
}

/* What plays goes before what is paused, and then what has started last. */
const struct feed *players_choose(const struct players *players)
{
	const struct feed *best = NULL;

	for (const struct feed *feed = players->feeds; feed < players->feeds + FEEDS; feed++) {
		if (!wants_display(feed))
			continue;
		if (!best || feed->track.state > best->track.state ||
		    (feed->track.state == best->track.state && feed->since > best->since))
			best = feed;
	}
	return best;
}

int64_t players_next(const struct players *players)
{
	int64_t next = NEVER;

	for (const struct feed *feed = players->feeds; feed < players->feeds + FEEDS; feed++) {
		if (feed->source && !feed->errand.pid)
			next = MIN(next, feed->restart);
		else if (feed->track.state == PAUSED && wants_display(feed))
			next = MIN(next, feed->since + PAUSE_MS);
	}
	return next;
}
