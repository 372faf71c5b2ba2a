// SPDX-License-Identifier: GPL-2.0
/* Text that goes round: dot by dot in a system font, or cell by cell as the driver's message. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "draw/scroll.h"

/* At the fast speed, which is the GP1212A02A's. The others take twice and three times as long. */
#define DOT_MS		20
#define CELL_MS		150
#define DEFAULT_GAP	4
#define MESSAGE_MAX	1024
#define CHECK_MS	500

enum speed parse_speed(const char *text)
{
	static const char *const speeds[] = { "fast", "medium", "slow", NULL };

	return parse_choice("--speed", text, speeds);
}

/* Draws copies of @strip, @period dots apart, after they have moved by @distance. */
static void draw_strip(struct layer *layer, const struct picture *strip, int period, int distance,
		       bool rightwards)
{
	struct picture picture = layer_new_picture(layer);

	for (int x = -distance; x < (int)picture.width; x += period) {
		int left = rightwards ? (int)(picture.width - strip->width) - x : x;

		picture_add(&picture, strip, left, (picture.height - strip->height) / 2);
	}
	layer_draw(layer, &picture);
	free(picture.dots);
}

static void scroll_dots(struct layer *layer, const struct picture *strip,
			const struct lettering *lettering, const struct scroll *scroll)
{
	unsigned int character = strip->height / words_lines(lettering->text) / 2;
	int period = MAX(strip->width + (scroll->gap ?: DEFAULT_GAP) * character,
			 layer->display.width);
	int64_t step_ms = DOT_MS * (scroll->speed + 1), start, steps = 0;

	layer_reserve(layer);
	draw_strip(layer, strip, period, 0, lettering->right_to_left);
	layer_watch(layer, scroll->foreground);
	start = monotonic_ms();
	while (layer_wait_until(layer, start + (steps + 1) * step_ms)) {
		steps = (monotonic_ms() - start) / step_ms;
		if (scroll->passes && steps / period >= scroll->passes)
			break;
		draw_strip(layer, strip, period, steps % period, lettering->right_to_left);
	}
	layer_clear(layer);
}

static unsigned int longest_line(const char *text)
{
	unsigned int longest = 0;

	for (const char *end = text; *end; text = end + 1) {
		end = strchrnul(text, '\n');
		longest = MAX(longest, words_width(text, end - text));
	}
	return longest;
}

/* Returns the lines, each padded to @cells so that they move together, for the caller to free. */
static char *pad_lines(const char *text, unsigned int cells)
{
	char *message;
	size_t size;
	FILE *out = must(open_memstream(&message, &size));

	for (unsigned int lines = words_lines(text); lines; lines--) {
		int length = strcspn(text, "\n");

		fprintf(out, "%.*s%*s\n", length, text, cells - words_width(text, length), "");
		text += length + 1;
	}
	fclose(out);
	if (size > MESSAGE_MAX)
		die("the text is too long: the limit is %d bytes, with each line as long as %s",
		    MESSAGE_MAX, "the longest");
	return message;
}

/* Returns false if something else has taken the message's place before @deadline. */
static bool message_lasts(struct layer *layer, int64_t deadline)
{
	char first[MESSAGE_MAX + 1], now[sizeof(first)];
	const char *name = layer->display.name;
	bool waiting = true;

	read_attribute(DISPLAY_CLASS, name, "message", first, sizeof(first));
	while (waiting && monotonic_ms() < deadline) {
		waiting = layer_wait_until(layer, MIN(deadline, monotonic_ms() + CHECK_MS));
		read_attribute(DISPLAY_CLASS, name, "message", now, sizeof(now));
		if (!*now || strcmp(now, first))
			return false;
	}
	return true;
}

/* The driver moves a line only if it is longer than its row. */
static void scroll_cells(struct layer *layer, const char *text, const struct scroll *scroll)
{
	const struct display *display = &layer->display;
	unsigned int gap = scroll->gap ?: DEFAULT_GAP, step_ms = CELL_MS * (scroll->speed + 1);
	unsigned int cells = MAX(longest_line(text) + gap, display->columns + 1);
	int64_t duration = (int64_t)scroll->passes * cells * step_ms;
	char *message, *step;

	if (words_lines(text) > display->rows)
		die("only %u lines fit on %s", display->rows, display->name);
	message = pad_lines(text, cells);
	step = formatted("%u", step_ms);
	display_set(display, "scroll_step_ms", step);
	layer_write(layer, TEXT_RESET);
	display_set(display, "message", message);
	free(message);
	free(step);

	if (!scroll->passes && !scroll->foreground) {
		layer_sync(layer);
		return;
	}
	layer_stay(layer, scroll->foreground);
	if (message_lasts(layer, duration ? monotonic_ms() + duration : INT64_MAX))
		layer_clear(layer);
}

/* Sets the lines in the glass's height, whatever @lettering says of the room. */
void scroll_text(struct layer *layer, struct lettering *lettering, const struct scroll *scroll)
{
	const struct graphics *graphics = graphics_for(layer);
	struct picture strip;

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
