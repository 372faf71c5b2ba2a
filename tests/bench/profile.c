// SPDX-License-Identifier: GPL-2.0
/* Plans each image on its input, so that callgrind can count the work without Python's. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "planner.h"

int main(void)
{
	struct planner *planner = calloc(1, planner_size());
	unsigned char image[256 * 64 / 8];

	if (!planner)
		return 1;
	planner_init(planner, 0);
	while (fread(image, sizeof(image), 1, stdin))
		planner_draw(planner, image, false);
	free(planner);
	return 0;
}
