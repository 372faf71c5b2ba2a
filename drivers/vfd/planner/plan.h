/* SPDX-License-Identifier: GPL-2.0 */
/* A plan: the commands of one transfer, as a model hands them to a bus. */
#ifndef VFD_PLAN_H
#define VFD_PLAN_H

#include <linux/bits.h>
#include <linux/types.h>

/* The dearest plans are screens of drawn glyphs in alternating video. KUnit makes them. */
#define VFD_PLAN_BYTES		8192
#define VFD_PLAN_BURSTS		768

#define VFD_CMD_DATA		BIT(0)	/* for the data register, on a module that has two */
#define VFD_CMD_NIBBLE		BIT(1)	/* only the upper half of each byte is strobed */
#define VFD_CMD_MORE		BIT(2)	/* to a bus: the command goes on in the next write */

/* Bytes that go out back to back: one command where they are kept apart, and else any number. */
struct vfd_burst {
	u16 len;
	u16 flags;
	u32 delay_us;
};

/**
 * struct vfd_plan - commands, and the terms on which to make them
 * @packet: if not 0, each command starts a packet of this many bytes, and packets are the cost
 * @separate: the bus keeps commands apart, so each is a burst of its own
 * @held_back: the bus holds bytes back while the module works, so a short pause is needless
 * @piece: about how many bytes one step of a repair should have. It is the same for all steps.
 * @room: how many the next step may have, for a model that can vary their size
 * @plain: use only those forms that have run on real units, as far as the module allows
 * @proven: this unit is known to take the model's short cut
 * @overflow: the commands did not fit, and must not be sent
 * @commands: how many there are
 * @len: of @bytes
 * @count: of @bursts
 * @filler_needed: how many more bytes the module could be waiting for, if it has lost one of those
 *	planned so far. vfd_plan_reset() keeps this.
 * @bursts: divide @bytes, in order
 * @bytes: all commands
 * @starts: has a bit for each of @bytes, which is set where a command starts
 */
struct vfd_plan {
	unsigned int packet;
	bool separate;
	bool held_back;
	unsigned int piece;
	unsigned int room;
	bool plain;
	bool proven;
	bool overflow;
	unsigned int commands;
	unsigned int len;
	unsigned int count;
	unsigned int filler_needed;
	struct vfd_burst bursts[VFD_PLAN_BURSTS];
	u8 bytes[VFD_PLAN_BYTES];
	u8 starts[VFD_PLAN_BYTES / 8 + 1];
};

void vfd_plan_reset(struct vfd_plan *plan);
void vfd_plan_begin(struct vfd_plan *plan, unsigned int flags);
void vfd_plan_byte(struct vfd_plan *plan, u8 byte);
void vfd_plan_word(struct vfd_plan *plan, u16 word);
void vfd_plan_add(struct vfd_plan *plan, const u8 *bytes, unsigned int len);
void vfd_plan_fill(struct vfd_plan *plan, u8 byte, unsigned int len);
void vfd_plan_pause(struct vfd_plan *plan, unsigned int us);
void vfd_plan_risk(struct vfd_plan *plan, unsigned int len);
unsigned int vfd_plan_price(const struct vfd_plan *plan, unsigned int len);

static inline bool vfd_plan_keeps_apart(const struct vfd_plan *plan)
{
	return plan->packet || plan->separate;
}

static inline bool vfd_plan_starts_at(const struct vfd_plan *plan, unsigned int offset)
{
	return plan->starts[offset / 8] & BIT(offset % 8);
}

/* Adds a command, given as its bytes. */
#define vfd_command(plan, ...) ({				\
	const u8 bytes_[] = { __VA_ARGS__ };			\
	vfd_plan_add(plan, bytes_, sizeof(bytes_));		\
})

#endif
