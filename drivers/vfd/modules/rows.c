// SPDX-License-Identifier: GPL-2.0
/* The table of modules as data. */

#include <linux/export.h>

#include "rows.h"

#define IS_BACKPACK_yes		false
#define IS_BACKPACK_no		false
#define IS_BACKPACK_backpack	true

#define ROW(model, vendor, name, serial, i2c, ...)	{ name, &model, IS_BACKPACK_##i2c },

const struct vfd_row vfd_rows[VFD_ROWS] = {
	VFD_MODULES(ROW)
};
EXPORT_SYMBOL_GPL(vfd_rows);
