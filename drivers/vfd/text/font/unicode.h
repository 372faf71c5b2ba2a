/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver knows about characters. */
#ifndef VFD_UNICODE_H
#define VFD_UNICODE_H

#include <linux/types.h>

#define VFD_REPLACEMENT		0xfffd
#define VFD_BYTE_ORDER_MARK	0xfeff

/* The font's codes have 16 bits, so it keeps these emoji among the characters for private use. */
#define VFD_THERMOMETER		L"\xe100"
#define VFD_SPEAKER		L"\xe101"
#define VFD_MUTED		L"\xe102"
#define VFD_LOCK		L"\xe103"
#define VFD_BATTERY		L"\xe104"
#define VFD_DROP		L"\xe105"

/* The code of a character. sparse cannot read a wide character constant outside ASCII. */
#define UCS(string)		(L##string[0])

bool vfd_is_zero_width(u32 ch);
u32 vfd_compose(u32 base, u32 accent);
u32 vfd_decompose(u32 ch, u32 *accent);
u32 vfd_voicing_mark(u32 ch);
u32 vfd_twin(u32 ch);
u32 vfd_cyrillic_capital(u32 ch);
u32 vfd_look_alike(u32 ch);
u32 vfd_stand_in(u32 ch);
unsigned int vfd_to_utf8(u32 ch, u8 *out);

static inline bool vfd_between(u32 ch, u32 first, u32 last)
{
	return ch >= first && ch <= last;
}

static inline bool vfd_is_control(u32 ch)
{
	return ch < ' ' || (ch >= 0x7f && ch < 0xa0);
}

#endif
