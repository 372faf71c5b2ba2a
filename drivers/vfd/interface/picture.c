// SPDX-License-Identifier: GPL-2.0
/* A graphic module's attributes for tone and orientation, and its screenshot. */

#include <linux/kmod.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "interface.h"
#include "number.h"
#include "pixels.h"
#include "typed.h"

static VFD_NUMBER(dither, VFD_DITHER, 0, 1);
static VFD_NUMBER(threshold, VFD_THRESHOLD, 1, 255);
static VFD_NUMBER(invert, VFD_INVERT, 0, 1);

static ssize_t rotation_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int degrees;

	if (vfd_typed_number(buf, &degrees) || (degrees != 0 && degrees != 180))
		return -EINVAL;
	return vfd_number_store(dev, attr, buf, count);
}

static struct vfd_number number_rotation = {
	.attr = __ATTR(rotation, 0644, vfd_number_show, rotation_store),
	.setting = VFD_ROTATION,
	.max = 180,
};

static ssize_t default_rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->default_rotation);
}
static DEVICE_ATTR_RO(default_rotation);

/* PBM has rows of whole bytes, with the leftmost dot in bit 7. Returns the file's length. */
static ssize_t write_pbm(const struct vfd_spec *spec, const u8 *dots, char *buf)
{
	unsigned int stride = DIV_ROUND_UP(spec->width, 8), rows = vfd_byte_rows(spec);
	int header = sysfs_emit(buf, "P4\n%u %u\n", spec->width, spec->height);
	size_t len = header + stride * spec->height;
	u8 *bits = buf + header;

	if (len >= PAGE_SIZE)
		return -EFBIG;
	memset(bits, 0, len - header);
	for (unsigned int y = 0; y < spec->height; y++)
		for (unsigned int x = 0; x < spec->width; x++)
			if (dots[x * rows + y / 8] & 0x80 >> y % 8)
				bits[y * stride + x / 8] |= 0x80 >> x % 8;
	return len;
}

/* Not a binary attribute, which is asked anew for each piece, and could mix two frames. */
static ssize_t screenshot_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	u8 *dots = kmalloc(vfd_picture_size(&vfd->spec), GFP_KERNEL);
	ssize_t ret;

	if (!dots)
		return -ENOMEM;
	ret = vfd_shown_dots(vfd, dots) ?: write_pbm(&vfd->spec, dots, buf);
	kfree(dots);
	return ret;
}

static struct device_attribute dev_attr_screenshot =
	__ATTR(screenshot, 0440, screenshot_show, NULL);

static struct attribute *picture_attrs[] = {
	&number_dither.attr.attr,
	&number_threshold.attr.attr,
	&number_invert.attr.attr,
	&number_rotation.attr.attr,
	&dev_attr_default_rotation.attr,
	&dev_attr_screenshot.attr,
	NULL
};

static umode_t picture_attr_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	return vfd_is_graphic(to_vfd(kobj_to_dev(kobj))->spec.model) ? attr->mode : 0;
}

static const struct attribute_group picture_group = {
	.attrs = picture_attrs,
	.is_visible = picture_attr_mode,
};

/* Without a framebuffer, DRM is the only way to draw. Its module will wait for this display. */
static void *picture_add(struct vfd *vfd)
{
	if (!IS_ENABLED(CONFIG_VFD_FB) && vfd_is_graphic(vfd->spec.model))
		request_module_nowait(VFD_DRM_ALIAS);
	return NULL;
}

struct vfd_interface vfd_picture_interface = {
	.add = picture_add,
	.group = &picture_group,
};
