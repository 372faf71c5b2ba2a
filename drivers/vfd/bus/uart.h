/* SPDX-License-Identifier: GPL-2.0 */
/* What serdev ports and ttys share. */
#ifndef VFD_UART_H
#define VFD_UART_H

#include "../core/register.h"

struct vfd_uart;

/**
 * struct vfd_uart_ops - a serial port
 * @queue: takes what fits without waiting. Returns how many bytes, or an error.
 * @wait: sleeps until all are sent, for at most @timeout jiffies. Fails if the port is down.
 * @discard: drops those that are not
 */
struct vfd_uart_ops {
	int (*queue)(struct vfd_uart *uart, const u8 *data, size_t len);
	int (*wait)(struct vfd_uart *uart, long timeout);
	void (*discard)(struct vfd_uart *uart);
};

struct vfd_uart {
	struct vfd_bus bus;
	const struct vfd_uart_ops *ops;
	ktime_t idle_at;	/* when the last byte will have left, if nothing holds it up */
};

void vfd_uart_init(struct vfd_uart *uart, struct device *dev, const struct vfd_uart_ops *ops,
		   const char *name);
void vfd_uart_set_line(struct vfd_uart *uart, const struct vfd_config *config);

#endif
