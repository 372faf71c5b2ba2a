// SPDX-License-Identifier: GPL-2.0
/*
 * Feeds writers' bytes to a screen.
 *
 * A write may end in a byte that is either the start of a UTF-8 character or a whole character in
 * another encoding. It is shown as the latter, and taken back if more follows.
 */

#include "term.h"

void vfd_writer_init(struct vfd_writer *writer, enum vfd_dialect dialect)
{
	*writer = (struct vfd_writer){
		.decoder.rom = dialect == VFD_DIALECT_LCD,
		.decoder.encoding = dialect == VFD_DIALECT_TTY ? VFD_UTF8 : VFD_UNDECIDED,
		.parser.scanner.dialect = dialect,
	};
}

static void parse_all(struct vfd_term *term, struct vfd_writer *writer, const u32 *chars,
		      unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		vfd_parse(&writer->parser, &term->screen, chars[i]);
}

/* An open writer still has its bytes. A closed one's stand, unless @next finishes them. */
static void settle_guess(struct vfd_term *term, struct vfd_writer *writer, int next)
{
	if (!term->guessing)
		return;
	term->guessing = false;

	if (!term->guesser) {
		if (next < 0 || writer->decoder.len || writer->decoder.rom != term->left_over.rom ||
		    !vfd_decode_continues(&term->left_over, next))
			return;
		writer->decoder = term->left_over;
	}
	term->screen = term->sure;
}

void vfd_term_write(struct vfd_term *term, struct vfd_writer *writer, const u8 *data, size_t len)
{
	u32 chars[VFD_DECODE_MAX];

	if (len)
		settle_guess(term, writer, data[0]);

	/* Any write may be the start of a file, but a tty cuts its stream anywhere. */
	if (writer->decoder.encoding == VFD_UTF8 && !writer->decoder.len &&
	    !vfd_parser_is_tty(&writer->parser))
		writer->decoder.encoding = VFD_UNDECIDED;
	vfd_decode_start(&writer->decoder, term->charset, data, len);
	for (size_t i = 0; i < len; i++)
		parse_all(term, writer, chars, vfd_decode(&writer->decoder, data[i], chars));
	term->charset_guessed |= writer->decoder.guessed;
}

/* At the end of a write. Returns whether the screen has changed by a guess. */
bool vfd_term_pause(struct vfd_term *term, const struct vfd_writer *writer)
{
	u32 chars[VFD_DECODE_MAX];
	struct vfd_writer copy;
	unsigned int count;

	if (!writer->decoder.len || (term->guessing && term->guesser == writer))
		return false;
	copy = *writer;
	count = vfd_decode_end(&copy.decoder, chars);
	if (!count)
		return false;

	settle_guess(term, &copy, -1);
	term->sure = term->screen;
	term->guessing = true;
	term->guesser = writer;
	parse_all(term, &copy, chars, count);
	return true;
}

/* Returns whether the screen has changed. */
bool vfd_term_close(struct vfd_term *term, const struct vfd_writer *writer)
{
	bool changed = vfd_term_pause(term, writer);

	if (term->guesser == writer) {
		term->guesser = NULL;
		term->left_over = writer->decoder;
	}
	return changed;
}
