// SPDX-License-Identifier: GPL-2.0
/* The looks of a clock: the time as large as it fits, and the rest small beside it or below. */

#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/canvas.h"
#include "draw/digits.h"
#include "draw/face.h"
#include "draw/letters.h"
#include "draw/reading.h"

/* DejaVu's digits are this share of its size high. */
#define DIGIT_PERCENT	73
#define BELOW_LINE	"gjpqy,;()[]{}|_Q"
#define WORDS		2

static void print_time(char text[FACE_TEXT], const char *format, const struct tm *local)
{
	if (!strftime(text, FACE_TEXT, format, local))
		*text = '\0';
}

static void copy_line(char to[FACE_TEXT], const char *from)
{
	char *line = read_as_line(from);

	snprintf(to, FACE_TEXT, "%s", line);
	free(line);
}

static struct clock_face formatted_face(const char *format, const struct tm *local)
{
	struct clock_face face = { .formatted = true };
	char text[FACE_TEXT], *rest = text;

	print_time(text, format, local);
	copy_line(face.time, strsep(&rest, "\n"));
	copy_line(face.caption, rest ?: "");
	return face;
}

struct clock_face face_at(const struct face_style *style, const struct tm *local)
{
	struct clock_face face = { };

	if (style->format)
		return formatted_face(style->format, local);
	print_time(face.time, style->halves ? "%l:%M" : "%H:%M", local);
	if (style->halves)
		snprintf(face.half, sizeof(face.half), "%s", local->tm_hour < 12 ? "AM" : "PM");
	if (style->weekday) {
		print_time(face.weekday, "%a", local);
		print_time(face.caption, "%A", local);
	}
	if (style->date) {
		print_time(face.day, "%-d", local);
		print_time(face.month, "%b", local);
		print_time(face.caption, style->weekday ? "%A %-d %B" : "%-d %B %Y", local);
	}
	return face;
}

/* Returns those of the words that are not empty, with spaces between, for the caller to free. */
static char *join_words(const char *a, const char *b, const char *c)
{
	return formatted("%s%s%s%s%s", a, *a && (*b || *c) ? " " : "", b, *b && *c ? " " : "", c);
}

/* The two short lines that stand beside the time. */
static void words_beside(const struct clock_face *face, char *words[WORDS])
{
	if (*face->half) {
		words[0] = join_words(face->weekday, face->day, face->month);
		words[1] = must(strdup(face->half));
	} else if (*face->weekday) {
		words[0] = must(strdup(face->weekday));
		words[1] = join_words(face->day, face->month, "");
	} else {
		words[0] = must(strdup(face->day));
		words[1] = must(strdup(face->month));
	}
}

static const char *bare_time(const struct clock_face *face)
{
	return face->time + strspn(face->time, " ");
}

/* Where there is no room for large digits: the time, and the date below it. */
static void draw_small(struct canvas *canvas, const struct clock_face *face)
{
	char *date = join_words(face->weekday, face->day, face->month);
	bool two_rows = canvas->height >= 2 * canvas->line && *face->caption;
	char *time = join_words(two_rows ? "" : date, bare_time(face), face->half);
	struct box box = { .width = canvas->width };

	box.y = (canvas->height - (1 + two_rows) * canvas->line) / 2;
	canvas_text(canvas, time, box, ALIGN_CENTRE);
	box.y += canvas->line;
	if (two_rows && (face->formatted || canvas_measure(canvas, face->caption) <= box.width))
		canvas_text(canvas, face->caption, box, ALIGN_CENTRE);
	else if (two_rows)
		canvas_text(canvas, date, box, ALIGN_CENTRE);
	free(time);
	free(date);
}

/* Digits are all as wide, so neither the size nor the place changes from one second to the next. */
static struct line largest_line(const struct canvas *canvas, const char *text, unsigned int width,
				unsigned int height)
{
	bool descends = strpbrk(text, BELOW_LINE) || !words_is_alphabetic(text);

	for (;;) {
		unsigned int baseline = descends ? height * 4 / 5 : height - 1;
		const struct type type = { height, baseline, (baseline - 1) * 100 / DIGIT_PERCENT,
					   true };
		struct line line = line_new(canvas, text, &type);

		if (line.length <= width || height <= SMALL_LETTERS)
			return line;
		height = MAX(MIN(height - 1, height * width / line.length + 1), SMALL_LETTERS);
		line_free(&line);
	}
}

static void draw_centred(struct canvas *canvas, const struct line *line, unsigned int y)
{
	unsigned int width = MIN(line->length, canvas->width);

	canvas_line(canvas, line, (struct box){ (canvas->width - width) / 2, y, width, 0 }, 0);
}

static void draw_large(struct canvas *canvas, const struct clock_face *face, unsigned int most)
{
	unsigned int below = *face->caption ? body_type.height + 2 : 0, top;
	struct line half = line_new(canvas, face->half, &heading_type), time, caption;
	unsigned int beside = half.length ? half.length + canvas->letter : 0;
	struct box box = { .width = canvas->width };

	time = largest_line(canvas, bare_time(face), canvas->width - MIN(beside, canvas->width),
			    MIN(canvas->height - below - 2, most));
	top = (canvas->height - below - time.strip.height) / 2;
	box.x = (canvas->width - MIN(time.length + beside, canvas->width)) / 2;
	box.y = top;
	canvas_line(canvas, &time, box, 0);
	box.x += time.length + canvas->letter;
	box.y += MAX(time.strip.height - 1, heading_type.baseline) - heading_type.baseline;
	canvas_line(canvas, &half, box, 0);

	caption = line_new(canvas, face->caption, &body_type);
	if (caption.length > canvas->width) {
		line_free(&caption);
		caption = line_new(canvas, face->caption, NULL);
	}
	draw_centred(canvas, &caption, top + time.strip.height + 2);
	line_free(&caption);
	line_free(&time);
	line_free(&half);
}

/* The time is two lines high, with the words beside it. Returns false if there is no room. */
static bool draw_low(struct canvas *canvas, const struct clock_face *face, char *words[WORDS],
		     unsigned int most)
{
	unsigned int wider = MAX(canvas_measure(canvas, words[0]),
				 canvas_measure(canvas, words[1]));
	unsigned int beside = wider ? wider + canvas->letter : 0;
	struct box box = { .width = canvas->width,
			   .y = (canvas->height - WORDS * canvas->line) / 2 };
	struct line time = { .length = DIGITS_COLUMNS };
	bool fits;

	if (canvas->height < WORDS * canvas->line || beside > canvas->width ||
	    (face->formatted && (*face->caption || !canvas->dots)))
		return false;
	if (canvas->dots)
		time = largest_line(canvas, bare_time(face), canvas->width - beside,
				    MIN(canvas->height, most));
	fits = time.length + beside <= canvas->width &&
	       (canvas->dots ? time.strip.height > SMALL_LETTERS + 2 : digits_suit(canvas));
	if (fits) {
		box.x = (canvas->width - time.length - beside) / 2;
		if (canvas->dots)
			picture_add(&canvas->picture, &time.strip, box.x,
				    (canvas->height - time.strip.height) / 2);
		else
			digits_draw(canvas, face->time, box.x, box.y);
		box.x += time.length + canvas->letter;
		for (unsigned int i = 0; i < WORDS; i++, box.y += canvas->line)
			canvas_text(canvas, words[i], box, ALIGN_LEFT);
	}
	line_free(&time);
	return fits;
}

void face_show(struct layer *layer, const struct face_style *style, const struct clock_face *face)
{
	unsigned int most = style->most ?: layer->display.height;
	struct canvas canvas;
	char *words[WORDS];

	canvas_start(&canvas, layer, true);
	words_beside(face, words);
	if (canvas.large)
		draw_large(&canvas, face, most);
	else if (!draw_low(&canvas, face, words, most))
		draw_small(&canvas, face);
	free(words[0]);
	free(words[1]);
	canvas_show(&canvas);
}
