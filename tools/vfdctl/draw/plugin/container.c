// SPDX-License-Identifier: GPL-2.0
/* Walks over the parts of a picture file, and decodes none of them. */

#include <stdint.h>
#include <string.h>

#include "draw/plugin/container.h"

#define JPEG_START_OF_SCAN	0xda

#define GIF_HEADER		13
#define GIF_FRAME_HEADER	10
#define GIF_HAS_COLOURS		0x80

#define PNG_HEADER		8
#define PNG_CHUNK_FRAME		12	/* a chunk's length, type and checksum */

#define WEBP_HEADER		12
#define WEBP_CHUNK_HEADER	8

#define EXIF_ORIENTATION	0x112
#define EXIF_ENTRY		12

struct bytes {
	const u8 *data;
	size_t length;
};

/* What lies beyond the end reads as 0. */
static uint32_t number_at(struct bytes file, size_t at, unsigned int size, bool big_endian)
{
	uint32_t number = 0;

	for (unsigned int i = 0; at < file.length && size <= file.length - at && i < size; i++)
		number = number << 8 | file.data[at + (big_endian ? i : size - 1 - i)];
	return number;
}

static u8 byte_at(struct bytes file, size_t at)
{
	return number_at(file, at, 1, false);
}

static bool has_at(struct bytes file, size_t at, const char *mark)
{
	return at < file.length && strlen(mark) <= file.length - at &&
	       !memcmp(file.data + at, mark, strlen(mark));
}

/* The end mark counts only after the header's segments, one of which may hold a thumbnail. */
static void read_jpeg(struct bytes file, struct container *facts)
{
	size_t at = 2;

	while (byte_at(file, at) == 0xff && byte_at(file, at + 1) != JPEG_START_OF_SCAN)
		at += byte_at(file, at + 1) == 0xff ? 1 : 2 + number_at(file, at + 2, 2, true);
	facts->whole = at < file.length && memmem(file.data + at, file.length - at, "\xff\xd9", 2);
}

static size_t gif_colours_size(u8 flags)
{
	return flags & GIF_HAS_COLOURS ? 3 * (2 << (flags & 7)) : 0;
}

/* A GIF counts its repeats, which come after the first pass. */
static void read_gif(struct bytes file, struct container *facts)
{
	size_t at = GIF_HEADER + gif_colours_size(byte_at(file, GIF_HEADER - 3));

	facts->frames = 0;
	while (has_at(file, at, ",") || has_at(file, at, "!")) {
		if (has_at(file, at, "!\xff\x0bNETSCAPE2.0\x03\x01")) {
			unsigned int repeats = number_at(file, at + 16, 2, false);

			facts->passes = repeats ? repeats + 1 : 0;
		}
		if (has_at(file, at, ",")) {
			at += GIF_FRAME_HEADER;
			at += gif_colours_size(byte_at(file, at - 1)) + 1;
			facts->frames++;
		} else {
			at += 2;
		}
		while (byte_at(file, at))
			at += 1 + byte_at(file, at);
		at++;
	}
	facts->whole = at <= file.length;
}

static unsigned int exif_orientation(struct bytes exif)
{
	bool big_endian = has_at(exif, 0, "MM");
	size_t at = number_at(exif, 4, 4, big_endian);
	unsigned int entries = number_at(exif, at, 2, big_endian);

	for (at += 2; entries--; at += EXIF_ENTRY)
		if (number_at(exif, at, 2, big_endian) == EXIF_ORIENTATION)
			return number_at(exif, at + 8, 2, big_endian);
	return 0;
}

static void read_png(struct bytes file, struct container *facts)
{
	facts->whole = false;
	for (size_t at = PNG_HEADER; !facts->whole && at + PNG_CHUNK_FRAME <= file.length;) {
		size_t size = number_at(file, at, 4, true), data = at + 8;

		if (size > file.length - at - PNG_CHUNK_FRAME)
			return;
		if (has_at(file, at + 4, "acTL")) {
			facts->frames = number_at(file, data, 4, true);
			facts->passes = number_at(file, data + 4, 4, true);
		} else if (has_at(file, at + 4, "eXIf")) {
			struct bytes exif = { file.data + data, size };

			facts->orientation = exif_orientation(exif);
			facts->exif_at = at;
			facts->exif_size = size + PNG_CHUNK_FRAME;
		}
		facts->whole = has_at(file, at + 4, "IEND");
		at += size + PNG_CHUNK_FRAME;
	}
}

static void read_webp(struct bytes file, struct container *facts)
{
	unsigned int frames = 0;

	for (size_t at = WEBP_HEADER; at + WEBP_CHUNK_HEADER <= file.length;) {
		size_t size = number_at(file, at + 4, 4, false);

		if (size > file.length - at - WEBP_CHUNK_HEADER) {
			facts->whole = false;
			return;
		}
		if (has_at(file, at, "ANIM"))
			facts->passes = number_at(file, at + WEBP_CHUNK_HEADER + 4, 2, false);
		frames += has_at(file, at, "ANMF");
		at += WEBP_CHUNK_HEADER + size + size % 2;
	}
	facts->frames = MAX(frames, 1);
}

/* Its rows are padded to four bytes. Only the length of an uncompressed one can be worked out. */
static void read_bmp(struct bytes file, struct container *facts)
{
	uint64_t width = number_at(file, 18, 4, false), depth = number_at(file, 28, 2, false);
	int64_t height = (int32_t)number_at(file, 22, 4, false);
	double size = (double)howmany(width * depth, 32) * 4 * MAX(height, -height);

	if (number_at(file, 14, 4, false) >= 40 && !number_at(file, 30, 4, false))
		facts->whole = number_at(file, 10, 4, false) + size <= file.length;
}

struct container container_read(const u8 *bytes, size_t length)
{
	/* Naming the format spares gdk-pixbuf a guess, for which it needs the MIME database. */
	static const struct {
		size_t at;
		const char *mark, *format;
		void (*read)(struct bytes file, struct container *facts);
	} formats[] = {
		{ 0, "\x89PNG", "png", read_png }, { 0, "\xff\xd8\xff", "jpeg", read_jpeg },
		{ 0, "GIF8", "gif", read_gif }, { 0, "BM", "bmp", read_bmp },
		{ 8, "WEBP", "webp", read_webp }, { 0, "#define", "xbm", NULL },
	};
	struct container facts = { .whole = true, .frames = 1, .passes = 1 };
	const struct bytes file = { bytes, length };

	if (has_at(file, 0, "P") && byte_at(file, 1) >= '1' && byte_at(file, 1) <= '6')
		facts.format = "pnm";
	else if (has_at(file, 0, "/*") && memmem(bytes, length, "_bits[]", strlen("_bits[]")))
		facts.format = "xbm";
	for (size_t i = 0; !facts.format && i < ARRAY_SIZE(formats); i++) {
		if (!has_at(file, formats[i].at, formats[i].mark))
			continue;
		facts.format = formats[i].format;
		if (formats[i].read)
			formats[i].read(file, &facts);
	}
	return facts;
}
