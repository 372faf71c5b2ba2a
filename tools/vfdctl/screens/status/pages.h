/* SPDX-License-Identifier: GPL-2.0 */
/* The looks of the status screen. */
#ifndef VFDCTL_PAGES_H
#define VFDCTL_PAGES_H

#include "screens/status/readings.h"

/* Shows the page that is up after so many @turns. */
void pages_show(struct layer *layer, const struct readings *readings, unsigned int turns);

#endif
