// SPDX-License-Identifier: GPL-2.0
/*
 * Modules on GPIO lines, in parallel.
 *
 * All take the data when the strobe ends, be it an active-low /WR or the M68 bus's E.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../core/register.h"
#include "../modules/rows.h"

/* Longer than any of the modules' set-up, pulse and hold times. */
#define PHASE_US	1

/* From the strobe to the busy line: CU40026 datasheet, 8.2 */
#define BUSY_LAG_US	10

struct vfd_gpio {
	struct vfd_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *strobe;
	struct gpio_desc *rs;
	struct gpio_desc *cs;
};

/*
 * On a Raspberry Pi 5 the lines are behind PCIe, which packs writes together whatever delay stands
 * between them. Reading a line makes the writes arrive. A chip that sleeps is slow enough as it is.
 */
static void vfd_gpio_end_phase(struct vfd_gpio *vg)
{
	if (!gpiod_cansleep(vg->strobe))
		gpiod_get_value(vg->strobe);
	udelay(PHASE_US);
}

static int vfd_gpio_strobe(struct vfd_gpio *vg, unsigned long value)
{
	struct gpio_descs *data = vg->data;
	int ret;

	ret = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &value);
	if (ret)
		return ret;
	vfd_gpio_end_phase(vg);
	gpiod_set_value_cansleep(vg->strobe, 1);
	vfd_gpio_end_phase(vg);
	gpiod_set_value_cansleep(vg->strobe, 0);
	vfd_gpio_end_phase(vg);
	return 0;
}

static int vfd_gpio_write(struct vfd_bus *bus, const u8 *data, size_t len, unsigned int flags)
{
	struct vfd_gpio *vg = container_of(bus, struct vfd_gpio, bus);
	int ret = 0;

	gpiod_set_value_cansleep(vg->rs, !!(flags & VFD_CMD_DATA));
	gpiod_set_value_cansleep(vg->cs, 1);
	for (; !ret && len; len--, data++) {
		ret = vfd_gpio_strobe(vg, bus->four_bit ? *data >> 4 : *data);
		if (!ret && bus->four_bit && !(flags & VFD_CMD_NIBBLE))
			ret = vfd_gpio_strobe(vg, *data & 0x0f);
	}
	gpiod_set_value_cansleep(vg->cs, 0);
	return ret;
}

static const struct vfd_bus_ops vfd_gpio_ops = {
	.write = vfd_gpio_write,
};

/* The strobes are made inactive first, so that setting up the rest writes nothing. */
static int vfd_gpio_get_lines(struct vfd_gpio *vg, struct device *dev,
			      const struct vfd_model *model)
{
	struct gpio_desc *wr, *enable, *held;
	const struct {
		const char *name;
		struct gpio_desc **line;
	} lines[] = {
		{ "cs", &vg->cs }, { "wr", &wr }, { "enable", &enable },
		{ "rd", &held }, { "rw", &held }, { "rs", &vg->rs },
	};
	int ret = 0;

	for (unsigned int i = 0; !ret && i < ARRAY_SIZE(lines); i++)
		ret = devm_vfd_get_output(dev, lines[i].name, lines[i].line);
	if (ret)
		return ret;
	if (model->two_registers && (!vg->rs || !wr == !enable))
		return dev_err_probe(dev, -EINVAL,
				     "needs rs-gpios, and enable-gpios (M68) or wr-gpios (i80)\n");
	if (!model->two_registers && (!wr || enable))
		return dev_err_probe(dev, -EINVAL, "needs wr-gpios as its strobe\n");
	vg->strobe = wr ?: enable;

	vg->data = devm_gpiod_get_array(dev, "data", GPIOD_ASIS);
	if (IS_ERR(vg->data))
		return dev_err_probe(dev, PTR_ERR(vg->data), "cannot get data-gpios\n");
	if (vg->data->ndescs != 8 && !(model->takes_nibbles && vg->data->ndescs == 4))
		return dev_err_probe(dev, -EINVAL, "has %u data-gpios; valid numbers: %s\n",
				     vg->data->ndescs, model->takes_nibbles ? "4 8" : "8");
	for (unsigned int i = 0; !ret && i < vg->data->ndescs; i++)
		ret = devm_vfd_make_output(dev, vg->data->desc[i]);
	return ret;
}

static int vfd_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vfd_config config;
	struct vfd_gpio *vg;
	int ret;

	ret = vfd_config_read(&config, device_get_match_data(dev), dev);
	if (ret)
		return ret;
	vg = devm_kzalloc(dev, sizeof(*vg), GFP_KERNEL);
	if (!vg)
		return -ENOMEM;
	ret = devm_vfd_power_on(dev);
	if (ret)
		return ret;
	ret = vfd_gpio_get_lines(vg, dev, config.row->model);
	if (ret)
		return ret;

	vfd_bus_init(&vg->bus, dev, &vfd_gpio_ops, "gpio");
	vg->bus.byte_ns = 2 * PHASE_US * NSEC_PER_USEC;
	vg->bus.busy_lag_us = BUSY_LAG_US;
	vg->bus.parallel = true;
	vg->bus.four_bit = vg->data->ndescs == 4;
	return devm_vfd_register(&vg->bus, &config);
}

static const struct of_device_id vfd_gpio_of_ids[] = {
	VFD_MODULES(VFD_PARALLEL_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, vfd_gpio_of_ids);

static struct platform_driver vfd_gpio_driver = {
	.driver = {
		.name = "vfd-gpio",
		.of_match_table = vfd_gpio_of_ids,
	},
	.probe = vfd_gpio_probe,
};
module_platform_driver(vfd_gpio_driver);

MODULE_DESCRIPTION("Vacuum fluorescent display modules on GPIO lines");
MODULE_LICENSE("GPL");
