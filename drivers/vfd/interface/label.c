// SPDX-License-Identifier: GPL-2.0
/* The label attribute: the user's name for a display, from which udev makes its links. */

#include <linux/ctype.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../text/terminal/line.h"
#include "interface.h"

#define MAX_LABEL	(sizeof_field(struct vfd_attach, label) - 1)

struct vfd_label {
	struct mutex lock;	/* guards @text */
	char *text;
};

static struct vfd_label *label_of(struct device *dev)
{
	return vfd_interface_data(to_vfd(dev), &vfd_label_interface);
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_label *label = label_of(dev);
	ssize_t len;

	mutex_lock(&label->lock);
	len = sysfs_emit(buf, "%s\n", label->text);
	mutex_unlock(&label->lock);
	return len;
}

static void announce_label(struct device *dev, struct device_attribute *attr)
{
	struct kernfs_node *node = vfd_allow_removal(&dev->kobj, &attr->attr);

	if (!node)
		return;
	vfd_announce(to_vfd(dev));
	vfd_end_allowing_removal(node);
}

static ssize_t label_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct vfd_label *label = label_of(dev);
	size_t len = vfd_line_trim(buf, count);
	bool changed;
	char *text;

	if (len > MAX_LABEL)
		return -ENAMETOOLONG;
	for (size_t i = 0; i < len; i++)
		if (iscntrl(buf[i]))
			return -EINVAL;
	text = kmemdup_nul(buf, len, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	mutex_lock(&label->lock);
	changed = strcmp(label->text, text);
	swap(label->text, text);
	mutex_unlock(&label->lock);
	kfree(text);
	if (changed)
		announce_label(dev, attr);
	return count;
}
static DEVICE_ATTR_RW(label);

static ssize_t default_label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->default_label);
}
static DEVICE_ATTR_RO(default_label);

static struct attribute *label_attrs[] = {
	&dev_attr_label.attr,
	&dev_attr_default_label.attr,
	NULL
};

static const struct attribute_group label_group = {
	.attrs = label_attrs,
};

static void *label_add(struct vfd *vfd)
{
	struct vfd_label *label = kzalloc(sizeof(*label), GFP_KERNEL);

	if (!label)
		return ERR_PTR(-ENOMEM);
	mutex_init(&label->lock);
	label->text = kstrdup(vfd->default_label, GFP_KERNEL);
	if (label->text)
		return label;
	kfree(label);
	return ERR_PTR(-ENOMEM);
}

static void label_remove(void *data)
{
	struct vfd_label *label = data;

	kfree(label->text);
	kfree(label);
}

struct vfd_interface vfd_label_interface = {
	.add = label_add,
	.remove = label_remove,
	.group = &label_group,
	.early = true,
};
