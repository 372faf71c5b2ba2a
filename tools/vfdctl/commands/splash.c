// SPDX-License-Identifier: GPL-2.0
/* vfdctl splash: a picture in the GP1212A02A's flash, and a macro that shows it at power-on. */

#include <stdio.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/gp1212.h"
#include "draw/picture.h"

#define BAR		"##############################"
#define BAR_WIDTH	((int)sizeof(BAR) - 1)
#define SPLASH_BOX	GP1212_DIGIT(1)
#define MACRO_MAX	64
#define MACRO_REST	10	/* tenths of a second */

static const struct option options[] = {
	{ "invert", no_argument, NULL, 'i' },
	{ "sector", required_argument, NULL, 's' },
	{ "remove", no_argument, NULL, 'r' },
	HELP_OPTION,
	{ }
};

/* On a terminal, the next bar or an error message overwrites this one. */
static void print_progress(int done, int steps, const char *doing)
{
	fprintf(stderr, "[%-*.*s] %3d%% %-20s%c", BAR_WIDTH, BAR_WIDTH * done / steps, BAR,
		100 * done / steps, doing, done < steps && isatty(STDERR_FILENO) ? '\r' : '\n');
}

static void load_frame(u8 *frame, const char *path, bool invert)
{
	bool dots[GP1212_WIDTH * GP1212_HEIGHT];
	struct picture picture = { GP1212_WIDTH, GP1212_HEIGHT, dots };

	picture_load(&picture, path);
	for (unsigned int y = 0; y < GP1212_HEIGHT; y++)
		for (unsigned int x = 0; x < GP1212_WIDTH; x++)
			if (dots[y * GP1212_WIDTH + x] != invert)
				frame[GP1212_ADDRESS(x, y / 8)] |= 0x80 >> y % 8;
}

/* The macro is deleted first and stored last, so that it never shows half a picture. */
static void erase_splash(int fd, u8 sector, int steps)
{
	print_progress(0, steps, "deleting the macro");
	RAW_SEND(fd, GP1212_MACRO_DELETE);
	print_progress(1, steps, "erasing the sector");
	RAW_SEND(fd, GP1212_FLASH_ERASE, sector);
}

static void show_splash(int fd, u8 sector)
{
	RAW_SEND(fd, GP1212_BMP_BOX_SET, SPLASH_BOX, 0, 0, GP1212_FULL_WIDTH, GP1212_BANDS);
	RAW_SEND(fd, GP1212_BMP_BOX_SELECT, SPLASH_BOX);
	RAW_SEND(fd, GP1212_BMP_BOX_FLASH, sector, 0, 0, GP1212_BANDS);
	RAW_SEND(fd, GP1212_BMP_BOX_SELECT, GP1212_NO_BOX);
}

/* A macro is ordinary commands, so record them by sending them down a pipe. */
static size_t record_macro(u8 *macro, u8 sector)
{
	ssize_t length;
	int ends[2];

	if (pipe(ends))
		die("cannot record the macro: %m");
	show_splash(ends[1], sector);
	/* A macro that starts at reset repeats until it is stopped (4-5-6), so let it rest. */
	RAW_SEND(ends[1], GP1212_MACRO_WAIT, MACRO_REST);
	length = read(ends[0], macro, MACRO_MAX);
	if (length < 0)
		die("cannot record the macro: %m");
	close(ends[0]);
	close(ends[1]);
	return length;
}

static void store_splash(int fd, u8 sector, const u8 *frame)
{
	u8 macro[MACRO_MAX];
	size_t length = record_macro(macro, sector);
	const int steps = 4;

	erase_splash(fd, sector, steps);
	print_progress(2, steps, "writing the picture");
	RAW_SEND_DATA(fd, frame, GP1212_FRAME_BYTES, GP1212_FLASH_WRITE, sector,
		      LOW(GP1212_FRAME_BYTES), HIGH(GP1212_FRAME_BYTES));
	print_progress(3, steps, "writing the macro");
	RAW_SEND_DATA(fd, macro, length, GP1212_MACRO_AT_RESET, LOW(length), HIGH(length));
	/* The flash cannot be read back, except to the eye. */
	show_splash(fd, sector);
	print_progress(steps, steps, "stored");
}

static void run_splash(int argc, char **argv)
{
	u8 frame[GP1212_FRAME_BYTES] = { }, sector = GP1212_DIGIT(1);
	bool invert = false, removing = false;
	struct display display;
	const char *name;
	char **words;
	int option;

	while ((option = next_option(argc, argv, options))) {
		switch (option) {
		case 'i':
			invert = true;
			break;
		case 's':
			sector = GP1212_DIGIT(parse_number("--sector", optarg, 1,
							   GP1212_FLASH_SECTORS));
			break;
		case 'r':
			removing = true;
			break;
		}
	}

	words = display_operands(argc, argv, removing ? 0 : 1, &name);
	if (!removing)
		load_frame(frame, words[0], invert);
	display_find(&display, name);
	if (removing) {
		erase_splash(gp1212_open(&display), sector, 2);
		print_progress(2, 2, "removed");
	} else {
		store_splash(gp1212_open(&display), sector, frame);
	}
}

const struct command splash_command = {
	.name = "splash",
	.operands = "[OPTION...] [DISPLAY] PICTURE",
	.summary = "store a picture that the GP1212A02A shows at power-on",
	.help = "Store a 256x64 PNG or PBM picture in the GP1212A02A's flash, with a macro that\n"
		"shows it at power-on. This replaces one flash sector and the stored macro.\n"
		"Light pixels are lit.\n\n"
		"  --invert    light the dark pixels instead\n"
		"  --sector N  the flash sector, 1 (the default) to 4\n"
		"  --remove    delete the macro and erase the sector; takes no PICTURE\n",
	.run = run_splash,
};
