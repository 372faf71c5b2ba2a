// SPDX-License-Identifier: GPL-2.0
/* Turns bytes into characters. Each function returns how many it has put in @out. */

#include "../../planner/rom.h"
#include "../font/font.h"
#include "../font/unicode.h"
#include "decode.h"

#define ESC		0x1b
#define JOINER		0x200d

static u32 stray_char(const struct vfd_decoder *dec, u8 byte)
{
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

	if (!dec->len || vfd_decoder_is_utf16(dec) || dec->table || !utf8_len(lead))
		return false;

	/* There are no overlong forms, no surrogates, and nothing past U+10FFFF. */
	switch (dec->len == 1 ? lead : 0) {
	case 0xe0:
		low = 0xa0;
		break;
	case 0xed:
		high = 0x9f;
		break;
	case 0xf0:
		low = 0x90;
		break;
	case 0xf4:
		high = 0x8f;
		break;
	}
	return byte >= low && byte <= high;
}

/* Whether Windows-1252 reads the pending bytes as the end of a phrase, like "é…" or "é »". */
static bool ends_phrase(const struct vfd_decoder *dec)
{
	for (unsigned int i = 1; i < dec->len; i++) {
		u32 ch = stray_char(dec, dec->pending[i]);

		if (ch != 0xa0 && ch != UCS("»") && ch != UCS("«") && ch != UCS("…") &&
		    !vfd_between(ch, UCS("–"), UCS("”")))
			return false;
	}
	return true;
}

/* Whether the pending bytes are more likely a UTF-8 character cut short than Windows-1252. */
static bool is_cut_short(const struct vfd_decoder *dec)
{
	u8 lead = dec->pending[0];

	if (dec->rom)
		return false;
	if (dec->line == VFD_LINE_UTF8)
		return dec->len > 1 || utf8_len(lead) == 2;
	/* These start punctuation, kana and emoji. */
	return (lead == 0xe2 || lead == 0xe3 || lead == 0xf0) && !ends_phrase(dec);
}

static unsigned int take_as_strays(struct vfd_decoder *dec, u32 *out)
{
	unsigned int count = dec->len;

	for (unsigned int i = 0; i < count; i++)
		out[i] = stray_char(dec, dec->pending[i]);
	dec->len = 0;
	if (!dec->rom) {
		dec->line = VFD_LINE_STRAY;
		dec->guessed = true;
	}
	return count;
}

/* No more will follow the pending bytes. */
unsigned int vfd_decode_end(struct vfd_decoder *dec, u32 *out)
{
	if (!dec->len || vfd_decoder_is_utf16(dec))
		return 0;
	if (!dec->table && !is_cut_short(dec))
		return take_as_strays(dec, out);
	dec->len = 0;
	out[0] = VFD_REPLACEMENT;
	return 1;
}

static bool is_familiar(u32 ch)
{
	return vfd_is_zero_width(ch) || vfd_look_alike(ch) || vfd_font_has(ch);
}

/* After a stray byte the line may be Windows-1252, some of which is valid UTF-8 by chance. */
static unsigned int take_sequence(struct vfd_decoder *dec, u32 *out)
{
	u32 ch = dec->pending[0] & 0x7f >> dec->len;

	for (unsigned int i = 1; i < dec->len; i++)
		ch = ch << 6 | (dec->pending[i] & 0x3f);
	if (dec->line == VFD_LINE_STRAY && ends_phrase(dec) && !is_familiar(ch))
		return take_as_strays(dec, out);
	dec->len = 0;
	dec->line = VFD_LINE_UTF8;
	out[0] = ch;
	return 1;
}

static unsigned int decode_utf8(struct vfd_decoder *dec, u8 byte, u32 *out)
{
	unsigned int count;

	if (vfd_decode_continues(dec, byte)) {
		dec->pending[dec->len++] = byte;
		return dec->len < utf8_len(dec->pending[0]) ? 0 : take_sequence(dec, out);
	}

	count = vfd_decode_end(dec, out);
	if (byte < 0x80) {
		if (byte == '\n' || byte == '\r' || byte == '\f' || byte == ESC)
			dec->line = VFD_LINE_ASCII;
		out[count++] = byte;
		return count;
	}
	dec->pending[dec->len++] = byte;
	if (!utf8_len(byte))
		count += take_as_strays(dec, &out[count]);
	return count;
}

/* Characters of the kernel's tables have one byte or two. */
static unsigned int decode_table(struct vfd_decoder *dec, u8 byte, u32 *out)
{
	/* Given one byte only, some tables take the first half of a character for a whole one. */
	const u8 probe[] = { byte, 0xa1 };
	unsigned int count = 0;
	wchar_t ch;

	if (dec->len) {
		dec->pending[1] = byte;
		dec->len = 0;
		if (dec->table->char2uni(dec->pending, 2, &ch) == 2 && ch) {
			out[0] = ch;
			return 1;
		}
		out[count++] = VFD_REPLACEMENT;
	}

	if (byte < 0x80)
		out[count++] = byte;
	else if (dec->table->char2uni(probe, sizeof(probe), &ch) == 1)
		out[count++] = ch;
	else
		dec->pending[dec->len++] = byte;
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

/* Whether @ch only varies the emoji before it: a skin tone, a joined picture or half of a flag. */
static bool continues_emoji(struct vfd_decoder *dec, u32 ch)
{
	enum vfd_emoji_so_far before = dec->emoji;

	if (vfd_is_zero_width(ch)) {
		if (ch == JOINER && before == VFD_EMOJI_PICTURE)
			dec->emoji = VFD_EMOJI_JOINER;
		return false;
	}
	if (vfd_between(ch, 0x1f1e6, 0x1f1ff)) {
		dec->emoji = before == VFD_EMOJI_HALF_FLAG ? VFD_EMOJI_NONE : VFD_EMOJI_HALF_FLAG;
		return before == VFD_EMOJI_HALF_FLAG;
	}
	if (!vfd_between(ch, 0x2190, 0x2bff) && !vfd_between(ch, 0x1f000, 0x1faff)) {
		dec->emoji = VFD_EMOJI_NONE;
		return false;
	}
	dec->emoji = VFD_EMOJI_PICTURE;
	return before == VFD_EMOJI_JOINER ||
	       (before == VFD_EMOJI_PICTURE && vfd_between(ch, 0x1f3fb, 0x1f3ff));
}

unsigned int vfd_decode(struct vfd_decoder *dec, u8 byte, u32 *out)
{
	unsigned int count, kept = 0;

	if (vfd_decoder_is_utf16(dec))
		count = decode_utf16(dec, byte, out);
	else if (dec->table)
		count = decode_table(dec, byte, out);
	else if (dec->encoding == VFD_UNDECIDED && decode_mark(dec, byte))
		count = 0;
	else
		count = decode_utf8(dec, byte, out);

	for (unsigned int i = 0; i < count; i++)
		if (!continues_emoji(dec, out[i]))
			out[kept++] = out[i];
	return kept;
}

/*
 * Where FE and FF are ROM codes or letters, a byte-order mark proves nothing by itself. UTF-16 must
 * follow it: an even number of bytes, that end a line or are mostly in a European alphabet.
 */
static enum vfd_encoding marked_encoding(const u8 *data, size_t len)
{
	size_t european = 0;
	u32 unit = 0;
	bool big;

	if (len < 4 || len % 2 || data[0] < 0xfe || (data[0] ^ data[1]) != 1)
		return VFD_UNDECIDED;
	big = data[0] == 0xfe;
	for (size_t at = 2; at < len; at += 2) {
		unit = data[at + !big] << 8 | data[at + big];
		european += vfd_between(unit, '\t', 0x4ff);
	}
	if (unit != '\n' && 2 * european < len / 2)
		return VFD_UNDECIDED;
	return big ? VFD_UTF16_BE : VFD_UTF16_LE;
}

/* Whether the bytes are valid UTF-8, with no character so rare that it is more likely chance. */
static bool reads_as_utf8(const struct vfd_decoder *dec, const u8 *data, size_t len)
{
	struct vfd_decoder trial = *dec;
	bool proven = false;

	trial.line = VFD_LINE_ASCII;
	for (size_t i = 0; i < len; i++) {
		u32 ch[VFD_DECODE_MAX];

		if (trial.len ? !vfd_decode_continues(&trial, data[i]) :
				data[i] >= 0x80 && !utf8_len(data[i]))
			return false;
		if (!decode_utf8(&trial, data[i], ch) || *ch < 0x80)
			continue;
		if (*ch < 0x2000 && !is_familiar(*ch))
			return false;
		proven = true;
	}
	return proven;
}

/**
 * vfd_decode_start - look at a whole write before its bytes are decoded
 * @dec: the decoder
 * @charset: the encoding of writes that are not UTF-8, or NULL to guess. It must last until the
 *	write has been decoded.
 * @data: the bytes
 * @len: how many
 */
void vfd_decode_start(struct vfd_decoder *dec, const struct nls_table *charset, const u8 *data,
		      size_t len)
{
	dec->guessed = false;
	if (dec->table && dec->len) {
		if (dec->table == charset)
			return;
		dec->len = 0;
	}
	dec->table = NULL;

	if (dec->encoding == VFD_UNDECIDED && !dec->len && (dec->rom || charset))
		dec->encoding = marked_encoding(data, len);
	if (charset && len && !vfd_decoder_is_utf16(dec) && !reads_as_utf8(dec, data, len)) {
		dec->table = charset;
		dec->len = 0;
	}
}
