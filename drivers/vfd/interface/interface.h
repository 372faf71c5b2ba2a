/* SPDX-License-Identifier: GPL-2.0 */
/* The ways in which programs reach a display. An interface knows no command. */
#ifndef VFD_INTERFACE_H
#define VFD_INTERFACE_H

#include <linux/fs.h>

#include "../core/core.h"

/**
 * struct vfd_interface - all hooks may sleep
 * @init: optional: at the driver's start
 * @exit: optional: at its end
 * @add: gives a display this interface, if it applies to it
 * @remove: takes it away. Files may stay open.
 * @release: optional: frees what had to last as long as the display. @add may not have run.
 */
struct vfd_interface {
	int (*init)(void);
	void (*exit)(void);
	int (*add)(struct vfd *vfd);
	void (*remove)(struct vfd *vfd);
	void (*release)(struct vfd *vfd);
};

extern const struct vfd_interface vfd_backlight_interface;
extern const struct vfd_interface vfd_debugfs_interface;
extern const struct vfd_interface vfd_fb_interface;
extern const struct vfd_interface vfd_lcd_interface;
extern const struct vfd_interface vfd_message_interface;
extern const struct vfd_interface vfd_node_interface;
extern const struct vfd_interface vfd_raw_interface;

/* node.c */
extern const struct file_operations vfd_text_fops;

/* lcd.c */
struct vfd *vfd_lcd_get(void);

/* charlcd.c */
int vfd_charlcd_register(void);
void vfd_charlcd_retarget(struct vfd *vfd);

/* message.c */
extern const struct attribute_group vfd_message_group;

/* sysfs.c */
extern const struct attribute_group *vfd_sysfs_groups[];

/* fb.c */
#if IS_ENABLED(CONFIG_VFD_FB)
void vfd_fb_settle(struct vfd *vfd);
void vfd_fb_refresh(struct vfd *vfd);
#else
static inline void vfd_fb_settle(struct vfd *vfd) {}
static inline void vfd_fb_refresh(struct vfd *vfd) {}
#endif

#endif
