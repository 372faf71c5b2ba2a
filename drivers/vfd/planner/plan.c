// SPDX-License-Identifier: GPL-2.0
/* Collects commands into a plan. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

void vfd_plan_reset(struct vfd_plan *plan)
{
	memset(plan->starts, 0, plan->len / 8 + 1);
	plan->overflow = false;
	plan->commands = 0;
	plan->len = 0;
	plan->count = 0;
}

/* Starts a command, which vfd_plan_byte() fills. */
void vfd_plan_begin(struct vfd_plan *plan, unsigned int flags)
{
	plan->commands++;
	plan->starts[plan->len / 8] |= BIT(plan->len % 8);
	if (plan->count && !vfd_plan_keeps_apart(plan)) {
		const struct vfd_burst *last = &plan->bursts[plan->count - 1];

		if (last->flags == flags && !last->delay_us)
			return;
	}
	if (plan->count == VFD_PLAN_BURSTS)
		plan->overflow = true;
	else
		plan->bursts[plan->count++] = (struct vfd_burst){ .flags = flags };
}

void vfd_plan_byte(struct vfd_plan *plan, u8 byte)
{
	if (plan->len == VFD_PLAN_BYTES) {
		plan->overflow = true;
		return;
	}
	plan->bytes[plan->len++] = byte;
	plan->bursts[plan->count - 1].len++;
	if (plan->filler_needed)
		plan->filler_needed--;
}

/* The low byte goes first. */
void vfd_plan_word(struct vfd_plan *plan, u16 word)
{
	vfd_plan_byte(plan, word);
	vfd_plan_byte(plan, word >> 8);
}

void vfd_plan_add(struct vfd_plan *plan, const u8 *bytes, unsigned int len)
{
	vfd_plan_begin(plan, 0);
	while (len--)
		vfd_plan_byte(plan, *bytes++);
}

/* Lengthens the last command. */
void vfd_plan_fill(struct vfd_plan *plan, u8 byte, unsigned int len)
{
	while (len--)
		vfd_plan_byte(plan, byte);
}

/* The module needs this long after the last command. */
void vfd_plan_pause(struct vfd_plan *plan, unsigned int us)
{
	plan->bursts[plan->count - 1].delay_us += us;
}

/* One lost byte could make the module take the next @len bytes as data. */
void vfd_plan_risk(struct vfd_plan *plan, unsigned int len)
{
	plan->filler_needed = max(plan->filler_needed, len);
}

/* What a command of @len bytes costs. Where there are packets, bytes only break ties. */
unsigned int vfd_plan_price(const struct vfd_plan *plan, unsigned int len)
{
	if (!plan->packet)
		return len;
	return DIV_ROUND_UP(len, plan->packet) * VFD_PLAN_BYTES + len;
}
