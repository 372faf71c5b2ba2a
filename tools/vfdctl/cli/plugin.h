/* SPDX-License-Identifier: GPL-2.0 */
/* Plug-ins hold what needs more libraries, so that the rest of vfdctl runs without those. */
#ifndef VFDCTL_CLI_PLUGIN_H
#define VFDCTL_CLI_PLUGIN_H

/**
 * struct plugin - where to find one
 * @name: its file is vfdctl-NAME.so, and what it offers is called vfdctl_NAME. That is a structure
 *	which starts with VERSION.
 * @headers: the Debian packages that building it needs
 * @libraries: those that running it needs
 */
struct plugin {
	const char *name, *headers, *libraries;
};

/* Returns what it offers, or else NULL with the cure in @cure, for the caller to free. */
const void *plugin_load(const struct plugin *plugin, char **cure);

#endif
