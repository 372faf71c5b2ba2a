// SPDX-License-Identifier: GPL-2.0
/*
 * Putting text and pictures on a display.
 *
 * A clock or an animation ends when anything else is written, as the GP1212A02A's own clock does.
 * It learns of that by reading the text and the framebuffer back. Each vfdctl locks the text node
 * while it checks and writes, so that a frame cannot land on top of its successor's picture.
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "cli.h"
#include "glass.h"
#include "signals.h"

/* A no-break space behind a moving picture. It looks blank, yet even a mere clear changes it. */
#define RESERVED	"\u00a0"
#define NO_CHANGE	"\033[m"
#define TEXT_MAX	4096
#define CHECK_MS	500

void glass_open(struct glass *glass, const struct display *display)
{
	*glass = (struct glass){
		.display = *display,
		.text = display_open(display->text, O_RDWR),
		.fb = *display->fb ? display_open(display->fb, O_RDWR) : -1,
	};
}

/* Opens the display of that name, or the only one if @name is NULL. */
void glass_open_named(struct glass *glass, const char *name)
{
	struct display display;

	display_find(&display, name);
	glass_open(glass, &display);
}

static struct reading read_node(int fd, const char *path, size_t most)
{
	u8 *bytes = must(calloc(most + 1, 1));
	ssize_t length = fd < 0 ? 0 : pread(fd, bytes, most, 0);

	if (length < 0)
		die("cannot read %s: %m", path);
	return (struct reading){ bytes, length };
}

static struct reading read_text(const struct glass *glass)
{
	return read_node(glass->text, glass->display.text, TEXT_MAX);
}

static struct reading read_pixels(const struct glass *glass)
{
	const struct display *display = &glass->display;

	return read_node(glass->fb, display->fb,
			 display->width * display->height * sizeof(uint32_t));
}

/* Returns the rows as lines, for the caller to free. */
char *glass_read(const struct glass *glass)
{
	return (char *)read_text(glass).bytes;
}

/* Puts @now in the place of @last, and returns whether they differed. */
static bool renew(struct reading *last, struct reading now)
{
	bool changed = now.length != last->length ||
		       (now.length && memcmp(now.bytes, last->bytes, now.length));

	free(last->bytes);
	*last = now;
	return changed;
}

static void end_if_replaced(struct glass *glass)
{
	if (glass->watching && (renew(&glass->last_text, read_text(glass)) ||
				renew(&glass->last_pixels, read_pixels(glass))))
		exit(EXIT_SUCCESS);
}

static void lock(struct glass *glass)
{
	flock(glass->text, LOCK_EX);
	end_if_replaced(glass);
}

static void unlock(struct glass *glass)
{
	renew(&glass->last_text, read_text(glass));
	renew(&glass->last_pixels, read_pixels(glass));
	flock(glass->text, LOCK_UN);
}

static void put_text(const struct glass *glass, const char *text)
{
	if (write(glass->text, text, strlen(text)) < 0)
		die("cannot write to %s: %m", glass->display.text);
}

/* @text may hold escapes, so a user's words pass through plain_text() first. */
void glass_write(struct glass *glass, const char *text)
{
	lock(glass);
	put_text(glass, text);
	unlock(glass);
}

struct picture glass_new_picture(const struct glass *glass)
{
	return picture_new(glass->display.width, glass->display.height);
}

/* In whichever depth the framebuffer has, since another program may rely on it. */
static void put_picture(const struct glass *glass, const struct picture *picture)
{
	struct fb_var_screeninfo mode;
	size_t stride, depth;
	u8 *pixels;

	if (ioctl(glass->fb, FBIOGET_VSCREENINFO, &mode))
		die("cannot read the mode of %s: %m", glass->display.fb);
	depth = mode.bits_per_pixel;
	stride = howmany(picture->width * depth, NBBY);
	pixels = must(calloc(picture->height, stride));
	for (unsigned int y = 0; y < picture->height; y++) {
		u8 *row = pixels + y * stride;

		for (unsigned int x = 0; x < picture->width; x++) {
			if (!picture->dots[y * picture->width + x])
				continue;
			if (depth == 1)
				setbit(row, x);
			else
				memset(row + x * depth / NBBY, 0xff, depth / NBBY);
		}
	}
	if (pwrite(glass->fb, pixels, picture->height * stride, 0) < 0)
		die("cannot write to %s: %m", glass->display.fb);
	free(pixels);
}

void glass_draw(struct glass *glass, const struct picture *picture)
{
	lock(glass);
	put_picture(glass, picture);
	/* Other programs take no lock. If one has written text just now, bring that back. */
	if (glass->watching && renew(&glass->last_text, read_text(glass))) {
		put_text(glass, NO_CHANGE);
		exit(EXIT_SUCCESS);
	}
	unlock(glass);
}

/* The picture goes too, or the next program that draws a part of one would bring it back. */
void glass_clear(struct glass *glass)
{
	struct picture dark = glass_new_picture(glass);

	lock(glass);
	if (glass->fb >= 0)
		put_picture(glass, &dark);
	put_text(glass, GLASS_RESET);
	unlock(glass);
	free(dark.dots);
}

void glass_sync(const struct glass *glass)
{
	if (fsync(glass->text))
		die("the module does not take data: %m; check its power and wiring");
}

void glass_reserve(struct glass *glass)
{
	glass_write(glass, GLASS_RESET RESERVED "\r");
}

/* Ends a program that is moving a picture, which would not notice a module's own commands. */
void glass_dismiss(const struct display *display)
{
	struct glass glass;
	char *text;

	glass_open(&glass, display);
	text = glass_read(&glass);
	if (!strncmp(text, RESERVED, strlen(RESERVED)))
		glass_write(&glass, GLASS_RESET);
	free(text);
}

/*
 * Keeps the program running until glass_wait_until() says otherwise. Unless that is to be in the
 * @foreground, its caller gets control back once the module shows what has been written so far.
 */
void glass_stay(struct glass *glass, bool foreground)
{
	if (!foreground) {
		glass_sync(glass);
		if (daemon(0, 0))
			die("cannot go on in the background: %m");
	}
	glass->signals = catch_signals();
}

/* The same, and the program also ends when another one writes. */
void glass_watch(struct glass *glass, bool foreground)
{
	glass_stay(glass, foreground);
	glass->watching = true;
}

int64_t monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000) + now.tv_nsec / 1000000;
}

/* Waits until monotonic_ms() is @ms. Returns false if a signal asks the program to stop. */
bool glass_wait_until(struct glass *glass, int64_t ms)
{
	struct pollfd stop = { .fd = glass->signals, .events = POLLIN };

	for (;;) {
		int64_t left = MAX(ms - monotonic_ms(), 0);

		if (poll(&stop, 1, MIN(left, CHECK_MS)) > 0)
			return false;
		if (monotonic_ms() >= ms)
			return true;
		end_if_replaced(glass);
	}
}
