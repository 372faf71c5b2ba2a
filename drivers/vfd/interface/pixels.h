/* SPDX-License-Identifier: GPL-2.0 */
/* Turns the pixels of a framebuffer or a DRM card into dots. */
#ifndef VFD_PIXELS_H
#define VFD_PIXELS_H

#include <linux/kernel.h>

#include "../core/vfd.h"

/* The name by which vfd.ko asks for vfd-drm. Unlike a module's own name, it obeys a blacklist. */
#define VFD_DRM_ALIAS		"vfd:graphic"

/**
 * struct vfd_pixels - a picture as programs draw it
 * @data: rows of whole bytes
 * @width: in pixels
 * @height: in pixels, a multiple of 8
 * @depth: 32 for XRGB8888, 16 for RGB565, or 1, with the leftmost dot in bit 0
 * @threshold: the luminance from which a dot is lit; 0 stands for VFD_HALF_LUMINANCE
 * @dither: whether the threshold varies with the place
 */
struct vfd_pixels {
	const void *data;
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	unsigned int threshold;
	bool dither;
};

/* A source of pictures: its pixels, and the dots that they last made. Its owner locks it. */
struct vfd_canvas {
	struct vfd *vfd;
	struct vfd_layer *layer;
	struct vfd_pixels pixels;
	u8 dots[VFD_MAX_DOTS / 8];
};

static inline unsigned int vfd_pixels_stride(const struct vfd_pixels *pixels)
{
	return DIV_ROUND_UP(pixels->width * pixels->depth, 8);
}

void vfd_pixels_to_dots(const struct vfd_pixels *pixels, unsigned int top, unsigned int bottom,
			u8 *dots);
void vfd_canvas_show(struct vfd_canvas *canvas, unsigned int top, unsigned int bottom,
		     bool take_over);

#endif
