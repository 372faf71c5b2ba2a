// SPDX-License-Identifier: GPL-2.0
/*
 * vfd-drm: gives each graphic display a DRM card with one plane, CRTC and connector.
 *
 * There is no framebuffer emulation, since vfd.ko has a /dev/fbN wherever the kernel can.
 */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/rcupdate.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>
#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "card.h"

/* A commit that does not block holds its card, but not this module. */
static atomic_t live_cards;

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_card(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int add_connector(struct vfd_card *card)
{
	struct drm_connector *connector = &card->connector;
	struct drm_device *drm = &card->drm;
	int ret;

	ret = drm_encoder_init(drm, &card->encoder, &encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	card->encoder.possible_crtcs = drm_crtc_mask(&card->crtc);

	ret = drm_connector_init(drm, connector, &connector_funcs, DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	drm_connector_helper_add(connector, &connector_helper_funcs);
	connector->status = connector_status_connected;
	connector->display_info.non_desktop = true;
	ret = drm_object_property_set_value(&connector->base, drm->mode_config.non_desktop_property,
					    true);
	return ret ?: drm_connector_attach_encoder(connector, &card->encoder);
}

/* The stock tail warns if a vblank is 100 ms late, as a timer can be in a virtual machine. */
static void commit_tail(struct vfd_drm_commit *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_wait_for_flip_done(drm, commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

static const struct drm_mode_config_funcs config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static int add_pipeline(struct vfd_card *card)
{
	struct drm_mode_config *config = &card->drm.mode_config;
	int ret = drmm_mode_config_init(&card->drm);

	if (ret)
		return ret;
	config->min_width = card->mode.hdisplay;
	config->min_height = card->mode.vdisplay;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->quirk_addfb_prefer_host_byte_order = true;
	config->funcs = &config_funcs;
	config->helper_private = &config_helper_funcs;

	ret = vfd_card_add_plane(card);
	if (!ret)
		ret = vfd_card_add_crtc(card);
	if (!ret)
		ret = add_connector(card);
	if (!ret)
		drm_mode_config_reset(&card->drm);
	return ret;
}

static void release_card(struct drm_device *drm, void *unused)
{
	struct vfd_card *card = to_card(drm);

	vfd_layer_close(card->canvas.layer);
	vfree(card->shadow);
	if (atomic_dec_and_test(&live_cards))
		wake_up_var(&live_cards);
}

static int add_canvas(struct vfd_card *card, struct vfd *vfd)
{
	unsigned int width = vfd->spec.width, height = vfd->spec.height;

	card->mode = (struct drm_display_mode){ DRM_MODE_INIT(VFD_CARD_HZ, width, height, 0, 0) };
	card->shadow = vcalloc(width * height, sizeof(*card->shadow));
	if (!card->shadow)
		return -ENOMEM;
	card->canvas.vfd = vfd;
	card->canvas.layer = vfd_layer_open(vfd, VFD_RANK_BORROWER);
	if (IS_ERR(card->canvas.layer)) {
		vfree(card->shadow);
		return PTR_ERR(card->canvas.layer);
	}
	card->canvas.pixels = (struct vfd_pixels){
		.data = card->shadow,
		.width = width,
		.height = height,
		.depth = 32,
	};
	mutex_init(&card->lock);
	atomic_inc(&live_cards);
	return drmm_add_action_or_reset(&card->drm, release_card, NULL);
}

DEFINE_DRM_GEM_FOPS(card_fops);

static const struct drm_driver card_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	VFD_DRM_DRIVER_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &card_fops,
	.name = "vfd",
	.desc = "Vacuum fluorescent display",
	.major = 1,
};

static struct vfd_card *register_card(struct device *parent, struct vfd *vfd)
{
	struct vfd_card *card;
	int ret;

	/* No driver binds to the parent, so its resources are released as a group. */
	if (!devres_open_group(parent, NULL, GFP_KERNEL))
		return ERR_PTR(-ENOMEM);
	card = devm_drm_dev_alloc(parent, &card_driver, struct vfd_card, drm);
	ret = PTR_ERR_OR_ZERO(card);
	if (!ret)
		ret = add_canvas(card, vfd);
	if (!ret)
		ret = add_pipeline(card);
	if (!ret)
		ret = drm_dev_register(&card->drm, 0);
	if (!ret)
		return card;
	devres_release_group(parent, NULL);
	return ERR_PTR(ret);
}

/*
 * libdrm lists only cards on buses that it knows, so a platform device goes between the display
 * and its card. libdrm treats platform devices with one name as one device, so the display's
 * number goes into the name.
 */
static void *create_card(void *data)
{
	char name[sizeof("vfd255-drm")];
	struct platform_device *parent;
	struct vfd *vfd = data;
	struct vfd_card *card;

	snprintf(name, sizeof(name), "%s-drm", dev_name(&vfd->dev));
	parent = platform_device_register_data(&vfd->dev, name, PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(parent))
		return ERR_CAST(parent);
	card = register_card(&parent->dev, vfd);
	if (IS_ERR(card))
		platform_device_unregister(parent);
	return card;
}

struct errand {
	struct work_struct work;
	void *(*step)(void *data);
	void *data;
	void *result;
};

static void run_errand(struct work_struct *work)
{
	struct errand *errand = container_of(work, struct errand, work);

	errand->result = errand->step(errand->data);
}

/* Making a card and shutting one down both fail for a caller that has a signal pending. */
static void *run_in_work(void *(*step)(void *data), void *data)
{
	struct errand errand = { .step = step, .data = data };

	INIT_WORK_ONSTACK(&errand.work, run_errand);
	schedule_work(&errand.work);
	flush_work(&errand.work);
	destroy_work_on_stack(&errand.work);
	return errand.result;
}

/* A display is of use without a card, and DRM has fewer minors than there may be displays. */
static void *card_add(struct vfd *vfd)
{
	struct vfd_card *card;

	if (!vfd_is_graphic(vfd->spec.model))
		return NULL;
	card = run_in_work(create_card, vfd);
	if (!IS_ERR(card))
		return card;
	/* A display that is already going away needs no warning. */
	if (PTR_ERR(card) != -ENODEV)
		dev_warn(&vfd->dev, "cannot add a DRM card (%pe)\n", card);
	return NULL;
}

static void *shut_down(void *drm)
{
	drm_atomic_helper_shutdown(drm);
	return NULL;
}

/* This waits for the last commit, which may be waiting for a fence of another device. */
static void card_stop(void *data)
{
	struct vfd_card *card = data;

	if (drm_dev_is_unplugged(&card->drm))
		return;
	drm_dev_unplug(&card->drm);
	run_in_work(shut_down, &card->drm);
}

static void card_remove(void *data)
{
	struct vfd_card *card = data;
	struct platform_device *parent = to_platform_device(card->drm.dev);

	card_stop(card);
	vfd_layer_withdraw(card->canvas.layer);
	devres_release_group(&parent->dev, NULL);
	platform_device_unregister(parent);
}

static void card_notify(void *data, enum vfd_news news)
{
	struct vfd_card *card = data;

	if (news != VFD_NEW_TONE)
		return;
	mutex_lock(&card->lock);
	vfd_canvas_show(&card->canvas, 0, UINT_MAX, false);
	mutex_unlock(&card->lock);
}

static struct vfd_interface card_interface = {
	.add = card_add,
	.stop = card_stop,
	.remove = card_remove,
	.notify = card_notify,
};

static int __init vfd_drm_init(void)
{
	return vfd_interface_register(&card_interface);
}
module_init(vfd_drm_init);

static void __exit vfd_drm_exit(void)
{
	vfd_interface_unregister(&card_interface);
	wait_var_event(&live_cards, !atomic_read(&live_cards));
	synchronize_rcu_tasks();
}
module_exit(vfd_drm_exit);

MODULE_ALIAS(VFD_DRM_ALIAS);
MODULE_DESCRIPTION("DRM cards for vacuum fluorescent display modules");
MODULE_LICENSE("GPL");
