// SPDX-License-Identifier: GPL-2.0
/* Finding a device's node by its number. */

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "display/display.h"
#include "display/nodes.h"

static const char *offered = "";

/* Returns 0 if there is no such device. */
static dev_t number_of(const char *class, const char *name)
{
	char folder[PATH_MAX], text[32];
	unsigned int major, minor;

	snprintf(folder, sizeof(folder), "/sys/class/%s", class);
	read_attribute(folder, name, "dev", text, sizeof(text));
	return sscanf(text, "%u:%u", &major, &minor) == 2 ? makedev(major, minor) : 0;
}

static bool has_number(const char *path, dev_t number)
{
	struct stat status;

	return number && !stat(path, &status) && S_ISCHR(status.st_mode) &&
	       status.st_rdev == number;
}

bool node_is(const char *path, const char *class, const char *name)
{
	return has_number(path, number_of(class, name));
}

void node_offer(const char *path)
{
	offered = path;
}

static bool take_if_right(char *path, const char *candidate, dev_t number)
{
	if (strlen(candidate) >= NODE_PATH_SIZE || !has_number(candidate, number))
		return false;
	snprintf(path, NODE_PATH_SIZE, "%s", candidate);
	return true;
}

bool node_find(char *path, const char *class, const char *name)
{
	dev_t number = number_of(class, name);
	glob_t nodes = { };
	bool found;

	snprintf(path, NODE_PATH_SIZE, "/dev/%s", name);
	found = has_number(path, number) || take_if_right(path, offered, number);
	if (!found && number)
		glob("/dev/{*,vfd/*}", GLOB_BRACE, NULL, &nodes);
	for (size_t i = 0; !found && i < nodes.gl_pathc; i++)
		found = take_if_right(path, nodes.gl_pathv[i], number);
	globfree(&nodes);
	return found;
}
