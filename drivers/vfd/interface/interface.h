/* SPDX-License-Identifier: GPL-2.0 */
/* The interfaces that are part of vfd.ko, and the little that they share. */
#ifndef VFD_INTERFACE_H
#define VFD_INTERFACE_H

#include <linux/fs.h>

#include "../core/vfd.h"

extern struct vfd_interface vfd_backlight_interface;
extern struct vfd_interface vfd_bottom_interface;
extern struct vfd_interface vfd_charset_interface;
extern struct vfd_interface vfd_debugfs_interface;
extern struct vfd_interface vfd_farewell_interface;
extern struct vfd_interface vfd_fb_interface;
extern struct vfd_interface vfd_label_interface;
extern struct vfd_interface vfd_lcd_interface;
extern struct vfd_interface vfd_message_interface;
extern struct vfd_interface vfd_node_interface;
extern struct vfd_interface vfd_picture_interface;
extern struct vfd_interface vfd_raw_interface;
extern struct vfd_interface vfd_sysfs_interface;
extern struct vfd_interface vfd_top_interface;
extern struct vfd_interface vfd_tty_interface;

/* main.c */
extern struct class vfd_layer_class;
extern struct class vfd_raw_class;
extern struct dentry *vfd_debugfs_root;

/* node.c */
extern const struct file_operations vfd_text_fops;

/* sysfs.c */
struct kernfs_node *vfd_allow_removal(struct kobject *kobj, const struct attribute *attr);
void vfd_end_allowing_removal(struct kernfs_node *node);

/* tty.c */
#if IS_ENABLED(CONFIG_TTY)
int vfd_tty_driver_register(void);
void vfd_tty_driver_unregister(void);
#else
static inline int vfd_tty_driver_register(void) { return 0; }
static inline void vfd_tty_driver_unregister(void) {}
#endif

/* lcd/charlcd.c */
int vfd_charlcd_register(void);
void vfd_charlcd_retarget(struct vfd *vfd);

#endif
