/* SPDX-License-Identifier: GPL-2.0 */
/* The ports that are attached at every boot. /dev/PORT has its file in /etc/vfd/PORT.conf. */
#ifndef VFDCTL_PORTS_H
#define VFDCTL_PORTS_H

#include "config/file.h"
#include "display/attachment.h"
#include "display/display.h"

/* A port's name is its path below /dev. Each string that is returned is for the caller to free. */
char **ports_all(void);
char *port_file(const char *name);
bool port_is(const char *name, const char *path);
bool port_display(const char *name, struct display *display);
char *port_file_text(const struct attachment *attachment);
bool port_read(struct config *config, struct attachment *attachment, const char *path);
void port_attach(struct config *config, struct attachment *attachment, int fd, const char *path);
void ports_explain_missing(void);

#endif
