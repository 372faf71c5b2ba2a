/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver knows about characters. */
#ifndef VFD_UNICODE_H
#define VFD_UNICODE_H

#include <linux/types.h>

#define VFD_REPLACEMENT		0xfffd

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

static inline bool vfd_between(u32 ch, u32 first, u32 last)
{
	return ch >= first && ch <= last;
}

static inline bool vfd_is_control(u32 ch)
{
	return ch < ' ' || (ch >= 0x7f && ch < 0xa0);
}

#endif
