// SPDX-License-Identifier: GPL-2.0
/* The attributes in /sys/class/vfd/vfdN. Documentation/ABI describes them. */

#include <linux/module.h>
#include <linux/sysfs.h>

#include "interface.h"
#include "number.h"
#include "typed.h"

#define MAX_SECONDS	(7 * 24 * 60 * 60)
#define FONT_NAME_SIZE	12

/*
 * For an attribute that may itself wait for a removal, as one does that loads a code page. The
 * display's device and this module stay until vfd_end_allowing_removal(). Returns NULL if the
 * attribute is gone.
 */
struct kernfs_node *vfd_allow_removal(struct kobject *kobj, const struct attribute *attr)
{
	struct kernfs_node *node;

	__module_get(THIS_MODULE);
	node = sysfs_break_active_protection(kobj, attr);
	if (!node)
		module_put(THIS_MODULE);
	return node;
}

void vfd_end_allowing_removal(struct kernfs_node *node)
{
	sysfs_unbreak_active_protection(node);
	module_put(THIS_MODULE);
}

/* An attribute that never changes */
#define VFD_FACT(name, format, value)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	const struct vfd *vfd = to_vfd(dev);							\
												\
	return sysfs_emit(buf, format "\n", (value));						\
}												\
static DEVICE_ATTR_RO(name)

VFD_FACT(model, "%s", vfd->model_name);
VFD_FACT(bus, "%s", vfd->bus_name);
VFD_FACT(max_brightness, "%u", vfd->spec.model->levels);
VFD_FACT(short_cuts, "%s", vfd->spec.model->short_cut ?: "");
VFD_FACT(glyph_height, "%u", vfd->spec.model->glyph_height - vfd->spec.model->glyph_underline);
VFD_FACT(width, "%u", vfd->spec.width);
VFD_FACT(height, "%u", vfd->spec.height);

static VFD_NUMBER(repair_seconds, VFD_REPAIR_SECONDS, 0, MAX_SECONDS);
static VFD_NUMBER(idle_seconds, VFD_IDLE_SECONDS, 0, MAX_SECONDS);
static VFD_NUMBER(wait_percent, VFD_WAIT_PERCENT, 100, 1000);
static VFD_NUMBER(plain, VFD_PLAIN, 0, 1);

static ssize_t glyphs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	int plain = vfd_get_setting(vfd, VFD_PLAIN);

	if (plain < 0)
		return plain;
	return sysfs_emit(buf, "%u\n", vfd_usable_glyphs(&vfd->spec, vfd_is_plain(plain)));
}
static DEVICE_ATTR_RO(glyphs);

static ssize_t proven_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	int proven = vfd_get_setting(vfd, VFD_PROVEN);

	if (proven < 0)
		return proven;
	return sysfs_emit(buf, "%s\n", proven ? vfd->spec.model->short_cut : "");
}

static ssize_t proven_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	const char *short_cut = vfd->spec.model->short_cut;
	bool proven = short_cut && vfd_typed_is(buf, short_cut);

	if (!proven && !vfd_typed_is(buf, ""))
		return -EINVAL;
	return vfd_set_setting(vfd, VFD_PROVEN, proven) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(proven);

static ssize_t show_grid(struct device *dev, char *buf, bool rows)
{
	struct vfd_layer *base = vfd_base(to_vfd(dev));
	struct vfd_term *term = vfd_text_lock(base);
	unsigned int count;

	if (!term)
		return -ENODEV;
	count = rows ? term->screen.rows : term->screen.columns;
	vfd_text_unlock(base);
	return sysfs_emit(buf, "%u\n", count);
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_grid(dev, buf, false);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_grid(dev, buf, true);
}
static DEVICE_ATTR_RO(rows);

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	unsigned int level;

	if (vfd_typed_number(buf, &level) || level > to_vfd(dev)->spec.model->levels)
		return -EINVAL;
	return vfd_number_store(dev, attr, buf, count);
}

static struct vfd_number number_brightness = {
	.attr = __ATTR(brightness, 0644, vfd_number_show, brightness_store),
	.setting = VFD_LEVEL,
	.max = U8_MAX,
};

static ssize_t repaint_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	unsigned int on;

	if (vfd_typed_switch(buf, &on) || on != 1)
		return -EINVAL;
	return vfd_repaint(to_vfd(dev)) ?: (ssize_t)count;
}
static DEVICE_ATTR_WO(repaint);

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
static DEVICE_ATTR_RO(fonts);

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_layer *base = vfd_base(to_vfd(dev));
	struct vfd_term *term = vfd_text_lock(base);
	char name[FONT_NAME_SIZE];

	if (!term)
		return -ENODEV;
	font_name(term->screen.font, name);
	vfd_text_unlock(base);
	return sysfs_emit(buf, "%s\n", name);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	const struct vfd_font *font = vfd->spec.model->fonts;
	char name[FONT_NAME_SIZE];

	while (font->width && !vfd_typed_is(buf, font_name(font, name)))
		font++;
	if (!font->width || !vfd_font_columns(&vfd->spec, font))
		return -EINVAL;
	return vfd_set_font(vfd, font) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(font);

static ssize_t firmware_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char version[VFD_VERSION_LEN + 1];

	return vfd_firmware(to_vfd(dev), version) ?: sysfs_emit(buf, "%s\n", version);
}
static DEVICE_ATTR_RO(firmware);

static struct attribute *vfd_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_bus.attr,
	&dev_attr_repaint.attr,
	&dev_attr_firmware.attr,
	&dev_attr_max_brightness.attr,
	&number_brightness.attr.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&number_repair_seconds.attr.attr,
	&number_idle_seconds.attr.attr,
	&number_wait_percent.attr.attr,
	&number_plain.attr.attr,
	&dev_attr_proven.attr,
	&dev_attr_short_cuts.attr,
	&dev_attr_glyphs.attr,
	&dev_attr_glyph_height.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_font.attr,
	&dev_attr_fonts.attr,
	NULL
};

static umode_t vfd_attr_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct vfd *vfd = to_vfd(kobj_to_dev(kobj));

	if (attr == &dev_attr_firmware.attr)
		return vfd->replies ? attr->mode : 0;
	if (attr == &dev_attr_glyphs.attr)
		return vfd_is_graphic(vfd->spec.model) ? 0 : attr->mode;
	if (attr == &dev_attr_width.attr || attr == &dev_attr_height.attr ||
	    attr == &dev_attr_font.attr || attr == &dev_attr_fonts.attr)
		return vfd_is_graphic(vfd->spec.model) ? attr->mode : 0;
	return attr->mode;
}

static const struct attribute_group vfd_group = {
	.attrs = vfd_attrs,
	.is_visible = vfd_attr_mode,
};

struct vfd_interface vfd_sysfs_interface = {
	.group = &vfd_group,
};
