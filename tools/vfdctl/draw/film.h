/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a picture file. */
#ifndef VFDCTL_FILM_H
#define VFDCTL_FILM_H

#include <stdio.h>

#include "draw/graphics.h"

#define FILE_MEGABYTES_MAX	32
#define FILE_BYTES_MAX		((size_t)FILE_MEGABYTES_MAX << 20)

/* Fills @film, whose size is set, or ends the program. @name is for the messages. */
void film_read(struct film *film, FILE *file, const char *name, enum scaling scaling);

#endif
