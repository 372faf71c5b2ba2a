// SPDX-License-Identifier: GPL-2.0
/* /sys/class/backlight/vfdN: the brightness. */

#include <linux/backlight.h>

#include "../compat.h"
#include "interface.h"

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
	.vfd_backlight_owns = backlight_owns,
};

static void *backlight_add(struct vfd *vfd)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = vfd->spec.model->levels,
		.max_brightness = vfd->spec.model->levels,
	};

	return backlight_device_register(dev_name(&vfd->dev), &vfd->dev, vfd, &backlight_ops,
					 &props);
}

static void backlight_remove(void *backlight)
{
	backlight_device_unregister(backlight);
}

struct vfd_interface vfd_backlight_interface = {
	.add = backlight_add,
	.remove = backlight_remove,
};
