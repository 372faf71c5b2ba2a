// SPDX-License-Identifier: GPL-2.0
/* Looks over the ports under which the running kernel's device tree has put displays. */

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/types.h"
#include "display/devicetree.h"
#include "display/display.h"
#include "display/model.h"

#define TREE		"/sys/firmware/devicetree/base"
#define OPEN_FOLDERS	8
#define PHANDLE_SIZE	4

/* The property's size in bytes, or -1 if the node lacks it. */
static long property_size(const char *node, const char *name)
{
	char path[PATH_MAX];
	struct stat status;

	snprintf(path, sizeof(path), "%s/%s", node, name);
	return stat(path, &status) ? -1 : status.st_size;
}

static bool is_compatible(const char *node, const char *part)
{
	char names[256] = "";

	read_attribute(node, ".", "compatible", names, sizeof(names));
	return memmem(names, sizeof(names), part, strlen(part));
}

static bool is_enabled(const char *folder, const char *node)
{
	char status[16];

	return !read_attribute(folder, node, "status", status, sizeof(status)) ||
	       !strncmp(status, "ok", 2);
}

static bool is_display(const char *node)
{
	char names[256] = "";

	read_attribute(node, ".", "compatible", names, sizeof(names) - 1);
	for (const char *name = names; *name; name += strlen(name) + 1)
		if (model_has_compatible(name))
			return is_enabled(node, ".");
	return false;
}

/* What is wrong with the port above a display, or NULL. */
static const char *diagnose_port(const char *node)
{
	long pins = property_size(node, "../pinctrl-0");

	if (!is_enabled(node, ".."))
		return "is on a disabled port. In a Raspberry Pi's config.txt, put\n"
		       "dtoverlay=disable-bt before the display's overlay, and set enable_uart=1";
	if (!is_compatible(TREE, "brcm,bcm2712") || !strstr(node, "/serial@"))
		return NULL;
	if (pins < PHANDLE_SIZE)
		return "is on a port that has no pins. In config.txt, add\n"
		       "dtoverlay=uartN-pi5, where N is the port's number";
	if (property_size(node, "flow-control") >= 0 && pins < 2 * PHANDLE_SIZE)
		return "uses flow control, but its port has no CTS pin. In config.txt, add\n"
		       "dtoverlay=uartN-pi5,ctsrts, where N is the port's number";
	return NULL;
}

static int visit_node(const char *path, const struct stat *status, int type)
{
	const char *fault;

	(void)status;
	if (type != FTW_D || !is_display(path))
		return 0;
	fault = diagnose_port(path);
	if (fault)
		fprintf(stderr, "The display %s %s.\n", path + strlen(TREE), fault);
	return 0;
}

void devicetree_explain(void)
{
	ftw(TREE, visit_node, OPEN_FOLDERS);
}
