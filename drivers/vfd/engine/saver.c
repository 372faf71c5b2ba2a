// SPDX-License-Identifier: GPL-2.0
/*
 * Spares the phosphor: darkens a display that is blanked or idle, and switches its tube off.
 *
 * Where switchings must be some time apart, the tube stays on for that long after going dark. A
 * user who toggles quickly then never has to wait for it.
 */

#include <linux/delay.h>

#include "../core/core.h"

#define GAP_MARGIN_MS	200

static unsigned int gap_ms(const struct vfd *vfd)
{
	unsigned int gap = vfd->spec.model->supply_gap_ms;

	return gap ? gap + GAP_MARGIN_MS : 0;
}

/* Returns whether @when has come, and else makes sure that @next is no later. */
static bool due(ktime_t when, ktime_t *next)
{
	if (ktime_compare(ktime_get_boottime(), when) >= 0)
		return true;
	*next = min(*next, when);
	return false;
}

void vfd_saver_init(struct vfd *vfd)
{
	ktime_t now = ktime_get_boottime();

	vfd->worker.saver = (struct vfd_saver){
		.changed_at = now, .saving_since = KTIME_MAX, .switched_at = now,
	};
}

/**
 * vfd_saver_apply - set the level and the supply of the worker's frame. Call it locked.
 * @vfd: the display
 * @changed: it has not been idle
 * @next: is lowered to the time at which to call again
 *
 * Return: false if the display should be lit, but has to wait for its supply.
 */
bool vfd_saver_apply(struct vfd *vfd, bool changed, ktime_t *next)
{
	struct vfd_frame *frame = &vfd->worker.flush.frame;
	struct vfd_saver *saver = &vfd->worker.saver;
	bool text_off = !vfd->raw && !vfd->picture && vfd->term.screen.off;
	ktime_t now = ktime_get_boottime();
	bool saving = vfd->blanked, supply;

	if (changed)
		saver->changed_at = now;
	if (!saving && vfd->idle_seconds && !vfd->raw)
		saving = due(ktime_add_ms(saver->changed_at, vfd->idle_seconds * MSEC_PER_SEC),
			     next);
	frame->level = saving || text_off ? 0 : vfd->level;
	if (!gap_ms(vfd))
		return true;

	saver->saving_since = saving ? min(saver->saving_since, now) : KTIME_MAX;
	supply = !saving || !due(ktime_add_ms(saver->saving_since, gap_ms(vfd)), next);
	if (saver->switching)
		saver->switched_at = now;
	if (supply != frame->supply && due(ktime_add_ms(saver->switched_at, gap_ms(vfd)), next)) {
		frame->supply = supply;
		saver->switching = true;
	}
	return frame->supply || !frame->level;
}

/* Until a transfer succeeds, any of them may be the one that switches the supply. */
void vfd_saver_sent(struct vfd *vfd, bool ok)
{
	struct vfd_saver *saver = &vfd->worker.saver;

	if (saver->switching)
		saver->switched_at = ktime_get_boottime();
	if (ok)
		saver->switching = false;
}

/* Whoever binds the module next will switch it on at once, so wait until that is allowed. */
void vfd_saver_leave(struct vfd *vfd)
{
	const struct vfd_worker *worker = &vfd->worker;
	s64 ms = ktime_ms_delta(worker->saver.switched_at, ktime_get_boottime()) + gap_ms(vfd);

	if (!worker->flush.frame.supply && !worker->flush.torn && ms > 0)
		msleep_interruptible(ms);
}
