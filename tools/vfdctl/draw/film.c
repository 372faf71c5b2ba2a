// SPDX-License-Identifier: GPL-2.0
/* Reading a picture file. */

#include <stdlib.h>

#include "cli/cli.h"
#include "draw/film.h"

void film_read(struct film *film, FILE *file, const char *name, enum scaling scaling)
{
	const struct graphics *graphics = graphics_needed("pictures");
	u8 *bytes = must(malloc(FILE_BYTES_MAX + 1));
	size_t length = fread(bytes, 1, FILE_BYTES_MAX + 1, file);

	if (ferror(file))
		die("cannot read %s: %m", name);
	if (length > FILE_BYTES_MAX)
		die("%s is too large: the limit is %d MB", name, FILE_MEGABYTES_MAX);
	graphics->decode(film, name, bytes, length, scaling);
	free(bytes);
}
