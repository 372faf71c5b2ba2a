/* SPDX-License-Identifier: GPL-2.0 */
/* Turns bytes into characters, whatever way a text file was saved. */
#ifndef VFD_DECODE_H
#define VFD_DECODE_H

#include <linux/types.h>

/* The most characters that one call yields. */
#define VFD_DECODE_MAX		4

enum vfd_encoding {
	VFD_UNDECIDED,
	VFD_UTF8,
	VFD_LEGACY,	/* until the end of the line */
	VFD_UTF16_LE,
	VFD_UTF16_BE,
};

/**
 * struct vfd_decoder - one stream of bytes. Starts zeroed but for @rom.
 * @rom: bytes that are not UTF-8 are ROM codes. Otherwise they are Windows-1252, and what
 *	starts with a byte-order mark may be UTF-16.
 * @encoding: as far as it is known
 * @len: of @pending
 * @pending: the start of a character
 */
struct vfd_decoder {
	bool rom;
	enum vfd_encoding encoding;
	u8 len;
	u8 pending[4];
};

unsigned int vfd_decode(struct vfd_decoder *dec, u8 byte, u32 *out);
unsigned int vfd_decode_end(struct vfd_decoder *dec, u32 *out);
bool vfd_decode_continues(const struct vfd_decoder *dec, u8 byte);

#endif
