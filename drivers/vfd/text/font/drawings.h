/* SPDX-License-Identifier: GPL-2.0 */
/* The pictures of the driver's own font. */
#ifndef VFD_DRAWINGS_H
#define VFD_DRAWINGS_H

#include <linux/types.h>

/* A drawing is this many rows of five dots, from the top, with bit 4 on the left. */
#define VFD_DRAWING_ROWS	9
#define VFD_SMALL_LETTER_ROW	2
#define VFD_BASELINE_ROW	6

/* Each fills @rows and returns true, or leaves them alone if it has no picture of @ch. */
bool vfd_drawing(u32 ch, u8 *rows);
bool vfd_short_form(u32 ch, u8 *rows);

#endif
