/* SPDX-License-Identifier: GPL-2.0 */
/* The few of the kernel's short names that this program uses. */
#ifndef VFDCTL_TYPES_H
#define VFDCTL_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>
#include <sys/param.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(a, b)		__attribute((format(printf, a, b)))

typedef unsigned char u8;

#endif
