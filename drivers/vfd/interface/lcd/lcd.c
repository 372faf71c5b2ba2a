// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd: points it at the lowest-numbered character module, through charlcd if there is one. */

#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../text-file.h"

struct lcd_candidate {
	struct list_head list;
	struct vfd *vfd;
};

/* The core adds and removes one display at a time, which is all that guards these. */
static LIST_HEAD(lcd_candidates);
static bool lcd_registered;

static DEFINE_MUTEX(lcd_target_lock);
static struct vfd *lcd_target;

/* From here on it is a text node's file. The same module owns both sets of operations. */
static int lcd_open(struct inode *inode, struct file *file)
{
	int ret = -ENODEV;

	mutex_lock(&lcd_target_lock);
	if (lcd_target)
		ret = vfd_text_open(lcd_target, vfd_base(lcd_target), file, VFD_DIALECT_LCD);
	mutex_unlock(&lcd_target_lock);
	if (!ret)
		file->f_op = &vfd_text_fops;
	return ret;
}

static const struct file_operations lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
};

static struct miscdevice lcd_device = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &lcd_fops,
};

static void lcd_retarget(void)
{
	struct lcd_candidate *candidate;
	struct vfd *lowest = NULL;

	list_for_each_entry(candidate, &lcd_candidates, list)
		if (lcd_registered && (!lowest || candidate->vfd->index < lowest->index))
			lowest = candidate->vfd;

	mutex_lock(&lcd_target_lock);
	WRITE_ONCE(lcd_target, lowest);
	mutex_unlock(&lcd_target_lock);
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

static void *lcd_add(struct vfd *vfd)
{
	struct lcd_candidate *candidate;
	int ret;

	if (vfd_is_graphic(vfd->spec.model))
		return NULL;
	candidate = kzalloc(sizeof(*candidate), GFP_KERNEL);
	if (!candidate)
		return ERR_PTR(-ENOMEM);

	ret = lcd_registered ? 0 : register_node();
	lcd_registered = !ret;
	if (ret == -EBUSY) {
		dev_notice_once(&vfd->dev, "another driver has /dev/lcd; use /dev/vfdN\n");
	} else if (ret) {
		kfree(candidate);
		return ERR_PTR(ret);
	}
	candidate->vfd = vfd;
	list_add(&candidate->list, &lcd_candidates);
	lcd_retarget();
	return candidate;
}

/* charlcd stays registered, since it would crash a program that has it open. */
static void lcd_remove(void *data)
{
	struct lcd_candidate *candidate = data;

	list_del(&candidate->list);
	kfree(candidate);
	lcd_retarget();
	if (!IS_ENABLED(CONFIG_VFD_CHARLCD) && lcd_registered && list_empty(&lcd_candidates)) {
		misc_deregister(&lcd_device);
		lcd_registered = false;
	}
}

static ssize_t lcd_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(lcd_target) == to_vfd(dev));
}
static DEVICE_ATTR_RO(lcd);

static struct attribute *lcd_attrs[] = {
	&dev_attr_lcd.attr,
	NULL
};

static const struct attribute_group lcd_group = {
	.attrs = lcd_attrs,
};

struct vfd_interface vfd_lcd_interface = {
	.add = lcd_add,
	.remove = lcd_remove,
	.group = &lcd_group,
};
