/* SPDX-License-Identifier: GPL-2.0 */
/* Bars that show a share of a whole. */
#ifndef VFDCTL_BAR_H
#define VFDCTL_BAR_H

#include "draw/canvas.h"

/* Fills @box with a bar. @share is from 0 to 1. */
void bar_draw(struct canvas *canvas, struct box box, double share);
/* Shows a bar across the whole glass, under a @label and the percentage unless that is NULL. */
void bar_show(struct layer *layer, double share, const char *label);

#endif
