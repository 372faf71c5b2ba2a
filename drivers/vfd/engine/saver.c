// SPDX-License-Identifier: GPL-2.0
/*
 * Spares the phosphor: darkens a display that is blanked or idle, and switches its tube off.
 *
 * Where switchings must be some time apart, the tube stays on for that long after going dark. A
 * user who toggles quickly then never has to wait for it.
 */

#include "saver.h"

/* Returns whether @when has come, and else makes sure that @next is no later. */
static bool is_due(ktime_t when, ktime_t now, ktime_t *next)
{
	if (now < when)
		*next = min(*next, when);
	return now >= when;
}

/* Sets the frame's level and supply. Returns when they will change by themselves, or KTIME_MAX. */
ktime_t vfd_saver_apply(struct vfd_saver *saver, const struct vfd_wish *wish, ktime_t now,
			struct vfd_frame *frame)
{
	ktime_t idle = ktime_set(wish->settings.idle_seconds, 0), next = KTIME_MAX;
	bool saving = wish->blanked, supply;

	if (!saving && idle && !wish->raw)
		saving = is_due(ktime_add(saver->active_at, idle), now, &next);
	frame->level = saving ? 0 : wish->level;
	if (!saver->gap_ms)
		return next;

	saver->saving_since = saving ? min(saver->saving_since, now) : KTIME_MAX;
	supply = !saving || !is_due(ktime_add_ms(saver->saving_since, saver->gap_ms), now, &next);
	if (supply == frame->supply)
		return next;

	/* While the last switching is still to be sent, look again after a gap. */
	if (saver->switch_at == KTIME_MAX)
		return min_t(ktime_t, next, ktime_add_ms(now, saver->gap_ms));
	if (is_due(saver->switch_at, now, &next)) {
		frame->supply = supply;
		saver->switch_at = KTIME_MAX;
	}
	return next;
}

/* How long the supply must stay as it is. */
unsigned int vfd_saver_ms_until_switch(const struct vfd_saver *saver, ktime_t now)
{
	if (saver->switch_at == KTIME_MAX)
		return saver->gap_ms;
	return max_t(s64, ktime_ms_delta(saver->switch_at, now), 0);
}

/* The frame has reached the module, so a switching has happened by now. */
void vfd_saver_sent(struct vfd_saver *saver, ktime_t now)
{
	if (saver->switch_at == KTIME_MAX || saver->restarted)
		saver->switch_at = ktime_add_ms(now, saver->gap_ms);
	saver->restarted = false;
}
