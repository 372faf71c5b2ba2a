/* SPDX-License-Identifier: GPL-2.0 */
/* What the engine needs of a bus. A bus knows no command. */
#ifndef VFD_BUS_H
#define VFD_BUS_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>

#include "../planner/model.h"

#define VFD_WRITE_MAX	63U
#define VFD_PLACE_SIZE	32

struct vfd_bus;

/**
 * struct vfd_bus_ops - sends bytes. Both may sleep, for a limited time, and are never called at
 * once. After an error the bus holds no bytes back, and any part of them may have been sent.
 * @write: takes up to VFD_WRITE_MAX bytes, with VFD_CMD_* flags, and may keep them until @drain
 * @drain: optional: returns once all bytes have reached the module
 */
struct vfd_bus_ops {
	int (*write)(struct vfd_bus *bus, const u8 *data, size_t len, unsigned int flags);
	int (*drain)(struct vfd_bus *bus);
};

/**
 * struct vfd_bus - the way to one module
 * @ops: how to send
 * @dev: the display's parent; may be NULL
 * @name: for the bus attribute
 * @place: names the connection, and is the same when the module is bound again
 * @byte_ns: the least time that a byte takes on the wire
 * @busy_lag_us: how long the busy line can take to follow a byte
 * @flow_control: the port has been asked to obey CTS
 * @gathers: bytes that are written some time apart may still leave back to back
 * @packets: each command starts a packet, which holds VFD_WRITE_MAX bytes
 * @holds_back: the module refuses bytes while it works, and the bus then sends them again
 * @messages: it sends what has been gathered as one message, which the module sees as such
 * @frames: each command is framed by a chip select, so it must come whole and alone
 * @parallel: a byte goes out at once, on a line for each bit
 * @acknowledged: a byte cannot be lost without an error
 * @four_bit: bytes go as two nibbles
 * @two_way: the bus calls vfd_receive()
 * @reset: the module's reset line, or NULL
 * @busy: its busy line, or NULL
 * @filament: the line that heats its filament, or NULL
 * @lock: keeps @replies from going away under vfd_receive()
 * @replies: where vfd_receive() delivers, while there is a display
 */
struct vfd_bus {
	const struct vfd_bus_ops *ops;
	struct device *dev;
	const char *name;
	char place[VFD_PLACE_SIZE];
	unsigned int byte_ns;
	unsigned int busy_lag_us;
	bool flow_control;
	bool gathers;
	bool packets;
	bool holds_back;
	bool messages;
	bool frames;
	bool parallel;
	bool acknowledged;
	bool four_bit;
	bool two_way;
	struct gpio_desc *reset;
	struct gpio_desc *busy;
	struct gpio_desc *filament;
	spinlock_t lock;	/* see above */
	struct vfd_replies *replies;
};

void vfd_receive(struct vfd_bus *bus, const u8 *data, size_t len);
void vfd_sleep_until(ktime_t deadline);

/* Call it before anything can call vfd_receive(). */
static inline void vfd_bus_init(struct vfd_bus *bus, struct device *dev,
				const struct vfd_bus_ops *ops, const char *name)
{
	*bus = (struct vfd_bus){ .ops = ops, .dev = dev, .name = name };
	if (dev)
		strscpy(bus->place, dev_name(dev), sizeof(bus->place));
	spin_lock_init(&bus->lock);
}

#endif
