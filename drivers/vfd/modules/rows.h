/* SPDX-License-Identifier: GPL-2.0 */
/* The table of modules as data, and the entries that each bus makes of it for its match table. */
#ifndef VFD_ROWS_H
#define VFD_ROWS_H

#include "../planner/model.h"
#include "table.h"

#define VFD_DECLARE_MODEL(model, ...)	extern const struct vfd_model model;
VFD_MODULES(VFD_DECLARE_MODEL)

#define VFD_ROW_NUMBER(model, ...)	model##_row,
enum { VFD_MODULES(VFD_ROW_NUMBER) VFD_ROWS };

extern const struct vfd_row vfd_rows[VFD_ROWS];

/* A bus passes one of the macros below to VFD_MODULES() or VFD_USB_MODULES(). */
#define VFD_ROW_OF(model)		(&vfd_rows[model##_row])
#define VFD_OF_ID(model, vendor, id)	{ .compatible = vendor "," id, .data = VFD_ROW_OF(model) },
#define VFD_SERIAL_OF_ID(model, vendor, id, serial, ...) \
	VFD_IF_##serial(VFD_OF_ID(model, vendor, id))
#define VFD_I2C_OF_ID(model, vendor, id, serial, i2c, ...) \
	VFD_IF_##i2c(VFD_OF_ID(model, vendor, id))
#define VFD_PARALLEL_OF_ID(model, vendor, id, serial, i2c, parallel, ...) \
	VFD_IF_##parallel(VFD_OF_ID(model, vendor, id))
#define VFD_SPI_OF_ID(model, vendor, id, serial, i2c, parallel, spi) \
	VFD_IF_##spi(VFD_OF_ID(model, vendor, id))
#define VFD_NAME_ID(model, id)	{ .name = id, .driver_data = (kernel_ulong_t)VFD_ROW_OF(model) },
#define VFD_I2C_ID(model, vendor, id, serial, i2c, ...) \
	VFD_IF_##i2c(VFD_NAME_ID(model, id))
#define VFD_SPI_ID(model, vendor, id, serial, i2c, parallel, spi) \
	VFD_IF_##spi(VFD_NAME_ID(model, id))
#define VFD_HID_ID(model, vendor, product) \
	{ HID_USB_DEVICE(vendor, product), .driver_data = (kernel_ulong_t)VFD_ROW_OF(model) },

#endif
