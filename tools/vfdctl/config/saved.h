/* SPDX-License-Identifier: GPL-2.0 */
/* The settings that are saved for each display, in /etc/vfd/displays/MODEL@PLACE.conf. */
#ifndef VFDCTL_SAVED_H
#define VFDCTL_SAVED_H

#include "display/settings.h"

char *saved_path(const struct display *display);
char *saved_only_path(const char *model);
bool saved_has(const struct display *display, const char *name);
char *saved_set(const struct display *display, const struct setting *setting, const char *value);
void saved_check(const struct display *display);
void saved_apply(const struct display *display, const char *path);
void saved_restore(const struct display *display);
void saved_explain_missing(void);

#endif
