// SPDX-License-Identifier: GPL-2.0
/* PNG and PBM files as dots. As on the framebuffer, a dot is lit from half luminance up. */

#include <ctype.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli.h"
#include "picture.h"

#define PNG_FIRST_BYTE		0x89
/* Left to itself, libpng takes 16-bit samples as linear, and lightens them (png.h). */
#define PNG_16_BITS_LIKE_8	0x04
#define PBM_SIZE_MAX		1000000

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
