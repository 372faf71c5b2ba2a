/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the plug-in; see struct graphics. */
#ifndef VFDCTL_PLUGIN_H
#define VFDCTL_PLUGIN_H

#include "cli/cli.h"
#include "draw/graphics.h"

void decode(struct film *film, const char *name, const u8 *bytes, size_t length,
	    enum scaling scaling);
bool typeset(struct picture *picture, struct lettering *lettering);
struct picture draw_line(const char *text, const struct type *type, bool *right_to_left);
struct picture draw_cells(const char *text, unsigned int columns, unsigned int rows);

#endif
