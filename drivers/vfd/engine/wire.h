/* SPDX-License-Identifier: GPL-2.0 */
/* Hands commands to a bus no faster than the module can take them. */
#ifndef VFD_WIRE_H
#define VFD_WIRE_H

#include "bus.h"
#include "settings.h"

/* What is to end early, with -ECANCELED */
enum vfd_cut {
	VFD_CUT_NOTHING,
	VFD_CUT_WAITS,		/* filler, and waits of more than a few seconds */
	VFD_CUT_LONG,		/* also a raw command that would take too long to finish */
	VFD_CUT_ALL,		/* any raw command, on a serial or parallel bus */
};

/**
 * struct vfd_wire - a bus, with a model's timing. For one caller at a time, who may sleep.
 * @dev: the display, for messages
 * @index: its number, for the trace
 * @bus: the bus
 * @model: the model
 * @counts: gets the bytes and commands
 * @settings: how much to stretch the module's times, and whether to plan plainly
 * @waking_us: how late the last pause between two bytes woke up
 * @writing_us: how long it takes at least to hand over a byte
 * @cut: others set this while the caller is at work
 */
struct vfd_wire {
	struct device *dev;
	unsigned int index;
	struct vfd_bus *bus;
	const struct vfd_model *model;
	struct vfd_counts *counts;
	const struct vfd_settings *settings;
	unsigned int waking_us;
	unsigned int writing_us;
	enum vfd_cut cut;
};

u64 vfd_wire_stretch(const struct vfd_wire *wire, u64 time);
u64 vfd_wire_byte_ns(const struct vfd_wire *wire);
int vfd_wire_send(struct vfd_wire *wire, const struct vfd_plan *plan);
int vfd_wire_command(struct vfd_wire *wire, const u8 *data, size_t len, unsigned int flags);
void vfd_wire_reset(struct vfd_wire *wire);
void vfd_wire_heat(struct vfd_wire *wire, bool on);

#endif
