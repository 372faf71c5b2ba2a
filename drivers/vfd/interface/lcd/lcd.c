// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd: points it at the lowest-numbered character module, through charlcd if there is one. */

#include <linux/miscdevice.h>

#include "../interface.h"

static struct miscdevice lcd_device = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &vfd_text_fops,
};

/* Serialises adding and removing. misc_open() cannot take it: it holds the lock they wait for. */
static DEFINE_MUTEX(lcd_lock);
static LIST_HEAD(lcd_displays);
static bool lcd_registered;

static DEFINE_SPINLOCK(lcd_target_lock);
static struct vfd *lcd_target;

/* Returns a reference, or NULL. */
struct vfd *vfd_lcd_get(void)
{
	struct vfd *vfd;

	spin_lock(&lcd_target_lock);
	vfd = lcd_target;
	if (vfd)
		get_device(&vfd->dev);
	spin_unlock(&lcd_target_lock);
	return vfd;
}

static void retarget(void)
{
	struct vfd *vfd, *lowest = NULL;

	list_for_each_entry(vfd, &lcd_displays, lcd_list)
		if (!lowest || vfd->index < lowest->index)
			lowest = vfd;

	spin_lock(&lcd_target_lock);
	lcd_target = lowest;
	spin_unlock(&lcd_target_lock);
	if (IS_ENABLED(CONFIG_VFD_CHARLCD) && lcd_registered)
		vfd_charlcd_retarget(lowest);
}

/* charlcd damages its own device if it is registered twice, so ours tries the minor first. */
static int register_node(void)
{
	int ret = misc_register(&lcd_device);

	if (ret || !IS_ENABLED(CONFIG_VFD_CHARLCD))
		return ret;
	misc_deregister(&lcd_device);
	return vfd_charlcd_register();
}

static int lcd_add(struct vfd *vfd)
{
	int ret;

	if (vfd_is_graphic(vfd->spec.model))
		return 0;

	mutex_lock(&lcd_lock);
	ret = lcd_registered ? 0 : register_node();
	lcd_registered = !ret;
	if (ret == -EBUSY) {
		dev_notice_once(&vfd->dev, "another driver has /dev/lcd; use /dev/vfdN\n");
		ret = 0;
	}
	if (!ret) {
		list_add(&vfd->lcd_list, &lcd_displays);
		retarget();
	}
	mutex_unlock(&lcd_lock);
	return ret;
}

/* charlcd stays registered, since it would crash a program that has it open. */
static void lcd_remove(struct vfd *vfd)
{
	if (vfd_is_graphic(vfd->spec.model))
		return;

	mutex_lock(&lcd_lock);
	list_del(&vfd->lcd_list);
	retarget();
	if (!IS_ENABLED(CONFIG_VFD_CHARLCD) && lcd_registered && list_empty(&lcd_displays)) {
		misc_deregister(&lcd_device);
		lcd_registered = false;
	}
	mutex_unlock(&lcd_lock);
}

const struct vfd_interface vfd_lcd_interface = {
	.add = lcd_add,
	.remove = lcd_remove,
};
