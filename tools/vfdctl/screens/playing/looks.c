// SPDX-License-Identifier: GPL-2.0
/*
 * The looks of the now-playing screen, by the display's size:
 *
 *	narrow, two lines	wide, two lines			more lines
 *	Artist - Title		Title        > 1:23 / 4:56	[     ] Title
 *	>1:23 ####.... 4:56	Artist       ######.......	[cover] Artist
 *								[     ] Album
 *								[     ] > 1:23 ####.... 4:56
 *
 * Lines that are too long take turns at going round. That is calmer to read than two at once, and
 * half as dear on the wire.
 */

#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/bar.h"
#include "draw/letters.h"
#include "draw/reading.h"
#include "screens/playing/looks.h"

#define DOT_MS		40
#define CELL_MS		300
#define REST_MS		2000
#define STILL_MS	10000
/* In letters */
#define WIDE		32
#define BAR_MIN		3
/* In dots */
#define LINE_PITCH	16
#define COVER_MIN	47

static const struct type tall_type = { .height = 14, .baseline = 11, .size = 12 };

/* What the lowest line shows. @total is empty for a stream. */
struct progress {
	const char *sign;
	char elapsed[24], total[24];
	double share;
};

static void print_time(char text[24], int64_t ms)
{
	unsigned int seconds = MIN(MAX(ms, 0) / 1000, 9999 * 3600);

	if (seconds < 3600)
		sprintf(text, "%u:%02u", seconds / 60, seconds % 60);
	else
		sprintf(text, "%u:%02u:%02u", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

/* Returns when the time will read differently. */
static int64_t find_progress(struct progress *progress, const struct track *track, int64_t now)
{
	bool playing = track->state == PLAYING;
	int64_t elapsed = MAX(track->elapsed_ms, 0) + (playing ? now - track->at : 0);
	int64_t next = playing ? now + 1000 - elapsed % 1000 : now + STILL_MS;

	*progress = (struct progress){ .sign = playing ? "▶" : "⏸" };
	if (track->length_ms > 0) {
		elapsed = MIN(elapsed, track->length_ms);
		print_time(progress->total, track->length_ms);
		progress->share = (double)(elapsed - elapsed % 1000) / track->length_ms;
	}
	print_time(progress->elapsed, elapsed);
	return next;
}

/* A file's name without its extension, or a stream's host. The rest of a URL may hold a secret. */
static char *name_of_location(const char *location)
{
	const char *scheme_end = strstr(location, "://"), *start, *end;

	if (scheme_end) {
		start = scheme_end + strlen("://");
		end = start + strcspn(start, "/?#");
		while (memchr(start, '@', end - start))
			start++;
	} else {
		start = basename(location);
		end = strrchr(start, '.') ?: strchr(start, '\0');
	}
	return must(end > start ? strndup(start, end - start) : strdup("No title"));
}

static unsigned int text_rows(const struct canvas *canvas)
{
	if (canvas->large)
		return MIN((canvas->height - canvas->line) / LINE_PITCH, TAGS);
	if (canvas->height / canvas->line == 2 && canvas->width >= WIDE * canvas->letter)
		return 2;
	return MIN(MAX(canvas->height / canvas->line - 1, 1), TAGS);
}

static void make_lines(struct looks *looks, const struct canvas *canvas, const struct track *track)
{
	char *name = name_of_location(track->location), *artist = read_as_line(track->artist);
	char *title = read_as_line(*track->title ? track->title : name);
	char *joined = formatted("%s%s%s", artist, *artist ? " - " : "", title);
	char *album = read_as_line(track->album);
	const char *texts[TAGS] = { title, *artist ? artist : album, *artist ? album : "" };

	looks->tall = canvas->dots && !canvas->large && canvas->height > tall_type.height &&
		      !letters_suffice(joined) && graphics_for(canvas->layer);
	looks->count = looks->tall ? 1 : text_rows(canvas);
	if (looks->count == 1)
		texts[0] = joined;
	for (unsigned int i = 0; i < looks->count; i++) {
		const struct type *type = i ? &body_type : &heading_type;

		if (!canvas->large)
			type = looks->tall ? &tall_type : NULL;
		line_free(&looks->lines[i]);
		looks->lines[i] = line_new(canvas, texts[i], type);
	}
	free(album);
	free(joined);
	free(title);
	free(artist);
	free(name);
}

static void update_lines(struct looks *looks, const struct canvas *canvas,
			 const struct track *track, int64_t now)
{
	char *words = formatted("%s\n%s\n%s\n%s", track->title, track->artist, track->album,
				track->location);

	if (!looks->words || strcmp(words, looks->words) ||
	    canvas->layer->news & VFD_LAYER_NEW_FONT) {
		make_lines(looks, canvas, track);
		looks->start = now;
	}
	free(looks->words);
	looks->words = words;
}

/* The elapsed time gets the room of the total, so that the bar stays in place. */
static void draw_progress(struct canvas *canvas, const struct progress *progress, struct box box)
{
	unsigned int gap = canvas->dots ? canvas->letter * 2 / 3 : 1;
	unsigned int sign = canvas->dots ? canvas->letter + gap / 2 : 1;
	unsigned int total = canvas_measure(canvas, progress->total);
	struct box elapsed = { box.x + sign, box.y, MIN(total, box.width - sign), 0 };

	canvas_text(canvas, progress->sign, box, ALIGN_LEFT);
	if (!total) {
		elapsed.width = box.width - sign;
		canvas_text(canvas, progress->elapsed, elapsed, ALIGN_LEFT);
		return;
	}
	canvas_text(canvas, progress->elapsed, elapsed, ALIGN_RIGHT);
	if (sign + 2 * total + gap <= box.width)
		canvas_text(canvas, progress->total, box, ALIGN_RIGHT);
	if (sign + 2 * (total + gap) + BAR_MIN * canvas->letter > box.width)
		return;
	box.x += sign + total + gap;
	box.width -= sign + 2 * (total + gap);
	box.height = canvas->line - canvas->dots;
	bar_draw(canvas, box, progress->share);
}

/* The times stand at the right of the first line, over the bar. Returns the width they take. */
static unsigned int draw_progress_beside(struct canvas *canvas, const struct progress *progress)
{
	const char *slash = *progress->total ? "/" : "";
	char *text = formatted("%s %*s%s%s", progress->sign, (int)strlen(progress->total),
			       progress->elapsed, slash, progress->total);
	unsigned int width = MIN(canvas_measure(canvas, text), canvas->width / 2);
	struct box box = { canvas->width - width, 0, width, canvas->line - canvas->dots };

	canvas_text(canvas, text, box, ALIGN_LEFT);
	box.y = canvas->line;
	if (*progress->total)
		bar_draw(canvas, box, progress->share);
	free(text);
	return width + canvas->letter;
}

/* The times stand above each other at the right, and the bar is a line along the bottom. */
static unsigned int draw_progress_around(struct canvas *canvas, const struct progress *progress)
{
	char *text = formatted("%s %*s", progress->sign, (int)strlen(progress->total),
			       progress->elapsed);
	struct box box = { .width = canvas->width };
	unsigned int width = MIN(canvas_measure(canvas, text) + canvas->letter, box.width / 2);

	canvas_text(canvas, text, box, ALIGN_RIGHT);
	box.y = canvas->line;
	canvas_text(canvas, progress->total, box, ALIGN_RIGHT);
	for (unsigned int x = 0; *progress->total && x < box.width - width; x++)
		if (x < progress->share * (box.width - width) || !(x % 3))
			picture_fill(&canvas->picture, x, canvas->height - 1, 1, 1);
	free(text);
	return width;
}

/* Draws all but the lines, and returns the box of the first of those. */
static struct box draw_frame(struct canvas *canvas, const struct looks *looks,
			     const struct progress *progress, const struct picture *cover)
{
	struct box box = { .width = canvas->width }, lowest;

	if (cover->dots) {
		picture_add(&canvas->picture, cover, 0, 0);
		box.x = cover->width + canvas->letter + 1;
		box.width -= box.x;
	}
	lowest = box;
	lowest.y = canvas->height - canvas->line - canvas->large;
	if (looks->tall) {
		box.width -= draw_progress_around(canvas, progress);
	} else if (canvas->height < 2 * canvas->line) {
		canvas_text(canvas, progress->sign, box, ALIGN_LEFT);
		box.x += canvas->letter;
		box.width -= canvas->letter;
	} else if (looks->count * canvas->line == canvas->height) {
		box.width -= draw_progress_beside(canvas, progress);
	} else {
		draw_progress(canvas, progress, lowest);
	}
	return box;
}

/* A line's turn is a rest and one round. Returns 0 for a line that fits. */
static int64_t turn_ms(const struct canvas *canvas, const struct line *line, unsigned int width)
{
	if (line->length <= width)
		return 0;
	return REST_MS + line_period(canvas, line) * (canvas->dots ? DOT_MS : CELL_MS);
}

/* Draws the lines as they are at @time since their start. Returns how long that stays so. */
static int64_t draw_lines(struct canvas *canvas, const struct looks *looks, struct box box,
			  int64_t time)
{
	int64_t step = canvas->dots ? DOT_MS : CELL_MS, round = 0, stays = STILL_MS;

	for (unsigned int i = 0; i < looks->count; i++)
		round += turn_ms(canvas, &looks->lines[i], box.width);
	time %= round ?: 1;
	for (const struct line *line = looks->lines; line < looks->lines + looks->count; line++) {
		int64_t turn = turn_ms(canvas, line, box.width), distance = 0;

		if (time >= 0 && time < turn) {
			distance = MAX(time - REST_MS, 0) / step;
			stays = REST_MS + (distance + 1) * step - time;
		}
		canvas_line(canvas, line, box, distance);
		box.y += canvas->large ? LINE_PITCH : canvas->line;
		time -= turn;
	}
	return stays;
}

unsigned int looks_cover_side(const struct layer *layer)
{
	const struct display *display = &layer->display;
	unsigned int side = display->height - 1;

	return graphics_for(layer) && side >= COVER_MIN && display->width >= 3 * side ? side : 0;
}

int64_t looks_show(struct looks *looks, struct layer *layer, const struct track *track,
		   const struct picture *cover)
{
	bool moves = track->state == PLAYING && layer->news & VFD_LAYER_SEEN;
	int64_t now = monotonic_ms(), next, stays;
	struct progress progress;
	struct canvas canvas;
	struct box box;

	canvas_start(&canvas, layer, true);
	update_lines(looks, &canvas, track, now);
	if (!moves)
		looks->start = now;
	next = find_progress(&progress, track, now);
	box = draw_frame(&canvas, looks, &progress, cover);
	stays = draw_lines(&canvas, looks, box, now - looks->start);
	canvas_show(&canvas);
	/* While a line moves, the time changes with one of its steps and not between two. */
	return moves && (stays <= DOT_MS || now + stays < next) ? now + stays : next;
}
