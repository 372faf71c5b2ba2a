/* SPDX-License-Identifier: GPL-2.0 */
/* Attributes that are an unsigned int of the scene. */
#ifndef VFD_NUMBER_H
#define VFD_NUMBER_H

#include "../core/vfd.h"

struct vfd_number {
	struct device_attribute attr;
	size_t offset;
	unsigned int min;
	unsigned int max;
	enum vfd_news news;
};

ssize_t vfd_number_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t vfd_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count);

#define VFD_NUMBER_RO(name, member)						\
struct vfd_number number_##name = {						\
	.attr = __ATTR(name, 0444, vfd_number_show, NULL),			\
	.offset = offsetof(struct vfd_scene, member),				\
}

#define VFD_NUMBER_RW(name, member, least, most, what)				\
struct vfd_number number_##name = {						\
	.attr = __ATTR(name, 0644, vfd_number_show, vfd_number_store),		\
	.offset = offsetof(struct vfd_scene, member),				\
	.min = (least), .max = (most), .news = (what),				\
}

#endif
