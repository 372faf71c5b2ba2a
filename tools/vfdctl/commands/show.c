// SPDX-License-Identifier: GPL-2.0
/* vfdctl show: a picture or an animation from a file. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "draw/film.h"
#include "draw/tone.h"

static const struct option options[] = {
	{ "scale", required_argument, NULL, 's' },
	{ "dither", no_argument, NULL, 'd' },
	{ "no-dither", no_argument, NULL, 'n' },
	{ "threshold", required_argument, NULL, 't' },
	{ "invert", no_argument, NULL, 'i' },
	{ "repeat", required_argument, NULL, 'r' },
	FOR_OPTION,
	HELP_OPTION,
	{ }
};

static void load_film(struct film *film, const char *path, enum scaling scaling)
{
	bool piped = !strcmp(path, "-");
	const char *name = piped ? "the standard input" : path;
	FILE *file = piped ? stdin : fopen(path, "rb");

	if (!file)
		die("cannot open %s: %m", name);
	if (isatty(fileno(file)))
		bad_usage("name a picture file, or send one through a pipe");
	film_read(film, file, name, scaling);
	if (!piped)
		fclose(file);
}

static void draw_frame(struct layer *layer, const struct film *film, const struct tone *tone,
		       unsigned int frame)
{
	struct picture picture = layer_new_picture(layer);

	tone_apply(tone, film, frame, &picture);
	layer_draw(layer, &picture);
	free(picture.dots);
}

/*
 * Returns whether the film has played to its end. The driver drops the frames that the wire has no
 * time for, and this drops those that are late.
 */
static bool play_frames(struct layer *layer, const struct film *film, const struct tone *tone)
{
	uint64_t total = film->passes ? (uint64_t)film->passes * film->count : UINT64_MAX;
	int64_t due = monotonic_ms() + film->frames[0].ms;

	for (uint64_t i = 1; layer_wait_until(layer, due); i++) {
		if (i == total)
			return true;
		due += film->frames[i % film->count].ms;
		if (monotonic_ms() < due || i + 1 == total)
			draw_frame(layer, film, tone, i % film->count);
	}
	return false;
}

/* A film that plays to its end leaves its last frame, as a still picture would stay. */
static void play_film(struct layer *layer, const struct film *film, const struct tone *tone)
{
	struct layer base;

	layer_stand_in(layer);
	draw_frame(layer, film, tone, 0);
	layer_stay(layer, !layer->pop_up_ms);
	if (!play_frames(layer, film, tone))
		return;
	if (layer->pop_up_ms) {
		layer_wait_until(layer, NEVER);
		return;
	}
	layer_open_base(&base, &layer->display);
	draw_frame(&base, film, tone, film->count - 1);
	layer_sync(&base);
}

/* Either operand may be left out, so a lone one is the display if there is such a display. */
static const char *open_display(struct layer *layer, char **words, unsigned int pop_up_ms)
{
	bool named = words[0] && (words[1] || display_exists(words[0]));

	layer_open_named(layer, named ? *words++ : NULL, pop_up_ms);
	if (!layer->display.width)
		die("%s shows only characters; a picture needs a graphic module",
		    layer->display.name);
	if (!layer_takes_pictures(layer))
		die("%s has no framebuffer here, which a picture needs", layer->display.name);
	return *words ?: "-";
}

static void run_show(int argc, char **argv)
{
	static const char *const scalings[] = { "fit", "fill", "none", NULL };
	enum scaling scaling = SCALE_FIT;
	struct tone tone = { };
	struct film film = { };
	unsigned int pop_up_ms = 0;
	int option, repeat = -1;
	struct layer layer;
	const char *path;

	while ((option = next_option(argc, argv, options))) {
		switch (option) {
		case 's':
			scaling = parse_choice("--scale", optarg, scalings);
			break;
		case 'd':
			tone.dithering = DITHER_ON;
			break;
		case 'n':
			tone.dithering = DITHER_OFF;
			break;
		case 't':
			tone.threshold = parse_number("--threshold", optarg, 1, UCHAR_MAX);
			break;
		case 'i':
			tone.invert = true;
			break;
		case 'F':
			pop_up_ms = parse_seconds("--for", optarg);
			break;
		case 'r':
			repeat = parse_number("--repeat", optarg, 0, USHRT_MAX);
			break;
		}
	}
	if (tone.threshold && tone.dithering == DITHER_ON)
		bad_usage("--threshold and --dither exclude each other");

	path = open_display(&layer, operands(argc, argv, 0, 2), pop_up_ms);
	film.width = layer.display.width;
	film.height = layer.display.height;
	load_film(&film, path, scaling);
	if (repeat >= 0)
		film.passes = repeat;
	tone_choose(&tone, &film);

	if (film.count > 1) {
		play_film(&layer, &film, &tone);
		return;
	}
	draw_frame(&layer, &film, &tone, 0);
	layer_finish(&layer, false);
}

const struct command show_command = {
	.name = "show",
	.operands = "[OPTION...] [DISPLAY] [FILE]",
	.summary = "show a picture or an animation",
	.help = "Show a picture file, or else the standard input, on a graphic module. It may be\n"
		"a PNG, JPEG, GIF, BMP, XBM or PBM, or any other format that the system can load.\n"
		"Light pixels are lit. Photographs are dithered, and line art is not.\n"
		"An animation plays until it ends, or until something else is written.\n\n"
		"  --scale fit|fill|none  show all of it (the default), fill the glass, or neither\n"
		"  --dither               show greys as a share of lit dots\n"
		"  --no-dither            show each pixel as either lit or dark\n"
		"  --threshold N          the same, and lit from luminance N up, 1 to 255\n"
		"  --invert               light the dark pixels instead, as a copy of the\n"
		"                         attribute \"screenshot\" needs\n"
		"  --repeat N             play an animation N times; 0 is endless\n"
		"  --for SECONDS          show it as a pop-up for so long, and return at once\n",
	.run = run_show,
};
