// SPDX-License-Identifier: GPL-2.0
/* Dots, and PNG and PBM files of them. As on the framebuffer, half luminance and more is lit. */

#include <ctype.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/picture.h"

#define PNG_FIRST_BYTE		0x89
/* Left to itself, libpng takes 16-bit samples as linear, and lightens them (png.h). */
#define PNG_16_BITS_LIKE_8	0x04
#define PBM_SIZE_MAX		1000000

struct picture picture_new(unsigned int width, unsigned int height)
{
	/* One more, since calloc() may return NULL for none. */
	return (struct picture){ width, height, must(calloc(width * height + 1, sizeof(bool))) };
}

struct span picture_ink_columns(const struct picture *picture)
{
	unsigned int first = picture->width, end = 0;

	for (unsigned int i = 0; i < picture->width * picture->height; i++) {
		if (picture->dots[i]) {
			first = MIN(first, i % picture->width);
			end = MAX(end, i % picture->width + 1);
		}
	}
	return end ? (struct span){ first, end - first } : (struct span){ };
}

void picture_add(struct picture *picture, const struct picture *part, int left, int top)
{
	int right = MIN((int)picture->width, left + (int)part->width);
	int bottom = MIN((int)picture->height, top + (int)part->height);
	int first = MAX(left, 0), width = right - first;

	for (int y = MAX(top, 0); y < bottom && width > 0; y++) {
		const bool *from = &part->dots[(y - top) * part->width + first - left];
		bool *to = &picture->dots[y * picture->width + first];

		for (int x = 0; x < width; x++)
			to[x] |= from[x];
	}
}

u8 *picture_columns(const struct picture *picture)
{
	unsigned int width = picture->width, depth = howmany(picture->height, NBBY);
	u8 *columns = must(calloc(width, depth));

	for (unsigned int y = 0; y < picture->height; y++) {
		const bool *row = &picture->dots[y * width];
		unsigned int shift = NBBY - 1 - y % NBBY;
		u8 *byte = &columns[y / NBBY];

		/* Most rows of most pictures are dark. */
		if (!memchr(row, true, width))
			continue;
		for (unsigned int x = 0; x < width; x++)
			byte[x * depth] |= row[x] << shift;
	}
	return columns;
}

void picture_fill(struct picture *picture, unsigned int left, unsigned int top, unsigned int width,
		  unsigned int height)
{
	for (unsigned int y = top; y < MIN(top + height, picture->height); y++)
		for (unsigned int x = left; x < MIN(left + width, picture->width); x++)
			picture->dots[y * picture->width + x] = true;
}

static void check_size(const struct picture *picture, const char *path, unsigned int width,
		       unsigned int height)
{
	if (width != picture->width || height != picture->height)
		die("%s is %ux%u dots; scale it to %ux%u", path, width, height, picture->width,
		    picture->height);
}

static void load_png(struct picture *picture, const char *path, FILE *file)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	u8 *pixels;

	if (!png_image_begin_read_from_stdio(&image, file))
		die("%s is a damaged PNG file: %s", path, image.message);
	check_size(picture, path, image.width, image.height);

	image.format = PNG_FORMAT_RGBA;
	image.flags |= PNG_16_BITS_LIKE_8;
	pixels = must(malloc(PNG_IMAGE_SIZE(image)));
	if (!png_image_finish_read(&image, NULL, pixels, 0, NULL))
		die("%s is a damaged PNG file: %s", path, image.message);

	for (size_t i = 0; i < image.width * image.height; i++) {
		const u8 *rgba = pixels + i * PNG_IMAGE_PIXEL_SIZE(image.format);
		unsigned int luminance = (299 * rgba[0] + 587 * rgba[1] + 114 * rgba[2]) / 1000;

		/* What is transparent shows the dark glass. */
		picture->dots[i] = luminance * rgba[3] / 255 >= 128;
	}
	free(pixels);
}

/* The next character of a PBM file's text, where a comment counts as its newline. */
static int pbm_character(FILE *file)
{
	int c = getc(file);

	if (c == '#')
		while (c != '\n' && c != '\r' && c != EOF)
			c = getc(file);
	return c;
}

static int pbm_nonblank(FILE *file)
{
	int c;

	do {
		c = pbm_character(file);
	} while (isspace(c));
	return c;
}

/* Takes the one blank after the number too, so that binary data can follow. */
static unsigned int pbm_number(const char *path, FILE *file)
{
	unsigned int value = 0;
	int c;

	for (c = pbm_nonblank(file); isdigit(c) && value < PBM_SIZE_MAX; c = pbm_character(file))
		value = value * 10 + c - '0';
	if (!isspace(c))
		die("%s is a damaged PBM file: its size is unreadable", path);
	return value;
}

static void load_pbm(struct picture *picture, const char *path, FILE *file, bool packed)
{
	unsigned int width = pbm_number(path, file), height = pbm_number(path, file);
	int c = 0;

	check_size(picture, path, width, height);
	for (size_t i = 0; i < width * height; i++) {
		unsigned int bit = i % width % 8;

		if (!packed)
			c = pbm_nonblank(file);
		else if (!bit)
			c = getc(file);
		if (c == EOF)
			die("%s is a damaged PBM file: it ends early", path);
		if (!packed && c != '0' && c != '1')
			die("%s is a damaged PBM file: a dot is neither 0 nor 1", path);
		/* In PBM, 1 is black. */
		picture->dots[i] = packed ? !(c & (0x80 >> bit)) : c == '0';
	}
}

void picture_load(struct picture *picture, const char *path)
{
	FILE *file = fopen(path, "rb");
	int first, second;

	if (!file)
		die("cannot open %s: %m", path);
	first = getc(file);
	second = first == 'P' ? getc(file) : EOF;
	if (ferror(file))
		die("cannot read %s: %m", path);

	if (first == PNG_FIRST_BYTE) {
		ungetc(first, file);
		load_png(picture, path, file);
	} else if (second == '1' || second == '4') {
		load_pbm(picture, path, file, second == '4');
	} else {
		die("%s is neither PNG nor PBM; convert it to one of them", path);
	}
	fclose(file);
}

void picture_save(const struct picture *picture, unsigned int scale, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width * scale,
		.height = picture->height * scale,
		.format = PNG_FORMAT_GRAY,
	};
	u8 *pixels = must(malloc(PNG_IMAGE_SIZE(image))), *pixel = pixels;
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;

	for (unsigned int y = 0; y < image.height; y++)
		for (unsigned int x = 0; x < image.width; x++)
			*pixel++ = picture->dots[y / scale * picture->width + x / scale] ? 255 : 0;
	if (!file || !png_image_write_to_stdio(&image, file, 0, pixels, 0, NULL) ||
	    (file != stdout && fclose(file)))
		die("cannot write %s: %m", path);
	free(pixels);
}
