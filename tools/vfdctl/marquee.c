// SPDX-License-Identifier: GPL-2.0
/* vfdctl marquee: the GP1212A02A's own text scroll. */

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <string.h>

#include "cli.h"
#include "gp1212.h"

struct marquee {
	const struct gp1212_font *font;
	unsigned int speed, repeat, gap;
	unsigned int count;
	struct line {
		u8 length;
		char codes[GP1212_SCROLL_LINE_MAX];
	} lines[GP1212_BANDS];
};

static const struct option options[] = {
	{ "font", required_argument, NULL, 'f' },
	{ "speed", required_argument, NULL, 'v' },
	{ "repeat", required_argument, NULL, 'r' },
	{ "gap", required_argument, NULL, 'g' },
	{ "stop", no_argument, NULL, 's' },
	HELP_OPTION,
	{ }
};

static bool starts_two_bytes(unsigned char code)
{
	return code > 0x80 && (code < 0xa0 || code >= 0xe0);
}

/* Converts UTF-8 to Shift-JIS, or says why the module cannot show it. */
static void add_line(struct marquee *marquee, char *text)
{
	struct line *line = &marquee->lines[marquee->count++];
	size_t left = strlen(text), room = sizeof(line->codes);
	iconv_t converter = iconv_open("CP932", "UTF-8");
	char *out = line->codes;

	if (converter == (iconv_t)-1)
		die("the C library cannot convert to Shift-JIS (CP932): %m");
	if (iconv(converter, &text, &left, &out, &room) == (size_t)-1) {
		if (errno == E2BIG)
			die("line %u is too long: the limit is %d characters, or %d in Japanese",
			    marquee->count, GP1212_SCROLL_LINE_MAX, GP1212_SCROLL_LINE_MAX / 2);
		die("line %u has a character that the module lacks, at \"%s\"", marquee->count,
		    text);
	}
	iconv_close(converter);

	if (out == line->codes)
		*out++ = ' ';
	line->length = out - line->codes;
	for (unsigned int i = 0; i < line->length; i++) {
		unsigned char code = line->codes[i];

		if (iscntrl(code))
			die("line %u has a control character", marquee->count);
		if (starts_two_bytes(code) && !marquee->font->japanese)
			die("line %u has two-cell characters; use a --font above 6x8",
			    marquee->count);
	}
}

static void start(int fd, const struct marquee *marquee)
{
	unsigned int bands = marquee->count * marquee->font->bands;
	unsigned int address = GP1212_ADDRESS(0, (GP1212_BANDS - bands) / 2);

	RAW_SEND(fd, GP1212_SCROLL_BOX, LOW(address), HIGH(address), GP1212_FULL_WIDTH, bands);
	RAW_SEND(fd, GP1212_SCROLL_FONT, marquee->font->code, marquee->count);
	for (unsigned int i = 0; i < marquee->count; i++) {
		const struct line *line = &marquee->lines[i];

		RAW_SEND_DATA(fd, line->codes, line->length, GP1212_SCROLL_LINE, i + 1,
			      line->length);
	}
	RAW_SEND(fd, GP1212_SCROLL_TEXT, marquee->repeat, GP1212_DIGIT(marquee->speed),
		 marquee->gap);
}

static void run_marquee(int argc, char **argv)
{
	static const char *const speeds[] = { "fast", "medium", "slow", NULL };
	struct marquee marquee = { .font = gp1212_parse_font("16x32") };
	bool stop = false;
	char **words;
	int option;

	while ((option = next_option(argc, argv, options))) {
		switch (option) {
		case 'f':
			marquee.font = gp1212_parse_font(optarg);
			break;
		case 'v':
			marquee.speed = parse_choice("--speed", optarg, speeds);
			break;
		case 'r':
			marquee.repeat = parse_number("--repeat", optarg, 0, UCHAR_MAX);
			break;
		case 'g':
			marquee.gap = parse_number("--gap", optarg, 0, UCHAR_MAX);
			break;
		case 's':
			stop = true;
			break;
		}
	}
	if (stop) {
		gp1212_open(*operands(argc, argv, 1, 1));
		return;
	}

	words = operands(argc, argv, 2, INT_MAX);
	for (char **text = words + 1; *text; text++) {
		if (marquee.count == GP1212_BANDS / marquee.font->bands)
			die("only %u lines fit in this font; give fewer, or a smaller --font",
			    marquee.count);
		add_line(&marquee, *text);
	}
	start(gp1212_open(words[0]), &marquee);
}

const struct command marquee_command = {
	.name = "marquee",
	.operands = "[OPTION...] DISPLAY LINE...",
	.summary = "have the GP1212A02A scroll text by itself",
	.help = "Have the GP1212A02A scroll the lines, with no more traffic from the host. A line\n"
		"is UTF-8: up to 100 ASCII characters, or 50 Japanese ones.\n\n"
		"  --font SIZE    6x8, 8x16, 12x24 or 16x32 (the default)\n"
		"  --speed SPEED  fast (the default), medium or slow: 20, 40 or 60 ms a dot\n"
		"  --repeat N     passes, up to 255; 0, the default, is endless\n"
		"  --gap N        the blank between passes, 0 to 255 in the module's own unit\n"
		"  --stop         stop and clear; takes no LINE\n",
	.run = run_marquee,
};
