/* SPDX-License-Identifier: GPL-2.0 */
/* The values of attributes, as people type them. */
#ifndef VFD_TYPED_H
#define VFD_TYPED_H

#include <linux/types.h>

#define VFD_TYPED_SIZE	48

int vfd_typed_word(const char *buf, char *word);
bool vfd_typed_is(const char *buf, const char *word);
int vfd_typed_number(const char *buf, unsigned int *value);
int vfd_typed_switch(const char *buf, unsigned int *value);

#endif
