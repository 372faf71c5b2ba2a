/* SPDX-License-Identifier: GPL-2.0 */
/* Reading bytes as text, by the driver's own rules. */
#ifndef VFDCTL_READING_H
#define VFDCTL_READING_H

#include <stddef.h>

/*
 * Returns UTF-8 for the caller to free. Escapes are skipped, and controls other than the ends of
 * lines become spaces. Blanks at the end are dropped. @charset is the encoding of bytes that are
 * not UTF-8, as the attribute names it; if it is NULL or "auto", they are Windows-1252.
 */
char *read_as_text(const void *bytes, size_t length, const char *charset);
/* The same for bytes, or a string, that must stay on one line. */
char *read_as_row(const void *bytes, size_t length, const char *charset);
char *read_as_line(const char *string);

#endif
