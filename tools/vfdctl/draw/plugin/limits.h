/* SPDX-License-Identifier: GPL-2.0 */
/* The limits of memory and time under which a picture is decoded. */
#ifndef VFDCTL_LIMITS_H
#define VFDCTL_LIMITS_H

#include "cli/types.h"

void limits_start(const char *name);
void limits_end(void);
noreturn void limits_out_of_memory(void);
noreturn void limits_decoder_has_ended(void);

#endif
