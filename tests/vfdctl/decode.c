// SPDX-License-Identifier: GPL-2.0
/* Decodes a picture file as "vfdctl show" does, and prints its frames. It needs no display. */

#include <err.h>
#include <stdlib.h>

#include "draw/film.h"
#include "draw/plugin/plugin.h"
#include "draw/tone.h"

/* decode FILE WIDTH HEIGHT: the number of passes, then a line with each frame's time and dots */
int main(int argc, char **argv)
{
	FILE *file = argc == 4 ? fopen(argv[1], "rb") : NULL;
	struct tone tone = { };
	struct film film = { };
	size_t length;
	u8 *bytes;

	if (!file || fseek(file, 0, SEEK_END))
		errx(EXIT_USAGE, "usage: decode FILE WIDTH HEIGHT");
	length = ftell(file);
	bytes = must(malloc(length + 1));
	rewind(file);
	length = fread(bytes, 1, length, file);
	film.width = atoi(argv[2]);
	film.height = atoi(argv[3]);
	decode(&film, argv[1], bytes, length, SCALE_FIT);
	tone_choose(&tone, &film);

	printf("%u\n", film.passes);
	for (unsigned int i = 0; i < film.count; i++) {
		struct picture picture = picture_new(film.width, film.height);

		tone_apply(&tone, &film, i, &picture);
		printf("%u ", film.frames[i].ms);
		for (unsigned int dot = 0; dot < film.width * film.height; dot++)
			putchar('0' + picture.dots[dot]);
		putchar('\n');
		free(picture.dots);
	}
	return 0;
}
