/* SPDX-License-Identifier: GPL-2.0 */
/* Helpers for finding characters in a module's ROM. Each returns 0 for one that is not there. */
#ifndef VFD_ROM_H
#define VFD_ROM_H

#include "model.h"

/* A table is rows of this many characters, up to a NULL, with a space for each unknown one. */
#define VFD_ROM_ROW	16

/* Windows-1252 from 0x80 to 0x9f. Above that it is Unicode. */
extern const wchar_t * const vfd_cp1252[];

unsigned int vfd_rom_find(const wchar_t * const *table, unsigned int first, u32 ch);
unsigned int vfd_rom_nls(const struct nls_table *table, u32 ch);

static inline u32 vfd_rom_char(const wchar_t * const *table, unsigned int index)
{
	u32 ch = table[index / VFD_ROM_ROW][index % VFD_ROM_ROW];

	return ch == ' ' ? 0 : ch;
}

static inline unsigned int vfd_rom_ascii(u32 ch)
{
	return ch >= ' ' && ch <= '~' ? ch : 0;
}

/* Half-width katakana, where JIS X 0201 has them. */
static inline unsigned int vfd_rom_katakana(u32 ch)
{
	return ch >= 0xff61 && ch <= 0xff9f ? ch - 0xff61 + 0xa1 : 0;
}

/* A ROM code that the user gave. Those below @first are commands. */
static inline unsigned int vfd_rom_direct(u32 ch, unsigned int first)
{
	return ch >= VFD_CHAR_ROM + first && ch <= VFD_CHAR_ROM + 0xff ? ch - VFD_CHAR_ROM : 0;
}

#endif
