/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a framebuffer's pixels into dots. */
#ifndef VFD_PIXELS_H
#define VFD_PIXELS_H

#include <linux/kernel.h>

/* XRGB8888, RGB565, or one bit with the leftmost dot in bit 0; in rows of whole bytes. */
struct vfd_pixels {
	const void *data;
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	bool dither;
	bool rotated;
};

static inline unsigned int vfd_pixels_stride(const struct vfd_pixels *pixels)
{
	return DIV_ROUND_UP(pixels->width * pixels->depth, 8);
}

void vfd_pixels_to_dots(const struct vfd_pixels *pixels, unsigned int top, unsigned int bottom,
			u8 *dots);

#endif
