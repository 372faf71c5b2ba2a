// SPDX-License-Identifier: GPL-2.0
/*
 * The card's CRTC, which paces its client and says whether the card's picture is wanted:
 *
 *	active			the picture is shown, until another source draws
 *	enabled, but inactive	the client saves power: its picture is dark, but no other is
 *	disabled		the client has gone: what was shown before it comes back
 *
 * Flips complete on a timer. The wire plays no part, and drops the frames that it has no time for.
 */

#include <linux/math64.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "card.h"

/* The mode's clock is in whole kHz, so a frame is not exactly a sixtieth of a second. */
static u32 frame_ns(const struct vfd_card *card)
{
	return div_u64((u64)card->mode.htotal * card->mode.vtotal * NSEC_PER_MSEC,
		       card->mode.clock);
}

/* When the frame that is being shown was due. */
static ktime_t last_vblank(const struct vfd_card *card)
{
	return ns_to_ktime(div_u64(ktime_get_ns(), frame_ns(card)) * frame_ns(card));
}

/* The times are fixed, so it does no harm to ask for the next one twice. */
static void await_vblank(struct vfd_card *card)
{
	hrtimer_start(&card->vblank, ktime_add_ns(last_vblank(card), frame_ns(card)),
		      HRTIMER_MODE_ABS);
}

/* The timer lapses once DRM has turned vblanks off. Cancelling it there could deadlock. */
static enum hrtimer_restart on_vblank(struct hrtimer *timer)
{
	struct vfd_card *card = container_of(timer, struct vfd_card, vblank);

	if (drm_crtc_handle_vblank(&card->crtc))
		await_vblank(card);
	return HRTIMER_NORESTART;
}

static int crtc_enable_vblank(struct drm_crtc *crtc)
{
	await_vblank(to_card(crtc->dev));
	return 0;
}

/* Clients pace themselves by this time, so it must not show how late the timer ran. */
static bool crtc_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = last_vblank(to_card(crtc->dev));
	return true;
}

static void cancel_vblank(struct drm_device *drm, void *unused)
{
	hrtimer_cancel(&to_card(drm)->vblank);
}

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_card(crtc->dev)->mode);
}

static int crtc_check(struct drm_crtc *crtc, struct vfd_drm_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	if (!state->enable)
		return 0;

	/* Removing a framebuffer goes on to disable the CRTC only after this very error. */
	if (!state->plane_mask)
		return -EINVAL;

	/* An ioctl that began before the unplugging must not undo the shutdown. */
	return drm_dev_is_unplugged(crtc->dev) ? -ENODEV : 0;
}

static void crtc_enable(struct drm_crtc *crtc, struct vfd_drm_commit *commit)
{
	drm_crtc_vblank_on(crtc);
}

static void crtc_disable(struct drm_crtc *crtc, struct vfd_drm_commit *commit)
{
	drm_crtc_vblank_off(crtc);
}

static void tell_display(struct vfd_card *card, const struct drm_crtc_state *state)
{
	int idx;

	if (!drm_dev_enter(&card->drm, &idx))
		return;
	if (state->enable)
		vfd_layer_darken(card->canvas.layer, !state->active);
	else
		vfd_layer_withdraw(card->canvas.layer);
	drm_dev_exit(idx);
}

static void crtc_flush(struct drm_crtc *crtc, struct vfd_drm_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	if (drm_atomic_crtc_needs_modeset(state))
		tell_display(to_card(crtc->dev), state);
	if (!state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (state->active && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, state->event);
	else
		drm_crtc_send_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
	.atomic_flush = crtc_flush,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = crtc_enable_vblank,
	.get_vblank_timestamp = crtc_timestamp,
};

int vfd_card_add_crtc(struct vfd_card *card)
{
	int ret = drm_crtc_init_with_planes(&card->drm, &card->crtc, &card->plane, NULL,
					    &crtc_funcs, NULL);

	if (ret)
		return ret;
	drm_crtc_helper_add(&card->crtc, &crtc_helper_funcs);

	ret = drm_vblank_init(&card->drm, 1);
	if (ret)
		return ret;
	vfd_hrtimer_setup(&card->vblank, on_vblank, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	return drmm_add_action_or_reset(&card->drm, cancel_vblank, NULL);
}
