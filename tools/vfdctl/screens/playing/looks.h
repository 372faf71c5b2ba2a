/* SPDX-License-Identifier: GPL-2.0 */
/* The looks of the now-playing screen. */
#ifndef VFDCTL_LOOKS_H
#define VFDCTL_LOOKS_H

#include "draw/canvas.h"
#include "screens/playing/track.h"

#define TAGS	3

/**
 * struct looks - what is kept from one frame to the next. Starts zeroed.
 * @words: what @lines were made of, or NULL if they are to be made again
 * @lines: the title, the artist and the album, as far as they have lines of their own
 * @count: of @lines
 * @tall: whether a script needs the whole height of a low graphic module
 * @start: when the lines started to take turns at going round
 */
struct looks {
	char *words;
	struct line lines[TAGS];
	unsigned int count;
	bool tall;
	int64_t start;
};

/* The side of the cover that @layer has room for, or 0. */
unsigned int looks_cover_side(const struct layer *layer);
/* Draws a frame. Returns when the next will differ, by monotonic_ms(). */
int64_t looks_show(struct looks *looks, struct layer *layer, const struct track *track,
		   const struct picture *cover);

#endif
