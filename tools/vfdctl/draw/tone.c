// SPDX-License-Identifier: GPL-2.0
/* From grey pixels to dots that are lit or dark. */

#include <stdlib.h>

#include "cli/cli.h"
#include "draw/tone.h"

#define WHITE		255
#define HALF		128
#define TONES		(WHITE + 1)
/* Tones that are this close count as one, whatever a JPEG's noise. */
#define BAND		8
/* Line art has nearly all of its pixels in a few bands. */
#define FLAT_BANDS	4
#define FLAT_PERCENT	85
#define NEARLY_BLACK	(4 * BAND)
/* A pixel that is less opaque than this belongs to no shape. */
#define FAINT		64

static bool is_line_art(const struct film *film)
{
	unsigned long bands[TONES / BAND] = { }, all = 0, flat = 0;

	for (unsigned int i = 0; i < TONES; i++) {
		bands[i / BAND] += film->tones[i];
		all += film->tones[i];
	}
	for (unsigned int taken = 0; taken < FLAT_BANDS; taken++) {
		unsigned long *fullest = bands;

		for (size_t i = 0; i < ARRAY_SIZE(bands); i++)
			if (bands[i] > *fullest)
				fullest = &bands[i];
		flat += *fullest;
		*fullest = 0;
	}
	return 100.0 * flat >= (double)FLAT_PERCENT * all;
}

/* What is transparent shows the dark glass. */
static int pixel_light(const struct tone *tone, struct pixel pixel)
{
	return (tone->invert ? WHITE - pixel.luminance : pixel.luminance) * pixel.opacity / WHITE;
}

/*
 * Otsu's method: the threshold that sets the dark and the lit pixels furthest apart. Unlike half
 * luminance, it keeps red on black, and thin lines that scaling has made faint.
 */
static unsigned int best_threshold(const double *counts)
{
	double all = 0, all_light = 0, dark = 0, dark_light = 0, best = 0;
	unsigned int first = HALF, last = HALF;

	for (unsigned int i = 0; i < TONES; i++) {
		all += counts[i];
		all_light += i * counts[i];
	}
	for (unsigned int i = 0; i < WHITE; i++) {
		double distance, merit;

		dark += counts[i];
		dark_light += i * counts[i];
		if (!dark || dark == all)
			continue;
		distance = (all_light - dark_light) / (all - dark) - dark_light / dark;
		merit = dark * (all - dark) * distance * distance;
		if (distance < BAND || merit < best)
			continue;
		if (merit > best)
			first = i + 1;
		last = i + 1;
		best = merit;
	}
	return (first + last) / 2;
}

/* Moves the shape around the pixel @first from @unseen to @shape, and returns its size. */
static unsigned int take_shape(const struct film *film, bool *unseen, unsigned int first,
			       unsigned int *shape)
{
	unsigned int size = 0, width = film->width, count = width * film->height;

	unseen[first] = false;
	shape[size++] = first;
	for (unsigned int done = 0; done < size; done++) {
		unsigned int at = shape[done];
		const unsigned int neighbours[] = {
			at - width, at + width,
			at - (at % width > 0), at + (at % width < width - 1),
		};

		for (size_t i = 0; i < ARRAY_SIZE(neighbours); i++) {
			if (neighbours[i] >= count || !unseen[neighbours[i]])
				continue;
			unseen[neighbours[i]] = false;
			shape[size++] = neighbours[i];
		}
	}
	return size;
}

static void brighten_shape(struct pixel *pixels, const unsigned int *shape, unsigned int size)
{
	unsigned int lightest = 0;

	for (unsigned int i = 0; i < size; i++)
		lightest = MAX(lightest, pixels[shape[i]].luminance);
	for (unsigned int i = 0; i < size; i++) {
		u8 *luminance = &pixels[shape[i]].luminance;

		*luminance = lightest < NEARLY_BLACK ? WHITE : *luminance * WHITE / lightest;
	}
}

/*
 * A logo on a transparent ground was drawn for paper, so its dark words must not vanish. Each of
 * its shapes is brightened until its lightest part is white, which keeps the details within it.
 */
static void brighten_shapes(const struct film *film, struct pixel *pixels)
{
	unsigned int count = film->width * film->height;
	unsigned int *shape = must(calloc(count, sizeof(*shape)));
	bool *unseen = must(calloc(count, sizeof(*unseen))), ground = false;

	for (unsigned int i = 0; i < count; i++) {
		unseen[i] = pixels[i].opacity >= FAINT;
		ground |= pixels[i].opacity != WHITE && pixels[i].in_picture;
	}
	for (unsigned int i = 0; ground && i < count; i++) {
		if (unseen[i])
			brighten_shape(pixels, shape, take_shape(film, unseen, i, shape));
		else if (pixels[i].opacity < FAINT)
			pixels[i].luminance = WHITE;
	}
	free(unseen);
	free(shape);
}

void tone_choose(struct tone *tone, struct film *film)
{
	double counts[TONES] = { };

	for (unsigned int i = 0; !tone->invert && is_line_art(film) && i < film->count; i++)
		brighten_shapes(film, film->frames[i].pixels);
	if (tone->dithering == DITHER_AUTO)
		tone->dithering = tone->threshold || is_line_art(film) ? DITHER_OFF : DITHER_ON;
	if (tone->threshold)
		return;
	for (unsigned int frame = 0; frame < film->count; frame++) {
		const struct pixel *pixels = film->frames[frame].pixels;

		for (unsigned int i = 0; i < film->width * film->height; i++)
			counts[pixel_light(tone, pixels[i])] += pixels[i].in_picture;
	}
	tone->threshold = best_threshold(counts);
}

/* Floyd and Steinberg's way: what a dot is too light or too dark goes to its neighbours. */
static void diffuse_errors(const struct tone *tone, const struct pixel *pixels,
			   struct picture *picture)
{
	int stride = picture->width + 2;
	int *errors = must(calloc(stride * (picture->height + 1), sizeof(*errors)));

	for (unsigned int i = 0; i < picture->width * picture->height; i++) {
		int *error = &errors[i / picture->width * stride + i % picture->width + 1];
		int wanted = pixels[i].opacity ? pixel_light(tone, pixels[i]) + *error / 16 : 0;
		int excess = wanted >= HALF ? wanted - WHITE : wanted;

		picture->dots[i] = wanted >= HALF;
		error[1] += 7 * excess;
		error[stride - 1] += 3 * excess;
		error[stride] += 5 * excess;
		error[stride + 1] += excess;
	}
	free(errors);
}

/* Bayer's pattern of thresholds. It leaves alone what stands still in an animation. */
static int patterned_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 2;
}

void tone_apply(const struct tone *tone, const struct film *film, unsigned int frame,
		struct picture *picture)
{
	const struct pixel *pixels = film->frames[frame].pixels;
	bool dither = tone->dithering == DITHER_ON;

	if (dither && film->count == 1) {
		diffuse_errors(tone, pixels, picture);
		return;
	}
	for (unsigned int i = 0; i < film->width * film->height; i++) {
		int threshold = dither ? patterned_threshold(i % film->width, i / film->width) :
					 (int)tone->threshold;

		picture->dots[i] = pixel_light(tone, pixels[i]) >= threshold;
	}
}
