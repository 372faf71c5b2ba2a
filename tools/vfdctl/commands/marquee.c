// SPDX-License-Identifier: GPL-2.0
/* vfdctl marquee: scrolling lines, by the GP1212A02A itself where it can. */

#include <iconv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/gp1212.h"
#include "draw/scroll.h"

struct marquee {
	const struct gp1212_font *font;
	struct scroll scroll;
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
	{ "foreground", no_argument, NULL, 'o' },
	{ "stop", no_argument, NULL, 's' },
	HELP_OPTION,
	{ }
};

static bool starts_two_bytes(unsigned char code)
{
	return code > 0x80 && (code < 0xa0 || code >= 0xe0);
}

/* Converts UTF-8 to Shift-JIS. Fails if the module's own scroll cannot show the line. */
static bool add_line(struct marquee *marquee, char *text)
{
	struct line *line = &marquee->lines[marquee->count++];
	size_t left = strlen(text), room = sizeof(line->codes);
	iconv_t converter = iconv_open("CP932", "UTF-8");
	char *out = line->codes;
	bool converted;

	if (converter == (iconv_t)-1)
		return false;
	converted = iconv(converter, &text, &left, &out, &room) != (size_t)-1;
	iconv_close(converter);

	if (out == line->codes)
		*out++ = ' ';
	line->length = out - line->codes;
	for (unsigned int i = 0; i < line->length; i++)
		if (starts_two_bytes(line->codes[i]) && !marquee->font->japanese)
			return false;
	return converted;
}

static bool add_lines(struct marquee *marquee, char **lines)
{
	for (; *lines; lines++)
		if (marquee->count == GP1212_BANDS / marquee->font->bands ||
		    !add_line(marquee, *lines))
			return false;
	return true;
}

static void start_module_scroll(const struct display *display, const void *what, bool first)
{
	const struct marquee *marquee = what;
	unsigned int bands = marquee->count * marquee->font->bands;
	unsigned int address = GP1212_ADDRESS(0, (GP1212_BANDS - bands) / 2);
	int fd;

	/* How many of its passes were done before the pop-up is not known. */
	if (!first && marquee->scroll.passes)
		exit(EXIT_SUCCESS);
	fd = gp1212_open(display);
	RAW_SEND(fd, GP1212_SCROLL_BOX, LOW(address), HIGH(address), GP1212_FULL_WIDTH, bands);
	RAW_SEND(fd, GP1212_SCROLL_FONT, marquee->font->code, marquee->count);
	for (unsigned int i = 0; i < marquee->count; i++) {
		const struct line *line = &marquee->lines[i];

		RAW_SEND_DATA(fd, line->codes, line->length, GP1212_SCROLL_LINE, i + 1,
			      line->length);
	}
	RAW_SEND(fd, GP1212_SCROLL_TEXT, marquee->scroll.passes,
		 GP1212_DIGIT(marquee->scroll.speed), marquee->scroll.gap);
	close(fd);
}

/* Returns the lines as one text, for the caller to free. */
static char *join_lines(char **lines)
{
	for (unsigned int i = 0; lines[i]; i++)
		if (words_has_controls(lines[i]))
			die("line %u has a control character", i + 1);
	return words_join(lines);
}

static void scroll_lines(struct marquee *marquee, const char *name, char **lines)
{
	char *text = join_lines(lines);
	struct lettering lettering = {
		.text = text,
		.least = LEGIBLE_SIZE,
		.most = MAX(marquee->font->bands * NBBY, LEGIBLE_SIZE + 1),
	};
	struct display display;
	struct layer layer;

	display_find(&display, name);
	if (gp1212_at_hand(&display) && !marquee->scroll.foreground && add_lines(marquee, lines)) {
		gp1212_keep(&display, start_module_scroll, marquee);
	} else {
		lettering.text = words_clean(&display, text);
		layer_open_base(&layer, &display);
		scroll_text(&layer, &lettering, &marquee->scroll);
	}
	free(text);
}

static void run_marquee(int argc, char **argv)
{
	struct marquee marquee = { .font = gp1212_parse_font("16x32"), .scroll.short_lines = true };
	struct layer layer;
	bool stop = false;
	const char *name;
	char **words;
	int option;

	while ((option = next_option(argc, argv, options))) {
		switch (option) {
		case 'f':
			marquee.font = gp1212_parse_font(optarg);
			break;
		case 'v':
			marquee.scroll.speed = parse_speed(optarg);
			break;
		case 'r':
			marquee.scroll.passes = parse_number("--repeat", optarg, 0, UCHAR_MAX);
			break;
		case 'g':
			marquee.scroll.gap = parse_number("--gap", optarg, 0, UCHAR_MAX);
			break;
		case 'o':
			marquee.scroll.foreground = true;
			break;
		case 's':
			stop = true;
			break;
		}
	}
	if (stop) {
		layer_open_named(&layer, *operands(argc, argv, 0, 1), 0);
		layer_clear(&layer);
		layer_sync(&layer);
		return;
	}

	words = operands(argc, argv, 1, INT_MAX);
	if (words[1])
		name = *words++;
	else
		display_operands(argc, argv, 1, &name);
	scroll_lines(&marquee, name, words);
}

const struct command marquee_command = {
	.name = "marquee",
	.operands = "[OPTION...] [DISPLAY] LINE...",
	.summary = "scroll lines of text",
	.help = "Scroll the lines until something else is written. Several need the DISPLAY.\n"
		"For root, a GP1212A02A scrolls ASCII and Japanese by itself.\n\n"
		"  --font SIZE    on a graphic module: 6x8, 8x16, 12x24 or 16x32 (the default)\n"
		"  --speed SPEED  fast (the default), medium or slow\n"
		"  --repeat N     passes, up to 255; 0, the default, is endless\n"
		"  --gap N        the blank between passes, 0 to 255\n"
		"  --foreground   stay until the text ends, and do not go on in the background\n"
		"  --stop         stop and clear; takes no LINE\n",
	.run = run_marquee,
};
