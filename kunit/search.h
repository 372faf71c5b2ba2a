/* SPDX-License-Identifier: GPL-2.0 */
/* An exhaustive search for the cheapest commands, over the dirty places and the position. */
#ifndef VFD_SEARCH_H
#define VFD_SEARCH_H

#include <kunit/test.h>

struct search {
	unsigned int places;
	unsigned int states;
	u8 *cost;
	unsigned int now;	/* the cost of the state that is being expanded */

	/* Calls search_step() for each command. Returns true instead if this state is a goal. */
	bool (*expand)(struct search *search, unsigned int dirty, unsigned int at);
};

void search_step(struct search *search, unsigned int dirty, unsigned int at, unsigned int cost);
unsigned int search_run(struct kunit *test, struct search *search, unsigned int bits,
			unsigned int dirty, unsigned int at);

#endif
