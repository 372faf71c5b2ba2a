// SPDX-License-Identifier: GPL-2.0
/* The plug-in that follows MPD, through libmpdclient. */

#include <err.h>
#include <mpd/client.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/errand.h"
#include "draw/film.h"
#include "screens/playing/track.h"

/* Nothing announces a server that has started, so this is the one thing that is tried in turn. */
#define RETRY_SECONDS	3
#define TIMEOUT_MS	10000
#define CHUNK		(1024 * 1024)

static bool has_failed(const struct mpd_connection *mpd)
{
	return mpd_connection_get_error(mpd) != MPD_ERROR_SUCCESS;
}

static const char *tag_or(const struct mpd_song *song, enum mpd_tag_type tag, const char *other)
{
	return mpd_song_get_tag(song, tag, 0) ?: other;
}

/* A radio station has its name in a tag of its own, and often "artist - title" as its title. */
static void take_song(struct track *track, const struct mpd_song *song)
{
	const char *station = tag_or(song, MPD_TAG_NAME, NULL), *uri = mpd_song_get_uri(song);
	const char *title = tag_or(song, MPD_TAG_TITLE, NULL);
	const char *artist = tag_or(song, MPD_TAG_ALBUM_ARTIST, title ? station : NULL);

	set_text(track->title, sizeof(track->title), title ?: station);
	set_text(track->artist, sizeof(track->artist), tag_or(song, MPD_TAG_ARTIST, artist));
	set_text(track->album, sizeof(track->album), tag_or(song, MPD_TAG_ALBUM, NULL));
	set_text(track->location, sizeof(track->location), uri);
	/* To find the cover of a stream, MPD would open the stream a second time. */
	if (!strstr(uri, "://"))
		set_text(track->cover, sizeof(track->cover), uri);
	track->length_ms = mpd_song_get_duration_ms(song);
}

static bool send_state(struct mpd_connection *mpd)
{
	struct mpd_status *status = mpd_run_status(mpd);
	struct track track = { .player = "mpd", .at = monotonic_ms() };
	struct mpd_song *song;

	if (!status)
		return false;
	song = mpd_run_current_song(mpd);
	if (song) {
		take_song(&track, song);
		mpd_song_free(song);
	}
	if (mpd_status_get_state(status) == MPD_STATE_PLAY)
		track.state = PLAYING;
	else if (mpd_status_get_state(status) == MPD_STATE_PAUSE)
		track.state = PAUSED;
	track.elapsed_ms = mpd_status_get_elapsed_ms(status);
	track.length_ms = track.length_ms ?: mpd_status_get_total_time(status) * INT64_C(1000);
	track.volume = mpd_status_get_volume(status);
	mpd_status_free(status);
	if (!has_failed(mpd))
		errand_send(&track, sizeof(track));
	return !has_failed(mpd);
}

static void follow_mpd(const void *where)
{
	bool reported = false;

	(void)where;
	for (;; sleep(RETRY_SECONDS)) {
		struct mpd_connection *mpd = must(mpd_connection_new(NULL, 0, TIMEOUT_MS));

		/* A server on another machine may lose its power. */
		if (!has_failed(mpd))
			mpd_connection_set_keepalive(mpd, true);
		while (!has_failed(mpd) && send_state(mpd)) {
			reported = false;
			mpd_run_idle_mask(mpd, MPD_IDLE_PLAYER | MPD_IDLE_MIXER | MPD_IDLE_QUEUE);
		}
		if (!reported) {
			errand_send(&(struct track){ }, sizeof(struct track));
			warnx("waiting for MPD: %s",
			      printable(mpd_connection_get_error_message(mpd)));
		}
		reported = true;
		mpd_connection_free(mpd);
	}
}

typedef int read_chunk_fn(struct mpd_connection *mpd, const char *uri, unsigned int offset,
			  void *buffer, size_t size);

/* Stops just beyond the limit, which is enough for the file to be refused. */
static size_t read_picture(struct mpd_connection *mpd, read_chunk_fn *read_chunk, const char *uri,
			   u8 *bytes)
{
	size_t length = 0;

	while (length <= FILE_BYTES_MAX) {
		int more = read_chunk(mpd, uri, length, bytes + length, CHUNK);

		if (more <= 0)
			break;
		length += more;
	}
	mpd_connection_clear_error(mpd);
	return length;
}

/* The picture inside the song's file goes before that in its folder. */
static FILE *open_mpd_cover(const char *uri)
{
	struct mpd_connection *mpd = must(mpd_connection_new(NULL, 0, TIMEOUT_MS));
	u8 *bytes = must(malloc(FILE_BYTES_MAX + CHUNK));
	size_t length;

	/* An older server refuses this, and sends smaller chunks. */
	if (!mpd_run_binarylimit(mpd, CHUNK) && !mpd_connection_clear_error(mpd))
		return NULL;
	length = read_picture(mpd, mpd_run_readpicture, uri, bytes) ?:
		 read_picture(mpd, mpd_run_albumart, uri, bytes);
	mpd_connection_free(mpd);
	return length ? fmemopen(bytes, length, "r") : NULL;
}

const struct source vfdctl_mpd = {
	.version = VERSION,
	.follow = follow_mpd,
	.open_cover = open_mpd_cover,
};
