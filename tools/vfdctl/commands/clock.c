// SPDX-License-Identifier: GPL-2.0
/* vfdctl clock: the GP1212A02A's own clock, or one that this program keeps drawing. */

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/gp1212.h"
#include "draw/canvas.h"
#include "draw/face.h"

/* The time may be set, or the machine sleep, so it is not enough to wait for the minute. */
#define LOOK_MS		1000
#define LAYER_NAME	"vfdctl clock"

/**
 * struct clock - what the command line asks for
 * @style: what it shows
 * @font: or NULL for the largest
 * @exact: whether to set the module's clock again on the minute
 * @when_blank: whether it stays, and shows whenever the display is otherwise blank
 * @foreground: whether the command stays for as long as the clock
 */
struct clock {
	struct face_style style;
	const struct gp1212_font *font;
	bool exact, when_blank, foreground;
};

static const struct option options[] = {
	{ "12-hour", no_argument, NULL, '1' },
	{ "weekday", no_argument, NULL, 'w' },
	{ "date", no_argument, NULL, 'd' },
	{ "format", required_argument, NULL, 't' },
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
	u8 style = (clock->style.weekday ? GP1212_CLOCK_WEEKDAY : 0) |
		   (clock->style.halves ? GP1212_CLOCK_12_HOURS : 0);
	int fd = gp1212_open(display), behind = set_time(fd);

	show_centred(fd, style, clock->font ?: gp1212_parse_font("16x32"));
	if (first && clock->exact && behind) {
		sleep(60 - behind);
		set_time(fd);
	}
	close(fd);
}

/* What is on the glass. It is drawn again when either member would differ. */
struct drawn {
	struct clock_face face;
	unsigned int drift_step;
};

/* Returns when to look again. */
static int64_t update_face(struct layer *layer, const struct clock *clock, struct drawn *drawn)
{
	struct tm local;
	int64_t next = monotonic_ms() + LOOK_MS - local_time(&local);
	struct drawn now = { face_at(&clock->style, &local), canvas_drift_step() };

	if (memcmp(&now.face, &drawn->face, sizeof(now.face)) ||
	    now.drift_step != drawn->drift_step)
		face_show(layer, &clock->style, &now.face);
	*drawn = now;
	return next;
}

/* Names of days and months are in the user's language, provided that it is written in UTF-8. */
static void use_local_names(void)
{
	if (setlocale(LC_TIME, "") && strcmp(nl_langinfo(_NL_TIME_CODESET), "UTF-8"))
		setlocale(LC_TIME, "C");
}

static void keep_drawing(const struct display *display, const struct clock *clock)
{
	struct drawn drawn = { };
	struct layer layer;
	int64_t next;

	if (clock->style.date || clock->style.format)
		use_local_names();
	layer_open_bottom(&layer, display, clock->when_blank ? LAYER_NAME : "",
			  clock->when_blank ? VFD_SETUP_UNDERMOST : VFD_SETUP_STANDS_IN);
	next = update_face(&layer, clock, &drawn);
	layer_stay(&layer, clock->foreground);
	while (layer_wait(&layer, next)) {
		if (layer.news & VFD_LAYER_NEW_FONT)
			drawn = (struct drawn){ };
		layer.news &= ~VFD_LAYER_NEW_FONT;
		next = update_face(&layer, clock, &drawn);
	}
}

static bool module_can_run(const struct display *display, const struct clock *clock)
{
	return gp1212_at_hand(display) && !clock->foreground && !clock->when_blank &&
	       !clock->style.date && !clock->style.format;
}

static const char *parse_format(const char *format)
{
	const struct tm longest = { .tm_mday = 30, .tm_mon = 8, .tm_wday = 3, .tm_year = 100 };
	char text[FACE_TEXT];

	format += *format == '+';
	if (!strftime(text, sizeof(text), format, &longest))
		bad_usage("--format must give from 1 to %d bytes of text", FACE_TEXT - 1);
	if (words_lines(text) > 2)
		bad_usage("--format must give one line or two");
	return format;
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
			clock.style.halves = true;
			break;
		case 'w':
			clock.style.weekday = true;
			break;
		case 'd':
			clock.style.date = true;
			break;
		case 't':
			clock.style.format = parse_format(optarg);
			break;
		case 'f':
			clock.font = gp1212_parse_font(optarg);
			clock.style.most = clock.font->bands * NBBY;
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
	if (clock.style.format && (clock.style.halves || clock.style.weekday || clock.style.date))
		bad_usage("--format takes the place of --12-hour, --weekday and --date");

	display_find(&display, *operands(argc, argv, 0, 1));
	if (stop)
		stop_clocks(&display);
	else if (module_can_run(&display, &clock))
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
		"  --12-hour        show AM or PM\n"
		"  --weekday        show the day of the week\n"
		"  --date           show the day and the month\n"
		"  --format FORMAT  show this instead, as date(1) would; %n starts a second line\n"
		"  --font SIZE      on a graphic module: 6x8, 8x16, 12x24 or 16x32\n"
		"  --exact          set the GP1212A02A's own clock again on the next minute\n"
		"  --foreground     stay until the clock ends, and do not go on in the background\n"
		"  --when-blank     stay, and show whenever the display is otherwise blank\n"
		"  --stop           remove the clock\n",
	.run = run_clock,
};
