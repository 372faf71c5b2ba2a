// SPDX-License-Identifier: GPL-2.0
/*
 * Asks the model for commands and sends them.
 *
 * There is one way to recover, from a fault as from a resume: forget the shown state. The next
 * draw then ends any unfinished command, initialises the module and draws it all.
 */

#include <linux/minmax.h>

#include "link.h"

void vfd_link_forget(struct vfd_link *link)
{
	if (link->state == VFD_IN_STEP)
		link->state = VFD_NEEDS_INIT;
}

/* The module may be waiting for the rest of a command of up to @len bytes. */
void vfd_link_tear(struct vfd_link *link, unsigned int len)
{
	unsigned int filler = vfd_filler_len(link);

	link->state = VFD_TORN;
	link->query = VFD_QUERY_NONE;
	if (filler)
		link->filler_owed = max3(link->filler_owed, filler, len);
	vfd_glass_doubt(&link->glass);
}

/* Whether a command is cut short that the usual filler would not end. */
bool vfd_link_owes_much(const struct vfd_link *link)
{
	return link->state == VFD_TORN && link->filler_owed > vfd_filler_len(link);
}

static void note_failure(struct vfd_link *link, int error, unsigned int len)
{
	/* On I2C this error means that nobody was there to hear the start of it. */
	if (link->state != VFD_UNTOUCHED || error != -ENXIO)
		vfd_link_tear(link, len);
}

/* Returns the plan, empty, for vfd_link_send(). */
struct vfd_plan *vfd_link_plan(struct vfd_link *link)
{
	const struct vfd_settings *settings = link->wire.settings;
	struct vfd_plan *plan = &link->plan;

	vfd_plan_reset(plan);
	plan->plain = settings->plain;
	plan->proven = settings->proven;
	plan->separate = link->wire.bus->frames || (settings->plain && link->wire.bus->messages);
	return plan;
}

int vfd_link_send(struct vfd_link *link)
{
	int ret = vfd_wire_send(&link->wire, &link->plan);

	if (ret)
		note_failure(link, ret, 0);
	else
		link->filler_owed -= min(link->filler_owed, link->plan.len);
	return ret;
}

static void wait_for_power(const struct vfd_link *link)
{
	u64 ms = vfd_wire_stretch(&link->wire, link->wire.model->power_up_ms);

	vfd_sleep_until(ktime_add_ms(link->powered_at, ms));
}

static int halt_module(struct vfd_link *link)
{
	if (!link->wire.model->halt)
		return 0;
	link->wire.model->halt(vfd_link_plan(link));
	return vfd_link_send(link);
}

/* Brings the module from any state to a blank screen. */
static int start_module(struct vfd_link *link, bool patient)
{
	const struct vfd_model *model = link->wire.model;
	int ret;

	wait_for_power(link);
	vfd_resync_for_start(link, patient);

	/* A reset would switch the supply on. */
	if (link->wire.bus->reset && link->frame.supply) {
		vfd_wire_reset(&link->wire);
		link->state = VFD_NEEDS_INIT;
		link->filler_owed = 0;
		link->needs_reset = false;
	}
	ret = link->filler_owed && link->state != VFD_TORN ? halt_module(link) : 0;
	if (!ret)
		ret = vfd_resync(link);

	/* Under "plain" a module is halted only if it could answer, and has not. */
	if (!ret && link->wire.settings->plain && link->wire.bus->two_way && !link->answers)
		ret = halt_module(link);
	if (ret)
		return ret;

	model->init(&link->glass, &link->frame, vfd_link_plan(link), link->needs_reset);
	ret = vfd_link_send(link);
	if (ret)
		return ret;
	link->state = VFD_IN_STEP;
	if (link->frame.supply)
		link->needs_reset = false;
	return 0;
}

/* Sends a plan that sets the light. The filament goes on last, and off even if the plan fails. */
static int send_with_filament(struct vfd_link *link)
{
	int ret = vfd_link_send(link);

	if (!ret || !link->frame.level)
		vfd_wire_heat(&link->wire, link->frame.level);
	return ret;
}

/* The light goes off before the content changes, and comes on after it has. */
static int draw_frame(struct vfd_link *link, bool patient)
{
	const struct vfd_model *model = link->wire.model;
	struct vfd_plan *plan;

	/* A reset switches the supply on, so one that is due waits until the supply is wanted. */
	if (link->state != VFD_IN_STEP || (link->needs_reset && link->frame.supply)) {
		int ret = start_module(link, patient);

		if (ret)
			return ret;
	}
	plan = vfd_link_plan(link);
	if (!link->frame.level)
		model->light(&link->glass, &link->frame, plan);
	model->draw(&link->glass, &link->frame, plan);
	model->light(&link->glass, &link->frame, plan);
	return send_with_filament(link);
}

int vfd_link_draw(struct vfd_link *link)
{
	return draw_frame(link, true);
}

/* Makes one attempt, which takes a few seconds at most. */
void vfd_link_draw_last(struct vfd_link *link)
{
	if (!vfd_link_owes_much(link))
		draw_frame(link, false);
}

/* Makes the module ready for a command, and leaves the glass as it is. */
static int get_ready(struct vfd_link *link)
{
	wait_for_power(link);
	if (link->state == VFD_TORN) {
		int ret = vfd_resync(link);

		if (ret)
			return ret;
		link->state = VFD_NEEDS_INIT;
	}
	return 0;
}

/* Sets the brightness alone. */
int vfd_link_light(struct vfd_link *link)
{
	int ret = get_ready(link);

	if (ret)
		return ret;
	link->wire.model->light(&link->glass, &link->frame, vfd_link_plan(link));
	return send_with_filament(link);
}

/* Makes one attempt, which takes a few seconds at most. */
void vfd_link_darken(struct vfd_link *link)
{
	link->frame.level = 0;
	vfd_wire_heat(&link->wire, false);
	if (link->state == VFD_UNTOUCHED || vfd_link_owes_much(link))
		return;
	if (link->state == VFD_IN_STEP || !start_module(link, false))
		vfd_link_light(link);
}

/* Sends one of the module's own commands. */
int vfd_link_command(struct vfd_link *link, const u8 *data, size_t len, unsigned int flags)
{
	int ret = get_ready(link);

	/*
	 * A fast draw may leave the module in a mode that the command's sender does not expect.
	 * Drawing the same frame plainly ends that mode.
	 */
	if (!ret && link->state == VFD_IN_STEP) {
		struct vfd_plan *plan = vfd_link_plan(link);

		plan->plain = true;
		plan->proven = false;
		link->wire.model->draw(&link->glass, &link->frame, plan);
		ret = vfd_link_send(link);
	}
	if (ret)
		return ret;

	/* What the module says from here on is for the command's sender. */
	vfd_replies_wait(&link->replies);
	vfd_replies_expect(&link->replies, false);

	vfd_link_forget(link);
	link->needs_reset = true;
	ret = vfd_wire_command(&link->wire, data, len, flags);
	if (ret)
		note_failure(link, ret, len);
	return ret;
}
