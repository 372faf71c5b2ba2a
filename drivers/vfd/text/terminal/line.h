/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of plain text that take whole rows of the screen, as messages do. */
#ifndef VFD_LINE_H
#define VFD_LINE_H

#include "../font/spelling.h"
#include "term.h"

/* The most bytes of a message or a farewell */
#define VFD_MAX_MESSAGE		1024

/* The places that it takes to lay out a line of @len bytes */
#define VFD_LINE_ROOM(len)	((VFD_SPELLING_MAX + 1) * (len))

size_t vfd_line_copy(const struct vfd_term *term, u8 *to, const u8 *data, size_t len);
size_t vfd_line_length(const struct vfd_term *term, unsigned int y, const char *text, size_t len);
size_t vfd_line_trim(const char *text, size_t len);
unsigned int vfd_line_layout(struct vfd_term *term, const u8 *data, size_t len, u32 *places);
void vfd_term_set_message(struct vfd_term *term, unsigned int y, const u32 *places);
bool vfd_term_end_messages(struct vfd_term *term, unsigned int top);

#endif
