/* SPDX-License-Identifier: GPL-2.0 */
/* The interfaces that are part of vfd.ko, and the little that they share. */
#ifndef VFD_INTERFACE_H
#define VFD_INTERFACE_H

#include <linux/fs.h>

#include "../core/vfd.h"

extern struct vfd_interface vfd_backlight_interface;
extern struct vfd_interface vfd_debugfs_interface;
extern struct vfd_interface vfd_fb_interface;
extern struct vfd_interface vfd_lcd_interface;
extern struct vfd_interface vfd_message_interface;
extern struct vfd_interface vfd_node_interface;
extern struct vfd_interface vfd_raw_interface;
extern struct vfd_interface vfd_sysfs_interface;

/* main.c */
extern struct class vfd_raw_class;
extern struct dentry *vfd_debugfs_root;

/* node.c */
extern const struct file_operations vfd_text_fops;
int vfd_text_open(struct vfd *vfd, struct file *file, bool lcd);

/* lcd/charlcd.c */
int vfd_charlcd_register(void);
void vfd_charlcd_retarget(struct vfd *vfd);

#endif
