// SPDX-License-Identifier: GPL-2.0
/* An SPI controller with one device on it. A message takes as long as it would on the wire. */
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "testbed.h"

struct bed_spi {
	u32 id;
	u32 error;		/* the errno with which messages fail, or 0 */
};

static int bed_spi_transfer(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	struct bed_spi *bus = spi_controller_get_devdata(controller);
	const u32 line[] = { spi->mode, transfer->speed_hz };
	u64 ns = div_u64(8ULL * NSEC_PER_SEC * transfer->len, transfer->speed_hz);
	int error = READ_ONCE(bus->error);
	ktime_t start = ktime_get();

	if (error)
		return -error;
	bed_log(bus->id, BED_LINE, start, line, sizeof(line));
	bed_log(bus->id, BED_MESSAGE, start, transfer->tx_buf, transfer->len);
	bed_sleep_until(ktime_add_ns(start, ns));
	return 0;
}

static int bed_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *controller = devm_spi_alloc_host(dev, sizeof(struct bed_spi));
	struct bed_spi *bus;
	struct dentry *dir;

	if (!controller)
		return -ENOMEM;
	bus = spi_controller_get_devdata(controller);
	dir = bed_enrol(dev, &bus->id);
	if (IS_ERR(dir))
		return PTR_ERR(dir);
	debugfs_create_u32("error", 0600, dir, &bus->error);

	device_property_read_u32(dev, "vfd-test,mode-bits", &controller->mode_bits);
	controller->bus_num = -1;
	controller->num_chipselect = 1;
	controller->transfer_one = bed_spi_transfer;
	device_set_node(&controller->dev, dev_fwnode(dev));
	return devm_spi_register_controller(dev, controller);
}

static const struct of_device_id bed_spi_match[] = {
	{ .compatible = "vfd-test,spi" },
	{ }
};

struct platform_driver bed_spi_driver = {
	.probe = bed_spi_probe,
	.driver = {
		.name = "vfd-testbed-spi",
		.of_match_table = bed_spi_match,
		.suppress_bind_attrs = true,
	},
};
