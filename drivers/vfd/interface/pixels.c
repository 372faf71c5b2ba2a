// SPDX-License-Identifier: GPL-2.0
/* Turns the pixels of a framebuffer or a DRM card into dots. */

#include <linux/bits.h>
#include <linux/export.h>

#include "pixels.h"

/* From 0 to 255, by the weights of ITU-R BT.601. */
static unsigned int pixel_luminance(const struct vfd_pixels *pixels, const void *row,
				    unsigned int x)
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

/* Dithering spreads the threshold to both ends, so that black stays dark and white stays lit. */
static unsigned int threshold_at(const struct vfd_pixels *pixels, unsigned int x, unsigned int y)
{
	unsigned int middle = pixels->threshold ?: VFD_HALF_LUMINANCE, even;

	if (!pixels->dither)
		return middle;
	even = dither_threshold(x, y);
	if (even < VFD_HALF_LUMINANCE)
		return DIV_ROUND_UP(even * middle, VFD_HALF_LUMINANCE);
	return middle + (even - VFD_HALF_LUMINANCE) * (256 - middle) / VFD_HALF_LUMINANCE;
}

/* Converts the pixel rows from @top up to @bottom. @dots is laid out as in struct vfd_content. */
void vfd_pixels_to_dots(const struct vfd_pixels *pixels, unsigned int top, unsigned int bottom,
			u8 *dots)
{
	unsigned int stride = vfd_pixels_stride(pixels), rows = DIV_ROUND_UP(pixels->height, 8);

	for (unsigned int y = top; y < min(bottom, pixels->height); y++) {
		const void *row = pixels->data + y * stride;
		u8 bit = 0x80 >> y % 8;

		for (unsigned int x = 0; x < pixels->width; x++) {
			u8 *byte = &dots[x * rows + y / 8];

			if (pixel_luminance(pixels, row, x) >= threshold_at(pixels, x, y))
				*byte |= bit;
			else
				*byte &= ~bit;
		}
	}
}

/* Converts those rows in the display's tone. Unless @take_over, the layer keeps its place. */
void vfd_canvas_show(struct vfd_canvas *canvas, unsigned int top, unsigned int bottom,
		     bool take_over)
{
	int threshold = vfd_get_setting(canvas->vfd, VFD_THRESHOLD);
	int dither = vfd_get_setting(canvas->vfd, VFD_DITHER);

	if (threshold < 0 || dither < 0)
		return;
	canvas->pixels.threshold = threshold;
	canvas->pixels.dither = dither;
	vfd_pixels_to_dots(&canvas->pixels, top, bottom, canvas->dots);
	if (take_over)
		vfd_picture_show(canvas->layer, canvas->dots);
	else
		vfd_picture_update(canvas->layer, canvas->dots);
}
EXPORT_SYMBOL_GPL(vfd_canvas_show);
