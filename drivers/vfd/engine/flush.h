/* SPDX-License-Identifier: GPL-2.0 */
/* Brings the glass to a frame, from whatever is known about the module. */
#ifndef VFD_FLUSH_H
#define VFD_FLUSH_H

#include "wire.h"

/**
 * struct vfd_flush - the shown state and the way to it. For one caller at a time, who may sleep.
 * @wire: see there
 * @frame: what to show; the caller sets it
 * @glass: what is shown, if @known
 * @plan: the transfer under way
 * @ready_at: the module may be starting up until then
 * @touched: it has been sent more than filler
 * @known: it has been initialised, and has since had nothing but whole plans
 * @hard: it may be in a state that only raw commands lead to
 * @torn: it may be in the middle of a command
 * @owed: how many more bytes it takes to be sure that it is not
 * @step: the next part of a repair
 */
struct vfd_flush {
	struct vfd_wire wire;
	struct vfd_frame frame;
	struct vfd_glass glass;
	struct vfd_plan plan;
	ktime_t ready_at;
	bool touched;
	bool known;
	bool hard;
	bool torn;
	unsigned int owed;
	unsigned int step;
};

void vfd_flush_init(struct vfd_flush *flush, struct vfd_bus *bus, const struct vfd_spec *spec);
void vfd_flush_forget(struct vfd_flush *flush, bool hard);
void vfd_flush_power_up(struct vfd_flush *flush);
int vfd_flush_frame(struct vfd_flush *flush);
int vfd_flush_light(struct vfd_flush *flush);
void vfd_flush_dark(struct vfd_flush *flush);
int vfd_flush_command(struct vfd_flush *flush, const u8 *data, size_t len, unsigned int flags,
		      const bool *abandoned);
void vfd_flush_start_repair(struct vfd_flush *flush);
int vfd_flush_repair(struct vfd_flush *flush);

#endif
