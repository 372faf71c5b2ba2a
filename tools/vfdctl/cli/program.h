/* SPDX-License-Identifier: GPL-2.0 */
/* Running another program, with no shell between. */
#ifndef VFDCTL_PROGRAM_H
#define VFDCTL_PROGRAM_H

#include <stddef.h>

/*
 * Returns its exit status, or -1 if it cannot be run. @output gets the start of all that it prints,
 * without the last newline.
 */
int program_run(const char *const *argv, char *output, size_t size);
/* Returns the path of a file relative to this program's folder, for the caller to free; or NULL. */
char *program_beside(const char *relative);
/* Waits a while for udev to finish its work, if there is a udev. */
void program_wait_for_udev(void);

#endif
