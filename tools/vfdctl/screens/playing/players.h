/* SPDX-License-Identifier: GPL-2.0 */
/* The players that are followed, and which of them has the display. */
#ifndef VFDCTL_PLAYERS_H
#define VFDCTL_PLAYERS_H

#include "cli/errand.h"
#include "screens/playing/track.h"

/* MPD, and the session's and the system's D-Bus */
#define FEEDS	3

/**
 * struct feed - one place where a player can be
 * @source: its plug-in, or NULL if it is not followed
 * @where: for the source's follow()
 * @errand: runs that
 * @restart: when to start the errand again after it has failed
 * @track: the last news
 * @since: when the track's state last changed
 */
struct feed {
	const struct source *source;
	const char *where;
	struct errand errand;
	int64_t restart;
	struct track track;
	int64_t since;
};

struct players {
	struct feed feeds[FEEDS];
};

/* Follows the source named @only, or all for NULL. Ends the program if it can follow none. */
void players_start(struct players *players, const char *only);
/* Takes the news that has come. Returns the new volume if one has been changed, or NO_VOLUME. */
int players_update(struct players *players);
/* Returns the feed to show, or NULL. */
const struct feed *players_choose(const struct players *players);
/* When something is due even if no news comes. */
int64_t players_next(const struct players *players);

#endif
