/* SPDX-License-Identifier: GPL-2.0 */
/* Hands commands to a bus no faster than the module can take them. */
#ifndef VFD_WIRE_H
#define VFD_WIRE_H

#include "../core/bus.h"

/**
 * struct vfd_wire - a bus, with a model's timing. For one caller at a time, who may sleep.
 * @bus: the bus
 * @model: the model
 * @stop: may be set by anyone, to end with -ECANCELED what can take more than a few seconds
 * @bytes: sent so far
 * @commands: likewise
 */
struct vfd_wire {
	struct vfd_bus *bus;
	const struct vfd_model *model;
	bool stop;
	unsigned long bytes;
	unsigned long commands;
};

int vfd_wire_write(struct vfd_wire *wire, const u8 *data, size_t len, unsigned int flags);
int vfd_wire_settle(struct vfd_wire *wire, u64 us);
int vfd_wire_send(struct vfd_wire *wire, const struct vfd_plan *plan);
void vfd_wire_reset(struct vfd_wire *wire);

#endif
