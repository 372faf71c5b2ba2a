// SPDX-License-Identifier: GPL-2.0
/* Sends everything again now and then, in pieces, to heal faults that the driver cannot see. */

#include <linux/minmax.h>

#include "state.h"

/*
 * An update waits for at most one piece. The model adds a header to what it is asked for, so at
 * 9600 baud a third of a piece is header, and a shorter one would be mostly that.
 */
#define PIECE_NS	(26 * NSEC_PER_MSEC)
#define PIECE_MIN	8
#define PIECE_MAX	244
#define PIECE_HEADER	8

/* On a screen that stands still, longer pieces save headers and wake-ups. */
#define STILL_MS	250
#define STILL_PIECE_NS	(45 * NSEC_PER_MSEC)

/* A repair gives way to updates, until it has taken half of its period. */
void vfd_repair_times(const struct vfd_engine *engine, struct vfd_schedule *schedule)
{
	ktime_t period = ktime_set(engine->wish.settings.repair_seconds, 0), begin;
	const struct vfd_repair *repair = &engine->repair;

	if (repair->phase != VFD_REPAIR_WAITING)
		begin = repair->began_at;
	else if (period)
		begin = min_t(ktime_t, repair->extra_at, ktime_add(repair->began_at, period));
	else
		begin = repair->extra_at;

	if (engine->wish.raw || engine->link.state != VFD_IN_STEP || begin == KTIME_MAX) {
		schedule->repair_at = KTIME_MAX;
		return;
	}
	schedule->repair_at = begin;
	schedule->overdue_at = ktime_add(begin, period >> 1);
	if (engine->link.query == VFD_QUERY_SENT)
		schedule->repair_at = ktime_add_ms(repair->asked_at, VFD_REPLY_MS);
}

/* How many bytes of a piece, beside its header, the wire carries in @ns. */
static unsigned int piece_len(const struct vfd_wire *wire, unsigned int ns)
{
	unsigned int byte_ns = vfd_wire_byte_ns(wire);

	return clamp_t(int, ns / byte_ns - PIECE_HEADER, PIECE_MIN, PIECE_MAX);
}

/* Whether the screen has not changed for a while, and no change is known to be on its way. */
static bool is_still(const struct vfd_engine *engine)
{
	bool coming;

	mutex_lock(engine->owner.lock);
	coming = engine->schedule.changed || engine->owner.drawing(engine->owner.dev);
	mutex_unlock(engine->owner.lock);
	return !coming && ktime_ms_delta(ktime_get_boottime(), engine->saver.active_at) >= STILL_MS;
}

static void begin_repair(struct vfd_repair *repair, struct vfd_link *link)
{
	*repair = (struct vfd_repair){
		.phase = VFD_REPAIR_RESYNCING,
		.began_at = ktime_get_boottime(),
		.extra_at = KTIME_MAX,
	};
	link->plan.piece = piece_len(&link->wire, PIECE_NS);
	vfd_resync_for_repair(link);
}

int vfd_repair_piece(struct vfd_engine *engine)
{
	struct vfd_repair *repair = &engine->repair;
	struct vfd_link *link = &engine->link;
	struct vfd_plan *plan;

	if (repair->phase == VFD_REPAIR_WAITING)
		begin_repair(repair, link);
	link->plan.room = is_still(engine) ? piece_len(&link->wire, STILL_PIECE_NS) :
					     link->plan.piece;
	if (repair->phase == VFD_REPAIR_RESYNCING) {
		int ret = vfd_resync_piece(link, link->plan.room + PIECE_HEADER);

		repair->asked_at = ktime_get_boottime();
		if (ret)
			return min(ret, 0);
		repair->phase = VFD_REPAIR_REDRAWING;
	}

	plan = vfd_link_plan(link);
	while (link->wire.model->repair(&link->glass, &link->frame, plan, repair->step++))
		if (plan->len)
			return vfd_link_send(link);
	repair->phase = VFD_REPAIR_WAITING;
	engine->owner.counts->repairs++;
	return 0;
}
