// SPDX-License-Identifier: GPL-2.0
/* A user's words, and their place on a display's grid of characters. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

#include "cli/cli.h"
#include "draw/reading.h"
#include "draw/words.h"

#define UNICODE_MAX	0x10ffff
#define CYRILLIC_END	0x0500
#define SIGNS_START	0x2000
#define SIGNS_END	0x2700

/* Steps over one character, or ends the program if it is not UTF-8. */
static wchar_t next_character(const char **text)
{
	wchar_t character;
	int length = mbtowc(&character, *text, MB_CUR_MAX);

	if (length < 0 || character > UNICODE_MAX)
		die("the text is not UTF-8; convert it with iconv");
	*text += length;
	return character;
}

/* Returns the bytes as text for @display, for the caller to free. See read_as_text(). */
char *words_from_bytes(const struct display *display, const char *bytes, size_t length)
{
	char charset[32];

	if (length > WORDS_MAX)
		die("the text is too long: the limit is %d bytes", WORDS_MAX);
	read_attribute(DISPLAY_CLASS, display->name, "charset", charset, sizeof(charset));
	return read_as_text(bytes, length, charset);
}

char *words_clean(const struct display *display, const char *words)
{
	return words_from_bytes(display, words, strlen(words));
}

bool words_has_controls(const char *words)
{
	while (*words)
		if (iswcntrl(next_character(&words)))
			return true;
	return false;
}

/* Whether @text keeps to Latin, Greek, Cyrillic and signs, which the driver's fonts do well. */
bool words_is_alphabetic(const char *text)
{
	while (*text) {
		wchar_t character = next_character(&text);

		if (character >= CYRILLIC_END &&
		    (character < SIGNS_START || character >= SIGNS_END))
			return false;
	}
	return true;
}

unsigned int words_lines(const char *text)
{
	unsigned int lines = 1;

	for (; *text; text++)
		lines += *text == '\n';
	return lines;
}

/* The cells that @length bytes take at most: some modules show a wide character in one. */
unsigned int words_width(const char *text, size_t length)
{
	const char *end = text + length;
	unsigned int cells = 0;

	while (text < end)
		cells += abs(wcwidth(next_character(&text)));
	return cells;
}

unsigned int words_longest_line(const char *text)
{
	unsigned int longest = 0;

	for (const char *end = text; *end; text = end + 1) {
		end = strchrnul(text, '\n');
		longest = MAX(longest, words_width(text, end - text));
	}
	return longest;
}

/* Returns the lines, which end with NULL, as one text for the caller to free. */
char *words_join(char **lines)
{
	char *text = must(strdup(*lines));

	while (*++lines) {
		char *before = text;

		text = formatted("%s\n%s", before, *lines);
		free(before);
	}
	return text;
}

/* How many bytes of @line fit in so many cells. */
size_t words_prefix(const char *line, unsigned int cells)
{
	const char *end = line, *next = line;
	unsigned int used = 0;

	while (*next && *next != '\n') {
		used += abs(wcwidth(next_character(&next)));
		if (used > cells)
			break;
		end = next;
	}
	return end - line;
}

/* The same, but up to a space where that avoids cutting a word. */
static size_t row_length(const char *line, unsigned int cells)
{
	size_t length = words_prefix(line, cells);
	const char *space = memrchr(line, ' ', length);

	if (strchr("\n ", line[length]) || !space || space == line)
		return length;
	return space - line;
}

/*
 * Replaces the screen with @text, wrapped at spaces, and leaves the cursor at the start of the next
 * row. Does nothing if the text does not fit.
 */
bool words_show(struct layer *layer, const char *text, enum alignment alignment)
{
	const struct display *display = &layer->display;
	char *screen;
	size_t size;
	FILE *out = must(open_memstream(&screen, &size));

	fputs(TEXT_RESET, out);
	for (unsigned int row = 1; row <= display->rows && *text; row++) {
		size_t length = row_length(text, display->columns);
		int indent = aligned(alignment, display->columns - words_width(text, length));

		fprintf(out, "\033[%u;%dH%.*s\n", row, indent + 1, (int)length, text);
		text += length;
		text += strspn(text, " ");
		text += *text == '\n';
	}
	fclose(out);
	if (!*text)
		layer_write(layer, screen);
	free(screen);
	return !*text;
}
