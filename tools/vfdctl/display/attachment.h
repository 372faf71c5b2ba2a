/* SPDX-License-Identifier: GPL-2.0 */
/* A display on a tty: what is asked of the driver, and holding the port. Errors end the program. */
#ifndef VFDCTL_ATTACHMENT_H
#define VFDCTL_ATTACHMENT_H

#include <getopt.h>
#include <stdbool.h>

#include "uapi/vfd.h"

/* With @force, other users of the port are passed over. */
struct attachment {
	struct vfd_attach request;
	bool force;
};

#define ATTACH_OPTIONS_HELP \
	"  --speed BAUD       the speed that the module's jumpers select\n" \
	"  --parity PARITY    none, even or odd\n" \
	"  --flow-control     use RTS/CTS\n" \
	"  --size WxH         another size of the family, in dots or in characters\n" \
	"  --rotation 0|180   turn a graphic module's picture\n" \
	"  --glyphs N         how many user glyphs a CU-T module holds\n" \
	"  --euro             on a pole display: use the code page with the euro sign\n" \
	"  --label NAME       a name for the display, and for its links in /dev/vfd\n" \
	"  --force            attach even if another program has the port open\n"

extern const struct option attach_options[];

void attachment_take_option(void *attachment, int option, const char *argument);
void attachment_set_model(struct attachment *attachment, const char *word);
char *attachment_try(struct attachment *attachment, int fd, const char *path);
void attachment_end(int fd);
void attachment_hold(struct attachment *attachment, int fd, int signals, const char *path);

#endif
