// SPDX-License-Identifier: GPL-2.0
/* Turns bytes into characters. Each function returns how many it has put in @out. */

#include "../planner/rom.h"
#include "decode.h"
#include "unicode.h"

#define ESC	0x1b

static bool is_utf16(const struct vfd_decoder *dec)
{
	return dec->encoding == VFD_UTF16_LE || dec->encoding == VFD_UTF16_BE;
}

static u32 legacy(const struct vfd_decoder *dec, u8 byte)
{
	if (byte < 0x80)
		return byte;
	if (dec->rom)
		return VFD_CHAR_ROM + byte;
	if (byte >= 0xa0)
		return byte;
	return vfd_rom_char(vfd_cp1252, byte - 0x80) ?: VFD_REPLACEMENT;
}

/*
 * The length of the UTF-8 sequence that starts with @byte, or 0. 0xdf starts only N'Ko, which no
 * module has, and is far more often a sharp s or a ROM's degree sign.
 */
static unsigned int utf8_len(u8 byte)
{
	if (byte < 0xc2 || byte == 0xdf || byte > 0xf4)
		return 0;
	return 2 + (byte >= 0xe0) + (byte >= 0xf0);
}

/* Whether @byte is the next of a valid UTF-8 sequence. */
bool vfd_decode_continues(const struct vfd_decoder *dec, u8 byte)
{
	u8 lead = dec->pending[0], low = 0x80, high = 0xbf;

	if (!dec->len || is_utf16(dec) || !utf8_len(lead))
		return false;
	if (dec->len == 1) {
		/* no overlong forms, no surrogates, and nothing past U+10FFFF */
		low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : low;
		high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : high;
	}
	return byte >= low && byte <= high;
}

/*
 * Takes the pending bytes as not being UTF-8. Then the rest of the line is not either, although
 * some of it may look so. ROM codes are different: programs mix them with anything.
 */
unsigned int vfd_decode_end(struct vfd_decoder *dec, u32 *out)
{
	unsigned int count = dec->len;

	if (!count || is_utf16(dec))
		return 0;
	for (unsigned int i = 0; i < count; i++)
		out[i] = legacy(dec, dec->pending[i]);
	dec->len = 0;
	dec->encoding = dec->rom ? VFD_UTF8 : VFD_LEGACY;
	return count;
}

static u32 utf16_unit(const struct vfd_decoder *dec, unsigned int at)
{
	bool big = dec->encoding == VFD_UTF16_BE;

	return dec->pending[at + !big] << 8 | dec->pending[at + big];
}

static unsigned int decode_utf16(struct vfd_decoder *dec, u8 byte, u32 *out)
{
	unsigned int count = 0;
	u32 unit;

	dec->pending[dec->len++] = byte;
	if (dec->len % 2)
		return 0;

	unit = utf16_unit(dec, dec->len - 2);
	if (dec->len == 4) {
		dec->len = 0;
		if ((unit & 0xfc00) == 0xdc00) {
			out[0] = 0x10000 + ((utf16_unit(dec, 0) & 0x3ff) << 10 | (unit & 0x3ff));
			return 1;
		}
		out[count++] = VFD_REPLACEMENT;
		dec->pending[0] = dec->pending[2];
		dec->pending[1] = dec->pending[3];
	}

	dec->len = (unit & 0xfc00) == 0xd800 ? 2 : 0;
	if (!dec->len)
		out[count++] = (unit & 0xfc00) == 0xdc00 ? VFD_REPLACEMENT : unit;
	return count;
}

/* Returns whether @byte is, or may be, part of a UTF-16 byte-order mark. */
static bool decode_mark(struct vfd_decoder *dec, u8 byte)
{
	if (!dec->rom && byte >= 0xfe && !dec->len) {
		dec->pending[dec->len++] = byte;
		return true;
	}
	if (dec->len && (dec->pending[0] ^ byte) == 1) {
		dec->encoding = byte == 0xfe ? VFD_UTF16_LE : VFD_UTF16_BE;
		dec->len = 0;
		return true;
	}
	dec->encoding = VFD_UTF8;
	return false;
}

unsigned int vfd_decode(struct vfd_decoder *dec, u8 byte, u32 *out)
{
	unsigned int count;

	if (is_utf16(dec))
		return decode_utf16(dec, byte, out);
	if (dec->encoding == VFD_UNDECIDED && decode_mark(dec, byte))
		return 0;

	if (vfd_decode_continues(dec, byte)) {
		dec->pending[dec->len++] = byte;
		if (dec->len < utf8_len(dec->pending[0]))
			return 0;
		out[0] = dec->pending[0] & 0x7f >> dec->len;
		for (unsigned int i = 1; i < dec->len; i++)
			out[0] = out[0] << 6 | (dec->pending[i] & 0x3f);
		dec->len = 0;
		return 1;
	}

	count = vfd_decode_end(dec, out);
	if (byte < 0x80) {
		if (byte == '\n' || byte == '\r' || byte == '\f' || byte == ESC)
			dec->encoding = VFD_UTF8;
		out[count++] = byte;
	} else if (dec->encoding == VFD_LEGACY) {
		out[count++] = legacy(dec, byte);
	} else {
		dec->pending[dec->len++] = byte;
		if (!utf8_len(byte))
			count += vfd_decode_end(dec, &out[count]);
	}
	return count;
}
