// SPDX-License-Identifier: GPL-2.0
/* Keeps the record of the shown state. */

#include <linux/string.h>

#include "model.h"

/* Makes the models send each setting again when they next need it. */
void vfd_glass_doubt(struct vfd_glass *glass)
{
	glass->level = VFD_UNKNOWN;
	glass->power = VFD_UNKNOWN;
	glass->at = VFD_UNKNOWN;
	glass->cursor_style = VFD_UNKNOWN;
	glass->page = VFD_UNKNOWN;
	glass->reverse = VFD_UNKNOWN;
	if (glass->spec->model->doubt)
		glass->spec->model->doubt(glass);
}

/* The module has been initialised: it is blank, and nothing else is known. */
void vfd_glass_reset(struct vfd_glass *glass, const struct vfd_content *layout)
{
	vfd_glass_doubt(glass);
	vfd_glass_blank(glass, layout);
	memset(glass->glyphs, 0, sizeof(glass->glyphs));
}

/* The module has been cleared, and will next show content of this layout. */
void vfd_glass_blank(struct vfd_glass *glass, const struct vfd_content *layout)
{
	struct vfd_content *content = &glass->content;

	content->font = layout->font;
	content->columns = layout->columns;
	content->rows = layout->rows;
	if (vfd_is_picture(content))
		memset(content->dots, 0, sizeof(content->dots));
	else
		memset64(content->cells, VFD_CELL_BLANK, VFD_MAX_CELLS);
}

/* Records that the glass is cleared to darken it. Returns whether the clear has to be sent. */
bool vfd_glass_clear_for_dark(struct vfd_glass *glass)
{
	if (!vfd_glass_set(&glass->level, VFD_CLEARED_FOR_DARK))
		return false;
	glass->at = VFD_UNKNOWN;
	vfd_glass_blank(glass, &glass->content);
	return true;
}

/* Whether both are pictures, or text in one font. */
bool vfd_glass_fits(const struct vfd_glass *glass, const struct vfd_content *layout)
{
	return glass->content.font == layout->font;
}

/* Whether no dot that is to stay lit would blink if the picture were cleared first. */
bool vfd_glass_may_clear(const struct vfd_glass *glass, const u8 *dots)
{
	for (unsigned int i = 0; i < vfd_picture_size(glass->spec); i++)
		if (glass->content.dots[i] & dots[i])
			return false;
	return true;
}
