// SPDX-License-Identifier: GPL-2.0
/*
 * Sends bytes through a serial port without building up a backlog.
 *
 * Many ports cannot tell when their last byte has left, or only to the nearest jiffy. So this
 * keeps its own clock of the wire, and asks the port only once that has run out.
 */

#include <linux/export.h>
#include <linux/jiffies.h>

#include "uart.h"

/* The most that is queued ahead of the wire. */
#define AHEAD_MS	100

/* A port that takes or sends nothing for this long is stuck. */
#define STUCK_MS	2000

/* From a byte's end to the busy line, as on the GP1184A01A's siblings */
#define BUSY_LAG_US	60

static struct vfd_uart *to_uart(struct vfd_bus *bus)
{
	return container_of(bus, struct vfd_uart, bus);
}

static int give_up(struct vfd_uart *uart, int error)
{
	uart->ops->discard(uart);
	return error;
}

static int uart_write(struct vfd_bus *bus, const u8 *data, size_t len, unsigned int flags)
{
	struct vfd_uart *uart = to_uart(bus);
	unsigned int tries = 0;

	vfd_sleep_until(ktime_sub_ms(uart->idle_at, AHEAD_MS));
	while (len) {
		int n = uart->ops->queue(uart, data, len);
		ktime_t now = ktime_get();

		if (n < 0)
			return give_up(uart, n);
		if (!n) {
			if (++tries > STUCK_MS / 10)
				return give_up(uart, -ETIMEDOUT);
			vfd_sleep_until(ktime_add_ms(now, 10));
			continue;
		}
		/* A port's clock may be two per cent slow. */
		uart->idle_at = ktime_add_ns(max(uart->idle_at, now),
					     (u64)n * (bus->byte_ns + bus->byte_ns / 50));
		data += n;
		len -= n;
		tries = 0;
	}
	return 0;
}

/* The wait does not say if it timed out. It is cut in slices so that one delay cannot mislead. */
static int uart_drain(struct vfd_bus *bus)
{
	long slice = msecs_to_jiffies(STUCK_MS / 4);
	struct vfd_uart *uart = to_uart(bus);

	vfd_sleep_until(uart->idle_at);
	for (unsigned int i = 0; i < 4; i++) {
		unsigned long end = jiffies + slice;
		int ret = uart->ops->wait(uart, slice);

		if (ret || time_before(jiffies, end))
			return ret;
	}
	return give_up(uart, -ETIMEDOUT);
}

static const struct vfd_bus_ops uart_bus_ops = {
	.write = uart_write,
	.drain = uart_drain,
};

/* Such a port gets its bytes in messages, and not as they are written. */
static bool is_behind_a_bus(const struct device *dev)
{
	static const char * const buses[] = { "usb", "i2c", "spi" };

	for (; dev; dev = dev->parent)
		if (dev->bus && match_string(buses, ARRAY_SIZE(buses), dev->bus->name) >= 0)
			return true;
	return false;
}

void vfd_uart_init(struct vfd_uart *uart, struct device *dev, const struct vfd_uart_ops *ops,
		   const char *name)
{
	vfd_bus_init(&uart->bus, dev, &uart_bus_ops, name);
	uart->bus.gathers = is_behind_a_bus(dev);
	uart->bus.two_way = true;
	uart->bus.busy_lag_us = BUSY_LAG_US;
	uart->ops = ops;
}
EXPORT_SYMBOL_GPL(vfd_uart_init);

/* Notes the settings that the port has been given. */
void vfd_uart_set_line(struct vfd_uart *uart, const struct vfd_config *config)
{
	unsigned int bits = config->parity == VFD_PARITY_NONE ? 10 : 11;

	uart->bus.byte_ns = bits * (NSEC_PER_SEC / config->speed);
	uart->bus.flow_control = config->flow_control;
}
EXPORT_SYMBOL_GPL(vfd_uart_set_line);
