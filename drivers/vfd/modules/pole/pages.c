// SPDX-License-Identifier: GPL-2.0
/* The code pages that pole displays share: 437, and 858, which has the euro sign. */

#include "pages.h"

/* One unit has its euro sign at 0x80, so that code is left alone. */
const wchar_t * const pole_cp437[] = {
	L" üéâäàåçêëèïîìÄÅ",
	L"ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
	L"áíóúñÑªº¿⌐¬½¼¡«»",
	L"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	L"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	L"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	L"αßΓπΣσµτΦΘΩδ∞φε∩",
	L"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ",
	NULL
};

static const wchar_t * const pole_cp858[] = {
	L"ÇüéâäàåçêëèïîìÄÅ",
	L"ÉæÆôöòûùÿÖÜø£Ø×ƒ",
	L"áíóúñÑªº¿®¬½¼¡«»",
	L"░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐",
	L"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤",
	L"ðÐÊËÈ€ÍÎÏ┘┌█▄¦Ì▀",
	L"ÓßÔÒõÕµþÞÚÛÙýÝ¯´",
	L" ±‗¾¶§÷¸°¨·¹³²■ ",
	NULL
};

u64 pole_map(const struct vfd_spec *spec, const struct vfd_font *font, u32 ch)
{
	if (vfd_rom_ascii(ch))
		return ch;
	return vfd_rom_direct(ch, ' ') ?:
	       vfd_rom_find(spec->euro ? pole_cp858 : pole_cp437, 0x80, ch);
}
