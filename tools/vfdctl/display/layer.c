// SPDX-License-Identifier: GPL-2.0
/*
 * Putting text and pictures on a layer of a display.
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

#include "cli/cli.h"
#include "cli/signals.h"
#include "display/layer.h"

/* A no-break space behind a moving picture. It looks blank, yet even a mere clear changes it. */
#define RESERVED	"\u00a0"
#define NO_CHANGE	"\033[m"
#define TEXT_MAX	4096
#define CHECK_MS	500

void layer_open(struct layer *layer, const struct display *display)
{
	*layer = (struct layer){
		.display = *display,
		.text = display_open(display->text, O_RDWR),
		.fb = *display->fb ? display_open(display->fb, O_RDWR) : -1,
	};
}

/* Opens the display of that name, or the only one if @name is NULL. */
void layer_open_named(struct layer *layer, const char *name)
{
	struct display display;

	display_find(&display, name);
	layer_open(layer, &display);
}

static struct reading read_node(int fd, const char *path, size_t most)
{
	u8 *bytes = must(calloc(most + 1, 1));
	ssize_t length = fd < 0 ? 0 : pread(fd, bytes, most, 0);

	if (length < 0)
		die("cannot read %s: %m", path);
	return (struct reading){ bytes, length };
}

static struct reading read_text(const struct layer *layer)
{
	return read_node(layer->text, layer->display.text, TEXT_MAX);
}

static struct reading read_pixels(const struct layer *layer)
{
	const struct display *display = &layer->display;

	return read_node(layer->fb, display->fb,
			 display->width * display->height * sizeof(uint32_t));
}

/* Returns the rows as lines, for the caller to free. */
char *layer_read(const struct layer *layer)
{
	return (char *)read_text(layer).bytes;
}

/* Puts @now in the place of @last, and returns whether they differed. */
static bool renew_reading(struct reading *last, struct reading now)
{
	bool changed = now.length != last->length ||
		       (now.length && memcmp(now.bytes, last->bytes, now.length));

	free(last->bytes);
	*last = now;
	return changed;
}

static void end_if_replaced(struct layer *layer)
{
	if (layer->watching && (renew_reading(&layer->last_text, read_text(layer)) ||
				renew_reading(&layer->last_pixels, read_pixels(layer))))
		exit(EXIT_SUCCESS);
}

static void lock_node(struct layer *layer)
{
	flock(layer->text, LOCK_EX);
	end_if_replaced(layer);
}

static void unlock_node(struct layer *layer)
{
	renew_reading(&layer->last_text, read_text(layer));
	renew_reading(&layer->last_pixels, read_pixels(layer));
	flock(layer->text, LOCK_UN);
}

static void put_text(const struct layer *layer, const char *text)
{
	if (write(layer->text, text, strlen(text)) < 0)
		die("cannot write to %s: %m", layer->display.text);
}

/* @text may hold escapes, so a user's words pass through words_clean() first. */
void layer_write(struct layer *layer, const char *text)
{
	lock_node(layer);
	put_text(layer, text);
	unlock_node(layer);
}

struct picture layer_new_picture(const struct layer *layer)
{
	return picture_new(layer->display.width, layer->display.height);
}

/* In whichever depth the framebuffer has, since another program may rely on it. */
static void put_picture(const struct layer *layer, const struct picture *picture)
{
	struct fb_var_screeninfo mode;
	size_t stride, depth;
	u8 *pixels;

	if (ioctl(layer->fb, FBIOGET_VSCREENINFO, &mode))
		die("cannot read the mode of %s: %m", layer->display.fb);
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
	if (pwrite(layer->fb, pixels, picture->height * stride, 0) < 0)
		die("cannot write to %s: %m", layer->display.fb);
	free(pixels);
}

void layer_draw(struct layer *layer, const struct picture *picture)
{
	lock_node(layer);
	put_picture(layer, picture);
	/* Other programs take no lock. If one has written text just now, bring that back. */
	if (layer->watching && renew_reading(&layer->last_text, read_text(layer))) {
		put_text(layer, NO_CHANGE);
		exit(EXIT_SUCCESS);
	}
	unlock_node(layer);
}

/* The picture goes too, or the next program that draws a part of one would bring it back. */
void layer_clear(struct layer *layer)
{
	struct picture dark = layer_new_picture(layer);

	lock_node(layer);
	if (layer->fb >= 0)
		put_picture(layer, &dark);
	put_text(layer, TEXT_RESET);
	unlock_node(layer);
	free(dark.dots);
}

void layer_sync(const struct layer *layer)
{
	if (fsync(layer->text))
		die("the module does not take data: %m; check its power and wiring");
}

void layer_reserve(struct layer *layer)
{
	layer_write(layer, TEXT_RESET RESERVED "\r");
}

/* Ends a program that is moving a picture, which would not notice a module's own commands. */
void layer_dismiss(const struct display *display)
{
	struct layer layer;
	char *text;

	layer_open(&layer, display);
	text = layer_read(&layer);
	if (!strncmp(text, RESERVED, strlen(RESERVED)))
		layer_write(&layer, TEXT_RESET);
	free(text);
}

/*
 * Keeps the program running until layer_wait_until() says otherwise. Unless that is to be in the
 * @foreground, its caller gets control back once the module shows what has been written so far.
 */
void layer_stay(struct layer *layer, bool foreground)
{
	if (!foreground) {
		layer_sync(layer);
		if (daemon(0, 0))
			die("cannot go on in the background: %m");
	}
	layer->signals = catch_signals();
}

/* The same, and the program also ends when another one writes. */
void layer_watch(struct layer *layer, bool foreground)
{
	layer_stay(layer, foreground);
	layer->watching = true;
}

int64_t monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000) + now.tv_nsec / 1000000;
}

/* Waits until monotonic_ms() is @ms. Returns false if a signal asks the program to stop. */
bool layer_wait_until(struct layer *layer, int64_t ms)
{
	struct pollfd stop = { .fd = layer->signals, .events = POLLIN };

	for (;;) {
		int64_t left = MAX(ms - monotonic_ms(), 0);

		if (poll(&stop, 1, MIN(left, CHECK_MS)) > 0)
			return false;
		if (monotonic_ms() >= ms)
			return true;
		end_if_replaced(layer);
	}
}
