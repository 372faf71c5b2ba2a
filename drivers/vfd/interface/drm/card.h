/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of vfd-drm share. */
#ifndef VFD_CARD_H
#define VFD_CARD_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "../pixels.h"
#include "compat.h"

#define VFD_CARD_HZ	60

/**
 * struct vfd_card - a display's DRM device. It is freed when its last file is closed.
 * @drm: the device
 * @mode: the only one
 * @plane: the primary plane
 * @crtc: see crtc.c
 * @encoder: does nothing
 * @connector: always connected
 * @vblank: stands in for the vertical blank, at which flips complete
 * @lock: the rest
 * @shadow: a copy of the plane's pixels, from which a new threshold makes new dots
 * @canvas: draws on a layer that borrows the base's place, until the card is unplugged
 */
struct vfd_card {
	struct drm_device drm;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct hrtimer vblank;
	struct mutex lock;	/* see above */
	u32 *shadow;
	struct vfd_canvas canvas;
};

static inline struct vfd_card *to_card(struct drm_device *drm)
{
	return container_of(drm, struct vfd_card, drm);
}

int vfd_card_add_plane(struct vfd_card *card);
int vfd_card_add_crtc(struct vfd_card *card);

#endif
