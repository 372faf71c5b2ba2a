// SPDX-License-Identifier: GPL-2.0
/* Loading a plug-in. */

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "cli/plugin.h"
#include "cli/program.h"

/* It is beside the program where that was built, and in ../lib/vfd once installed. */
static char *find_plugin(const char *name)
{
	char *installed = formatted("../lib/vfd/vfdctl-%s.so", name);
	char *path = program_beside(basename(installed)) ?: program_beside(installed);

	free(installed);
	return path;
}

const void *plugin_load(const struct plugin *plugin, char **cure)
{
	char *path = find_plugin(plugin->name), *symbol = formatted("vfdctl_%s", plugin->name);
	void *handle = path ? dlopen(path, RTLD_NOW) : NULL;
	const char *const *version = handle ? dlsym(handle, symbol) : NULL;

	*cure = NULL;
	if (!path)
		*cure = formatted("install %s, and build it again", plugin->headers);
	else if (!version)
		*cure = formatted("install %s (%s)", plugin->libraries, dlerror());
	else if (strcmp(*version, VERSION))
		*cure = formatted("%s is of another version; install vfdctl again", basename(path));
	free(symbol);
	free(path);
	return *cure ? NULL : version;
}
