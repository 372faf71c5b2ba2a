/* SPDX-License-Identifier: GPL-2.0 */
/* How a bus driver makes a display. */
#ifndef VFD_REGISTER_H
#define VFD_REGISTER_H

#include "../engine/bus.h"

/**
 * struct vfd_config - what the user says about a module
 * @row: its kind
 * @label: may be NULL
 * @speed: in baud
 * @parity: VFD_PARITY_*, but not VFD_PARITY_FACTORY
 * @flow_control: use RTS and CTS
 * @width: in dots if it is graphic, and else in characters
 * @height: in dots if it is graphic, and else in rows
 * @rotation: in degrees
 * @glyphs: how many user glyphs it holds
 * @euro: use its code page with the euro sign
 */
struct vfd_config {
	const struct vfd_row *row;
	const char *label;
	u32 speed;
	u32 parity;
	bool flow_control;
	u32 width;
	u32 height;
	u32 rotation;
	u32 glyphs;
	bool euro;
};

void vfd_config_init(struct vfd_config *config, const struct vfd_row *row);
int vfd_config_check(const struct vfd_config *config, char *why, size_t size);
int vfd_config_read(struct vfd_config *config, const struct vfd_row *row, struct device *dev);

struct vfd *vfd_register(struct vfd_bus *bus, const struct vfd_config *config, u32 *index);
void vfd_unregister(struct vfd *vfd);

/* For a device that firmware describes, in this order */
int devm_vfd_power_on(struct device *dev);
int devm_vfd_get_output(struct device *dev, const char *name, struct gpio_desc **line);
int devm_vfd_make_output(struct device *dev, struct gpio_desc *line);
int devm_vfd_register(struct vfd_bus *bus, const struct vfd_config *config);

#endif
