/* SPDX-License-Identifier: GPL-2.0 */
/* Attributes that are one of a display's settings. */
#ifndef VFD_NUMBER_H
#define VFD_NUMBER_H

#include "../core/vfd.h"

struct vfd_number {
	struct device_attribute attr;
	enum vfd_setting setting;
	unsigned int min;
	unsigned int max;
};

#define VFD_NUMBER(name, which, least, most)					\
struct vfd_number number_##name = {						\
	.attr = __ATTR(name, 0644, vfd_number_show, vfd_number_store),		\
	.setting = (which), .min = (least), .max = (most),			\
}

ssize_t vfd_number_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t vfd_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count);

#endif
