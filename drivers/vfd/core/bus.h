/* SPDX-License-Identifier: GPL-2.0 */
/* What a bus driver gives the core, and what it may call. A bus knows no command. */
#ifndef VFD_BUS_H
#define VFD_BUS_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>

#include "../planner/model.h"

struct gpio_desc;
struct vfd;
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

#define VFD_WRITE_MAX	63U

/**
 * struct vfd_bus - the way to one module
 * @ops: see there
 * @dev: the display's parent; may be NULL
 * @name: for the bus attribute
 * @byte_ns: the least time that a byte takes on the wire
 * @packets: each command starts a packet, which holds VFD_WRITE_MAX bytes
 * @four_bit: bytes go as two nibbles
 * @replies: the bus calls vfd_receive()
 * @reset: the module's reset line, or NULL
 * @busy: its busy line, or NULL
 * @lock: keeps @vfd from going away under vfd_receive()
 * @vfd: set by the core while the display is registered
 */
struct vfd_bus {
	const struct vfd_bus_ops *ops;
	struct device *dev;
	const char *name;
	unsigned int byte_ns;
	bool packets;
	bool four_bit;
	bool replies;
	struct gpio_desc *reset;
	struct gpio_desc *busy;
	spinlock_t lock;	/* see above */
	struct vfd *vfd;
};

/**
 * struct vfd_config - what the user says about a module
 * @model: its kind
 * @label: may be NULL
 * @speed: in baud
 * @parity: VFD_PARITY_*, but not VFD_PARITY_FACTORY
 * @flow_control: use RTS and CTS
 * @width: in dots if it is graphic, and else in characters
 * @height: likewise
 * @rotation: in degrees
 * @glyphs: how many user glyphs it holds
 */
struct vfd_config {
	const struct vfd_model *model;
	const char *label;
	u32 speed;
	u32 parity;
	bool flow_control;
	u32 width;
	u32 height;
	u32 rotation;
	u32 glyphs;
};

void vfd_config_init(struct vfd_config *config, const struct vfd_model *model);
int vfd_config_check(const struct vfd_config *config, char *why, size_t size);
int vfd_config_read(struct vfd_config *config, const struct vfd_model *model, struct device *dev);

int vfd_register(struct vfd_bus *bus, const struct vfd_config *config);
void vfd_unregister(struct vfd_bus *bus);
int devm_vfd_register(struct vfd_bus *bus, const struct vfd_config *config);
void vfd_receive(struct vfd_bus *bus, const u8 *data, size_t len);

void vfd_sleep_until(ktime_t deadline);

/* Call it before anything can call vfd_receive(). */
static inline void vfd_bus_init(struct vfd_bus *bus, struct device *dev,
				const struct vfd_bus_ops *ops, const char *name)
{
	*bus = (struct vfd_bus){ .ops = ops, .dev = dev, .name = name };
	spin_lock_init(&bus->lock);
}

#endif
