// SPDX-License-Identifier: GPL-2.0
/* Modules on SPI. They take bit 0 first, and one command for each pulse of the chip select. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../core/register.h"
#include "../modules/rows.h"

/* The clock must rest 360 ns between bytes. At this speed, half a period is that long. */
#define SPEED_MAX_HZ	1000000U
/* A write of the whole memory, with its header */
#define COMMAND_MAX	(4096 + 4)

struct vfd_spi {
	struct vfd_bus bus;
	struct spi_device *spi;
	unsigned int len;
	u8 *command;		/* an allocation of its own, for DMA */
};

static int vfd_spi_write(struct vfd_bus *bus, const u8 *data, size_t len, unsigned int flags)
{
	struct vfd_spi *vs = container_of(bus, struct vfd_spi, bus);
	unsigned int whole = vs->len + len;
	bool reverse = !(vs->spi->mode & SPI_LSB_FIRST);

	if (whole > COMMAND_MAX) {
		vs->len = 0;
		return -EMSGSIZE;
	}
	for (unsigned int i = 0; i < len; i++)
		vs->command[vs->len++] = reverse ? vfd_reverse_bits(data[i]) : data[i];
	if (flags & VFD_CMD_MORE)
		return 0;
	vs->len = 0;
	return spi_write(vs->spi, vs->command, whole);
}

/* A command that is still being gathered has been cut short, and is dropped. */
static int vfd_spi_drain(struct vfd_bus *bus)
{
	container_of(bus, struct vfd_spi, bus)->len = 0;
	return 0;
}

static const struct vfd_bus_ops vfd_spi_ops = {
	.write = vfd_spi_write,
	.drain = vfd_spi_drain,
};

/* No Raspberry Pi can send bit 0 first, and one of its controllers lacks mode 3. Mode 0 works. */
static int vfd_spi_set_up(struct spi_device *spi)
{
	const struct spi_delay microsecond = { .value = 1, .unit = SPI_DELAY_UNIT_USECS };
	u32 able = spi->controller->mode_bits;

	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	spi->mode |= able & SPI_LSB_FIRST;
	if ((able & SPI_MODE_3) == SPI_MODE_3)
		spi->mode |= SPI_MODE_3;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, SPEED_MAX_HZ);
	spi->cs_setup = microsecond;
	spi->cs_hold = microsecond;
	spi->cs_inactive = microsecond;
	return spi_setup(spi);
}

static const struct vfd_row *vfd_spi_row(struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return id ? (const void *)id->driver_data : device_get_match_data(&spi->dev);
}

static int vfd_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct vfd_config config;
	struct vfd_spi *vs;
	int ret;

	ret = vfd_config_read(&config, vfd_spi_row(spi), dev);
	if (ret)
		return ret;
	vs = devm_kzalloc(dev, sizeof(*vs), GFP_KERNEL);
	if (!vs)
		return -ENOMEM;
	vs->command = devm_kzalloc(dev, COMMAND_MAX, GFP_KERNEL);
	if (!vs->command)
		return -ENOMEM;
	vs->spi = spi;

	ret = devm_vfd_power_on(dev);
	if (ret)
		return ret;
	ret = vfd_spi_set_up(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set the SPI controller up\n");
	vfd_bus_init(&vs->bus, dev, &vfd_spi_ops, "spi");
	vs->bus.byte_ns = 8 * (NSEC_PER_SEC / max(spi->max_speed_hz, 1000U));
	vs->bus.frames = true;
	ret = devm_vfd_get_output(dev, "filament", &vs->bus.filament);
	if (ret)
		return ret;
	return devm_vfd_register(&vs->bus, &config);
}

static const struct of_device_id vfd_spi_of_ids[] = {
	VFD_MODULES(VFD_SPI_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, vfd_spi_of_ids);

static const struct spi_device_id vfd_spi_ids[] = {
	VFD_MODULES(VFD_SPI_ID)
	{ }
};
MODULE_DEVICE_TABLE(spi, vfd_spi_ids);

static struct spi_driver vfd_spi_driver = {
	.driver = {
		.name = "vfd-spi",
		.of_match_table = vfd_spi_of_ids,
	},
	.probe = vfd_spi_probe,
	.id_table = vfd_spi_ids,
};
module_spi_driver(vfd_spi_driver);

MODULE_DESCRIPTION("Vacuum fluorescent display modules on SPI");
MODULE_LICENSE("GPL");
