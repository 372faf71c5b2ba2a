/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDCTL_PORT_H
#define VFDCTL_PORT_H

#include <stdbool.h>

int port_open(const char *path, bool force);

#endif
