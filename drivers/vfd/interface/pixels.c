// SPDX-License-Identifier: GPL-2.0
/* Turns a framebuffer's pixels into dots. */

#include <linux/bits.h>

#include "pixels.h"

#define HALF	128

/* From 0 to 255, by the weights of ITU-R BT.601. */
static unsigned int luminance(const struct vfd_pixels *pixels, const void *row, unsigned int x)
{
	unsigned int red, green, blue;
	u32 pixel;

	if (pixels->depth == 1)
		return ((const u8 *)row)[x / 8] & BIT(x % 8) ? 255 : 0;

	if (pixels->depth == 16) {
		pixel = ((const u16 *)row)[x];
		red = (pixel >> 11) * 255 / 31;
		green = (pixel >> 5 & 63) * 255 / 63;
		blue = (pixel & 31) * 255 / 31;
	} else {
		pixel = ((const u32 *)row)[x];
		red = pixel >> 16 & 255;
		green = pixel >> 8 & 255;
		blue = pixel & 255;
	}
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

/*
 * An 8x8 Bayer matrix, spread over 2 to 254. It depends on the place alone, so what stands still
 * in a video is not sent again.
 */
static unsigned int dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 2;
}

/* Converts the pixel rows from @top up to @bottom. @dots is laid out as in struct vfd_content. */
void vfd_pixels_to_dots(const struct vfd_pixels *pixels, unsigned int top, unsigned int bottom,
			u8 *dots)
{
	unsigned int stride = vfd_pixels_stride(pixels), rows = pixels->height / 8;

	for (unsigned int y = top; y < min(bottom, pixels->height); y++) {
		unsigned int dot_y = pixels->rotated ? pixels->height - 1 - y : y;
		const void *row = pixels->data + y * stride;
		u8 bit = 0x80 >> dot_y % 8;

		for (unsigned int x = 0; x < pixels->width; x++) {
			unsigned int dot_x = pixels->rotated ? pixels->width - 1 - x : x;
			u8 *byte = &dots[dot_x * rows + dot_y / 8];
			unsigned int threshold = pixels->dither ? dither_threshold(x, y) : HALF;

			if (luminance(pixels, row, x) >= threshold)
				*byte |= bit;
			else
				*byte &= ~bit;
		}
	}
}
