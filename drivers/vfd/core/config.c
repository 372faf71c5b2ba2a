// SPDX-License-Identifier: GPL-2.0
/* Reads what the user says about a module, and checks it against the model. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "register.h"

/* From VFD_PARITY_NONE on */
static const char * const parities[] = { "none", "even", "odd" };

/* The module as it leaves the factory. */
void vfd_config_init(struct vfd_config *config, const struct vfd_row *row)
{
	const struct vfd_model *model = row->model;

	*config = (struct vfd_config){
		.row = row,
		.speed = model->speed,
		.parity = model->parity,
		.width = model->width.factory,
		.height = model->height.factory,
		.glyphs = model->glyphs,
	};
}
EXPORT_SYMBOL_GPL(vfd_config_init);

static int check_speed(const struct vfd_config *config, char *why, size_t size)
{
	const struct vfd_model *model = config->row->model;
	const u32 *speed = model->speeds;
	int len;

	while (*speed && *speed != config->speed)
		speed++;
	if (*speed)
		return 0;
	len = scnprintf(why, size, "%s has no speed %u; valid speeds:", config->row->name,
			config->speed);
	for (speed = model->speeds; *speed; speed++)
		len += scnprintf(why + len, size - len, " %u", *speed);
	return len;
}

static int check_parity(const struct vfd_config *config, char *why, size_t size)
{
	const struct vfd_model *model = config->row->model;
	unsigned int valid = BIT(model->parity) | model->other_parities;
	int len;

	if (config->parity <= VFD_PARITY_ODD && valid & BIT(config->parity))
		return 0;
	len = scnprintf(why, size, "%s has no such parity; valid parities:", config->row->name);
	for (unsigned int i = 0; i < ARRAY_SIZE(parities); i++)
		if (valid & BIT(VFD_PARITY_NONE + i))
			len += scnprintf(why + len, size - len, " %s", parities[i]);
	return len;
}

static int check_size(const struct vfd_config *config, char *why, size_t size)
{
	const struct vfd_model *model = config->row->model;
	bool graphic = vfd_is_graphic(model);

	if (config->width >= model->width.min && config->width <= model->width.max &&
	    config->height >= model->height.min && config->height <= model->height.max &&
	    config->width * config->height <= model->max_area &&
	    (!graphic || config->height % 8 == model->height.factory % 8))
		return 0;
	if (model->width.min == model->width.max)
		return scnprintf(why, size, "%s has no size %ux%u; valid size: %ux%u",
				 config->row->name, config->width, config->height,
				 model->width.factory, model->height.factory);
	return scnprintf(why, size,
			 "%s has no size %ux%u; valid widths: %u to %u, heights: %u to %u%s, at most %u %s",
			 config->row->name, config->width, config->height, model->width.min,
			 model->width.max, model->height.min, model->height.max,
			 graphic ? " in eights" : "", model->max_area,
			 graphic ? "dots" : "characters");
}

static int check_rest(const struct vfd_config *config, char *why, size_t size)
{
	const struct vfd_model *model = config->row->model;
	bool graphic = vfd_is_graphic(model);

	if (config->rotation && !(graphic && config->rotation == 180))
		return scnprintf(why, size, "%s has no rotation %u; valid rotations: %s",
				 config->row->name, config->rotation, graphic ? "0 180" : "0");
	if (config->glyphs > model->glyphs)
		return scnprintf(why, size, "%s cannot hold %u user glyphs; valid numbers: 0 to %u",
				 config->row->name, config->glyphs, model->glyphs);
	if (config->euro && !model->euro_property)
		return scnprintf(why, size, "%s has no choice of code pages; leave the euro's out",
				 config->row->name);
	return 0;
}

/* Returns 0, or -EINVAL with a sentence in @why that lists the valid values. */
int vfd_config_check(const struct vfd_config *config, char *why, size_t size)
{
	bool serial = config->row->model->speeds;

	if ((serial && (check_speed(config, why, size) || check_parity(config, why, size))) ||
	    check_size(config, why, size) || check_rest(config, why, size))
		return -EINVAL;
	return 0;
}
EXPORT_SYMBOL_GPL(vfd_config_check);

/* Leaves @value alone if the property is absent, or @name is NULL. */
static int read_number(struct device *dev, const char *name, u32 *value)
{
	if (!name || !device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) > 1 || device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one number\n", name);
	return 0;
}

static int read_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) && device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a string\n", name);
	return 0;
}

/* Fills @config from the device's properties. If they are wrong, it logs why. */
int vfd_config_read(struct vfd_config *config, const struct vfd_row *row, struct device *dev)
{
	char why[sizeof_field(struct vfd_attach, error)];
	const char *parity = NULL;
	bool graphic;
	int ret;

	if (!row)
		return -ENODEV;
	graphic = vfd_is_graphic(row->model);

	vfd_config_init(config, row);
	config->flow_control = device_property_present(dev, "flow-control");
	config->euro = row->model->euro_property &&
		       device_property_present(dev, row->model->euro_property);
	if (read_string(dev, "label", &config->label) ||
	    read_string(dev, "parity", &parity) ||
	    read_number(dev, "current-speed", &config->speed) ||
	    read_number(dev, graphic ? "width" : "display-width-chars", &config->width) ||
	    read_number(dev, graphic ? "height" : "display-height-chars", &config->height) ||
	    read_number(dev, "rotation", &config->rotation) ||
	    read_number(dev, row->model->glyphs_property, &config->glyphs))
		return -EINVAL;
	if (parity)
		config->parity = VFD_PARITY_NONE +
				 match_string(parities, ARRAY_SIZE(parities), parity);

	ret = vfd_config_check(config, why, sizeof(why));
	return ret ? dev_err_probe(dev, ret, "%s\n", why) : 0;
}
EXPORT_SYMBOL_GPL(vfd_config_read);
