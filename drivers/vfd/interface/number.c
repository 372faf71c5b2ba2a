// SPDX-License-Identifier: GPL-2.0
/* Attributes that are an unsigned int of the scene. */

#include "number.h"

static unsigned int *value_in(struct vfd_scene *scene, struct device_attribute *attr)
{
	return (void *)scene + container_of(attr, struct vfd_number, attr)->offset;
}

ssize_t vfd_number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_scene *scene = vfd_lock(to_vfd(dev));
	unsigned int value;

	if (!scene)
		return -ENODEV;
	value = *value_in(scene, attr);
	vfd_unlock(to_vfd(dev));
	return sysfs_emit(buf, "%u\n", value);
}

ssize_t vfd_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	const struct vfd_number *number = container_of(attr, struct vfd_number, attr);
	struct vfd *vfd = to_vfd(dev);
	struct vfd_scene *scene;
	unsigned int value;
	int ret;

	ret = kstrtouint(buf, 10, &value);
	if (ret)
		return ret;
	if (value < number->min || value > number->max)
		return number->max == 1 ? -EINVAL : -ERANGE;

	scene = vfd_lock(vfd);
	if (!scene)
		return -ENODEV;
	*value_in(scene, attr) = value;
	if (number->news == VFD_NEW_LIGHT)
		vfd_commit_light(vfd);
	else
		vfd_commit(vfd);
	vfd_notify(vfd, number->news);
	return count;
}
