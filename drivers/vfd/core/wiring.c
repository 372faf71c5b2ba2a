// SPDX-License-Identifier: GPL-2.0
/* The supply and the lines of a module that firmware describes. */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "register.h"

/* Call it before driving any line: no input of a module may be above its supply. */
int devm_vfd_power_on(struct device *dev)
{
	int ret = devm_regulator_get_enable_optional(dev, "vcc");

	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vcc-supply\n");
	return 0;
}
EXPORT_SYMBOL_GPL(devm_vfd_power_on);

static void stop_driving(void *line)
{
	gpiod_direction_input(line);
}

/*
 * Makes a line an inactive output, and an input again before the supply goes. Get the line with
 * GPIOD_ASIS: an output that is merely freed, as by a request that fails late, keeps its level.
 */
int devm_vfd_make_output(struct device *dev, struct gpio_desc *line)
{
	int ret = gpiod_direction_output(line, 0);

	if (ret)
		return dev_err_probe(dev, ret, "cannot make a line an output\n");
	if (!line || !device_property_present(dev, "vcc-supply"))
		return 0;
	return devm_add_action_or_reset(dev, stop_driving, line);
}
EXPORT_SYMBOL_GPL(devm_vfd_make_output);

/* Makes an optional line an inactive output. */
int devm_vfd_get_output(struct device *dev, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);
	return devm_vfd_make_output(dev, *line);
}
EXPORT_SYMBOL_GPL(devm_vfd_get_output);

static void unregister_action(void *vfd)
{
	vfd_unregister(vfd);
}

/* Also gets the optional reset and busy lines. */
int devm_vfd_register(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct device *dev = bus->dev;
	struct vfd *vfd;
	int ret;

	ret = devm_vfd_get_output(dev, "reset", &bus->reset);
	if (ret)
		return ret;
	bus->busy = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(bus->busy))
		return dev_err_probe(dev, PTR_ERR(bus->busy), "cannot get busy-gpios\n");
	if (bus->busy && !config->row->model->has_busy_line)
		return dev_err_probe(dev, -EINVAL, "%s has no busy line\n", config->row->name);

	vfd = vfd_register(bus, config, NULL);
	if (IS_ERR(vfd))
		return dev_err_probe(dev, PTR_ERR(vfd), "cannot create the display\n");
	return devm_add_action_or_reset(dev, unregister_action, vfd);
}
EXPORT_SYMBOL_GPL(devm_vfd_register);
