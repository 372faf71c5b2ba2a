/* SPDX-License-Identifier: GPL-2.0 */
/* From grey pixels to dots that are lit or dark. */
#ifndef VFDCTL_TONE_H
#define VFDCTL_TONE_H

#include "draw/graphics.h"

enum dithering { DITHER_AUTO, DITHER_ON, DITHER_OFF };

/**
 * struct tone - how to choose the dots
 * @dithering: whether to render greys as a share of lit dots
 * @threshold: the luminance from which a dot is lit without dithering; 0 to have it chosen
 * @invert: light the dark pixels
 */
struct tone {
	enum dithering dithering;
	unsigned int threshold;
	bool invert;
};

/*
 * Settles what @tone leaves open, alike for all frames so that they do not flicker. It also
 * brightens the dark parts of a logo in @film.
 */
void tone_choose(struct tone *tone, struct film *film);
void tone_apply(const struct tone *tone, const struct film *film, unsigned int frame,
		struct picture *picture);

#endif
