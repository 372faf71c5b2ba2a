// SPDX-License-Identifier: GPL-2.0
/*
 * Asks the model for commands and sends them.
 *
 * There is one way to recover, from a fault as from a resume: forget the shown state. The next
 * flush then ends any unfinished command with filler, initialises the module and draws it all.
 */

#include <linux/minmax.h>
#include <linux/moduleparam.h>

#include "flush.h"

/* A real update waits for at most one piece of a repair. */
#define PIECE_NS	(12 * NSEC_PER_MSEC)
#define PIECE_MIN	8
#define PIECE_MAX	244
#define PIECE_HEADER	8

static bool plain;
module_param(plain, bool, 0644);
MODULE_PARM_DESC(plain, "Use plain writes only: no clearing first, boxes or tickers (default: no)");

static const struct vfd_model *model_of(const struct vfd_flush *flush)
{
	return flush->wire.model;
}

/* Enough to end any command that the driver makes. */
static unsigned int filler_len(const struct vfd_flush *flush)
{
	unsigned int len = model_of(flush)->filler_len;

	return len ? max(len, vfd_picture_size(flush->glass.spec) + 2 * PIECE_HEADER) : 0;
}

void vfd_flush_init(struct vfd_flush *flush, struct vfd_bus *bus, const struct vfd_spec *spec)
{
	unsigned int byte_ns = max_t(unsigned int, bus->byte_ns, spec->model->byte_us * 1000);

	flush->wire.bus = bus;
	flush->wire.model = spec->model;
	flush->glass.spec = spec;
	flush->frame.supply = true;
	flush->plan.packet = bus->packets ? VFD_WRITE_MAX : 0;
	flush->plan.piece = clamp_t(int, PIECE_NS / byte_ns - PIECE_HEADER, PIECE_MIN, PIECE_MAX);
	vfd_flush_forget(flush, false);
	vfd_flush_power_up(flush);
}

void vfd_flush_forget(struct vfd_flush *flush, bool hard)
{
	flush->known = false;
	flush->hard |= hard;
	flush->owed = max(filler_len(flush), flush->torn ? flush->owed : 0);
}

/* The module may have been switched on just now. */
void vfd_flush_power_up(struct vfd_flush *flush)
{
	flush->ready_at = ktime_add_ms(ktime_get(), model_of(flush)->power_up_ms);
}

static struct vfd_plan *new_plan(struct vfd_flush *flush)
{
	vfd_plan_reset(&flush->plan);
	flush->plan.plain = READ_ONCE(plain);
	return &flush->plan;
}

static void note_failure(struct vfd_flush *flush, size_t unsent)
{
	vfd_flush_forget(flush, false);
	vfd_glass_doubt(&flush->glass);
	flush->torn |= flush->touched;
	if (flush->owed)
		flush->owed = max_t(size_t, flush->owed, unsent);
}

static int send(struct vfd_flush *flush)
{
	int ret = vfd_wire_send(&flush->wire, &flush->plan);

	if (ret)
		note_failure(flush, 0);
	else
		flush->owed -= min(flush->owed, flush->plan.len);
	return ret;
}

static int send_filler(struct vfd_flush *flush, unsigned int len)
{
	vfd_plan_begin(new_plan(flush), 0);
	vfd_plan_fill(&flush->plan, model_of(flush)->filler, min(flush->owed, len));
	flush->glass.at = VFD_UNKNOWN;
	return send(flush);
}

static int resync(struct vfd_flush *flush)
{
	int ret = 0;

	while (!ret && flush->owed)
		ret = READ_ONCE(flush->wire.stop) ? -ECANCELED :
						    send_filler(flush, 4 * VFD_WRITE_MAX);
	if (!ret)
		flush->torn = false;
	return ret;
}

static int start(struct vfd_flush *flush)
{
	const struct vfd_model *model = model_of(flush);
	int ret;

	vfd_sleep_until(flush->ready_at);

	/* A reset would switch the supply on. */
	if (flush->wire.bus->reset && flush->frame.supply) {
		vfd_wire_reset(&flush->wire);
		flush->owed = 0;
		flush->torn = false;
		flush->hard = false;
	}
	if (model->halt && !flush->torn) {
		model->halt(new_plan(flush));
		ret = send(flush);
		if (ret)
			return ret;
	}
	ret = resync(flush);
	if (ret)
		return ret;

	flush->touched = true;
	model->init(&flush->glass, &flush->frame, new_plan(flush), flush->hard);
	ret = send(flush);
	if (ret)
		return ret;
	flush->known = true;
	flush->hard &= !flush->frame.supply;
	return 0;
}

/* The light goes off before the content changes, and comes on after it has. */
int vfd_flush_frame(struct vfd_flush *flush)
{
	const struct vfd_model *model = model_of(flush);
	struct vfd_plan *plan;
	int ret;

	/* A hard start is not complete until the supply is on. */
	ret = !flush->known || (flush->hard && flush->frame.supply) ? start(flush) : 0;
	if (ret)
		return ret;
	plan = new_plan(flush);
	if (!flush->frame.level)
		model->light(&flush->glass, &flush->frame, plan);
	model->draw(&flush->glass, &flush->frame, plan);
	model->light(&flush->glass, &flush->frame, plan);
	return send(flush);
}

/* Sets the brightness, and leaves the rest as raw commands have made it. */
int vfd_flush_light(struct vfd_flush *flush)
{
	int ret = flush->torn ? resync(flush) : 0;

	if (ret)
		return ret;
	vfd_sleep_until(flush->ready_at);
	model_of(flush)->light(&flush->glass, &flush->frame, new_plan(flush));
	return send(flush);
}

/* Makes one attempt, which takes a few seconds at most. */
void vfd_flush_dark(struct vfd_flush *flush)
{
	flush->frame.level = 0;
	if (!flush->touched || (flush->torn && flush->owed > filler_len(flush)))
		return;
	if (flush->known || !start(flush))
		vfd_flush_light(flush);
}

/* Sends one of the module's own commands. It stops half way if *@abandoned is set. */
int vfd_flush_command(struct vfd_flush *flush, const u8 *data, size_t len, unsigned int flags,
		      const bool *abandoned)
{
	const struct vfd_model *model = model_of(flush);
	struct vfd_wire *wire = &flush->wire;
	u64 ms = model->raw_delay_ms ? model->raw_delay_ms(data, len, flags) : 0;
	int ret = 0;

	for (size_t sent = 0; !ret && sent < len; sent += VFD_WRITE_MAX) {
		size_t n = min_t(size_t, len - sent, VFD_WRITE_MAX);

		if (READ_ONCE(*abandoned) || READ_ONCE(wire->stop))
			ret = vfd_wire_settle(wire, 0) ?: -ECANCELED;
		else
			ret = vfd_wire_write(wire, &data[sent], n,
					     sent + n < len ? flags | VFD_CMD_MORE : flags);
	}
	ret = ret ?: vfd_wire_settle(wire, ms * USEC_PER_MSEC);
	if (ret)
		note_failure(flush, len);
	else
		wire->commands++;
	return ret;
}

/* Packets are not lost unnoticed, so a bus that has them needs no filler. */
void vfd_flush_start_repair(struct vfd_flush *flush)
{
	flush->step = 0;
	if (!flush->plan.packet)
		flush->owed = max3(flush->owed, filler_len(flush), flush->plan.debt);
	flush->plan.debt = 0;
}

/* Sends the next piece of a repair, and returns 1; or 0 if there is none left, or an error. */
int vfd_flush_repair(struct vfd_flush *flush)
{
	struct vfd_plan *plan;

	if (flush->owed)
		return send_filler(flush, flush->plan.piece + PIECE_HEADER) ?: 1;

	plan = new_plan(flush);
	while (!plan->len)
		if (!model_of(flush)->repair(&flush->glass, &flush->frame, plan, flush->step++))
			return 0;
	return send(flush) ?: 1;
}
