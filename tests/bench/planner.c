// SPDX-License-Identifier: GPL-2.0
/* Calls the model of the GP1212A02A as the engine would. */

#include "../../drivers/vfd/modules/gp1212/gp1212.h"
#include "../../drivers/vfd/modules/rows.h"
#include "planner.h"

struct planner {
	struct vfd_spec spec;
	struct vfd_glass glass;
	struct gp1212_state state;
	struct vfd_frame frame;
	struct vfd_plan plan;
};

size_t planner_size(void)
{
	return sizeof(struct planner);
}

/* @planner is zeroed, and the module is as after power-on. */
void planner_init(struct planner *planner, unsigned int packet)
{
	planner->spec = (struct vfd_spec){ .model = &vfd_gp1212, .width = 256, .height = 64 };
	planner->glass.spec = &planner->spec;
	planner->glass.state = &planner->state;
	planner->frame.level = vfd_gp1212.levels;
	planner->frame.supply = true;
	planner->plan.packet = packet;
	planner->plan.held_back = packet;
	vfd_glass_reset(&planner->glass, &planner->frame.content);
}

void planner_draw(struct planner *planner, const u8 *dots, bool plain)
{
	memcpy(planner->frame.content.dots, dots, GP1212_SIZE);
	vfd_plan_reset(&planner->plan);
	planner->plan.plain = plain;
	vfd_gp1212.draw(&planner->glass, &planner->frame, &planner->plan);
}

bool planner_repair(struct planner *planner, unsigned int step, unsigned int piece)
{
	vfd_plan_reset(&planner->plan);
	planner->plan.piece = piece;
	planner->plan.room = piece;
	return vfd_gp1212.repair(&planner->glass, &planner->frame, &planner->plan, step);
}

/* Gives the last plan's bytes and the length of each burst. Returns how many those are, or -1. */
int planner_result(const struct planner *planner, const u8 **bytes, u16 *lengths)
{
	const struct vfd_plan *plan = &planner->plan;

	*bytes = plan->bytes;
	for (unsigned int i = 0; i < plan->count; i++)
		lengths[i] = plan->bursts[i].len;
	return plan->overflow ? -1 : (int)plan->count;
}
