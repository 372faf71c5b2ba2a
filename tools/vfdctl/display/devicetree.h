/* SPDX-License-Identifier: GPL-2.0 */
/* Mistakes in the device tree that keep a display dark, and that the driver cannot see. */
#ifndef VFDCTL_DEVICETREE_H
#define VFDCTL_DEVICETREE_H

/* Prints each, with its cure, on the standard error. */
void devicetree_explain(void);

#endif
