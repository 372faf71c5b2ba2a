// SPDX-License-Identifier: GPL-2.0
/* Turns a screen into the content of a frame, and into text for a reader. */

#include <linux/kernel.h>

#include "../planner/rom.h"
#include "choose.h"
#include "render.h"

/* Graphic modules have no cursor, so its cell is reversed. */
static void add_attributes(const struct vfd_screen *screen, struct vfd_content *content, int cursor)
{
	for (int pos = 0; pos < screen->columns * screen->rows; pos++) {
		u32 ch = vfd_screen_view(screen, pos);
		bool reversed = ch & VFD_CHAR_REVERSE;

		if (ch & VFD_CHAR_TAIL && content->cells[pos - 1] & VFD_CELL_WIDE)
			content->cells[pos] = content->cells[pos - 1] | VFD_CELL_TAIL;
		else if (reversed != (pos == cursor))
			content->cells[pos] |= VFD_CELL_REVERSE;
	}
}

/* @content starts zeroed. */
void vfd_render(const struct vfd_screen *screen, struct vfd_content *content)
{
	int cursor = vfd_screen_cursor(screen);

	content->font = screen->font;
	content->columns = screen->columns;
	content->rows = screen->rows;
	vfd_choose_cells(screen, content->cells);

	if (screen->font) {
		add_attributes(screen, content, cursor);
	} else if (cursor >= 0) {
		content->cursor_style = screen->cursor_style;
		content->cursor = cursor;
	}
}

/* The kernel's own encoder is part of NLS, which is optional. */
static unsigned int to_utf8(u32 ch, u8 *out)
{
	unsigned int len = 1 + (ch > 0x7f) + (ch > 0x7ff) + (ch > 0xffff);

	for (unsigned int i = len - 1; i; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = len > 1 ? 0xff00 >> len | ch : ch;
	return len;
}

/* Writes the rows as lines of UTF-8, to a buffer of VFD_DUMP_MAX. Returns their length. */
size_t vfd_dump(const struct vfd_screen *screen, u8 *text)
{
	const wchar_t * const *rom = screen->spec->model->rom;
	size_t len = 0;

	for (unsigned int pos = 0; pos < screen->columns * screen->rows; pos++) {
		u32 place = vfd_screen_view(screen, pos), ch = place & VFD_CHAR_MASK;

		if (rom && vfd_rom_direct(ch, 0x80))
			ch = vfd_rom_char(rom, ch - VFD_CHAR_ROM - 0x80) ?: ch;
		if (!(place & VFD_CHAR_TAIL))
			len += to_utf8(ch, &text[len]);
		if (pos % screen->columns == screen->columns - 1)
			text[len++] = '\n';
	}
	return len;
}
