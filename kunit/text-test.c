// SPDX-License-Identifier: GPL-2.0
/* Bytes into a screen of 6x2, whole and in every split. */

#include "../drivers/vfd/text/font/unicode.h"
#include "rig.h"

struct example {
	const char *name;
	bool lcd;
	const char *screen;	/* with | after each row */
	const char *input;
	size_t len;		/* if @input has NULs */
};

static const struct example examples[] = {
	{ "a full screen stays", false, "abcdef|ghijkl|", "abcdefghijkl\n\n" },
	{ "a full row and a newline", false, "abcdef|g     |", "abcdef\ng" },
	{ "scrolls when it must", false, "b     |c     |", "a\nb\nc\n" },
	{ "blank lines count", false, "      |c     |", "a\nb\n\nc" },
	{ "up from below", false, "X     |b     |", "a\nb\n\e[2AX" },
	{ "return and backspace", false, "XbY   |      |", "abc\bY\rX" },
	{ "moves", false, "  b  d|a   c |", "\e[2Ha\e[A\e[Cb\e[2;5Hc\e[99A\e[99Gd" },
	{ "erase to the end", false, "ab    |      |", "abcdefgh\e[1;3H\e[J" },
	{ "erase to the start", false, "   def|gh    |", "abcdefgh\e[1;3H\e[1K" },
	{ "saved cursor", false, "aX    |cd    |", "a\e7b\ncd\e8X" },
	{ "colours", false, "ok    |      |", "\e[1;38;5;7mo\e(B\e[m\e[>4;2mk" },
	{ "titles", false, "ab    |      |", "\e]0;tïtle\aa\e]2;x\e\\b" },
	{ "a newline ends an escape", false, "      |ok    |", "\e]0;never\nok" },
	{ "out of range", false, "      |     X|", "\e[Lx999y99999999999;X" },
	{ "controls are dropped", false, "az    |      |", "a\a\x0f\x1f\x7f\xc2\x9bz" },
	{ "UTF-8", false, "é€😀   |      |", "\xef\xbb\xbfé€😀" },
	{ "decomposed", false, "éệй   |      |", "e\u0301e\u0323\u0302и\u0306" },
	{ "Windows-1252", false, "é€ ä  |é     |", "\xe9\x80 \xe4\n\xe9" },
	{ "Windows-1252 that is valid UTF-8", false, "«é\u00a0»  |àÉ…   |",
	  "\xab\xe9\xa0\xbb\n\xe0\xc9\x85" },
	{ "UTF-8 after a stray byte", false, "ZÃ 1°C|ÿя日   |", "Z\xc3 1°C\n\xffя日" },
	{ "cut characters", false, "я\ufffd 1°C|a\ufffd°   |", "я\xd0 1°C\na\xe2\x80°" },
	{ "joined emoji", false, "👨a👍❤b |🏳🏴1   |",
	  "👨\u200d👩\u200d👧a👍🏽❤\ufe0f\u200d🔥b\n"
	  "🏳\ufe0f\u200d🌈🏴\U000e0067\U000e007f1\ufe0f\u20e3" },
	{ "flags", false, "🇩🇫a👍👍 |      |", "🇩🇪🇫🇷a👍👍" },
	{ "voiced kana are wide", false, "パンが |      |", "ハ\u309aンが" },
	{ "sharp s and a quote", false, "ß“    |      |", "\xdf\x93" },
	{ "overlong and surrogate", false, "À¯    |í\u00a0€   |", "\xc0\xaf\n\xed\xa0\x80" },
	{ "UTF-16LE", false, "é😀    |b     |", "\xff\xfe\xe9\0\x3d\xd8\0\xde\n\0b\0", 12 },
	{ "UTF-16BE", false, "é\ufffdb   |      |", "\xfe\xff\0\xe9\xd8\x3d\0b", 8 },
	{ "lcd clips", true, "abcdef|x     |", "abcdefgh\u0301\nx" },
	{ "lcd returns to the top", true, "c     |b     |", "aaa\nb\nc\n" },
	{ "lcd CR LF", true, "one   |two   |", "oneone\e[Hone\r\ntwo\r\n" },
	{ "lcd backspace and tab", true, "a  c  |      |", "ab\b\t\tc" },
	{ "lcd shift", true, " abcde|      |", "abcdef\e[LL\e[LR\e[LR" },
	{ "lcd kill", true, "ab    |      |", "abcd\e[Ll\e[Ll\e[Lk" },
	{ "lcd ROM codes", true, "°ä°ä  |      |", "\xdf\xe1°ä" },
};

static void describe(const struct example *example, char *text)
{
	strscpy(text, example->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(example, examples, describe);

static const char *dump(struct rig *rig)
{
	char *text = kunit_kzalloc(rig->test, VFD_DUMP_MAX + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(rig->test, text);
	vfd_dump(&rig->term.screen, text);
	strreplace(text, '\n', '|');
	return text;
}

static void in_every_split(struct kunit *test)
{
	const struct example *example = test->param_value;
	size_t len = example->len ?: strlen(example->input);
	struct rig *rig = rig_sized(test, &vfd_kh402, 6, 2);

	for (size_t size = 1; size <= len; size++) {
		vfd_screen_reset(vfd_term_edit(&rig->term));
		vfd_writer_init(&rig->writer, example->lcd ? VFD_DIALECT_LCD : VFD_DIALECT_NODE);
		for (size_t at = 0; at < len; at += size)
			rig_write(rig, &example->input[at], min(size, len - at));
		KUNIT_ASSERT_STREQ_MSG(test, dump(rig), example->screen, "%zu at a time", size);
	}
}

static void a_character_survives_another_writer(struct kunit *test)
{
	struct rig *rig = rig_sized(test, &vfd_kh402, 6, 2);
	struct vfd_writer other;

	vfd_writer_init(&other, VFD_DIALECT_NODE);
	rig_write(rig, "a\xc2", 2);
	vfd_term_write(&rig->term, &other, "b\e[", 3);
	rig_write(rig, "\xb0H", 2);
	KUNIT_EXPECT_STREQ(test, dump(rig), "ab°H  |      |");
}

static void a_character_survives_a_close(struct kunit *test)
{
	struct rig *rig = rig_sized(test, &vfd_kh402, 6, 2);
	static const char * const writes[] = { "\xe2", "\x82", "\xac\xe9", "x" };

	for (unsigned int i = 0; i < ARRAY_SIZE(writes); i++) {
		vfd_writer_init(&rig->writer, VFD_DIALECT_NODE);
		rig_write(rig, writes[i], strlen(writes[i]));
		vfd_term_close(&rig->term, &rig->writer);
	}
	KUNIT_EXPECT_STREQ(test, dump(rig), "€éx   |      |");
}

/* On /dev/lcd, FF FE may also be a full block and a blank, as in a bar. */
static void lcd_tells_utf16_from_rom_codes(struct kunit *test)
{
	struct rig *rig = rig_sized(test, &vfd_kh402, 6, 2);

	vfd_writer_init(&rig->writer, VFD_DIALECT_LCD);
	rig_write(rig, "\xff\xfe\xfe\xfe %", 6);
	rig_write(rig, "\xff\xfe\n\0o\0k\0", 8);
	KUNIT_EXPECT_STREQ(test, dump(rig), "█\uf0fe\uf0fe\uf0fe %|ok    |");
}

static void look_alikes_end(struct kunit *test)
{
	for (u32 first = 0x80; first < 0x10000; first = first == 0x30ff ? 0xff00 : first + 1) {
		u32 ch = first;

		for (unsigned int i = 0; i < 8 && ch; i++)
			ch = vfd_look_alike(ch) ?: vfd_stand_in(ch);
		KUNIT_ASSERT_EQ_MSG(test, ch, 0, "from U+%04X", first);
	}
}

/* No character, and no ROM code that a user gives, becomes a control byte. */
static void no_character_is_a_command(struct kunit *test)
{
	for (const struct vfd_row *row = vfd_rows; row < &vfd_rows[VFD_ROWS]; row++) {
		const struct vfd_model *model = row->model;
		struct rig *rig = rig_new(test, model);

		/* Such a module's characters go to a register that takes no commands. */
		if (model->two_registers)
			continue;
		for (u32 ch = 0; ch <= 0xffff; ch = ch == 0x2fff ? VFD_CHAR_ROM : ch + 1) {
			u64 cell = model->map(&rig->spec, model->fonts, ch);

			if (cell && !(cell & VFD_CELL_GLYPH) && (u8)cell < ' ')
				KUNIT_FAIL(test, "%s: U+%04X is %llx", row->name, ch, cell);
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(in_every_split, example_gen_params),
	KUNIT_CASE(a_character_survives_another_writer),
	KUNIT_CASE(a_character_survives_a_close),
	KUNIT_CASE(lcd_tells_utf16_from_rom_codes),
	KUNIT_CASE_SLOW(look_alikes_end),
	KUNIT_CASE_SLOW(no_character_is_a_command),
	{}
};

static struct kunit_suite suite = { .name = "vfd-text", .test_cases = cases };

kunit_test_suite(suite);
