/* SPDX-License-Identifier: GPL-2.0 */
/* A screen that several programs write to, each with its own half-finished input. */
#ifndef VFD_TERM_H
#define VFD_TERM_H

#include "decode.h"
#include "escape.h"

struct vfd_writer {
	struct vfd_decoder decoder;
	struct vfd_parser parser;
};

/**
 * struct vfd_term - the screen, and a guess that may have to be taken back
 * @screen: what is shown
 * @guessing: @screen ends in the guess that some last bytes were not the start of UTF-8
 * @sure: the screen without that guess
 * @guesser: whose bytes they are; NULL if that writer is closed
 * @left_over: then, the bytes, which the next writer may finish
 * @charset: the encoding of writes that are not UTF-8, or NULL to take them for Windows-1252
 * @charset_guessed: some bytes have been taken for Windows-1252
 * @long_messages: the rows whose message has text and is longer than the row, as a mask
 */
struct vfd_term {
	struct vfd_screen screen;
	bool guessing;
	struct vfd_screen sure;
	const struct vfd_writer *guesser;
	struct vfd_decoder left_over;
	struct nls_table *charset;
	bool charset_guessed;
	u16 long_messages;
};

void vfd_writer_init(struct vfd_writer *writer, enum vfd_dialect dialect);
void vfd_term_write(struct vfd_term *term, struct vfd_writer *writer, const u8 *data, size_t len);
bool vfd_term_pause(struct vfd_term *term, const struct vfd_writer *writer);
bool vfd_term_close(struct vfd_term *term, const struct vfd_writer *writer);

/* For an edit that comes from no writer: any guess stands. */
static inline struct vfd_screen *vfd_term_edit(struct vfd_term *term)
{
	term->guessing = false;
	return &term->screen;
}

#endif
