/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a device's node by its number, since a container may give it any name, or none. */
#ifndef VFDCTL_NODES_H
#define VFDCTL_NODES_H

#include <stdbool.h>

#define NODE_PATH_SIZE	256

/* Whether @path is a node of the device @name in that class of sysfs. */
bool node_is(const char *path, const char *class, const char *name);
/* Makes node_find() try this path too, which the user has named. */
void node_offer(const char *path);
/* Fills @path. If there is no node, it gets the usual name, and this returns false. */
bool node_find(char *path, const char *class, const char *name);

#endif
