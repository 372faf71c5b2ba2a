// SPDX-License-Identifier: GPL-2.0
/* Text in the system's fonts, by Pango, which shapes and orders each script. */

#include <err.h>
#include <pango/pangocairo.h>

#include "draw/plugin/plugin.h"

/* DejaVu has hints for each small size, which most newer fonts lack. */
#define DEFAULT_FONT	"DejaVu Sans,Sans"
#define CELL_FONT	"DejaVu Sans Mono,Monospace"
#define CELL_FONT_SIZE	20
#define CELL_GAP	2
/* Well within what a cairo surface can have */
#define WIDTH_MAX	16384
/* Capitals and digits take about 7/10 of a font's size. They may fill the height; a dash not. */
#define SIZE_FOR(height)	((height) * 10 / 7)

/* Grey edges would turn ragged on the glass, so have each outline fitted to whole dots. */
static PangoLayout *new_layout(void)
{
	PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
	cairo_font_options_t *options = cairo_font_options_create();
	PangoLayout *layout;

	cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
	cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
	pango_cairo_context_set_font_options(context, options);
	cairo_font_options_destroy(options);
	layout = pango_layout_new(context);
	g_object_unref(context);
	return layout;
}

/* Left to itself, fontconfig puts another font in the place of one that is misspelt. */
static void check_installed(const char *name)
{
	PangoFontFamily **families;
	bool found = false;
	int count;

	pango_font_map_list_families(pango_cairo_font_map_get_default(), &families, &count);
	for (int i = 0; i < count; i++)
		found |= !g_ascii_strcasecmp(name, pango_font_family_get_name(families[i]));
	g_free(families);
	if (!found)
		die("no font \"%s\" is installed; \"fc-list : family\" lists those that are", name);
}

static PangoFontDescription *find_font(const char *name)
{
	PangoFontDescription *font = pango_font_description_from_string(name ?: DEFAULT_FONT);
	const char *family = pango_font_description_get_family(font);

	if (pango_font_description_get_size(font))
		bad_usage("give the font's size with --size, not in \"%s\"", name);
	if (!family)
		pango_font_description_set_family(font, DEFAULT_FONT);
	else if (name)
		check_installed(family);
	return font;
}

/* Returns the dots that the text covers in that size. */
static PangoRectangle set_size(PangoLayout *layout, PangoFontDescription *font, unsigned int size)
{
	PangoRectangle ink;

	pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
	pango_layout_get_pixel_extents(layout, &ink, NULL);
	return ink;
}

static bool ink_fits(PangoRectangle ink, const struct lettering *lettering)
{
	return ink.height <= (int)lettering->height &&
	       (!lettering->width || ink.width <= (int)lettering->width);
}

/* Returns the size, or 0 if even the least is too large. */
static unsigned int largest_size(PangoLayout *layout, PangoFontDescription *font,
				 const struct lettering *lettering)
{
	unsigned int low = lettering->least, best = 0;
	unsigned int high = lettering->most ?: SIZE_FOR(lettering->height);

	while (low <= high) {
		unsigned int size = (low + high) / 2;

		if (ink_fits(set_size(layout, font, size), lettering)) {
			best = size;
			low = size + 1;
		} else {
			high = size - 1;
		}
	}
	return best;
}

/* Returns that @area of the layout as a new picture. It is at most WIDTH_MAX wide. */
static struct picture render_slice(PangoLayout *layout, PangoRectangle area)
{
	cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, area.width,
							      area.height);
	struct picture picture = picture_new(area.width, area.height);
	cairo_t *cairo = cairo_create(surface);
	const u8 *ink;
	int stride;

	cairo_move_to(cairo, -area.x, -area.y);
	pango_cairo_show_layout(cairo, layout);
	if (cairo_status(cairo))
		die("cannot draw the text: %s", cairo_status_to_string(cairo_status(cairo)));
	cairo_surface_flush(surface);
	ink = cairo_image_surface_get_data(surface);
	stride = cairo_image_surface_get_stride(surface);
	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < area.width; x++)
			picture.dots[y * area.width + x] = ink[y * stride + x] >= 128;
	cairo_destroy(cairo);
	cairo_surface_destroy(surface);
	return picture;
}

/* The same for any width. */
static struct picture render_layout(PangoLayout *layout, PangoRectangle area)
{
	struct picture picture = picture_new(area.width, area.height);

	for (int x = 0; x < area.width; x += WIDTH_MAX) {
		PangoRectangle part = { area.x + x, area.y, MIN(area.width - x, WIDTH_MAX),
					area.height };
		struct picture slice = render_slice(layout, part);

		picture_add(&picture, &slice, x, 0);
		free(slice.dots);
	}
	return picture;
}

static void set_text(PangoLayout *layout, struct lettering *lettering)
{
	static const PangoAlignment alignments[] = {
		[ALIGN_LEFT] = PANGO_ALIGN_LEFT,
		[ALIGN_CENTRE] = PANGO_ALIGN_CENTER,
		[ALIGN_RIGHT] = PANGO_ALIGN_RIGHT,
	};
	enum alignment alignment = lettering->alignment;

	pango_layout_set_text(layout, lettering->text, -1);
	lettering->right_to_left = pango_layout_get_direction(layout, 0) == PANGO_DIRECTION_RTL;
	if (lettering->width) {
		pango_layout_set_width(layout, lettering->width * PANGO_SCALE);
		/* Pango's left is the side where a line starts, which suits unwrapped lines. */
		if (lettering->right_to_left)
			alignment = ALIGN_RIGHT - alignment;
	}
	pango_layout_set_alignment(layout, alignments[alignment]);
}

static void find_lines(PangoLayout *layout, PangoRectangle ink, struct lettering *lettering)
{
	PangoLayoutIter *iter = pango_layout_get_iter(layout);
	struct span *line = lettering->lines;

	do {
		int top, bottom;

		pango_layout_iter_get_line_yrange(iter, &top, &bottom);
		top = CLAMP(PANGO_PIXELS(top) - ink.y, 0, ink.height);
		bottom = CLAMP(PANGO_PIXELS(bottom) - ink.y, top, ink.height);
		*line++ = (struct span){ top, bottom - top };
	} while (line < &lettering->lines[LETTERING_LINES] && pango_layout_iter_next_line(iter));
	pango_layout_iter_free(iter);
}

static void warn_of_missing_letters(PangoLayout *layout)
{
	static bool warned;

	if (warned || !pango_layout_get_unknown_glyphs_count(layout))
		return;
	warnx("no installed font has all of these characters; try fonts-noto");
	warned = true;
}

bool typeset(struct picture *picture, struct lettering *lettering)
{
	PangoFontDescription *font = find_font(lettering->font);
	PangoLayout *layout = new_layout();
	unsigned int size;

	set_text(layout, lettering);
	size = largest_size(layout, font, lettering);
	if (size) {
		PangoRectangle ink = set_size(layout, font, size);

		warn_of_missing_letters(layout);
		*picture = render_layout(layout, ink);
		find_lines(layout, ink, lettering);
	}
	pango_font_description_free(font);
	g_object_unref(layout);
	return size;
}

struct picture draw_line(const char *text, const struct type *type, bool *right_to_left)
{
	PangoFontDescription *font = find_font(type->bold ? "Bold" : NULL);
	PangoLayout *layout = new_layout();
	struct picture picture;
	PangoRectangle area;

	pango_layout_set_single_paragraph_mode(layout, true);
	pango_layout_set_text(layout, text, -1);
	*right_to_left = pango_layout_get_direction(layout, 0) == PANGO_DIRECTION_RTL;
	set_size(layout, font, type->size);
	warn_of_missing_letters(layout);
	pango_layout_get_pixel_extents(layout, NULL, &area);
	area.y = PANGO_PIXELS(pango_layout_get_baseline(layout)) - type->baseline;
	area.height = type->height;
	picture = render_layout(layout, area);
	pango_font_description_free(font);
	g_object_unref(layout);
	return picture;
}

static void stamp_character(struct picture *picture, PangoLayout *layout, PangoRectangle cell,
			    int x, int y, const char *character)
{
	struct picture dots;

	pango_layout_set_text(layout, character, g_utf8_next_char(character) - character);
	dots = render_layout(layout, cell);
	picture_add(picture, &dots, x + CELL_GAP / 2, y + CELL_GAP / 2);
	free(dots.dots);
}

struct picture draw_cells(const char *text, unsigned int columns, unsigned int rows)
{
	PangoFontDescription *font = pango_font_description_from_string(CELL_FONT);
	PangoLayout *layout = new_layout();
	PangoRectangle cell;
	struct picture picture;

	pango_layout_set_text(layout, "0", -1);
	set_size(layout, font, CELL_FONT_SIZE);
	pango_layout_get_pixel_extents(layout, NULL, &cell);
	picture = picture_new(columns * (cell.width + CELL_GAP), rows * (cell.height + CELL_GAP));

	for (int x = 0, y = 0; *text; text = g_utf8_next_char(text)) {
		if (*text == '\n') {
			x = 0;
			y += cell.height + CELL_GAP;
			continue;
		}
		if (g_unichar_type(g_utf8_get_char(text)) == G_UNICODE_PRIVATE_USE) {
			/* A user glyph or a bare ROM code, whose dots cannot be read back. */
			stamp_character(&picture, layout, cell, x, y, "▒");
		} else if (g_str_has_prefix(text, "⚌")) {
			/* The driver draws this piece of a big digit at the cell's edges. */
			stamp_character(&picture, layout, cell, x, y, "▔");
			stamp_character(&picture, layout, cell, x, y, "▂");
		} else {
			stamp_character(&picture, layout, cell, x, y, text);
		}
		x += cell.width + CELL_GAP;
	}
	pango_font_description_free(font);
	g_object_unref(layout);
	return picture;
}
