// SPDX-License-Identifier: GPL-2.0
/* The GP1184A01A's plans against an exhaustive search, and pixels into dots. */

#include "../drivers/vfd/interface/pixels.h"
#include "rig.h"
#include "search.h"

#define WIDTH		40
#define BYTES		(2 * WIDTH)
#define LOST		BYTES
#define MAX_CHANGES	6
#define ROUNDS		150

struct problem {
	struct search search;
	u8 bit[BYTES];		/* of each byte that has to be written */
};

/* Cursor Set is 6 bytes, Home 1, and an image 9 and its data. Images leave the cursor alone. */
static bool expand(struct search *search, unsigned int dirty, unsigned int at)
{
	const struct problem *p = container_of(search, struct problem, search);

	if (!dirty)
		return true;
	for (unsigned int to = 0; to < BYTES; to++)
		search_step(search, dirty, to, to ? 6 : 1);
	for (unsigned int rows = 1; at != LOST && rows <= 2 - at % 2; rows++) {
		unsigned int left = dirty, cost = 9;

		for (unsigned int i = at; i < BYTES; i += 2) {
			left &= ~(p->bit[i] | p->bit[i + rows - 1]);
			cost += rows;
			search_step(search, left, at, cost);
		}
	}
	return false;
}

static unsigned int cheapest(struct kunit *test, const u8 *old, const u8 *new, unsigned int at)
{
	struct problem p = { .search = { .places = BYTES + 1, .expand = expand } };
	unsigned int bits = 0;

	for (unsigned int i = 0; i < BYTES; i++)
		if (old[i] != new[i])
			p.bit[i] = BIT(bits++);
	return search_run(test, &p.search, bits, BIT(bits) - 1, at);
}

static void gp1184_cheapest_plan(struct kunit *test)
{
	static const u8 blank[BYTES];
	struct rig *rig = rig_sized(test, &vfd_gp1184, WIDTH, 16);
	u8 *old = rig->glass.content.dots, *new = rig->frame.content.dots;

	rig_start_picture(rig);
	for (unsigned int round = 0; round < ROUNDS; round++) {
		unsigned int at = rig_below(rig, BYTES + 1), span = BYTES >> rig_below(rig, 2);
		unsigned int best;
		bool stays = false;

		memset(old, 0, BYTES);
		memset(new, 0, BYTES);
		for (unsigned int n = 1 + rig_below(rig, MAX_CHANGES); n; n--) {
			unsigned int i = rig_below(rig, span);

			old[i] = rig_below(rig, 3);
			new[i] = rig_below(rig, 4);
		}
		for (unsigned int i = 0; i < BYTES; i++)
			stays |= old[i] & new[i];

		best = cheapest(test, old, new, at);
		if (!stays)
			best = min(best, 1 + cheapest(test, blank, new, 0));
		rig->glass.at = at == LOST ? VFD_UNKNOWN : at;
		rig_draw(rig);
		KUNIT_EXPECT_EQ_MSG(test, rig->plan.len, best, "round %u: sent %*ph", round,
				    rig->plan.len, rig->plan.bytes);
	}
}

/* The dots of an 8x8 picture of one colour. */
static u64 dots_of(unsigned int depth, u32 colour, bool dither)
{
	struct vfd_pixels pixels = { .width = 8, .height = 8, .depth = depth, .dither = dither };
	u32 data[64];
	u64 dots;

	if (depth == 16)
		memset16((u16 *)data, colour, 64);
	else
		memset32(data, colour, 64);
	pixels.data = data;
	vfd_pixels_to_dots(&pixels, 0, 8, (u8 *)&dots);
	return dots;
}

static void lit_from_half_luminance(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, dots_of(32, 0xff7f7f7f, false), 0);
	KUNIT_EXPECT_EQ(test, dots_of(32, 0x808080, false), U64_MAX);
	KUNIT_EXPECT_EQ(test, dots_of(32, 0x00ff00, false), U64_MAX);
	KUNIT_EXPECT_EQ(test, dots_of(32, 0xff00ff, false), 0);
	KUNIT_EXPECT_EQ(test, dots_of(16, 0x7bef, false), 0);
	KUNIT_EXPECT_EQ(test, dots_of(16, 0x8410, false), U64_MAX);
}

/* A brighter grey keeps every dot of a darker one. */
static void dither_is_ordered(struct kunit *test)
{
	u64 darker = 0;

	for (unsigned int grey = 0; grey < 256; grey++) {
		u64 dots = dots_of(32, grey * 0x010101, true);

		KUNIT_EXPECT_EQ(test, hweight64(dots), (grey + 2) / 4);
		KUNIT_EXPECT_EQ(test, darker & ~dots, 0);
		darker = dots;
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_SLOW(gp1184_cheapest_plan),
	KUNIT_CASE(lit_from_half_luminance),
	KUNIT_CASE(dither_is_ordered),
	{}
};

static struct kunit_suite suite = { .name = "vfd-picture", .test_cases = cases };

kunit_test_suite(suite);
