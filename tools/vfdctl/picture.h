/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDCTL_PICTURE_H
#define VFDCTL_PICTURE_H

#include <stdbool.h>

/* Row by row, true where a dot is lit. */
struct picture {
	unsigned int width, height;
	bool *dots;
};

/* Fills @picture from a PNG or PBM file of exactly its size, or ends the program. */
void picture_load(struct picture *picture, const char *path);

#endif
