// SPDX-License-Identifier: GPL-2.0
/* Loading the plug-in. */

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "draw/graphics.h"

#define PLUGIN		"vfdctl-graphics.so"

/* It is beside the program where that was built, and in ../lib/vfd once installed. */
static char *find_plugin(void)
{
	static const char *const places[] = { ".", "../lib/vfd" };
	char *program = realpath("/proc/self/exe", NULL), *path = NULL;

	for (size_t i = 0; program && !path && i < ARRAY_SIZE(places); i++) {
		path = formatted("%.*s%s/" PLUGIN, (int)(basename(program) - program), program,
				 places[i]);
		if (access(path, F_OK)) {
			free(path);
			path = NULL;
		}
	}
	free(program);
	return path;
}

static const struct graphics *load_plugin(const char **trouble)
{
	char *path = find_plugin();
	const struct graphics *graphics;
	void *plugin;

	if (!path) {
		*trouble = "install libgdk-pixbuf-2.0-dev and libpango1.0-dev, and build it again";
		return NULL;
	}
	plugin = dlopen(path, RTLD_NOW);
	free(path);
	graphics = plugin ? dlsym(plugin, "vfdctl_graphics") : NULL;
	if (!graphics) {
		*trouble = formatted("install libgdk-pixbuf-2.0-0 and libpangocairo-1.0-0 (%s)",
				     dlerror());
		return NULL;
	}
	*trouble = PLUGIN " is of another version; install vfdctl again";
	return strcmp(graphics->version, VERSION) ? NULL : graphics;
}

const struct graphics *graphics_for(const struct layer *layer)
{
	const char *trouble;

	return layer_takes_pictures(layer) ? load_plugin(&trouble) : NULL;
}

const struct graphics *graphics_needed(const char *purpose)
{
	const char *trouble;
	const struct graphics *graphics = load_plugin(&trouble);

	if (!graphics)
		die("for %s, vfdctl needs gdk-pixbuf and Pango: %s", purpose, trouble);
	return graphics;
}
