// SPDX-License-Identifier: GPL-2.0
/* /sys/class/backlight/vfdN: the brightness. */

#include <linux/backlight.h>
#include <linux/moduleparam.h>

#include "../compat.h"
#include "interface.h"

static bool wanted = true;
module_param_named(backlight, wanted, bool, 0644);
MODULE_PARM_DESC(backlight, "Give each display a device in /sys/class/backlight (default: yes)");

static int backlight_level(struct backlight_device *backlight)
{
	struct vfd *vfd = bl_get_data(backlight);
	struct vfd_scene *scene = vfd_lock(vfd);
	int level = backlight->props.brightness;

	if (scene) {
		level = scene->level;
		vfd_unlock(vfd);
	}
	return level;
}

static int backlight_update(struct backlight_device *backlight)
{
	return vfd_set_light(bl_get_data(backlight), backlight->props.brightness,
			     VFD_BLANK_BACKLIGHT, backlight_is_blank(backlight));
}

/* Without this it would follow the blanking of every framebuffer. Its own blanks directly. */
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

	if (!READ_ONCE(wanted))
		return NULL;
	return backlight_device_register(dev_name(&vfd->dev), &vfd->dev, vfd, &backlight_ops,
					 &props);
}

static void backlight_remove(void *backlight)
{
	backlight_device_unregister(backlight);
}

/* The level may have been set through the display's own attribute. */
static void backlight_notify(void *backlight, enum vfd_news news)
{
	if (news == VFD_NEW_LIGHT)
		backlight_force_update(backlight, BACKLIGHT_UPDATE_SYSFS);
}

struct vfd_interface vfd_backlight_interface = {
	.add = backlight_add,
	.remove = backlight_remove,
	.notify = backlight_notify,
};
