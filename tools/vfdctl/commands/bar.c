// SPDX-License-Identifier: GPL-2.0
/* vfdctl bar: a progress or volume bar across the whole glass. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/graphics.h"

#define CELL_DOTS	5
/* The label's share of a graphic module's height, but no less than LABEL_DOTS_MIN. */
#define LABEL_DOTS(height)	((height) / 2)
#define LABEL_DOTS_MIN		11

/* Only 0 % is empty and only 100 % is full. */
static unsigned int lit_steps(double percent, unsigned int steps)
{
	unsigned int lit = percent * steps / 100 + 0.5;

	if (percent > 0 && percent < 100)
		return MIN(MAX(lit, 1), steps - 1);
	return lit;
}

/* The label is cut to leave room for the number. */
static void print_heading(FILE *out, unsigned int columns, const char *label, const char *number)
{
	unsigned int room = columns - MIN(columns, strlen(number) + 1);
	int length = words_prefix(label, room);

	fprintf(out, "%.*s\033[%uG%s", length, label, room + 2, number);
}

static void show_in_cells(struct layer *layer, double percent, const char *label,
			  const char *number)
{
	static const char *const blocks[CELL_DOTS + 1] = { " ", "▎", "▍", "▋", "▊", "█" };
	const struct display *display = &layer->display;
	unsigned int lit = lit_steps(percent, display->columns * CELL_DOTS), row = 1;
	char *screen;
	size_t size;
	FILE *out = must(open_memstream(&screen, &size));

	fputs(TEXT_RESET, out);
	if (label && display->rows > 1) {
		print_heading(out, display->columns, label, number);
		row++;
	}
	for (; row <= display->rows; row++) {
		fprintf(out, "\033[%uH", row);
		for (unsigned int x = 0; x < lit; x += CELL_DOTS)
			fputs(blocks[MIN(lit - x, CELL_DOTS)], out);
	}
	fputc('\n', out);
	fclose(out);
	layer_write(layer, screen);
	free(screen);
}

/* A label that is too long is cut off at the edge. Returns the first row below it. */
static unsigned int draw_heading(struct picture *picture, const struct graphics *graphics,
				 const char *label, const char *number)
{
	unsigned int height = MAX(LABEL_DOTS(picture->height), LABEL_DOTS_MIN);
	char *heading = formatted("%s  %s", label, number);
	struct lettering lettering = {
		.text = heading,
		.least = LEGIBLE_SIZE,
		.most = MAX(height * 3 / 4, LABEL_DOTS_MIN),
		.width = picture->width,
		.height = height,
	};
	struct picture words = { };

	if (!graphics->typeset(&words, &lettering)) {
		lettering.least = 1;
		lettering.width = 0;
		graphics->typeset(&words, &lettering);
	}
	picture_add(picture, &words, 0, (height - words.height) / 2);
	free(words.dots);
	free(heading);
	return height + 1;
}

/* Each column of dots is a step. A dotted line along the bottom shows how far the bar can go. */
static void show_in_dots(struct layer *layer, double percent, const char *label,
			 const char *number)
{
	struct picture picture = layer_new_picture(layer);
	unsigned int top = label ? draw_heading(&picture, graphics_for(layer), label, number) : 0;

	for (unsigned int x = 1; x < picture.width; x += 2)
		picture_fill(&picture, x, picture.height - 1, 1, 1);
	picture_fill(&picture, 0, top, lit_steps(percent, picture.width), picture.height - top);
	layer_draw(layer, &picture);
	free(picture.dots);
}

/* Two operands are PERCENT and LABEL if the first is a percentage and the second is not. */
static bool names_display(char **words)
{
	double percent;

	if (!words[1])
		return false;
	if (words[2] || !read_percentage(words[0], &percent))
		return true;
	return read_percentage(words[1], &percent);
}

static void run_bar(int argc, char **argv)
{
	static const struct option options[] = { FOR_OPTION, HELP_OPTION, { } };
	char **words, *label = NULL, *number;
	unsigned int pop_up_ms = 0;
	const char *name = NULL;
	struct layer layer;
	double percent;

	while (next_option(argc, argv, options))
		pop_up_ms = parse_seconds("--for", optarg);
	words = operands(argc, argv, 1, 3);
	if (names_display(words))
		name = *words++;
	if (!read_percentage(words[0], &percent))
		bad_usage("PERCENT must be a number from 0 to 100, not \"%s\"", words[0]);
	if (words[1])
		label = words_clean(words[1]);
	if (label && words_lines(label) > 1)
		bad_usage("LABEL must be one line");
	number = formatted("%u%%", lit_steps(percent, 100));

	layer_open_named(&layer, name, pop_up_ms);
	if (layer_takes_pictures(&layer) && (!label || graphics_for(&layer)))
		show_in_dots(&layer, percent, label, number);
	else
		show_in_cells(&layer, percent, label, number);
	layer_finish(&layer, false);
	free(number);
	free(label);
}

const struct command bar_command = {
	.name = "bar",
	.operands = "[--for SECONDS] [DISPLAY] PERCENT [LABEL]",
	.summary = "show a progress or volume bar",
	.help = "Show a bar that is PERCENT full, from 0 to 100, with a step for each column of\n"
		"dots. A LABEL goes above it, with the percentage.\n\n"
		"  --for SECONDS  show it as a pop-up for so long, and return at once\n",
	.run = run_bar,
};
