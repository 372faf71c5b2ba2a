// SPDX-License-Identifier: GPL-2.0
/* Each model's commands, against the examples and tables of its datasheet. */

#include "rig.h"

/* What switching to a level sends. */
static struct rig *level(struct rig *rig, u8 to)
{
	rig->frame.level = to;
	vfd_plan_reset(&rig->plan);
	rig->spec.model->light(&rig->glass, &rig->frame, &rig->plan);
	return rig;
}

/* 3-2-1: the three dots, far apart, are three writes of one byte. */
static void gp1212_addresses(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_gp1212);

	rig_start_picture(rig);
	rig_dot(rig, 0, 0);
	rig_draw(rig);
	EXPECT_SENT(rig, "\x1b\x4a\x30\x00\x00\x31\x01\x00\x80");
	rig_dot(rig, 1, 9);
	rig_draw(rig);
	EXPECT_SENT(rig, "\x1b\x4a\x30\x09\x00\x31\x01\x00\x40");
	rig_dot(rig, 255, 63);
	rig_draw(rig);
	EXPECT_SENT(rig, "\x1b\x4a\x30\xff\x07\x31\x01\x00\x01");
}

/* 4-1-5: a run down goes on at the top of the next column. */
static void gp1212_run_down(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_gp1212);

	rig_start_picture(rig);
	memcpy(&rig->frame.content.dots[6], "\x01\x02\x03\x04", 4);
	rig_draw(rig);
	EXPECT_SENT(rig, "\x1b\x4a\x30\x06\x00\x30\x04\x00\x01\x02\x03\x04");
}

/* 4-3-1 to 4-3-3: a block of 20 by 3 bytes at 0011h goes dark, while a dot beside it stays. */
static void gp1212_box(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_gp1212);

	rig_start_picture(rig);
	rig_dot(rig, 200, 0);
	for (unsigned int x = 2; x < 22; x++)
		memset(&rig->frame.content.dots[8 * x + 1], 0xff, 3);
	rig_draw(rig);
	vfd_gp1212.doubt(&rig->glass);
	memset(rig->frame.content.dots, 0, 8 * 22);
	rig_draw(rig);
	KUNIT_ASSERT_EQ(test, rig->plan.len, 16);
	KUNIT_EXPECT_MEMEQ(test, &rig->plan.bytes[4], "\x11\x00\x14\x03\x1b\x5c\x48", 7);
	KUNIT_EXPECT_MEMEQ(test, &rig->plan.bytes[12], "\x1b\x5c\x32\x4a", 4);
}

static void gp1212_text_and_levels(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_gp1212);

	rig_print(rig, "\e[2;3HHi");
	EXPECT_SENT(rig, "\x1b\x4a\x57\x30\x61\x00\x1b\x4a\x6d\x30\x30Hi");
	EXPECT_SENT(level(rig, 0), "\x1b\x4a\x44\x30");
	EXPECT_SENT(level(rig, 5), "\x1b\x4a\x44\x35");
}

/* 4-5-9 */
static void gp1212_version(struct kunit *test)
{
	struct vfd_reply reply = {};

	vfd_gp1212.parse_reply(&reply, "\x02\x30\x30\x2e\x03junk\x02\x02\x30\x30", 13);
	KUNIT_EXPECT_STREQ(test, reply.version, "");
	vfd_gp1212.parse_reply(&reply, "\x2e\x31\x30\x03", 4);
	KUNIT_EXPECT_STREQ(test, reply.version, "00.10");
}

/* 5-1-7 and 5-1-28 */
static void gp1184_image(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_gp1184);

	rig->plan.plain = true;
	rig_start_picture(rig);
	rig_dot(rig, 0, 0);
	rig_dot(rig, 1, 15);
	rig_draw(rig);
	EXPECT_SENT(rig, "\x1f\x24\0\0\0\0\x1f\x28\x66\x11\x02\x00\x02\x00\x01\x80\x00\x00\x01");

	memset(rig->frame.content.dots, 0x55, 280);
	rig_draw(rig);
	KUNIT_EXPECT_EQ(test, rig->plan.len, 295);
	KUNIT_EXPECT_MEMEQ(test, &rig->plan.bytes[6], "\x1f\x28\x66\x11\x8c\x00\x02\x00\x01", 9);
}

static void gp1184_text_and_levels(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_gp1184);

	rig_print(rig, "\e[Lx7y1;€");
	EXPECT_SENT(rig, "\x1f\x24\x31\x00\x01\x00\x1b\x74\x10\x80");
	EXPECT_SENT(level(rig, 1), "\x1f\x58\x01");
	EXPECT_SENT(level(rig, 0), "\x1f\x28\x61\x40\x00");
	EXPECT_SENT(level(rig, 8), "\x1f\x58\x08\x1f\x28\x61\x40\x01");
}

/* 4-2 (1): the digit 1 as the first user glyph. */
static void m202_glyph(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_m202);

	rig_print(rig, "\e[LG1040c040404040e;\x01");
	EXPECT_SENT(rig, "\x03\x1b\x23\x08\x42\x11\xc0\x1b");
}

static void m202_position_and_levels(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_m202);

	rig_print(rig, "\e[Lx7y1;X");
	EXPECT_SENT(rig, "\x10\x1bX");
	rig_print(rig, "\e[Lx19y1;Y");
	EXPECT_SENT(rig, "\x10\x27Y\x10\x27");
	rig_print(rig, "\e[Lx15y0;Z");
	EXPECT_SENT(rig, "\x10\x0e\x09Z");
	EXPECT_SENT(level(rig, 0), "\x04\x00");
	EXPECT_SENT(level(rig, 1), "\x04\x20");
	EXPECT_SENT(level(rig, 5), "\x04\xff");
}

/* 7.2.11 (1): the exclamation mark, which the datasheet stores at A0h. */
static void cu40026_glyph(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_cu40026);

	rig_print(rig, "\e[LG104040404000004;\x01");
	rig_expect(rig, "\x1b\x43\x00\x84\x10\x02\x00\x01\x0c\x00", 10, __LINE__);
}

static void cu40026_tables_and_levels(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_cu40026);

	rig_print(rig, "\e[Lx7y1;X");
	EXPECT_SENT(rig, "\x1b\x48\x2fX");
	rig_print(rig, "€Дä");
	EXPECT_SENT(rig, "\x18\x1a\xad\x19\x82\x18\x1a\xe4");
	EXPECT_SENT(level(rig, 1), "\x1b\x4c\x3f");
	EXPECT_SENT(level(rig, 4), "\x1b\x4c\xff");
	EXPECT_SENT(level(rig, 0), "\x0e");
	KUNIT_EXPECT_GE(test, rig->plan.bursts[0].delay_us, 900);
}

/* Table 13 */
static void kh402_instructions(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_kh402);

	rig_print(rig, "\e[Lx7y1;\\~¥°");
	EXPECT_SENT(rig, "\xc7\x8c\x8e\x5c\xdf");
	KUNIT_EXPECT_EQ(test, rig->plan.bursts[0].flags, 0);
	KUNIT_EXPECT_EQ(test, rig->plan.bursts[1].flags, VFD_CMD_DATA);
	EXPECT_SENT(level(rig, 1), "\x3b");
	EXPECT_SENT(level(rig, 0), "\x08");
	EXPECT_SENT(level(rig, 4), "\x38\x0c");
}

static void kh402_four_bit_start(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_kh402);

	rig->spec.four_bit = true;
	vfd_plan_reset(&rig->plan);
	vfd_kh402.init(&rig->glass, &rig->frame, &rig->plan, false);
	EXPECT_SENT(rig, "\x30\x30\x30\x20\x28\x06\x01");
	KUNIT_EXPECT_EQ(test, rig->plan.bursts[1].flags, VFD_CMD_NIBBLE);
	KUNIT_EXPECT_EQ(test, rig->plan.bursts[2].flags, 0);
	KUNIT_EXPECT_GE(test, rig->plan.bursts[2].delay_us, 2000);
}

/* The LD220's manual, 4.1.2: positions are binary and count from 1. */
static void escpos_position_and_levels(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_escpos);

	rig_print(rig, "\e[2;18Hé");
	EXPECT_SENT(rig, "\x1f\x24\x12\x02\x82");
	EXPECT_SENT(level(rig, 1), "\x1f\x58\x01");
}

/* The BA66's manual, pages 14 and 15: positions are decimal, with the row first. */
static void ba66_position(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_ba66);

	rig_print(rig, "\e[4;18Hé");
	EXPECT_SENT(rig, "\e[4;18H\x82");
}

/* Section 3: the address of a dot is 2x + y / 8, and bit 7 is on top. */
static void mdm166a_address(struct kunit *test)
{
	struct rig *rig = rig_new(test, &vfd_mdm166a);

	rig_start_picture(rig);
	rig_dot(rig, 50, 9);
	rig_draw(rig);
	EXPECT_SENT(rig, "\x1b\x60\x65\x1b\x70\x01\x40");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(gp1212_addresses),
	KUNIT_CASE(gp1212_run_down),
	KUNIT_CASE(gp1212_box),
	KUNIT_CASE(gp1212_text_and_levels),
	KUNIT_CASE(gp1212_version),
	KUNIT_CASE(gp1184_image),
	KUNIT_CASE(gp1184_text_and_levels),
	KUNIT_CASE(m202_glyph),
	KUNIT_CASE(m202_position_and_levels),
	KUNIT_CASE(cu40026_glyph),
	KUNIT_CASE(cu40026_tables_and_levels),
	KUNIT_CASE(kh402_instructions),
	KUNIT_CASE(kh402_four_bit_start),
	KUNIT_CASE(escpos_position_and_levels),
	KUNIT_CASE(ba66_position),
	KUNIT_CASE(mdm166a_address),
	{}
};

static struct kunit_suite suite = { .name = "vfd-datasheet", .test_cases = cases };

kunit_test_suite(suite);
