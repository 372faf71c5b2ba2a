/* SPDX-License-Identifier: GPL-2.0 */
/* Turns bytes into characters, whatever way a text file was saved. */
#ifndef VFD_DECODE_H
#define VFD_DECODE_H

#include <linux/nls.h>
#include <linux/types.h>

/* The most characters that one call yields. */
#define VFD_DECODE_MAX		4

enum vfd_encoding {
	VFD_UNDECIDED,	/* a byte-order mark may come next */
	VFD_UTF8,
	VFD_UTF16_LE,
	VFD_UTF16_BE,
};

/* What the last bytes outside ASCII in this line were. */
enum vfd_line_so_far {
	VFD_LINE_ASCII,
	VFD_LINE_UTF8,
	VFD_LINE_STRAY,
};

/* What the last character was, as far as an emoji may go on after it. */
enum vfd_emoji_so_far {
	VFD_EMOJI_NONE,
	VFD_EMOJI_PICTURE,
	VFD_EMOJI_JOINER,
	VFD_EMOJI_HALF_FLAG,
};

/**
 * struct vfd_decoder - one stream of bytes. Starts zeroed but for @rom and @encoding.
 * @rom: bytes that are not UTF-8 are ROM codes. Otherwise they are taken for Windows-1252.
 * @guessed: some bytes of this write have been taken for Windows-1252
 * @encoding: as far as it is known
 * @table: if not NULL, this write is in that encoding instead. It may be gone after the write.
 * @line: decides how bytes are read that could be either UTF-8 or Windows-1252
 * @emoji: decides which characters are dropped as the rest of an emoji
 * @len: of @pending
 * @pending: the start of a character
 */
struct vfd_decoder {
	bool rom;
	bool guessed;
	enum vfd_encoding encoding;
	const struct nls_table *table;
	enum vfd_line_so_far line;
	enum vfd_emoji_so_far emoji;
	u8 len;
	u8 pending[4];
};

static inline bool vfd_decoder_is_utf16(const struct vfd_decoder *dec)
{
	return dec->encoding == VFD_UTF16_LE || dec->encoding == VFD_UTF16_BE;
}

void vfd_decode_start(struct vfd_decoder *dec, const struct nls_table *charset, const u8 *data,
		      size_t len);
unsigned int vfd_decode(struct vfd_decoder *dec, u8 byte, u32 *out);
unsigned int vfd_decode_end(struct vfd_decoder *dec, u32 *out);
bool vfd_decode_continues(const struct vfd_decoder *dec, u8 byte);

#endif
