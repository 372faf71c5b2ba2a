// SPDX-License-Identifier: GPL-2.0
/* Turns a screen into the content of a frame, and into text for a reader. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../planner/rom.h"
#include "choose.h"
#include "font/unicode.h"
#include "render.h"

/* Graphic modules have no cursor, so its cell is reversed. */
static void add_attributes(const struct vfd_screen *screen, struct vfd_content *content, int cursor)
{
	u32 reversing = vfd_screen_reversing_flags(screen);

	for (int pos = 0; pos < screen->columns * screen->rows; pos++) {
		u32 ch = vfd_screen_view(screen, pos);
		bool reversed = ch & reversing;

		if (ch & VFD_CHAR_TAIL && content->cells[pos - 1] & VFD_CELL_WIDE)
			content->cells[pos] = content->cells[pos - 1] | VFD_CELL_TAIL;
		else if (reversed != (pos == cursor))
			content->cells[pos] |= VFD_CELL_REVERSE;
	}
}

static bool all_cells_are_tried(const struct vfd_spec *spec, const struct vfd_content *content)
{
	for (unsigned int pos = 0; pos < vfd_cell_count(content); pos++)
		if (!vfd_is_tried(spec, content->cells[pos]))
			return false;
	return true;
}

/*
 * @content starts zeroed. Returns false, and leaves it so, if a graphic module has to be given this
 * text as a picture.
 */
bool vfd_render(const struct vfd_screen *screen, bool plain, struct vfd_content *content)
{
	int cursor = vfd_screen_cursor(screen);

	if (screen->spec->model->fontless)
		return false;
	content->font = screen->font;
	content->columns = screen->columns;
	content->rows = screen->rows;
	vfd_choose_cells(screen, plain && !screen->font, content->cells);

	if (screen->font) {
		add_attributes(screen, content, cursor);
	} else if (cursor >= 0) {
		content->cursor_style = screen->cursor_style;
		content->cursor = cursor;
	}
	if (!screen->font || !plain || all_cells_are_tried(screen->spec, content))
		return true;
	memset(content, 0, sizeof(*content));
	return false;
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
			len += vfd_to_utf8(ch, &text[len]);
		if (pos % screen->columns == screen->columns - 1)
			text[len++] = '\n';
	}
	return len;
}
