// SPDX-License-Identifier: GPL-2.0
/* Dijkstra's algorithm, for small whole costs. */

#include "search.h"

void search_step(struct search *search, unsigned int dirty, unsigned int at, unsigned int cost)
{
	u8 *known = &search->cost[dirty * search->places + at];

	if (search->now + cost < *known)
		*known = search->now + cost;
}

/* @dirty is a mask of @bits bits. Returns the cost of the nearest goal. */
unsigned int search_run(struct kunit *test, struct search *search, unsigned int bits,
			unsigned int dirty, unsigned int at)
{
	search->states = search->places << bits;
	search->cost = kunit_kmalloc(test, search->states, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, search->cost);
	memset(search->cost, U8_MAX, search->states);
	search->now = 0;
	search_step(search, dirty, at, 0);

	for (; search->now < U8_MAX; search->now++)
		for (unsigned int i = 0; i < search->states; i++)
			if (search->cost[i] == search->now &&
			    search->expand(search, i / search->places, i % search->places))
				goto found;
	KUNIT_FAIL(test, "no goal");
found:
	kunit_kfree(test, search->cost);
	return search->now;
}
