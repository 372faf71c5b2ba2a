// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller for the virtual PC, which has none. Like a Pi's, it sends bit 7 first.
 * Each message goes to an I/O port, where tools/vfdvm/spi.py reads it.
 */
#include <linux/io.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#define PORT		0x4f0
#define BUS_NUMBER	9
#define CHIP_SELECTS	4

struct header {
	u32 chip_select, mode, hz, len;
};

static struct spi_controller *controller;
static struct device *parent;

static int port_spi_transfer(struct spi_controller *unused, struct spi_device *spi,
			     struct spi_transfer *transfer)
{
	const struct header header = { (unsigned long)spi->controller_data, spi->mode,
				       transfer->speed_hz, transfer->len };

	outsb(PORT, &header, sizeof(header));
	outsb(PORT, transfer->tx_buf, transfer->len);
	return 0;
}

/* Takes a chip select and a device's name, as the new_device of an I2C adapter would. */
static int port_spi_add(const char *text, const struct kernel_param *parameter)
{
	struct spi_board_info info = { .max_speed_hz = 10000000 };

	if (!controller || sscanf(text, "%hu %31s", &info.chip_select, info.modalias) != 2)
		return -EINVAL;
	info.controller_data = (void *)(unsigned long)info.chip_select;
	return spi_new_device(controller, &info) ? 0 : -EINVAL;
}
module_param_call(new_device, port_spi_add, NULL, NULL, 0200);

/* It stands for soldered hardware, and so cannot be unloaded. */
static int __init port_spi_init(void)
{
	parent = root_device_register("port-spi");
	if (IS_ERR(parent))
		return PTR_ERR(parent);
	controller = __spi_alloc_controller(parent, 0, false);
	if (!controller)
		return -ENOMEM;
	controller->bus_num = BUS_NUMBER;
	controller->num_chipselect = CHIP_SELECTS;
	controller->mode_bits = SPI_MODE_3;
	controller->transfer_one = port_spi_transfer;
	return spi_register_controller(controller);
}
module_init(port_spi_init);

MODULE_DESCRIPTION("An SPI controller for the vfd driver's virtual PC");
MODULE_LICENSE("GPL");
