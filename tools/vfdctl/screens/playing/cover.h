/* SPDX-License-Identifier: GPL-2.0 */
/* An album's cover, fetched and decoded in an errand so that a bad one costs only itself. */
#ifndef VFDCTL_COVER_H
#define VFDCTL_COVER_H

#include "cli/errand.h"
#include "draw/picture.h"
#include "screens/playing/track.h"

/**
 * struct cover - starts zeroed
 * @source: has the file
 * @name: as in struct track
 * @side: of the picture that is wanted, in dots
 * @errand: is making it
 * @picture: has no dots if there is none. The last one stays until the errand ends.
 */
struct cover {
	const struct source *source;
	char name[PATH_MAX];
	unsigned int side;
	struct errand errand;
	struct picture picture;
};

/* Starts on a cover, unless it is the present one. A @side of 0 wants none. */
void cover_want(struct cover *cover, const struct source *source, const char *name,
		unsigned int side);
/* Takes the errand's result, if that has come. */
void cover_update(struct cover *cover);

#endif
