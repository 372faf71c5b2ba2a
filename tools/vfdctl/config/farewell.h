/* SPDX-License-Identifier: GPL-2.0 */
/* The farewell of a display on "vfdctl attach", which is gone before the kernel could show it. */
#ifndef VFDCTL_FAREWELL_H
#define VFDCTL_FAREWELL_H

#include "display/attachment.h"

void farewell_keep(const struct attachment *attachment, const char *path);
void farewell_show_kept(void);

#endif
