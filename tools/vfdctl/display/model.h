/* SPDX-License-Identifier: GPL-2.0 */
/* The modules' names, from the driver's table, and as people write them. */
#ifndef VFDCTL_MODEL_H
#define VFDCTL_MODEL_H

#include <stdbool.h>

#include "modules/table.h"

/* A line of help that lists the models with a serial port. The completion reads it. */
#define MODEL_IF_SERIAL(model, vendor, name, serial, ...)	VFD_IF_##serial(" " name)
#define SERIAL_MODELS	VFD_MODULES(MODEL_IF_SERIAL)
#define MODELS_HELP	"Models:" SERIAL_MODELS "\n"

/* Whether @word is @model or its beginning, whatever its letter case, punctuation and maker. */
bool model_is(const char *word, const char *model);
/* Returns the driver's name for the model that @word means, or else @word. */
const char *model_name(const char *word);
bool model_is_serial(const char *name);
bool model_has_compatible(const char *compatible);

#endif
