// SPDX-License-Identifier: GPL-2.0
/* Putting text and pictures on a display: on its base, or on a layer of this program's own. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/layer.h"

/* The driver ends a layer when a newer one of the same name comes. */
#define POP_UP_NAME	"vfdctl pop-up"
#define LAYER_CLASS	"/sys/class/vfd-layer"
#define TEXT_MAX	4096

static void open_node(struct layer *layer, const struct display *display, const char *path)
{
	*layer = (struct layer){ .display = *display, .until = NEVER, .signals = -1 };
	snprintf(layer->path, sizeof(layer->path), "%s", path);
	layer->fd = display_open(path, O_RDWR);
}

/* After an upgrade, the driver that is loaded may be older than this program until a reboot. */
bool driver_has_layers(void)
{
	return !access(LAYER_CLASS, F_OK);
}

static void open_own(struct layer *layer, const struct display *display, const char *path,
		     const char *name, uint32_t flags)
{
	struct vfd_layer_setup setup = { .flags = flags };

	if (!driver_has_layers())
		die("the loaded driver is older than this vfdctl; reboot to get the new one");
	open_node(layer, display, path);
	layer->own = true;
	snprintf(setup.name, sizeof(setup.name), "%s", name);
	if (ioctl(layer->fd, VFD_IOC_LAYER_SETUP, &setup))
		die("cannot set up a layer on %s: %m", path);
}

void layer_open_base(struct layer *layer, const struct display *display)
{
	open_node(layer, display, display->text);
}

/* It replaces any pop-up of another vfdctl. */
void layer_open_pop_up(struct layer *layer, const struct display *display, unsigned int ms)
{
	open_own(layer, display, display->top, POP_UP_NAME, 0);
	layer->pop_up_ms = ms;
}

/* It replaces any layer of the same @name. @flags are VFD_SETUP_*. */
void layer_open_bottom(struct layer *layer, const struct display *display, const char *name,
		       uint32_t flags)
{
	open_own(layer, display, display->bottom, name, flags);
}

/* Opens a pop-up, or with 0 ms the base, of the display with that name, or of the only display. */
void layer_open_named(struct layer *layer, const char *name, unsigned int pop_up_ms)
{
	struct display display;

	display_find(&display, name);
	if (pop_up_ms)
		layer_open_pop_up(layer, &display, pop_up_ms);
	else
		layer_open_base(layer, &display);
}

/*
 * For what moves: swaps the base for a layer that ends when anything else is written there. In a
 * container that has only the text node, the base has to do.
 */
void layer_stand_in(struct layer *layer)
{
	struct display display = layer->display;

	if (layer->own || (driver_has_layers() && access(display.bottom, F_OK)))
		return;
	layer_close(layer);
	layer_open_bottom(layer, &display, "", VFD_SETUP_STANDS_IN);
}

void layer_close(struct layer *layer)
{
	close(layer->fd);
	layer->fd = -1;
}

bool layer_takes_pictures(const struct layer *layer)
{
	return layer->display.width && (layer->own || *layer->display.fb);
}

static noreturn void cannot_write(const struct layer *layer, const char *path)
{
	if (errno == ENODEV)
		die("%s has been unplugged or removed", layer->display.name);
	die("cannot write to %s: %m", path);
}

/* @text may hold escapes, so a user's words pass through words_clean() first. */
void layer_write(struct layer *layer, const char *text)
{
	if (write(layer->fd, text, strlen(text)) < 0)
		cannot_write(layer, layer->path);
}

struct picture layer_new_picture(const struct layer *layer)
{
	return picture_new(layer->display.width, layer->display.height);
}

static void draw_on_own(struct layer *layer, const u8 *columns)
{
	const struct vfd_layer_picture request = {
		.dots = (uintptr_t)columns,
		.width = layer->display.width,
		.height = layer->display.height,
	};

	if (ioctl(layer->fd, VFD_IOC_LAYER_PICTURE, &request))
		cannot_write(layer, layer->path);
}

/* Returns the dots in a framebuffer's format, for the caller to free. */
static u8 *pixels_of(const struct display *display, const u8 *columns, size_t depth, size_t stride)
{
	size_t byte_rows = howmany(display->height, NBBY);
	u8 *pixels = must(calloc(display->height, stride));

	for (unsigned int y = 0; y < display->height; y++) {
		u8 *row = pixels + y * stride;

		for (unsigned int x = 0; x < display->width; x++) {
			if (!(columns[x * byte_rows + y / NBBY] & 0x80 >> y % NBBY))
				continue;
			if (depth == 1)
				setbit(row, x);
			else
				memset(row + x * depth / NBBY, 0xff, depth / NBBY);
		}
	}
	return pixels;
}

static bool has_text(const struct layer *layer)
{
	char text[TEXT_MAX] = "";

	return pread(layer->fd, text, sizeof(text) - 1, 0) > 0 && text[strspn(text, "\n ")];
}

/*
 * The framebuffer keeps its depth, since another program may rely on it. Old text is removed, or
 * the next echo would bring it back.
 */
static void draw_on_base(struct layer *layer, const u8 *columns)
{
	const char *path = layer->display.fb;
	int fd = display_open(path, O_RDWR);
	struct fb_var_screeninfo mode;
	size_t stride;
	u8 *pixels;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &mode))
		die("cannot read the mode of %s: %m", path);
	stride = howmany(layer->display.width * mode.bits_per_pixel, NBBY);
	pixels = pixels_of(&layer->display, columns, mode.bits_per_pixel, stride);
	if (has_text(layer))
		layer_write(layer, TEXT_RESET);
	if (pwrite(fd, pixels, layer->display.height * stride, 0) < 0)
		cannot_write(layer, path);
	free(pixels);
	close(fd);
}

/* @columns fill the glass, and are as from picture_columns(). */
void layer_draw_columns(struct layer *layer, const u8 *columns)
{
	if (layer->own)
		draw_on_own(layer, columns);
	else
		draw_on_base(layer, columns);
}

/* @picture has the size of the glass. */
void layer_draw(struct layer *layer, const struct picture *picture)
{
	u8 *columns = picture_columns(picture);

	layer_draw_columns(layer, columns);
	free(columns);
}

/* The base's picture goes too, or the next program that draws a part of one would bring it back. */
void layer_clear(struct layer *layer)
{
	struct picture dark = layer_new_picture(layer);

	if (!layer->own && layer_takes_pictures(layer))
		layer_draw(layer, &dark);
	layer_write(layer, TEXT_RESET);
	free(dark.dots);
}

void layer_sync(const struct layer *layer)
{
	if (fsync(layer->fd))
		die("the module does not take data: %m; check its power and wiring");
}

/* A new font changes the display's size in characters. */
void layer_take_news(struct layer *layer)
{
	if (ioctl(layer->fd, VFD_IOC_LAYER_NEWS, &layer->news))
		cannot_write(layer, layer->path);
	if (layer->news & VFD_LAYER_NEW_FONT)
		display_refresh(&layer->display);
}
