/* SPDX-License-Identifier: GPL-2.0 */
/* The systemd unit that attaches a port. @port is the port's path below /dev. */
#ifndef VFDCTL_UNITS_H
#define VFDCTL_UNITS_H

#include <stdbool.h>

/* Returns a string for the caller to free. */
char *unit_name(const char *port);
bool unit_is_enabled(const char *port);
/* Runs systemctl with @verb, and with @option unless that is NULL. An error ends the program. */
void unit_control(const char *port, const char *verb, const char *option);
bool systemd_is_running(void);
bool systemd_is_stopping(void);

#endif
