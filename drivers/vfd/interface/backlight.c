// SPDX-License-Identifier: GPL-2.0
/* /sys/class/backlight/vfdN: the brightness. */

#include <linux/backlight.h>
#include <linux/moduleparam.h>
#include <linux/slab.h>

#include "../compat.h"
#include "interface.h"

static bool wanted = true;
module_param_named(backlight, wanted, bool, 0644);
MODULE_PARM_DESC(backlight, "Give each display a device in /sys/class/backlight (default: yes)");

struct light {
	struct vfd *vfd;
	struct backlight_device *backlight;
	int power;	/* bl_power at the last update, under the backlight's lock */
};

static int backlight_level(struct backlight_device *backlight)
{
	struct light *light = bl_get_data(backlight);
	int level = vfd_get_setting(light->vfd, VFD_LEVEL);

	return level < 0 ? backlight->props.brightness : level;
}

/* A change of bl_power leaves the level alone: the display may have a newer one than this has. */
static int backlight_update(struct backlight_device *backlight)
{
	struct light *light = bl_get_data(backlight);
	int level = backlight->props.power == light->power ? backlight->props.brightness : -1;

	light->power = backlight->props.power;
	return vfd_set_light(light->vfd, &vfd_backlight_interface, level,
			     backlight_is_blank(backlight));
}

/* Claim no framebuffer, or blanking any monitor would darken this display. */
static vfd_backlight_owns_t backlight_owns(struct backlight_device *backlight,
					   struct vfd_backlight_display *display)
{
	return false;
}

static const struct backlight_ops backlight_ops = {
	.update_status = backlight_update,
	.get_brightness = backlight_level,
	.vfd_backlight_owns = backlight_owns,
};

static void *backlight_add(struct vfd *vfd)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = vfd->spec.model->levels,
		.max_brightness = vfd->spec.model->levels,
	};
	struct backlight_device *backlight;
	struct light *light;

	if (!READ_ONCE(wanted))
		return NULL;
	light = kzalloc(sizeof(*light), GFP_KERNEL);
	if (!light)
		return ERR_PTR(-ENOMEM);
	light->vfd = vfd;
	backlight = backlight_device_register(dev_name(&vfd->dev), &vfd->dev, light, &backlight_ops,
					      &props);
	if (IS_ERR(backlight)) {
		kfree(light);
		return backlight;
	}
	light->backlight = backlight;
	return light;
}

static void backlight_remove(void *data)
{
	struct light *light = data;

	backlight_device_unregister(light->backlight);
	kfree(light);
}

/* The level may have been set through the display's own attribute. */
static void backlight_notify(void *data, enum vfd_news news)
{
	struct backlight_device *backlight = ((struct light *)data)->backlight;

	if (news == VFD_NEW_LIGHT && backlight_level(backlight) != backlight->props.brightness)
		backlight_force_update(backlight, BACKLIGHT_UPDATE_SYSFS);
}

struct vfd_interface vfd_backlight_interface = {
	.add = backlight_add,
	.remove = backlight_remove,
	.notify = backlight_notify,
};
