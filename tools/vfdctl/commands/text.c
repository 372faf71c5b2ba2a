// SPDX-License-Identifier: GPL-2.0
/* vfdctl text: words, as large as they fit. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/scroll.h"

#define SMALLEST	4
#define LARGEST		200

static const struct option options[] = {
	{ "font", required_argument, NULL, 'f' },
	{ "size", required_argument, NULL, 'z' },
	{ "align", required_argument, NULL, 'a' },
	{ "scroll", no_argument, NULL, 's' },
	{ "speed", required_argument, NULL, 'v' },
	{ "foreground", no_argument, NULL, 'o' },
	FOR_OPTION,
	HELP_OPTION,
	{ }
};

static enum alignment parse_alignment(const char *text)
{
	static const char *const alignments[] = { "left", "centre", "right", NULL };

	return strcasecmp(text, "center") ? parse_choice("--align", text, alignments) :
					    ALIGN_CENTRE;
}

static char *read_words(const struct display *display, const char *argument)
{
	char input[WORDS_MAX + 1];
	size_t length;

	if (strcmp(argument, "-"))
		return words_clean(display, argument);
	length = fread(input, 1, sizeof(input), stdin);
	if (ferror(stdin))
		die("cannot read the text: %m");
	return words_from_bytes(display, input, length);
}

static bool show_typeset(struct layer *layer, const struct graphics *graphics,
			 struct lettering *lettering)
{
	struct picture picture, words;

	lettering->width = layer->display.width;
	lettering->height = layer->display.height;
	if (!graphics->typeset(&words, lettering))
		return false;
	picture = layer_new_picture(layer);
	picture_add(&picture, &words, aligned(lettering->alignment, picture.width - words.width),
		    (picture.height - words.height) / 2);
	layer_draw(layer, &picture);
	free(picture.dots);
	free(words.dots);
	return true;
}

/* Returns false if the text does not fit. */
static bool show_still(struct layer *layer, struct lettering *lettering)
{
	const struct graphics *graphics = graphics_for(layer);

	if (graphics && show_typeset(layer, graphics, lettering))
		return true;
	return (!graphics || lettering_is_simple(lettering)) &&
	       words_show(layer, lettering->text, lettering->alignment);
}

static void run_text(int argc, char **argv)
{
	struct lettering lettering = { .least = LEGIBLE_SIZE };
	struct scroll scroll = { .speed = SPEED_MEDIUM };
	unsigned int pop_up_ms = 0;
	bool placed = false;
	const char *name, *words;
	struct layer layer;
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
			scroll.short_lines = true;
			break;
		case 'v':
			scroll.speed = parse_speed(optarg);
			break;
		case 'F':
			pop_up_ms = parse_seconds("--for", optarg);
			break;
		case 'o':
			scroll.foreground = true;
			break;
		}
	}
	words = *display_operands(argc, argv, 1, &name);
	layer_open_named(&layer, name, pop_up_ms);
	lettering.text = read_words(&layer.display, words);
	if (layer_takes_pictures(&layer) && !lettering_is_simple(&lettering))
		graphics_needed("system fonts");
	if (layer.display.width && !placed)
		lettering.alignment = ALIGN_CENTRE;

	if (!scroll.short_lines && show_still(&layer, &lettering)) {
		layer_finish(&layer, scroll.foreground);
		return;
	}
	lettering.alignment = ALIGN_LEFT;
	scroll_text(&layer, &lettering, &scroll);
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
		"  --for SECONDS  show it as a pop-up for so long, and return at once\n"
		"  --foreground   stay for as long as it scrolls or pops up\n",
	.run = run_text,
};
