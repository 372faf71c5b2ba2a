/* SPDX-License-Identifier: GPL-2.0 */
/* What a player is playing, and the plug-ins that find that out. */
#ifndef VFDCTL_TRACK_H
#define VFDCTL_TRACK_H

#include <limits.h>
#include <stdint.h>
#include <stdio.h>

/* A later state wins the display. */
enum play_state { STOPPED, PAUSED, PLAYING };

#define TAG_SIZE	512
#define NO_VOLUME	(-1)

/**
 * struct track - the state of a player. Its texts are as the player gave them, and may be empty.
 * @state: STOPPED too if there is no player
 * @player: tells one player from another of the same source
 * @title: the tag
 * @artist: the tag, or a radio station's name
 * @album: the tag
 * @location: a file's name or a URL
 * @cover: what the source's open_cover() takes
 * @elapsed_ms: the position at the time @at
 * @length_ms: or 0 for a stream
 * @at: by monotonic_ms()
 * @volume: in per cent, or NO_VOLUME
 */
struct track {
	enum play_state state;
	char player[TAG_SIZE], title[TAG_SIZE], artist[TAG_SIZE], album[TAG_SIZE];
	char location[PATH_MAX], cover[PATH_MAX];
	int64_t elapsed_ms, length_ms, at;
	int volume;
};

/**
 * struct source - what a player's plug-in offers. Both functions run in errands, so they may block.
 * @version: VERSION, since the structures here may change
 * @follow: sends a track at each change, for as long as there can be players. Its operand is a
 *	string, which names the bus for MPRIS.
 * @open_cover: returns the picture file, or NULL if there is none
 */
struct source {
	const char *version;
	void (*follow)(const void *where);
	FILE *(*open_cover)(const char *cover);
};

static inline void set_text(char *to, size_t size, const char *text)
{
	snprintf(to, size, "%s", text ?: "");
}

#endif
