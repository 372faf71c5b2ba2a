// SPDX-License-Identifier: GPL-2.0
/* What vfdctl looks up in the plug-in. */

#include "draw/plugin/plugin.h"

const struct graphics vfdctl_graphics = {
	.version = VERSION,
	.decode = decode,
	.typeset = typeset,
	.draw_line = draw_line,
	.draw_cells = draw_cells,
};
