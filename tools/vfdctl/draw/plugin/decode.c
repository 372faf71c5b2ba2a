// SPDX-License-Identifier: GPL-2.0
/* Picture files as grey frames of the display's size, by gdk-pixbuf. */

/* Its animations are timed by a type that GLib has deprecated. */
#define GLIB_DISABLE_DEPRECATION_WARNINGS
#define GDK_PIXBUF_DISABLE_DEPRECATION_WARNINGS

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include "draw/plugin/plugin.h"

/* The manual states these limits. A JPEG may be larger since it shrinks as it is decoded. */
#define JPEG_MEGAPIXELS_MAX	64
#define OTHER_MEGAPIXELS_MAX	25
#define FILM_MEGAPIXELS_MAX	250
#define FRAMES_MAX		2000
#define MEGABYTES_MAX		512
#define SECONDS_MAX		20

#define JPEG_SHRINK_MAX		8
/* A shrunken JPEG keeps this many pixels along its shorter side, to tell line art by. */
#define JPEG_SIDE_MIN		512
#define JPEG_START_OF_SCAN	0xda
#define TONE_SAMPLES		256
/* GIF counts up to 65535 repeats. */
#define GIF_PASSES_MAX		65536

struct file {
	const char *name, *format;
	const u8 *bytes;
	size_t length;
	int rows_decoded;
};

static bool has_format(const struct file *file, const char *format)
{
	return !strcmp(file->format, format);
}

/* Only these decoders are given a file, whichever others are installed. */
static const char *format_of(const struct file *file)
{
	static const char *const signatures[][2] = {
		{ "\x89PNG", "png" }, { "\xff\xd8\xff", "jpeg" }, { "GIF8", "gif" },
		{ "P1", "pnm" }, { "P2", "pnm" }, { "P3", "pnm" },
		{ "P4", "pnm" }, { "P5", "pnm" }, { "P6", "pnm" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(signatures); i++) {
		size_t length = strlen(signatures[i][0]);

		if (file->length >= length && !memcmp(file->bytes, signatures[i][0], length))
			return signatures[i][1];
	}
	die("%s is not a PNG, JPEG, GIF or PBM picture", file->name);
}

static bool file_holds(const struct file *file, size_t from, const char *mark)
{
	return from < file->length &&
	       memmem(file->bytes + from, file->length - from, mark, strlen(mark));
}

/* The end mark counts only after the header's segments, one of which may hold a thumbnail. */
static bool jpeg_is_whole(const struct file *file)
{
	const u8 *bytes = file->bytes;
	size_t at = 2;

	while (at + 4 < file->length && bytes[at] == 0xff && bytes[at + 1] != JPEG_START_OF_SCAN)
		at += bytes[at + 1] == 0xff ? 1 : 2 + (bytes[at + 2] << 8 | bytes[at + 3]);
	return file_holds(file, at, "\xff\xd9");
}

/* gdk-pixbuf was made for browsers, and is content with the first part of these. */
static bool is_whole(const struct file *file, int height)
{
	if (has_format(file, "png"))
		return file_holds(file, 0, "IEND");
	if (has_format(file, "jpeg"))
		return jpeg_is_whole(file);
	return !has_format(file, "pnm") || file->rows_decoded == height;
}

static void size_known(GdkPixbufLoader *loader, int width, int height, struct file *file)
{
	bool jpeg = has_format(file, "jpeg");
	int limit = jpeg ? JPEG_MEGAPIXELS_MAX : OTHER_MEGAPIXELS_MAX, shrink = 1;

	if ((double)width * height > limit * 1e6)
		die("%s is too large: it has %dx%d pixels, and the limit is %d million",
		    file->name, width, height, limit);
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

static GdkPixbufAnimation *load_animation(struct file *file)
{
	GError *error = NULL;
	GdkPixbufLoader *loader = gdk_pixbuf_loader_new_with_type(file->format, &error);
	/* The last number of a PBM file in text form is taken only once a blank follows it. */
	bool numbers = has_format(file, "pnm") && file->bytes[1] <= '3';
	GdkPixbufAnimation *animation;

	if (!loader)
		die("cannot decode %s: %s", file->name, error->message);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_known), file);
	g_signal_connect(loader, "area-updated", G_CALLBACK(rows_decoded), file);
	if (!gdk_pixbuf_loader_write(loader, file->bytes, file->length, &error) ||
	    (numbers && !gdk_pixbuf_loader_write(loader, (const u8 *)"\n", 1, &error)) ||
	    !gdk_pixbuf_loader_close(loader, &error))
		die("%s is damaged: %s", file->name, error ? error->message : "it cannot be read");

	animation = gdk_pixbuf_loader_get_animation(loader);
	if (!animation || !is_whole(file, gdk_pixbuf_animation_get_height(animation)))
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
	result = must(gdk_pixbuf_scale_simple(part, width, height, GDK_INTERP_TILES));
	g_object_unref(part);
	return result;
}

static void add_frame(struct film *film, GdkPixbuf *image, enum scaling scaling, int ms)
{
	struct pixel *pixels = g_new0(struct pixel, film->width * film->height), *corner;
	GdkPixbuf *upright = must(gdk_pixbuf_apply_embedded_orientation(must(image)));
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

/* An animation cannot be asked for its frames, only what it shows at a time. */
static int seek_frame(GdkPixbufAnimationIter *player, gint64 ms)
{
	const GTimeVal time = { ms / 1000, ms % 1000 * 1000 };

	gdk_pixbuf_animation_iter_advance(player, &time);
	return gdk_pixbuf_animation_iter_get_delay_time(player);
}

/* Times are ints of milliseconds inside it. What plays for longer than that is endless. */
static unsigned int count_passes(GdkPixbufAnimationIter *player, gint64 pass_ms)
{
	for (unsigned int pass = 1; pass <= GIF_PASSES_MAX && pass * pass_ms < INT_MAX; pass++)
		if (seek_frame(player, pass * pass_ms) < 0)
			return pass;
	return 0;
}

static void add_frames(struct film *film, const struct file *file, GdkPixbufAnimation *animation,
		       enum scaling scaling)
{
	const GTimeVal start = { };
	GdkPixbufAnimationIter *player = gdk_pixbuf_animation_get_iter(animation, &start);
	double pixels = (double)gdk_pixbuf_animation_get_width(animation) *
			gdk_pixbuf_animation_get_height(animation);
	unsigned int count = 0;
	gint64 end = 0;

	/* Count first, so that a refusal is quick. */
	do {
		end += seek_frame(player, end);
		if (++count > FRAMES_MAX || count * pixels > FILM_MEGAPIXELS_MAX * 1e6)
			die("%s is too long: the limit is %d frames, with %d million pixels in all",
			    file->name, FRAMES_MAX, FILM_MEGAPIXELS_MAX);
	} while (!gdk_pixbuf_animation_iter_on_currently_loading_frame(player));

	for (gint64 time = 0; film->count < count;) {
		int ms = seek_frame(player, time);

		add_frame(film, gdk_pixbuf_animation_iter_get_pixbuf(player), scaling, ms);
		time += ms;
	}
	film->passes = count_passes(player, end);
	g_object_unref(player);
}

static void out_of_time(int signal G_GNUC_UNUSED)
{
	static const char message[] = "vfdctl: the picture takes too long to decode: the limit is "
				      G_STRINGIFY(SECONDS_MAX) " s\n";

	TEMP_FAILURE_RETRY(write(STDERR_FILENO, message, sizeof(message) - 1));
	_exit(EXIT_FAILURE);
}

static void out_of_memory(const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
			  const char *message, void *name)
{
	die("%s cannot be decoded within %d MB: %s", (char *)name, MEGABYTES_MAX, message);
}

/* A file's header does not tell all that it will cost. */
static void limit_resources(const char *name)
{
	struct rlimit memory;

	getrlimit(RLIMIT_DATA, &memory);
	memory.rlim_cur = MIN(memory.rlim_cur, (rlim_t)MEGABYTES_MAX << 20);
	setrlimit(RLIMIT_DATA, &memory);
	g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, out_of_memory,
			  (void *)name);
	signal(SIGPROF, out_of_time);
	setitimer(ITIMER_PROF, &(struct itimerval){ .it_value.tv_sec = SECONDS_MAX }, NULL);
}

void decode(struct film *film, const char *name, const u8 *bytes, size_t length,
	    enum scaling scaling)
{
	struct file file = { .name = name, .bytes = bytes, .length = length };
	GdkPixbufAnimation *animation;

	file.format = format_of(&file);
	limit_resources(name);
	animation = load_animation(&file);
	if (gdk_pixbuf_animation_is_static_image(animation))
		add_frame(film, gdk_pixbuf_animation_get_static_image(animation), scaling, 0);
	else
		add_frames(film, &file, animation, scaling);
	g_object_unref(animation);
	setitimer(ITIMER_PROF, &(struct itimerval){ }, NULL);
}
