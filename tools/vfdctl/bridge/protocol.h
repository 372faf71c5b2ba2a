/* SPDX-License-Identifier: GPL-2.0 */
/* A kind of display that the bridge can pretend to be. */
#ifndef VFDCTL_PROTOCOL_H
#define VFDCTL_PROTOCOL_H

#include <stdio.h>

#include "cli/types.h"
#include "display/display.h"

/**
 * struct protocol - its state is the screen that a program has drawn
 * @create: returns the state after power-on
 * @take: takes a byte from the program
 * @print: prints what makes the text node of @display show the same
 * @brightness: returns a share from 0 to 1, or a negative number until one has been asked for
 */
struct protocol {
	void *(*create)(void);
	void (*take)(void *state, u8 byte);
	void (*print)(const void *state, const struct display *display, FILE *out);
	double (*brightness)(const void *state);
};

extern const struct protocol orbital_protocol, till_protocol;

#endif
