/* SPDX-License-Identifier: GPL-2.0 */
/* The serial port that the bridge offers. */
#ifndef VFDCTL_PTY_H
#define VFDCTL_PTY_H

/* Returns our end of a new pseudo-terminal, to whose other end @link then leads. */
int pty_open(const char *link);

#endif
