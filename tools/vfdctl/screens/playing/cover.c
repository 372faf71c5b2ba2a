// SPDX-License-Identifier: GPL-2.0
/* An album's cover, fetched and decoded in an errand so that a bad one costs only itself. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "draw/film.h"
#include "draw/tone.h"
#include "screens/playing/cover.h"

/* The decoder limits its own time, but a server or a mount may hang. */
#define SECONDS_MAX	60

static void make_cover(const void *data)
{
	const struct cover *cover = data;
	struct picture picture = picture_new(cover->side, cover->side);
	struct film film = { .width = cover->side, .height = cover->side };
	struct tone tone = { .dithering = DITHER_ON };
	FILE *file;

	alarm(SECONDS_MAX);
	file = cover->source->open_cover(cover->name);
	if (!file)
		return;
	film_read(&film, file, "the cover", SCALE_FILL);
	tone_choose(&tone, &film);
	tone_apply(&tone, &film, 0, &picture);
	errand_send(picture.dots, picture.width * picture.height * sizeof(*picture.dots));
}

static void drop_picture(struct cover *cover)
{
	free(cover->picture.dots);
	cover->picture = (struct picture){ };
}

void cover_want(struct cover *cover, const struct source *source, const char *name,
		unsigned int side)
{
	if (source == cover->source && side == cover->side && !strcmp(name, cover->name))
		return;
	errand_stop(&cover->errand);
	if (side != cover->side || !*name)
		drop_picture(cover);
	cover->source = source;
	cover->side = side;
	set_text(cover->name, sizeof(cover->name), name);
	if (side && *name)
		errand_start(&cover->errand, make_cover, cover);
}

void cover_update(struct cover *cover)
{
	struct picture picture;
	enum errand_news news;

	if (!cover->errand.pid)
		return;
	picture = picture_new(cover->side, cover->side);
	news = errand_receive(&cover->errand, picture.dots,
			      picture.width * picture.height * sizeof(*picture.dots));
	if (news != ERRAND_BUSY) {
		errand_stop(&cover->errand);
		drop_picture(cover);
	}
	if (news == ERRAND_MESSAGE)
		cover->picture = picture;
	else
		free(picture.dots);
}
