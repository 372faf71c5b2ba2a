// SPDX-License-Identifier: GPL-2.0
/* The card's one plane: what a client has damaged becomes the wanted dots. */

#include <linux/dma-direction.h>
#include <linux/iosys-map.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "card.h"

static const u32 formats[] = { DRM_FORMAT_HOST_XRGB8888 };
static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static int plane_check(struct drm_plane *plane, struct vfd_drm_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);
	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/* The plane may show any part of a larger framebuffer, in whose coordinates the damage is. */
static void show_damage(struct vfd_card *card, struct drm_plane_state *old,
			struct drm_plane_state *state)
{
	unsigned int stride = vfd_pixels_stride(&card->canvas.pixels), top = UINT_MAX, bottom = 0;
	const struct drm_rect glass = DRM_RECT_INIT(state->src.x1 >> 16, state->src.y1 >> 16,
						    card->mode.hdisplay, card->mode.vdisplay);
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	mutex_lock(&card->lock);
	drm_atomic_helper_damage_iter_init(&iter, old, state);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		unsigned int x, y;
		struct iosys_map to;

		/* A source that starts within a pixel has its damage rounded outwards. */
		if (!drm_rect_intersect(&clip, &glass))
			continue;
		x = clip.x1 - glass.x1;
		y = clip.y1 - glass.y1;
		iosys_map_set_vaddr(&to, &card->shadow[y * card->mode.hdisplay + x]);
		drm_fb_memcpy(&to, &stride, to_drm_shadow_plane_state(state)->data, state->fb,
			      &clip);
		top = min(top, y);
		bottom = max(bottom, y + drm_rect_height(&clip));
	}
	if (top < bottom)
		vfd_canvas_show(&card->canvas, top, bottom, true);
	mutex_unlock(&card->lock);
}

static void plane_update(struct drm_plane *plane, struct vfd_drm_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct vfd_card *card = to_card(plane->dev);
	int idx;

	if (!state->visible || !drm_atomic_get_new_crtc_state(commit, state->crtc)->active)
		return;
	if (!drm_dev_enter(plane->dev, &idx))
		return;

	vfd_flush(card->canvas.vfd);
	if (!drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE)) {
		show_damage(card, drm_atomic_get_old_plane_state(commit, plane), state);
		drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
	}
	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

int vfd_card_add_plane(struct vfd_card *card)
{
	int ret = drm_universal_plane_init(&card->drm, &card->plane, 0, &plane_funcs, formats,
					   ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
					   NULL);

	if (ret)
		return ret;
	drm_plane_helper_add(&card->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&card->plane);
	return 0;
}
