// SPDX-License-Identifier: GPL-2.0
/* Attributes that are one of a display's settings. */

#include "number.h"
#include "typed.h"

ssize_t vfd_number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vfd_number *number = container_of(attr, struct vfd_number, attr);
	int value = vfd_get_setting(to_vfd(dev), number->setting);

	return value < 0 ? value : sysfs_emit(buf, "%d\n", value);
}

ssize_t vfd_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	const struct vfd_number *number = container_of(attr, struct vfd_number, attr);
	unsigned int value;
	int ret;

	ret = number->max == 1 ? vfd_typed_switch(buf, &value) : vfd_typed_number(buf, &value);
	if (ret)
		return ret;
	if (value < number->min || value > number->max)
		return number->max == 1 ? -EINVAL : -ERANGE;
	return vfd_set_setting(to_vfd(dev), number->setting, value) ?: (ssize_t)count;
}
