// SPDX-License-Identifier: GPL-2.0
/* Lays out lines of plain text, and puts them on rows of the screen. */

#include <linux/string.h>

#include "../font/unicode.h"
#include "line.h"

/*
 * Copies text that is to be kept as lines, and returns its new length. UTF-16 becomes UTF-8, so
 * that the ends of lines can be found. @to has room for twice @len.
 */
size_t vfd_line_copy(const struct vfd_term *term, u8 *to, const u8 *data, size_t len)
{
	struct vfd_decoder decoder = {};
	size_t taken = 0;

	vfd_decode_start(&decoder, term->charset, data, len);
	for (size_t i = 0; i < len; i++) {
		u32 some[VFD_DECODE_MAX];
		unsigned int count = vfd_decode(&decoder, data[i], some);

		for (unsigned int j = 0; vfd_decoder_is_utf16(&decoder) && j < count; j++)
			if (some[j] != VFD_BYTE_ORDER_MARK)
				taken += vfd_to_utf8(some[j], &to[taken]);
	}
	if (vfd_decoder_is_utf16(&decoder))
		return taken;
	memcpy(to, data, len);
	return len;
}

/* How many of these bytes go on row @y: one line, but on the last row all that are left. */
size_t vfd_line_length(const struct vfd_term *term, unsigned int y, const char *text, size_t len)
{
	const char *newline = memchr(text, '\n', len);

	return newline && y < term->screen.rows - 1 ? newline + 1 - text : len;
}

/* The length of a line without its LF or CR LF. */
size_t vfd_line_trim(const char *text, size_t len)
{
	if (len && text[len - 1] == '\n')
		len--;
	if (len && text[len - 1] == '\r')
		len--;
	return len;
}

static unsigned int append_char(u32 *line, unsigned int len, struct vfd_scanner *scanner, u32 ch)
{
	enum vfd_token token = vfd_scan(scanner, ch);

	if (token == VFD_TOKEN_CONTROL)
		line[len++] = ' ';
	else if (token == VFD_TOKEN_TEXT && !vfd_is_zero_width(ch))
		line[len++] = ch;
	else if (token == VFD_TOKEN_TEXT && len)
		line[len - 1] = vfd_compose(line[len - 1], ch);
	return len;
}

/**
 * vfd_line_layout - lay out one line, in which controls are spaces and escapes are skipped
 * @term: decides the encoding, and which characters are wide
 * @data: the bytes
 * @len: how many
 * @places: gets the line, as on a screen. Has room for VFD_LINE_ROOM(@len).
 *
 * Return: the number of places.
 */
unsigned int vfd_line_layout(struct vfd_term *term, const u8 *data, size_t len, u32 *places)
{
	struct vfd_decoder decoder = { .encoding = VFD_UTF8 };
	struct vfd_scanner scanner = { .dialect = VFD_DIALECT_NODE };
	unsigned int count = 0, taken = 0;
	u32 *line = &places[VFD_LINE_ROOM(len) - len];

	vfd_decode_start(&decoder, term->charset, data, len);
	for (size_t i = 0; i <= len; i++) {
		u32 some[VFD_DECODE_MAX];
		unsigned int n = 0;

		/* CR LF is one space. */
		if (i == len)
			n = vfd_decode_end(&decoder, some);
		else if (data[i] != '\r' || i + 1 == len || data[i + 1] != '\n')
			n = vfd_decode(&decoder, data[i], some);
		for (unsigned int j = 0; j < n; j++)
			count = append_char(line, count, &scanner, some[j]);
	}
	term->charset_guessed |= decoder.guessed;

	for (unsigned int i = 0; i < count; i++) {
		u32 ch = line[i], before = taken ? places[taken - 1] : 0;
		bool wide = vfd_screen_is_wide(&term->screen, ch);
		const wchar_t *letters = vfd_screen_spelling(&term->screen, before, ch, wide);

		if (letters) {
			while (*letters)
				places[taken++] = *letters++;
			continue;
		}
		if (wide) {
			places[taken++] = ch | VFD_CHAR_WIDE;
			ch |= VFD_CHAR_TAIL;
		}
		places[taken++] = ch;
	}
	return taken;
}

static void set_message(struct vfd_screen *screen, unsigned int y, const u32 *places)
{
	memcpy(&screen->chars[y * screen->columns], places, screen->columns * sizeof(*places));
	screen->messages |= BIT(y);
	if (screen->last >= 0 && screen->last / screen->columns == y)
		screen->last = -1;
}

/* Replaces row @y, whatever becomes of a guess. */
void vfd_term_set_message(struct vfd_term *term, unsigned int y, const u32 *places)
{
	set_message(&term->screen, y, places);
	if (term->guessing)
		set_message(&term->sure, y, places);
}

/* Blanks the messages from row @top down. Returns whether there were any. */
bool vfd_term_end_messages(struct vfd_term *term, unsigned int top)
{
	bool any = term->screen.messages >> top;

	vfd_screen_end_messages(&term->screen, top, VFD_MAX_ROWS);
	if (term->guessing)
		vfd_screen_end_messages(&term->sure, top, VFD_MAX_ROWS);
	return any;
}
