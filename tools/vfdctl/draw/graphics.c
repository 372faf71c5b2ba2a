// SPDX-License-Identifier: GPL-2.0
/* Loading the plug-in for pictures and fonts. */

#include <stdlib.h>

#include "cli/cli.h"
#include "cli/plugin.h"
#include "draw/graphics.h"

static const struct plugin plugin = {
	.name = "graphics",
	.headers = "libgdk-pixbuf-2.0-dev and libpango1.0-dev",
	.libraries = "libgdk-pixbuf-2.0-0 and libpangocairo-1.0-0",
};

const struct graphics *graphics_for(const struct layer *layer)
{
	static const struct graphics *graphics;
	static char *cure;

	if (!layer_takes_pictures(layer))
		return NULL;
	if (!graphics && !cure)
		graphics = plugin_load(&plugin, &cure);
	return graphics;
}

const struct graphics *graphics_needed(const char *purpose)
{
	char *cure;
	const struct graphics *graphics = plugin_load(&plugin, &cure);

	if (!graphics)
		die("for %s, vfdctl needs gdk-pixbuf and Pango: %s", purpose, cure);
	return graphics;
}
