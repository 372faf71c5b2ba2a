// SPDX-License-Identifier: GPL-2.0
/* Text that goes round: dot by dot in a system font, or cell by cell in the module's own. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/scroll.h"

/* At the fast speed, which is the GP1212A02A's. The others take twice and three times as long. */
#define DOT_MS		20
#define CELL_MS		150
#define DEFAULT_GAP	4

enum speed parse_speed(const char *text)
{
	static const char *const speeds[] = { "fast", "medium", "slow", NULL };

	return parse_choice("--speed", text, speeds);
}

/**
 * struct band - the lines of a text, laid out once so that a frame costs only a copy
 * @reel: the lines that move, for a whole period and then the width of the glass
 * @still: the glass, with the lines that stand still
 * @period: from one copy of the text to the next, in dots
 * @rightwards: whether it moves that way
 *
 * @reel and @still are as from picture_columns().
 */
struct band {
	u8 *reel, *still;
	unsigned int period;
	bool rightwards;
};

static void draw_band(struct layer *layer, const struct band *band, unsigned int distance)
{
	size_t depth = howmany(layer->display.height, NBBY), size = layer->display.width * depth;
	unsigned int left = band->rightwards ? band->period - distance : distance;
	u8 *columns = memcpy(must(malloc(size)), &band->reel[left * depth], size);

	for (size_t i = 0; i < size; i++)
		columns[i] |= band->still[i];
	layer_draw_columns(layer, columns);
	free(columns);
}

/* Takes the lines that fit the glass out of @strip, and puts them into @still, from row @top. */
static void settle_short_lines(struct picture *still, int top, struct picture *strip,
			       const struct lettering *lettering)
{
	for (unsigned int i = 0; i < MIN(words_lines(lettering->text), LETTERING_LINES); i++) {
		const struct span *rows = &lettering->lines[i];
		struct picture line = { strip->width, rows->size,
					&strip->dots[rows->start * strip->width] };
		struct span ink = picture_ink_columns(&line);

		if (ink.size > still->width)
			continue;
		picture_add(still, &line, (still->width - ink.size) / 2 - ink.start,
			    top + rows->start);
		memset(line.dots, false, line.width * line.height);
	}
}

static struct band lay_out_band(const struct layer *layer, struct picture *strip,
				const struct lettering *lettering, const struct scroll *scroll)
{
	unsigned int character = strip->height / words_lines(lettering->text) / 2;
	unsigned int gap = (scroll->gap ?: DEFAULT_GAP) * character;
	struct picture still = layer_new_picture(layer);
	struct band band = {
		.period = MAX(strip->width + gap, still.width),
		.rightwards = lettering->right_to_left,
	};
	struct picture reel = picture_new(band.period + still.width, still.height);
	int top = (still.height - strip->height) / 2;

	if (!scroll->short_lines)
		settle_short_lines(&still, top, strip, lettering);
	for (int x = 0; x < (int)reel.width; x += band.period)
		picture_add(&reel, strip,
			    band.rightwards ? (int)(reel.width - strip->width) - x : x, top);
	band.reel = picture_columns(&reel);
	band.still = picture_columns(&still);
	free(reel.dots);
	free(still.dots);
	return band;
}

static void scroll_dots(struct layer *layer, struct picture *strip,
			const struct lettering *lettering, const struct scroll *scroll)
{
	struct band band = lay_out_band(layer, strip, lettering, scroll);
	int64_t step_ms = DOT_MS * (scroll->speed + 1), start, steps = 0;

	draw_band(layer, &band, 0);
	layer_stay(layer, scroll->foreground);
	start = monotonic_ms();
	while (layer_wait_until(layer, start + (steps + 1) * step_ms)) {
		steps = (monotonic_ms() - start) / step_ms;
		if (scroll->passes && steps / band.period >= scroll->passes)
			break;
		draw_band(layer, &band, steps % band.period);
	}
	free(band.reel);
	free(band.still);
}

void scroll_print_line(FILE *out, const char *line, unsigned int columns, unsigned int period,
		       unsigned int distance)
{
	int length = strcspn(line, "\n"), gap = period - words_width(line, length);
	char *twice = formatted("%.*s%*s%.*s", length, line, gap, "", length, line);
	const char *first = twice + words_prefix(twice, distance % period);

	fprintf(out, "%.*s", (int)words_prefix(first, columns), first);
	free(twice);
}

static void write_lines(struct layer *layer, const char *text, const struct scroll *scroll,
			unsigned int period, unsigned int distance)
{
	const struct display *display = &layer->display;
	unsigned int rows = MIN(words_lines(text), display->rows);
	char *screen;
	size_t size;
	FILE *out = must(open_memstream(&screen, &size));

	fputs(TEXT_RESET, out);
	for (unsigned int row = 1; row <= rows; row++) {
		size_t length = strcspn(text, "\n");
		bool moves = scroll->short_lines || words_width(text, length) > display->columns;

		fprintf(out, "\033[%uH", row);
		scroll_print_line(out, text, display->columns, period, moves ? distance : 0);
		text += length + 1;
	}
	fclose(out);
	layer_write(layer, screen);
	free(screen);
}

/* The lines that move share one period, so that they keep step. */
static void scroll_cells(struct layer *layer, const char *text, const struct scroll *scroll)
{
	const struct display *display = &layer->display;
	unsigned int gap = scroll->gap ?: DEFAULT_GAP;
	unsigned int period = MAX(words_longest_line(text) + gap, display->columns + 1);
	int64_t step_ms = CELL_MS * (scroll->speed + 1), start, steps = 0;

	if (words_lines(text) > display->rows)
		die("only %u lines fit on %s", display->rows, display->name);
	write_lines(layer, text, scroll, period, 0);
	layer_stay(layer, scroll->foreground);
	start = monotonic_ms();
	while (layer_wait_until(layer, start + (steps + 1) * step_ms)) {
		steps = (monotonic_ms() - start) / step_ms;
		if (scroll->passes && steps / period >= scroll->passes)
			break;
		write_lines(layer, text, scroll, period, steps % period);
	}
}

/* Sets the lines in the glass's height, whatever @lettering says of the room. */
void scroll_text(struct layer *layer, struct lettering *lettering, const struct scroll *scroll)
{
	const struct graphics *graphics;
	struct picture strip;

	layer_stand_in(layer);
	graphics = graphics_for(layer);
	lettering->width = 0;
	lettering->height = layer->display.height;
	if (graphics && graphics->typeset(&strip, lettering)) {
		scroll_dots(layer, &strip, lettering, scroll);
		free(strip.dots);
	} else if (!graphics || lettering_is_simple(lettering)) {
		scroll_cells(layer, lettering->text, scroll);
	} else {
		die("the text is too high for %s; give fewer lines, or a smaller --size",
		    layer->display.name);
	}
}
