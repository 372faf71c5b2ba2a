// SPDX-License-Identifier: GPL-2.0
/* vfdctl clock: the GP1212A02A's own clock, or one that this program keeps drawing. */

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/gp1212.h"
#include "draw/digits.h"
#include "draw/graphics.h"

/* The time may be set, or the machine sleep, so it is not enough to wait for the minute. */
#define LOOK_MS		1000
#define LAYER_NAME	"vfdctl clock"

/**
 * struct clock - what the command line asks for
 * @style: GP1212_CLOCK_WEEKDAY and GP1212_CLOCK_12_HOURS
 * @font: or NULL for the largest
 * @exact: whether to set the module's clock again on the minute
 * @when_blank: whether it stays, and shows whenever the display is otherwise blank
 * @foreground: whether the command stays for as long as the clock
 */
struct clock {
	u8 style;
	const struct gp1212_font *font;
	bool exact, when_blank, foreground;
};

static const struct option options[] = {
	{ "12-hour", no_argument, NULL, '1' },
	{ "weekday", no_argument, NULL, 'w' },
	{ "font", required_argument, NULL, 'f' },
	{ "exact", no_argument, NULL, 'e' },
	{ "foreground", no_argument, NULL, 'o' },
	{ "when-blank", no_argument, NULL, 'b' },
	{ "stop", no_argument, NULL, 's' },
	HELP_OPTION,
	{ }
};

/* Returns the milliseconds that have passed of the second. */
static int local_time(struct tm *local)
{
	struct timespec now;

	tzset();
	clock_gettime(CLOCK_REALTIME, &now);
	if (!localtime_r(&now.tv_sec, local))
		die("cannot tell the local time: %m");
	return now.tv_nsec / 1000000;
}

/* The module takes no seconds. Returns how many it has dropped. */
static int set_time(int fd)
{
	struct tm local;

	local_time(&local);
	RAW_SEND(fd, GP1212_CLOCK_SET, local.tm_wday, local.tm_hour, local.tm_min);
	return local.tm_sec;
}

static void show_centred(int fd, u8 style, const struct gp1212_font *font)
{
	unsigned int characters = strlen("12:34"), address;

	if (style & GP1212_CLOCK_WEEKDAY)
		characters += strlen("Wed. ");
	if (style & GP1212_CLOCK_12_HOURS)
		characters += strlen("PM ");
	address = GP1212_ADDRESS((GP1212_WIDTH - characters * font->width) / 2,
				 (GP1212_BANDS - font->bands) / 2);
	RAW_SEND(fd, GP1212_CLOCK_SHOW, style, LOW(address), HIGH(address), font->code);
}

static void start_module_clock(const struct display *display, const void *what, bool first)
{
	const struct clock *clock = what;
	int fd = gp1212_open(display), behind = set_time(fd);

	show_centred(fd, clock->style, clock->font ?: gp1212_parse_font("16x32"));
	if (first && clock->exact && behind) {
		sleep(60 - behind);
		set_time(fd);
	}
	close(fd);
}

/* Returns such as "Thu 3:04 PM", for the caller to free. */
static char *one_line(const struct clock_face *face)
{
	return formatted("%s%s%s%s%s", face->weekday, *face->weekday ? " " : "",
			 face->time + (*face->time == ' '), *face->half ? " " : "", face->half);
}

static void draw_face(struct layer *layer, const struct graphics *graphics,
		      const struct clock *clock, const struct clock_face *face)
{
	struct picture picture = layer_new_picture(layer), digits;
	char *line = one_line(face);
	struct lettering lettering = {
		.text = line,
		.font = "Bold",
		.least = 1,
		.most = clock->font ? clock->font->bands * NBBY : 0,
		.width = picture.width,
		.height = picture.height,
		.alignment = ALIGN_CENTRE,
	};

	if (graphics && graphics->typeset(&digits, &lettering)) {
		picture_add(&picture, &digits, (picture.width - digits.width) / 2,
			    (picture.height - digits.height) / 2);
		layer_draw(layer, &picture);
		free(digits.dots);
	} else if (!digits_show(layer, face)) {
		words_show(layer, line, ALIGN_CENTRE);
	}
	free(picture.dots);
	free(line);
}

static struct clock_face face_at(const struct tm *local, u8 style)
{
	bool halves = style & GP1212_CLOCK_12_HOURS;
	struct clock_face face = { };

	strftime(face.time, sizeof(face.time), halves ? "%l:%M" : "%H:%M", local);
	if (halves)
		strftime(face.half, sizeof(face.half), "%p", local);
	if (style & GP1212_CLOCK_WEEKDAY)
		strftime(face.weekday, sizeof(face.weekday), "%a", local);
	return face;
}

/* Draws the time unless it is @shown already. Returns when to look again. */
static int64_t update_face(struct layer *layer, const struct graphics *graphics,
			   const struct clock *clock, struct clock_face *shown)
{
	struct tm local;
	int64_t next = monotonic_ms() + LOOK_MS - local_time(&local);
	struct clock_face face = face_at(&local, clock->style);

	if (memcmp(&face, shown, sizeof(face)))
		draw_face(layer, graphics, clock, &face);
	*shown = face;
	return next;
}

static void keep_drawing(const struct display *display, const struct clock *clock)
{
	const struct graphics *graphics;
	struct clock_face shown = { };
	struct layer layer;
	int64_t next;

	layer_open_bottom(&layer, display, clock->when_blank ? LAYER_NAME : "",
			  clock->when_blank ? VFD_SETUP_UNDERMOST : VFD_SETUP_STANDS_IN);
	graphics = graphics_for(&layer);
	next = update_face(&layer, graphics, clock, &shown);
	layer_stay(&layer, clock->foreground);
	while (layer_wait(&layer, next)) {
		if (layer.news & VFD_LAYER_NEW_FONT)
			shown = (struct clock_face){ };
		layer.news &= ~VFD_LAYER_NEW_FONT;
		next = update_face(&layer, graphics, clock, &shown);
	}
}

/* A clock that waits for a blank display ends when a layer of its name comes, however briefly. */
static void stop_clocks(const struct display *display)
{
	struct layer base, namesake;

	if (driver_has_layers()) {
		layer_open_bottom(&namesake, display, LAYER_NAME, VFD_SETUP_UNDERMOST);
		layer_clear(&namesake);
		layer_close(&namesake);
	}
	layer_open_base(&base, display);
	layer_clear(&base);
	layer_sync(&base);
}

static void run_clock(int argc, char **argv)
{
	struct clock clock = { };
	struct display display;
	bool stop = false;
	int option;

	while ((option = next_option(argc, argv, options))) {
		switch (option) {
		case '1':
			clock.style |= GP1212_CLOCK_12_HOURS;
			break;
		case 'w':
			clock.style |= GP1212_CLOCK_WEEKDAY;
			break;
		case 'f':
			clock.font = gp1212_parse_font(optarg);
			break;
		case 'e':
			clock.exact = true;
			break;
		case 'o':
			clock.foreground = true;
			break;
		case 'b':
			clock.when_blank = true;
			break;
		case 's':
			stop = true;
			break;
		}
	}

	display_find(&display, *operands(argc, argv, 0, 1));
	if (stop)
		stop_clocks(&display);
	else if (gp1212_at_hand(&display) && !clock.foreground && !clock.when_blank)
		gp1212_keep(&display, start_module_clock, &clock);
	else
		keep_drawing(&display, &clock);
}

const struct command clock_command = {
	.name = "clock",
	.operands = "[OPTION...] [DISPLAY]",
	.summary = "show the time in large digits",
	.help = "Show the local time until something else is written. For root, a GP1212A02A runs\n"
		"its own clock, which goes on while the host sleeps.\n\n"
		"  --12-hour     show AM or PM\n"
		"  --weekday     show the day of the week\n"
		"  --font SIZE   on a graphic module: 6x8, 8x16, 12x24 or 16x32\n"
		"  --exact       set the GP1212A02A's own clock again when the next minute starts\n"
		"  --foreground  stay until the clock ends, and do not go on in the background\n"
		"  --when-blank  stay, and show whenever the display is otherwise blank\n"
		"  --stop        remove the clock\n",
	.run = run_clock,
};
