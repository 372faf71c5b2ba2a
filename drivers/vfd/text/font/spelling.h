/* SPDX-License-Identifier: GPL-2.0 */
/* Plain spellings of the signs that stand for several characters. */
#ifndef VFD_SPELLING_H
#define VFD_SPELLING_H

#include <linux/nls.h>

/* The most characters in a spelling */
#define VFD_SPELLING_MAX	5

const wchar_t *vfd_spelling(u32 before, u32 ch);

#endif
