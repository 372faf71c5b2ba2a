// SPDX-License-Identifier: GPL-2.0
/* Finds characters in a module's ROM. */

#include "rom.h"

const wchar_t * const vfd_cp1252[] = {
	L"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž ",
	L" ‘’“”•–—˜™š›œ žŸ",
	NULL
};

/* @table starts at code @first. */
unsigned int vfd_rom_find(const wchar_t * const *table, unsigned int first, u32 ch)
{
	for (unsigned int i = 0; ch && table[i / VFD_ROM_ROW]; i++)
		if (vfd_rom_char(table, i) == ch)
			return first + i;
	return 0;
}

/* A code of one or two bytes outside ASCII. @table may be NULL. */
unsigned int vfd_rom_nls(const struct nls_table *table, u32 ch)
{
	u8 code[NLS_MAX_CHARSET_SIZE];
	int len;

	if (!table || ch > 0xffff)
		return 0;
	len = table->uni2char(ch, code, sizeof(code));
	if (len < 1 || code[0] < 0x80)
		return 0;
	return len == 1 ? code[0] : code[0] << 8 | code[1];
}
