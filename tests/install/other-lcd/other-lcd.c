// SPDX-License-Identifier: GPL-2.0
/* Another driver's /dev/lcd, registered as the kernel's charlcd does it. Reading names it. */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

static ssize_t other_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	return simple_read_from_buffer(buffer, count, position, "other", 5);
}

static const struct file_operations other_fops = {
	.owner = THIS_MODULE,
	.read = other_read,
};

static struct miscdevice other_device = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &other_fops,
};
module_misc_device(other_device);

MODULE_DESCRIPTION("A stand-in for another driver of /dev/lcd");
MODULE_LICENSE("GPL");
