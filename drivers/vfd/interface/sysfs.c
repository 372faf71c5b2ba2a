// SPDX-License-Identifier: GPL-2.0
/* The attributes in /sys/class/vfd/vfdN. Documentation/ABI describes them. */

#include <linux/sysfs.h>

#include "interface.h"

#define MAX_SECONDS	(7 * 24 * 60 * 60)
#define FONT_NAME_SIZE	12

#define VFD_SHOW(name, format, value)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	struct vfd *vfd = to_vfd(dev);								\
												\
	return sysfs_emit(buf, format "\n", value);						\
}

VFD_SHOW(model, "%s", vfd->spec.model->name)
VFD_SHOW(bus, "%s", vfd->bus_name)
VFD_SHOW(label, "%s", vfd->label)
VFD_SHOW(columns, "%u", READ_ONCE(vfd->term.screen.columns))
VFD_SHOW(rows, "%u", READ_ONCE(vfd->term.screen.rows))
VFD_SHOW(width, "%u", vfd->spec.width)
VFD_SHOW(height, "%u", vfd->spec.height)
VFD_SHOW(repair_seconds, "%u", READ_ONCE(vfd->repair_seconds))
VFD_SHOW(idle_seconds, "%u", READ_ONCE(vfd->idle_seconds))
VFD_SHOW(dither, "%u", READ_ONCE(vfd->dither))

static ssize_t repaint_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;
	return vfd_repaint(to_vfd(dev)) ?: (ssize_t)count;
}

/* A new idle time counts from now. */
static int store_seconds(struct vfd *vfd, unsigned int *setting, const char *buf)
{
	unsigned int seconds;
	int ret;

	ret = kstrtouint(buf, 10, &seconds);
	if (ret)
		return ret;
	ret = seconds > MAX_SECONDS ? -ERANGE : vfd_lock(vfd);
	if (ret)
		return ret;
	WRITE_ONCE(*setting, seconds);
	vfd->worker.woken |= setting == &vfd->idle_seconds;
	vfd_worker_kick(vfd);
	vfd_unlock(vfd);
	return 0;
}

static ssize_t repair_seconds_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return store_seconds(to_vfd(dev), &to_vfd(dev)->repair_seconds, buf) ?: (ssize_t)count;
}

static ssize_t idle_seconds_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return store_seconds(to_vfd(dev), &to_vfd(dev)->idle_seconds, buf) ?: (ssize_t)count;
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	if (!sysfs_streq(buf, "0") && !sysfs_streq(buf, "1"))
		return -EINVAL;
	WRITE_ONCE(to_vfd(dev)->dither, *buf == '1');
	vfd_fb_refresh(to_vfd(dev));
	return count;
}

static const char *font_name(const struct vfd_font *font, char *name)
{
	snprintf(name, FONT_NAME_SIZE, "%ux%u%s", font->width, font->height,
		 font->proportional ? "p" : "");
	return name;
}

static ssize_t fonts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vfd_spec *spec = &to_vfd(dev)->spec;
	char name[FONT_NAME_SIZE];
	int len = 0;

	for (const struct vfd_font *font = spec->model->fonts; font->width; font++)
		if (vfd_font_columns(spec, font))
			len += sysfs_emit_at(buf, len, "%s ", font_name(font, name));
	buf[len - 1] = '\n';
	return len;
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char name[FONT_NAME_SIZE];

	return sysfs_emit(buf, "%s\n", font_name(READ_ONCE(to_vfd(dev)->term.screen.font), name));
}

/* Another font clears the text, but does not take the glass from a picture. */
static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	const struct vfd_font *font = vfd->spec.model->fonts;
	char name[FONT_NAME_SIZE];
	int ret;

	while (font->width && !sysfs_streq(buf, font_name(font, name)))
		font++;
	ret = font->width && vfd_font_columns(&vfd->spec, font) ? vfd_lock(vfd) : -EINVAL;
	if (ret)
		return ret;
	if (font != vfd->term.screen.font) {
		vfd_screen_layout(vfd_term_edit(&vfd->term), &vfd->spec, font);
		vfd_worker_kick(vfd);
	}
	vfd_unlock(vfd);
	return count;
}

static ssize_t firmware_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char version[VFD_VERSION_LEN + 1];

	return vfd_firmware(to_vfd(dev), version) ?: sysfs_emit(buf, "%s\n", version);
}

static DEVICE_ATTR_RO(model);
static DEVICE_ATTR_RO(bus);
static DEVICE_ATTR_RO(label);
static DEVICE_ATTR_RO(columns);
static DEVICE_ATTR_RO(rows);
static DEVICE_ATTR_WO(repaint);
static DEVICE_ATTR_RW(repair_seconds);
static DEVICE_ATTR_RW(idle_seconds);
static DEVICE_ATTR_RO(width);
static DEVICE_ATTR_RO(height);
static DEVICE_ATTR_RW(dither);
static DEVICE_ATTR_RW(font);
static DEVICE_ATTR_RO(fonts);
static DEVICE_ATTR_RO(firmware);

static struct attribute *common_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_bus.attr,
	&dev_attr_label.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_repaint.attr,
	&dev_attr_repair_seconds.attr,
	&dev_attr_idle_seconds.attr,
	NULL
};

static struct attribute *graphic_attrs[] = {
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_dither.attr,
	&dev_attr_font.attr,
	&dev_attr_fonts.attr,
	&dev_attr_firmware.attr,
	NULL
};

static umode_t graphic_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct vfd *vfd = to_vfd(kobj_to_dev(kobj));

	if (attr == &dev_attr_firmware.attr && !(vfd->spec.model->version_query && vfd->replies))
		return 0;
	return vfd_is_graphic(vfd->spec.model) ? attr->mode : 0;
}

static const struct attribute_group common_group = {
	.attrs = common_attrs,
};

static const struct attribute_group graphic_group = {
	.attrs = graphic_attrs,
	.is_visible = graphic_visible,
};

const struct attribute_group *vfd_sysfs_groups[] = {
	&common_group,
	&graphic_group,
	&vfd_message_group,
	NULL
};
