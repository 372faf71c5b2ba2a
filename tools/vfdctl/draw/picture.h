/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDCTL_PICTURE_H
#define VFDCTL_PICTURE_H

#include <stdbool.h>

/* Row by row, true where a dot is lit. */
struct picture {
	unsigned int width, height;
	bool *dots;
};

/* Rows or columns that lie side by side */
struct span {
	unsigned int start, size;
};

/* Returns a dark picture. The caller frees its dots. */
struct picture picture_new(unsigned int width, unsigned int height);
/* From the first column with a lit dot to the last. */
struct span picture_ink_columns(const struct picture *picture);
/* Lights the dots that are lit in @part, with its corner at @left, @top. What is outside is cut. */
void picture_add(struct picture *picture, const struct picture *part, int left, int top);
void picture_fill(struct picture *picture, unsigned int left, unsigned int top, unsigned int width,
		  unsigned int height);
/* Returns the dots column by column, with bit 7 on top, for the caller to free. */
unsigned char *picture_columns(const struct picture *picture);

/* Fills @picture from a PNG or PBM file of exactly its size, or ends the program. */
void picture_load(struct picture *picture, const char *path);
/* Writes a PNG file with @scale pixels to the side of a dot. "-" is the standard output. */
void picture_save(const struct picture *picture, unsigned int scale, const char *path);

#endif
