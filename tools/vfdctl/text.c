// SPDX-License-Identifier: GPL-2.0
/* vfdctl text: words, as large as they fit. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "scroll.h"

#define SMALLEST	4
#define LARGEST		200

static const struct option options[] = {
	{ "font", required_argument, NULL, 'f' },
	{ "size", required_argument, NULL, 'z' },
	{ "align", required_argument, NULL, 'a' },
	{ "scroll", no_argument, NULL, 's' },
	{ "speed", required_argument, NULL, 'v' },
	{ "foreground", no_argument, NULL, 'o' },
	HELP_OPTION,
	{ }
};

static enum alignment parse_alignment(const char *text)
{
	static const char *const alignments[] = { "left", "centre", "right", NULL };

	return strcmp(text, "center") ? parse_choice("--align", text, alignments) : ALIGN_CENTRE;
}

static char *read_words(const char *argument)
{
	char input[PLAIN_MAX + 2] = "";
	size_t length;

	if (strcmp(argument, "-"))
		return plain_text(argument);
	length = fread(input, 1, PLAIN_MAX + 1, stdin);
	if (ferror(stdin))
		die("cannot read the text: %m");
	if (strlen(input) != length)
		die("the standard input is not UTF-8 text");
	return plain_text(input);
}

static bool show_typeset(struct glass *glass, const struct graphics *graphics,
			 struct lettering *lettering)
{
	struct picture picture, words;

	lettering->width = glass->display.width;
	lettering->height = glass->display.height;
	if (!graphics->typeset(&words, lettering))
		return false;
	picture = glass_new_picture(glass);
	picture_add(&picture, &words, aligned(lettering->alignment, picture.width - words.width),
		    (picture.height - words.height) / 2);
	glass_draw(glass, &picture);
	free(picture.dots);
	free(words.dots);
	return true;
}

/* Returns false if the text does not fit. */
static bool show_still(struct glass *glass, struct lettering *lettering)
{
	const struct graphics *graphics = graphics_for(glass);

	if (graphics && show_typeset(glass, graphics, lettering))
		return true;
	return (!graphics || lettering_is_plain(lettering)) &&
	       plain_show(glass, lettering->text, lettering->alignment);
}

static void text(int argc, char **argv)
{
	struct lettering lettering = { .least = LEGIBLE_SIZE };
	struct scroll scroll = { .speed = SPEED_MEDIUM };
	bool scrolling = false, placed = false;
	struct glass glass;
	const char *name;
	int option;

	while ((option = next_option(argc, argv, options))) {
		switch (option) {
		case 'f':
			lettering.font = optarg;
			break;
		case 'z':
			lettering.most = parse_number("--size", optarg, SMALLEST, LARGEST);
			lettering.least = lettering.most;
			break;
		case 'a':
			lettering.alignment = parse_alignment(optarg);
			placed = true;
			break;
		case 's':
			scrolling = true;
			break;
		case 'v':
			scroll.speed = parse_speed(optarg);
			break;
		case 'o':
			scroll.foreground = true;
			break;
		}
	}
	lettering.text = read_words(*display_operands(argc, argv, 1, &name));
	glass_open_named(&glass, name);
	if (glass.fb >= 0 && !lettering_is_plain(&lettering))
		graphics_needed("system fonts");
	if (glass.display.width && !placed)
		lettering.alignment = ALIGN_CENTRE;

	if (!scrolling && show_still(&glass, &lettering)) {
		glass_sync(&glass);
		return;
	}
	lettering.alignment = ALIGN_LEFT;
	scroll_text(&glass, &lettering, &scroll);
}

const struct command text_command = {
	.name = "text",
	.operands = "[OPTION...] [DISPLAY] TEXT",
	.summary = "show text, as large as it fits",
	.help = "Show the TEXT, or the standard input if it is \"-\". A graphic module shows it\n"
		"in the system's fonts, as large as it fits. Text that does not fit scrolls until\n"
		"something else is written.\n\n"
		"  --font NAME    on a graphic module: a family and style, such as \"Serif Bold\"\n"
		"  --size DOTS    on a graphic module: the font's size\n"
		"  --align SIDE   left, centre or right\n"
		"  --scroll       scroll even if it fits\n"
		"  --speed SPEED  fast, medium (the default) or slow\n"
		"  --foreground   stay while it scrolls, and do not go on in the background\n",
	.run = text,
};
