/* SPDX-License-Identifier: GPL-2.0 */
/* What a picture file says of itself, where gdk-pixbuf does not tell, or not in every version. */
#ifndef VFDCTL_CONTAINER_H
#define VFDCTL_CONTAINER_H

#include "cli/types.h"

/**
 * struct container - the facts of one file
 * @format: gdk-pixbuf's name for it, or NULL to let that find out
 * @whole: it is not known to be cut short. gdk-pixbuf is content with the first part of a file.
 * @frames: how many it has
 * @passes: how often it wants to be played, or 0 for ever
 * @orientation: as EXIF numbers it, or 0 to leave that to gdk-pixbuf
 * @exif_at: where the chunk with that orientation starts
 * @exif_size: its size. It is kept from gdk-pixbuf, since only some versions would apply it.
 */
struct container {
	const char *format;
	bool whole;
	unsigned int frames, passes, orientation;
	size_t exif_at, exif_size;
};

struct container container_read(const u8 *bytes, size_t length);

#endif
