/* SPDX-License-Identifier: GPL-2.0 */
/* The modules' names, as people write them. */
#ifndef VFDCTL_MODEL_H
#define VFDCTL_MODEL_H

#include <stdbool.h>

/* Whether @word is @model or its beginning, whatever its letter case, punctuation and maker. */
bool model_is(const char *word, const char *model);
/* Returns the driver's name for the model that @word means, or else @word. */
const char *model_name(const char *word);

#endif
