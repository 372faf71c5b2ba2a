// SPDX-License-Identifier: GPL-2.0
/* vfdctl clock: the GP1212A02A's own clock. */

#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli.h"
#include "gp1212.h"

static const struct option options[] = {
	{ "12-hour", no_argument, NULL, '1' },
	{ "weekday", no_argument, NULL, 'w' },
	{ "font", required_argument, NULL, 'f' },
	{ "exact", no_argument, NULL, 'e' },
	{ "stop", no_argument, NULL, 's' },
	HELP_OPTION,
	{ }
};

/* The module takes no seconds. Returns how many it has dropped. */
static int set_time(int fd)
{
	struct timespec now;
	struct tm local;

	clock_gettime(CLOCK_REALTIME, &now);
	if (!localtime_r(&now.tv_sec, &local))
		die("cannot tell the local time: %m");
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

static void run_clock(int argc, char **argv)
{
	const struct gp1212_font *font = gp1212_parse_font("16x32");
	bool exact = false, stop = false;
	int option, fd, behind;
	u8 style = 0;

	while ((option = next_option(argc, argv, options))) {
		switch (option) {
		case '1':
			style |= GP1212_CLOCK_12_HOURS;
			break;
		case 'w':
			style |= GP1212_CLOCK_WEEKDAY;
			break;
		case 'f':
			font = gp1212_parse_font(optarg);
			break;
		case 'e':
			exact = true;
			break;
		case 's':
			stop = true;
			break;
		}
	}

	fd = gp1212_open(*operands(argc, argv, 1, 1));
	if (stop)
		return;
	behind = set_time(fd);
	show_centred(fd, style, font);
	if (exact && behind) {
		sleep(60 - behind);
		set_time(fd);
	}
}

const struct command clock_command = {
	.name = "clock",
	.operands = "[OPTION...] DISPLAY",
	.summary = "show the GP1212A02A's own clock",
	.help = "Set the GP1212A02A's clock to the local time and show it. It runs on while the\n"
		"host sleeps, until text or a picture is written.\n\n"
		"  --12-hour    show AM or PM\n"
		"  --weekday    show the day of the week\n"
		"  --font SIZE  6x8, 8x16, 12x24 or 16x32 (the default)\n"
		"  --exact      stay until the next minute starts, and set the clock again then\n"
		"  --stop       remove the clock\n",
	.run = run_clock,
};
