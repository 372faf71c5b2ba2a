/* SPDX-License-Identifier: GPL-2.0 */
/* The signals that ask a program to stop. */
#ifndef VFDCTL_SIGNALS_H
#define VFDCTL_SIGNALS_H

#include <stdbool.h>

/* As under nohup. */
bool hang_ups_are_ignored(void);
/* They no longer end the program, but make the returned descriptor readable. */
int catch_signals(void);

#endif
