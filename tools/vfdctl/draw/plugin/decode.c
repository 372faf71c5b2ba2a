// SPDX-License-Identifier: GPL-2.0
/* Picture files as grey frames of the display's size, by gdk-pixbuf. */

/* Its animations are deprecated from version 2.44, and so is the type that times them. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "draw/plugin/container.h"
#include "draw/plugin/limits.h"
#include "draw/plugin/plugin.h"

/* The manual states these limits. A JPEG may be larger since it shrinks as it is decoded. */
#define JPEG_MEGAPIXELS_MAX	64
#define OTHER_MEGAPIXELS_MAX	25
#define FILM_MEGAPIXELS_MAX	250
#define FRAMES_MAX		2000

#define JPEG_SHRINK_MAX		8
/* A shrunken JPEG keeps this many pixels along its shorter side, to tell line art by. */
#define JPEG_SIDE_MIN		512
#define TONE_SAMPLES		256
/* The loader for GIF moves all that it has not used yet at each step, so it gets little at once. */
#define PIECE_BYTES		4096

struct file {
	const char *name;
	const u8 *bytes;
	size_t length;
	struct container facts;
	int rows_decoded;
};

static bool has_format(const struct file *file, const char *format)
{
	return !g_strcmp0(file->facts.format, format);
}

static GdkPixbuf *within_memory(GdkPixbuf *image)
{
	if (!image)
		limits_out_of_memory();
	return image;
}

static void check_length(const struct file *file, double pixels)
{
	if (file->facts.frames > FRAMES_MAX ||
	    file->facts.frames * pixels > FILM_MEGAPIXELS_MAX * 1e6)
		die("%s is too long: the limit is %d frames, with %d million pixels in all",
		    file->name, FRAMES_MAX, FILM_MEGAPIXELS_MAX);
}

static void size_known(GdkPixbufLoader *loader, int width, int height, struct file *file)
{
	bool jpeg = has_format(file, "jpeg");
	int limit = jpeg ? JPEG_MEGAPIXELS_MAX : OTHER_MEGAPIXELS_MAX, shrink = 1;

	if ((double)width * height > limit * 1e6)
		die("%s is too large: it has %dx%d pixels, and the limit is %d million",
		    file->name, width, height, limit);
	check_length(file, (double)width * height);
	while (jpeg && shrink < JPEG_SHRINK_MAX && MIN(width, height) / shrink / 2 >= JPEG_SIDE_MIN)
		shrink *= 2;
	if (shrink > 1)
		gdk_pixbuf_loader_set_size(loader, howmany(width, shrink), howmany(height, shrink));
}

static void rows_decoded(GdkPixbufLoader *loader G_GNUC_UNUSED, int x G_GNUC_UNUSED, int y,
			 int width G_GNUC_UNUSED, int height, struct file *file)
{
	file->rows_decoded = MAX(file->rows_decoded, y + height);
}

static noreturn void cannot_decode(const struct file *file, const GError *error)
{
	if (g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_UNKNOWN_TYPE) ||
	    !file->length)
		die("%s is not a picture in a format that this system can load", file->name);
	if (g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY) ||
	    (error && strcasestr(error->message, "memory")))
		limits_out_of_memory();
	/* From version 2.44, the decoder is a child, and all that is heard of its end is this. */
	if (error && strstr(error->message, "zbus.Error: i/o error"))
		limits_decoder_has_ended();
	die("%s is damaged: %s", file->name, error ? error->message : "it cannot be read");
}

static void feed_loader(GdkPixbufLoader *loader, const struct file *file, const u8 *bytes,
			size_t length)
{
	GError *error = NULL;

	for (size_t at = 0; at < length; at += PIECE_BYTES)
		if (!gdk_pixbuf_loader_write(loader, bytes + at, MIN(length - at, PIECE_BYTES),
					     &error))
			cannot_decode(file, error);
}

static GdkPixbufAnimation *load_animation(struct file *file)
{
	const struct container *facts = &file->facts;
	size_t rest = facts->exif_at + facts->exif_size;
	GdkPixbufAnimation *animation;
	GdkPixbufLoader *loader;
	GError *error = NULL;

	loader = facts->format ? gdk_pixbuf_loader_new_with_type(facts->format, &error) :
				 gdk_pixbuf_loader_new();
	if (!loader)
		cannot_decode(file, error);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_known), file);
	g_signal_connect(loader, "area-updated", G_CALLBACK(rows_decoded), file);
	feed_loader(loader, file, file->bytes, facts->exif_at);
	feed_loader(loader, file, file->bytes + rest, file->length - rest);
	/* The last number of a PBM file in text form is taken only once a blank follows it. */
	if (has_format(file, "pnm") && file->bytes[1] <= '3')
		feed_loader(loader, file, (const u8 *)"\n", 1);
	if (!gdk_pixbuf_loader_close(loader, &error))
		cannot_decode(file, error);

	animation = gdk_pixbuf_loader_get_animation(loader);
	if (!animation || !facts->whole ||
	    (has_format(file, "pnm") &&
	     file->rows_decoded != gdk_pixbuf_animation_get_height(animation)))
		die("%s is damaged: it ends early", file->name);
	g_object_ref(animation);
	g_object_unref(loader);
	return animation;
}

static struct pixel pixel_at(const GdkPixbuf *image, int x, int y)
{
	const u8 *row = gdk_pixbuf_read_pixels(image) + (size_t)y * gdk_pixbuf_get_rowstride(image);
	const u8 *rgba = row + x * gdk_pixbuf_get_n_channels(image);

	return (struct pixel){
		.luminance = (299 * rgba[0] + 587 * rgba[1] + 114 * rgba[2]) / 1000,
		.opacity = gdk_pixbuf_get_has_alpha(image) ? rgba[3] : 255,
		.in_picture = true,
	};
}

static void count_tones(struct film *film, const GdkPixbuf *image)
{
	int width = gdk_pixbuf_get_width(image), height = gdk_pixbuf_get_height(image);

	for (int y = 0; y < height; y += howmany(height, TONE_SAMPLES)) {
		for (int x = 0; x < width; x += howmany(width, TONE_SAMPLES)) {
			struct pixel pixel = pixel_at(image, x, y);

			if (pixel.opacity)
				film->tones[pixel.luminance]++;
		}
	}
}

/* Returns the middle of @image, which has at most this size. */
static GdkPixbuf *middle_part(GdkPixbuf *image, double most_width, double most_height)
{
	int full_width = gdk_pixbuf_get_width(image), full_height = gdk_pixbuf_get_height(image);
	int width = CLAMP(most_width + 0.5, 1, full_width);
	int height = CLAMP(most_height + 0.5, 1, full_height);

	return gdk_pixbuf_new_subpixbuf(image, (full_width - width) / 2, (full_height - height) / 2,
					width, height);
}

/* Returns @image in the film's size or less. */
static GdkPixbuf *scale_image(const struct film *film, GdkPixbuf *image, enum scaling scaling)
{
	double across = (double)film->width / gdk_pixbuf_get_width(image);
	double down = (double)film->height / gdk_pixbuf_get_height(image);
	const double factors[] = {
		[SCALE_FIT] = MIN(across, down), [SCALE_FILL] = MAX(across, down), [SCALE_NONE] = 1,
	};
	double factor = factors[scaling];
	GdkPixbuf *part = middle_part(image, film->width / factor, film->height / factor), *result;
	int width = CLAMP(gdk_pixbuf_get_width(part) * factor + 0.5, 1, film->width);
	int height = CLAMP(gdk_pixbuf_get_height(part) * factor + 0.5, 1, film->height);

	/* This filter averages when it shrinks, and keeps pixels square when it enlarges. */
	result = within_memory(gdk_pixbuf_scale_simple(part, width, height, GDK_INTERP_TILES));
	g_object_unref(part);
	return result;
}

static void add_frame(struct film *film, GdkPixbuf *image, enum scaling scaling, int ms)
{
	struct pixel *pixels = g_new0(struct pixel, film->width * film->height), *corner;
	GdkPixbuf *stored = within_memory(image);
	GdkPixbuf *upright = within_memory(gdk_pixbuf_apply_embedded_orientation(stored));
	GdkPixbuf *small = scale_image(film, upright, scaling);
	int width = gdk_pixbuf_get_width(small), height = gdk_pixbuf_get_height(small);

	count_tones(film, upright);
	corner = pixels + (film->height - height) / 2 * film->width + (film->width - width) / 2;
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			corner[y * film->width + x] = pixel_at(small, x, y);
	film->frames = g_renew(struct film_frame, film->frames, film->count + 1);
	film->frames[film->count++] = (struct film_frame){ pixels, ms };
	g_object_unref(small);
	g_object_unref(upright);
}

/*
 * An animation cannot be asked for its frames, only what it shows at a time. From version 2.44 that
 * time may only go forward, and the end is not told, so the number of frames comes from the file.
 */
static void add_frames(struct film *film, const struct file *file, GdkPixbufAnimation *animation,
		       enum scaling scaling)
{
	const GTimeVal start = { };
	GdkPixbufAnimationIter *player = gdk_pixbuf_animation_get_iter(animation, &start);

	for (gint64 time = 0; film->count < file->facts.frames && time < INT_MAX;) {
		const GTimeVal now = { time / 1000, time % 1000 * 1000 };
		int ms;

		gdk_pixbuf_animation_iter_advance(player, &now);
		ms = MAX(gdk_pixbuf_animation_iter_get_delay_time(player), 1);
		add_frame(film, gdk_pixbuf_animation_iter_get_pixbuf(player), scaling, ms);
		time += ms;
	}
	film->passes = file->facts.passes;
	g_object_unref(player);
}

/* The set bits of an XBM are its ink, which gdk-pixbuf makes black. */
static void light_the_ink(GdkPixbuf *image)
{
	guint length;
	u8 *bytes = gdk_pixbuf_get_pixels_with_length(image, &length);

	for (guint i = 0; i < length; i++)
		if (!gdk_pixbuf_get_has_alpha(image) || i % 4 != 3)
			bytes[i] = ~bytes[i];
}

static void add_still(struct film *film, const struct file *file, GdkPixbuf *image,
		      enum scaling scaling)
{
	char orientation[16];

	snprintf(orientation, sizeof(orientation), "%u", file->facts.orientation);
	/* An option cannot be changed, and from version 2.44 the loader sets this one. */
	if (file->facts.orientation) {
		gdk_pixbuf_remove_option(image, "orientation");
		gdk_pixbuf_set_option(image, "orientation", orientation);
	}
	if (has_format(file, "xbm"))
		light_the_ink(image);
	add_frame(film, image, scaling, 0);
}

void decode(struct film *film, const char *name, const u8 *bytes, size_t length,
	    enum scaling scaling)
{
	struct file file = { name, bytes, length, container_read(bytes, length), 0 };
	GdkPixbufAnimation *animation;

	check_length(&file, 0);
	limits_start(name);
	animation = load_animation(&file);
	if (file.facts.frames < 2 || gdk_pixbuf_animation_is_static_image(animation))
		add_still(film, &file,
			  within_memory(gdk_pixbuf_animation_get_static_image(animation)), scaling);
	else
		add_frames(film, &file, animation, scaling);
	g_object_unref(animation);
	limits_end();
}
