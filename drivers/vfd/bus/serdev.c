// SPDX-License-Identifier: GPL-2.0
/* Modules on a serial port that firmware describes. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "../compat.h"
#include "../modules/rows.h"
#include "uart.h"

static struct serdev_device *port_of(struct vfd_uart *uart)
{
	return to_serdev_device(uart->bus.dev);
}

static int vfd_serdev_queue(struct vfd_uart *uart, const u8 *data, size_t len)
{
	return serdev_device_write_buf(port_of(uart), data, len);
}

static int vfd_serdev_wait(struct vfd_uart *uart, long timeout)
{
	serdev_device_wait_until_sent(port_of(uart), timeout);
	return 0;
}

static void vfd_serdev_discard(struct vfd_uart *uart)
{
	serdev_device_write_flush(port_of(uart));
}

static const struct vfd_uart_ops vfd_serdev_uart_ops = {
	.queue = vfd_serdev_queue,
	.wait = vfd_serdev_wait,
	.discard = vfd_serdev_discard,
};

static vfd_serdev_count_t vfd_serdev_receive(struct serdev_device *serdev, const u8 *data,
					     size_t len)
{
	struct vfd_uart *uart = serdev_device_get_drvdata(serdev);

	vfd_receive(&uart->bus, data, len);
	return len;
}

static const struct serdev_device_ops vfd_serdev_ops = {
	.receive_buf = vfd_serdev_receive,
};

static int vfd_serdev_set_line(struct serdev_device *serdev, const struct vfd_config *config)
{
	static const enum serdev_parity parities[] = {
		[VFD_PARITY_NONE] = SERDEV_PARITY_NONE,
		[VFD_PARITY_EVEN] = SERDEV_PARITY_EVEN,
		[VFD_PARITY_ODD] = SERDEV_PARITY_ODD,
	};
	int speed, ret;

	/* Opening the port has switched flow control on. */
	serdev_device_set_flow_control(serdev, config->flow_control);
	speed = serdev_device_set_baudrate(serdev, config->speed);
	if (abs(speed - (int)config->speed) > config->speed / 50)
		return dev_err_probe(&serdev->dev, -EINVAL, "the port cannot do %u baud\n",
				     config->speed);
	ret = serdev_device_set_parity(serdev, parities[config->parity]);
	return ret ? dev_err_probe(&serdev->dev, ret, "the port cannot do that parity\n") : 0;
}

static int vfd_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct vfd_config config;
	struct vfd_uart *uart;
	int ret;

	ret = vfd_config_read(&config, device_get_match_data(dev), dev);
	if (ret)
		return ret;
	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	vfd_uart_init(uart, dev, &vfd_serdev_uart_ops, "serdev");
	vfd_uart_set_line(uart, &config);

	/* An open port holds its line high. */
	ret = devm_vfd_power_on(dev);
	if (ret)
		return ret;
	serdev_device_set_drvdata(serdev, uart);
	serdev_device_set_client_ops(serdev, &vfd_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the port\n");
	ret = vfd_serdev_set_line(serdev, &config);
	if (ret)
		return ret;
	return devm_vfd_register(&uart->bus, &config);
}

static const struct of_device_id vfd_serdev_of_ids[] = {
	VFD_MODULES(VFD_SERIAL_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, vfd_serdev_of_ids);

static struct serdev_device_driver vfd_serdev_driver = {
	.driver = {
		.name = "vfd-serdev",
		.of_match_table = vfd_serdev_of_ids,
	},
	.probe = vfd_serdev_probe,
};
module_serdev_device_driver(vfd_serdev_driver);

MODULE_DESCRIPTION("Vacuum fluorescent display modules on serial ports");
MODULE_LICENSE("GPL");
