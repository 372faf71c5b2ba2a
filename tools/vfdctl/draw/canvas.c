// SPDX-License-Identifier: GPL-2.0
/* One frame of a screen, laid out in dots on a graphic module and in cells on the others. */

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/cli.h"
#include "draw/canvas.h"
#include "draw/letters.h"
#include "draw/scroll.h"

#define LARGE_HEIGHT	32
#define LETTER_DOTS	6
#define DRIFT_SECONDS	300
#define DRIFT_STEPS	4
/* In letters, between the end of a line that goes round and its start */
#define GAP		5

const struct type heading_type = { .height = 15, .baseline = 12, .size = 13, .bold = true };
const struct type body_type = { .height = 15, .baseline = 12, .size = 12 };

void canvas_start(struct canvas *canvas, struct layer *layer, bool drifts)
{
	const struct display *display = &layer->display;

	*canvas = (struct canvas){
		.layer = layer,
		.dots = layer_takes_pictures(layer),
		.width = display->columns,
		.height = display->rows,
		.line = 1,
		.letter = 1,
		.drifts = drifts,
	};
	if (!canvas->dots) {
		canvas->out = must(open_memstream(&canvas->text, &canvas->size));
		fputs(TEXT_RESET, canvas->out);
		return;
	}
	/* Two lines of small text leave no row to spare, so a low canvas drifts only sideways. */
	canvas->large = display->height >= LARGE_HEIGHT;
	canvas->width = display->width - drifts;
	canvas->height = display->height - (drifts && canvas->large);
	canvas->line = SMALL_LETTERS;
	canvas->letter = LETTER_DOTS;
	canvas->picture = picture_new(canvas->width, canvas->height);
}

unsigned int canvas_drift_step(void)
{
	return time(NULL) / DRIFT_SECONDS % DRIFT_STEPS;
}

static void show_dots(struct canvas *canvas)
{
	static const struct { u8 x, y; } ring[DRIFT_STEPS] = {
		{ 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 },
	};
	unsigned int step = canvas->drifts ? canvas_drift_step() : 0;
	struct picture glass = layer_new_picture(canvas->layer);

	picture_add(&glass, &canvas->picture, ring[step].x, canvas->large ? ring[step].y : 0);
	free(canvas->picture.dots);
	layer_draw(canvas->layer, &glass);
	free(glass.dots);
}

void canvas_show(struct canvas *canvas)
{
	if (canvas->dots) {
		show_dots(canvas);
		return;
	}
	/* What is written next to the base starts on a row of its own. */
	fprintf(canvas->out, "\033[%uH\n", canvas->height);
	fclose(canvas->out);
	layer_write(canvas->layer, canvas->text);
	free(canvas->text);
}

/* The driver's font comes in steps of eight dots, and its bottom row holds little. */
static struct picture draw_in_letters(const char *text, unsigned int height)
{
	unsigned int size = (height + 1) / SMALL_LETTERS * SMALL_LETTERS;
	struct picture letters = letters_draw(text, MIN(MAX(size, SMALL_LETTERS), LARGEST_LETTERS));
	struct picture strip = picture_new(letters.width, height);

	picture_add(&strip, &letters, 0, ((int)height - (int)letters.height - 1) / 2);
	free(letters.dots);
	return strip;
}

struct line line_new(const struct canvas *canvas, const char *text, const struct type *type)
{
	const struct graphics *graphics = type ? graphics_for(canvas->layer) : NULL;
	struct line line = { .text = must(strdup(text)) };

	if (graphics)
		line.strip = graphics->draw_line(text, type, &line.right_to_left);
	else if (canvas->dots)
		line.strip = draw_in_letters(text, type ? type->height : SMALL_LETTERS);
	line.length = canvas->dots ? line.strip.width : words_width(text, strlen(text));
	return line;
}

void line_free(struct line *line)
{
	free(line->text);
	free(line->strip.dots);
	*line = (struct line){ };
}

unsigned int line_period(const struct canvas *canvas, const struct line *line)
{
	return line->length + GAP * canvas->letter;
}

void canvas_line(struct canvas *canvas, const struct line *line, struct box box,
		 unsigned int distance)
{
	int period = line_period(canvas, line);
	struct picture window;

	box.width = MIN(box.width, line->length);
	if (!canvas->dots) {
		fprintf(canvas->out, "\033[%u;%uH", box.y + 1, box.x + 1);
		scroll_print_line(canvas->out, line->text, box.width, period, distance);
		return;
	}
	window = picture_new(box.width, line->strip.height);
	for (int x = -(int)distance; x < (int)box.width; x += period)
		picture_add(&window, &line->strip,
			    line->right_to_left ? (int)(box.width - line->length) - x : x, 0);
	picture_add(&canvas->picture, &window, box.x, box.y);
	free(window.dots);
}

unsigned int canvas_measure(const struct canvas *canvas, const char *text)
{
	struct line line = line_new(canvas, text, NULL);
	unsigned int length = line.length;

	line_free(&line);
	return length;
}

size_t canvas_prefix(const struct canvas *canvas, const char *text, unsigned int width)
{
	/* No letter takes less than two dots with its gap. */
	unsigned int cells = canvas->dots ? width / 2 + 1 : width;
	char *part = must(strndup(text, words_prefix(text, cells)));
	size_t length;

	while (*part && canvas_measure(canvas, part) > width)
		part[cells ? words_prefix(part, --cells) : 0] = '\0';
	length = strlen(part);
	free(part);
	return length;
}

void canvas_text(struct canvas *canvas, const char *text, struct box box, enum alignment alignment)
{
	char *part = must(strndup(text, canvas_prefix(canvas, text, box.width)));
	struct line line = line_new(canvas, part, NULL);

	box.x += aligned(alignment, box.width - line.length);
	canvas_line(canvas, &line, box, 0);
	line_free(&line);
	free(part);
}
