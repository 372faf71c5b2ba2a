/* SPDX-License-Identifier: GPL-2.0 */
/* The one table of modules. Each bus makes its match table from it. */
#ifndef VFD_TABLE_H
#define VFD_TABLE_H

#include "../planner/model.h"

#define VFD_MODULES(row)								\
	/*  model	 vendor	     name		serial	I2C	parallel */	\
	row(vfd_gp1184,  "futaba",   "gp1184a01a",	yes,	no,	yes)		\
	row(vfd_gp1212,  "futaba",   "gp1212a02a",	yes,	yes,	no)		\
	row(vfd_m202,    "futaba",   "m202sd01lj",	yes,	no,	yes)		\
	row(vfd_cu40026, "noritake", "cu40026-tw200a",	yes,	no,	yes)		\
	row(vfd_kh402,   "kinghigh", "kh402md58r1",	no,	yes,	yes)

/* The datasheet gives both products. 0x100c is the GP1212A01A, whose commands differ. */
#define VFD_USB_MODULES(row)			\
	row(vfd_gp1212, 0x1008, 0x1013)		\
	row(vfd_gp1212, 0x1008, 0x1015)

/* What a bus passes as @row */
#define VFD_IF_yes(...)		__VA_ARGS__
#define VFD_IF_no(...)
#define VFD_OF_ID(model, vendor, id)	{ .compatible = vendor "," id, .data = &model },
#define VFD_SERIAL_OF_ID(model, vendor, id, serial, i2c, parallel) \
	VFD_IF_##serial(VFD_OF_ID(model, vendor, id))
#define VFD_I2C_OF_ID(model, vendor, id, serial, i2c, parallel) \
	VFD_IF_##i2c(VFD_OF_ID(model, vendor, id))
#define VFD_PARALLEL_OF_ID(model, vendor, id, serial, i2c, parallel) \
	VFD_IF_##parallel(VFD_OF_ID(model, vendor, id))
#define VFD_I2C_ID(model, vendor, id, serial, i2c, parallel) \
	VFD_IF_##i2c({ .name = id, .driver_data = (kernel_ulong_t)&model },)
#define VFD_HID_ID(model, vendor, product) \
	{ HID_USB_DEVICE(vendor, product), .driver_data = (kernel_ulong_t)&model },

#define VFD_DECLARE(model, ...)	extern const struct vfd_model model;
VFD_MODULES(VFD_DECLARE)

#endif
